import { columnLetter } from "../common/address.ts";
import type { Cells } from "../master/cells.ts";
import type { FormulaBytes } from "../master/formulaBytes.ts";
import { GREATER, LESS } from "../master/plainTags.ts";
import type { StringNumbering } from "../master/sharedStrings.ts";
import { CELL, CellType, ROW, VERBATIM } from "../master/sheetIndex.ts";
import { decode, spells, type ByteWriter } from "../package/bytes.ts";

const ZERO = 0x30;
const LETTERS = 0x41;

/** Copies what the index keeps verbatim, byte for byte but for addresses, styles, formulas and string indexes. */
export class VerbatimWriter {
  private readonly bytes: Uint8Array;
  /** The bytes before this offset have been dealt with. */
  private cursor = 0;

  constructor(
    private readonly cells: Cells,
    private readonly strings: StringNumbering,
    private readonly out: ByteWriter,
  ) {
    this.bytes = cells.index.bytes;
  }

  /** A row's opening tag, by its record in the index. */
  openRow(record: number, copyRow: number): void {
    const { rows } = this.cells.index;
    const tagEnd = rows.get(record, ROW.tagEnd);
    this.cursor = rows.get(record, ROW.start);
    this.renumber(rows.get(record, ROW.digits), 0, 0, copyRow);
    this.copyTo(tagEnd + (this.bytes[tagEnd] === GREATER ? 1 : 2));
  }

  closeRow(record: number): void {
    const { rows } = this.cells.index;
    this.out.copy(rows.get(record, ROW.tail), rows.get(record, ROW.end));
  }

  /** Whether `write` can put another formula before a cell's result. */
  canRestate(cell: number): boolean {
    return spells(this.bytes, this.field(cell, VERBATIM.value) - "<v>".length, "<v>");
  }

  write(cell: number, row: number, column: number, style: number, formula: FormulaBytes | null): void {
    const value = this.field(cell, VERBATIM.value);
    this.openTag(cell, row, column, style);
    if (formula) {
      this.copyTo(this.bytes.indexOf(GREATER, this.cursor) + 1);
      formula.write(this.out, row);
      this.cursor = value - "<v>".length;
    } else if (this.cells.type(cell) === CellType.shared && value > 0) {
      this.copyTo(value);
      this.out.integer(this.strings.numberOf(this.cells.stringIndex(cell)));
      while (this.bytes[this.cursor] !== LESS) this.cursor++;
    }
    this.copyTo(this.field(cell, VERBATIM.end));
  }

  private openTag(cell: number, copyRow: number, copyColumn: number, style: number): void {
    const start = (this.cursor = this.field(cell, VERBATIM.start));
    const digits = this.field(cell, VERBATIM.digits);
    const masterColumn = this.cells.column(cell);
    if (style === this.cells.style(cell)) return this.renumber(digits, masterColumn, copyColumn, copyRow);

    const tag = decode(this.bytes, start, this.bytes.indexOf(GREATER, start));
    const { index = tag.search(/[\s/]|$/), 0: own = "" } = /\ss\s*=\s*(["']).*?\1/.exec(tag) ?? {};
    const isFirst = start + index < Math.abs(digits);
    if (!isFirst) this.renumber(digits, masterColumn, copyColumn, copyRow);
    this.copyTo(start + index);
    this.out.text(` s="${style}"`);
    this.cursor += own.length;
    if (isFirst) this.renumber(digits, masterColumn, copyColumn, copyRow);
  }

  /** Puts an address in place of that in an `r` attribute, or adds the attribute. Columns are 0 for a row's. */
  private renumber(digits: number, masterColumn: number, copyColumn: number, copyRow: number): void {
    const { bytes, out } = this;
    if (digits < 0) {
      this.copyTo(-digits);
      return out.text(` r="${columnLetter(copyColumn)}${copyRow}"`);
    }
    if (copyColumn === masterColumn) this.copyTo(digits);
    else {
      let letters = digits;
      while (bytes[letters - 1]! >= LETTERS) letters--;
      this.copyTo(letters);
      out.text(columnLetter(copyColumn));
    }
    out.integer(copyRow);
    while (bytes[digits]! >= ZERO) digits++;
    this.cursor = digits;
  }

  private field(cell: number, field: number): number {
    const { cells, verbatim } = this.cells.index;
    return verbatim.get(cells.get(cell, CELL.value), field);
  }

  private copyTo(offset: number): void {
    this.out.copy(this.cursor, offset);
    this.cursor = offset;
  }
}
