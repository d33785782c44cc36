import { LAST_COLUMN } from "../common/address.ts";
import type { ByteWriter } from "../package/bytes.ts";
import type { FillReader } from "./fillReader.ts";
import {
  CELL_R,
  CLOSE_CELL,
  CLOSE_VALUE,
  EQUALS,
  GREATER,
  IN_VALUE,
  IS_NUMBER,
  IS_SHARED,
  IS_TEXT,
  OPEN_VALUE,
  QUOTE,
  QUOTE_S,
  QUOTE_T,
  SLASH,
} from "./plainTags.ts";
import type { Records } from "./records.ts";
import { CELL, CellType, FILL_SHIFT, LONGEST_PLAIN_VALUE, SAYS_STYLE, SAYS_TYPE } from "./sheetIndex.ts";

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
    private readonly kept: ByteWriter,
    private readonly cells: Records,
    private readonly fills: FillReader,
    private readonly stringCount: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Indexes the plain cells from `start` on, and returns where they end. */
  read(start: number, row: number): number {
    const { bytes, view, kept, cells } = this;
    // Every read of a word is checked against this first, since a view throws past its end.
    const limit = bytes.length - 32;
    while (start < limit && view.getInt32(start, true) === CELL_R) {
      if (bytes[start + 4] !== EQUALS || bytes[start + 5] !== QUOTE) break;
      let at = start + 6;
      let column = 0;
      while ((bytes[at]! - 65) >>> 0 < 26 && at < start + 9) column = column * 26 + bytes[at++]! - 64;
      let number = 0;
      for (const end = at + 7; (bytes[at]! - 48) >>> 0 < 10 && at < end;)
        number = number * 10 + bytes[at++]! - 48;
      if (number !== row || column <= this.column || column > LAST_COLUMN) break;

      let style = 0;
      let flags = 0;
      if (view.getInt32(at, true) === QUOTE_S && bytes[at + 4] === QUOTE) {
        const end = (at += 5) + 4;
        while ((bytes[at]! - 48) >>> 0 < 10 && at < end) style = style * 10 + bytes[at++]! - 48;
        if (style === 0) flags = SAYS_STYLE;
      }
      if (at >= limit) break;
      let type: number = CellType.number;
      if (view.getInt32(at, true) === QUOTE_T) {
        const name = view.getInt32(at + 4, true);
        if (name === IS_SHARED) type = CellType.shared;
        else if (name === IS_TEXT) type = CellType.text;
        else if (name === IS_NUMBER) flags |= SAYS_TYPE;
        else break;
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
        const first = (at += 4);
        if (type === CellType.shared) {
          while ((bytes[at]! - 48) >>> 0 < 10 && at < first + 9) value = value * 10 + bytes[at++]! - 48;
          if (value++ >= this.stringCount) break;
        } else while (IN_VALUE[bytes[at]!] === 1) at++;
        if (at === first || at >= limit || at - first > LONGEST_PLAIN_VALUE) break;
        if (view.getInt32(at, true) !== CLOSE_VALUE || view.getInt32(at + 4, true) !== CLOSE_CELL) break;
        if (type !== CellType.shared) {
          value = kept.length;
          kept.copy(first, at + "</".length);
        }
        at += 8;
      }

      const fill = hasFormula ? this.fills.continueAbove(row, column) : -1;
      const record = cells.add();
      const { data } = cells;
      data[record + CELL.value] = value;
      data[record + CELL.place] = (style << 16) | column;
      data[record + CELL.kind] = type | flags | ((fill + 1) << FILL_SHIFT);
      this.column = column;
      start = at;
    }
    return start;
  }
}
