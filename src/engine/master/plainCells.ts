import { LAST_COLUMN } from "../common/address.ts";
import type { FillReader } from "./fillReader.ts";
import type { Records } from "./records.ts";
import { CELL, CellType, FILL_SHIFT } from "./sheetIndex.ts";

/** Four bytes of text as one number, for one comparison in place of four. */
const word = (text: string): number => new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);
const [CELL_R, QUOTE_S, QUOTE_T, IS_SHARED] = [word("<c r"), word('" s='), word('" t='), word('"s">')];
const [IS_TEXT, IS_NUMBER, OPEN_VALUE, CLOSE_VALUE] = [
  word('"str'),
  word('"n">'),
  word("><v>"),
  word("</v>"),
];
const CLOSE_CELL = word("</c>");
const [QUOTE, EQUALS, GREATER, SLASH] = [0x22, 0x3d, 0x3e, 0x2f];
const IN_VALUE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[ -%'-;=?-~]/.test(String.fromCharCode(byte))),
);

/**
 * The scanner's fast path, for cells exactly as Excel writes them: `<c r="B2" s="3" t="s"><v>7</v></c>`, with or
 * without a formula that continues the one above. It stops before any other cell, which the full reader then takes.
 */
export class PlainCells {
  /** The column of the last cell read. */
  column = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly cells: Records,
    private readonly fills: FillReader,
    private readonly stringCount: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Indexes the plain cells from `start` on, and returns where they end. */
  read(start: number, row: number): number {
    const { bytes, view, cells } = this;
    // Every read of a word is checked against this first, since a view throws past its end.
    const limit = bytes.length - 32;
    while (start < limit && view.getInt32(start, true) === CELL_R) {
      if (bytes[start + 4] !== EQUALS || bytes[start + 5] !== QUOTE) break;
      let at = start + 6;
      let column = 0;
      while ((bytes[at]! - 65) >>> 0 < 26 && at < start + 9) column = column * 26 + bytes[at++]! - 64;
      const digits = at;
      let number = 0;
      while ((bytes[at]! - 48) >>> 0 < 10 && at < digits + 7) number = number * 10 + bytes[at++]! - 48;
      if (number !== row || column <= this.column || column > LAST_COLUMN) break;

      let style = 0;
      if (view.getInt32(at, true) === QUOTE_S && bytes[at + 4] === QUOTE) {
        const end = (at += 5) + 4;
        while ((bytes[at]! - 48) >>> 0 < 10 && at < end) style = style * 10 + bytes[at++]! - 48;
      }
      if (at >= limit) break;
      let type: number = CellType.number;
      if (view.getInt32(at, true) === QUOTE_T) {
        const name = view.getInt32(at + 4, true);
        if (name === IS_SHARED) type = CellType.shared;
        else if (name === IS_TEXT) type = CellType.text;
        else if (name !== IS_NUMBER) break;
        at += name === IS_TEXT ? 8 : 6;
      }
      if (bytes[at++] !== QUOTE) break;

      let value = 0;
      let hasFormula = false;
      if (bytes[at] === SLASH && bytes[at + 1] === GREATER) at += 2;
      else {
        if (view.getInt32(at, true) !== OPEN_VALUE) {
          const end = bytes[at] === GREATER ? this.fills.matchAbove(bytes, at + 1, row, column) : -1;
          if (end < 0 || end >= limit || view.getInt32((at = end - 1), true) !== OPEN_VALUE) break;
          hasFormula = true;
        }
        value = at += 4;
        if (type === CellType.shared) {
          let index = 0;
          while ((bytes[at]! - 48) >>> 0 < 10 && at < value + 9) index = index * 10 + bytes[at++]! - 48;
          if (index >= this.stringCount) break;
        } else while (IN_VALUE[bytes[at]!] === 1) at++;
        if (at === value || at >= limit) break;
        if (view.getInt32(at, true) !== CLOSE_VALUE || view.getInt32(at + 4, true) !== CLOSE_CELL) break;
        at += 8;
      }

      const fill = hasFormula ? this.fills.continueAbove(row, column) : -1;
      const record = cells.add();
      const { data } = cells;
      data[record + CELL.start] = start;
      data[record + CELL.digits] = digits;
      data[record + CELL.value] = value;
      data[record + CELL.place] = (style << 16) | column;
      data[record + CELL.kind] = type | ((fill + 1) << FILL_SHIFT);
      this.column = column;
      start = at;
    }
    return start;
  }
}
