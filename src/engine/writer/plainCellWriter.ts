import { columnLetter } from "../common/address.ts";
import type { FormulaBytes } from "../master/formulaBytes.ts";
import {
  CELL_R,
  CLOSE_CELL,
  CLOSE_VALUE,
  EQUALS,
  GREATER,
  IS_NUMBER,
  IS_SHARED,
  IS_TEXT,
  LESS,
  OPEN_VALUE,
  QUOTE,
  QUOTE_S,
  QUOTE_T,
  SLASH,
} from "../master/plainTags.ts";
import type { StringNumbering } from "../master/sharedStrings.ts";
import {
  CELL,
  CellType,
  LONGEST_PLAIN_VALUE,
  SAYS_STYLE,
  SAYS_TYPE,
  TYPE_MASK,
  type SheetIndex,
} from "../master/sheetIndex.ts";
import { encode, putInteger, type ByteWriter } from "../package/bytes.ts";

/** The most that a plain cell takes without its formula. */
const ROOM = LONGEST_PLAIN_VALUE + 64;

/** By column, `"` and its letters in one word. */
const letterWords: number[] = [];

/** Spells plain cells as the master has them, a word at a time. What a word has too much, the next write covers. */
export class PlainCellWriter {
  private readonly records: Int32Array;
  private readonly values: Uint8Array;
  private row = 0;
  /** The digits of `row`, which are the same for all its cells. */
  private readonly digits = new DataView(new ArrayBuffer(8));
  private digitCount = 0;

  constructor(
    { cells, bytes }: SheetIndex,
    private readonly strings: StringNumbering,
    private readonly out: ByteWriter,
  ) {
    this.records = cells.data;
    this.values = bytes;
  }

  write(cell: number, row: number, column: number, style: number, formula: FormulaBytes | null): void {
    const { out, digits } = this;
    const kind = this.records[cell * CELL.width + CELL.kind]!;
    const value = this.records[cell * CELL.width + CELL.value]!;
    const type = kind & TYPE_MASK;
    if (row !== this.row) this.digitCount = putInteger(digits, 0, (this.row = row));

    let view = out.reserve(ROOM);
    let at = out.length;
    view.setInt32(at, CELL_R, true);
    view.setUint8(at + 4, EQUALS);
    view.setInt32(at + 5, letterWords[column] ?? learnLetters(column), true);
    at += column <= 26 ? 7 : column <= 702 ? 8 : 9;
    view.setInt32(at, digits.getInt32(0, true), true);
    view.setInt32(at + 4, digits.getInt32(4, true), true);
    at += this.digitCount;
    if (style !== 0 || kind & SAYS_STYLE) {
      view.setInt32(at, QUOTE_S, true);
      view.setUint8(at + 4, QUOTE);
      at = putInteger(view, at + 5, style);
    }
    if (type !== CellType.number || kind & SAYS_TYPE) {
      view.setInt32(at, QUOTE_T, true);
      view.setInt32(
        at + 4,
        type === CellType.shared ? IS_SHARED : type === CellType.text ? IS_TEXT : IS_NUMBER,
        true,
      );
      at += type === CellType.text ? 8 : 6;
    }
    view.setUint8(at++, QUOTE);
    if (value === 0) {
      view.setUint8(at, SLASH);
      view.setUint8(at + 1, GREATER);
      out.length = at + 2;
      return;
    }

    if (formula) {
      view.setUint8(at, GREATER);
      out.length = at + 1;
      formula.write(out, row);
      view = out.reserve(ROOM);
      at = out.length - 1;
    }
    view.setInt32(at, OPEN_VALUE, true);
    at += 4;
    if (type === CellType.shared) at = putInteger(view, at, this.strings.numberOf(value - 1));
    else
      for (let { values } = this, from = value; values[from] !== LESS;) view.setUint8(at++, values[from++]!);
    view.setInt32(at, CLOSE_VALUE, true);
    view.setInt32(at + 4, CLOSE_CELL, true);
    out.length = at + 8;
  }
}

function learnLetters(column: number): number {
  const text = `"${columnLetter(column)}`.padEnd(4);
  return (letterWords[column] = new DataView(encode(text).buffer).getInt32(0, true));
}
