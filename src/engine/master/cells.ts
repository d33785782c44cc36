import type { Formula } from "../formula/formula.ts";
import { decode } from "../package/bytes.ts";
import { decodeControls, unescapeText } from "../package/escape.ts";
import { parseStoredDate } from "./dates.ts";
import { LESS } from "./plainTags.ts";
import { richText, type SharedStrings } from "./sharedStrings.ts";
import {
  CELL,
  CellType,
  EMPTY_TEXT,
  FILL_SHIFT,
  IS_VERBATIM,
  ROW,
  TYPE_MASK,
  VERBATIM,
  type Fill,
  type SheetIndex,
} from "./sheetIndex.ts";
import { CellError, type CellValue, type Result } from "./values.ts";

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A sheet's cells by their numbers in its index. Values are read from their bytes when asked for. */
export class Cells {
  /** The last row that the file lists, with or without content. */
  readonly lastRow: number;
  /** One more than each row's record number; 0 for a row that the file leaves out. */
  private readonly records: Int32Array;
  private readonly supplied: Map<number, CellValue>;
  private trustsResults: boolean;

  constructor(
    readonly index: SheetIndex,
    private readonly strings: SharedStrings,
    private readonly date1904: boolean,
    private readonly repeat?: { readonly of: Cells; readonly restate: (formula: Formula) => Formula },
  ) {
    this.records = repeat?.of.records ?? recordsByRow(index);
    this.lastRow = this.records.length - 1;
    this.supplied = repeat?.of.supplied ?? new Map<number, CellValue>();
    this.trustsResults = repeat?.of.trustsResults ?? true;
  }

  /** The same cells with other formulas. They share the index, so this costs nothing. */
  restated(restate: (formula: Formula) => Formula): Cells {
    return new Cells(this.index, this.strings, this.date1904, { of: this, restate });
  }

  /** A row's number in the index's `rows`, or -1. */
  recordOf(row: number): number {
    return row <= this.lastRow ? this.records[row]! - 1 : -1;
  }

  /** A row's cells are numbered from `firstIn` up to, and without, `endOf`. */
  firstIn(row: number): number {
    const record = this.recordOf(row);
    return record < 0 ? 0 : this.index.rows.get(record, ROW.firstCell);
  }

  endOf(row: number): number {
    const { rows, cells } = this.index;
    const next = this.recordOf(row) + 1;
    return next === 0 ? 0 : next < rows.count ? rows.get(next, ROW.firstCell) : cells.count;
  }

  /** The cell at an address, or -1 if the file has none there. */
  find(row: number, column: number): number {
    let low = this.firstIn(row);
    let high = Math.min(this.endOf(row), low + column) - 1;
    // In a row without gaps, the first guess is right.
    for (let guess = high; low <= high; guess = (low + high) >> 1) {
      const found = this.column(guess);
      if (found === column) return guess;
      if (found < column) low = guess + 1;
      else high = guess - 1;
    }
    return -1;
  }

  column(cell: number): number {
    return this.index.cells.get(cell, CELL.place) & 0xffff;
  }

  style(cell: number): number {
    return cell < 0 ? 0 : this.index.cells.get(cell, CELL.place) >>> 16;
  }

  /** One of `CellType`. */
  type(cell: number): number {
    return this.index.cells.get(cell, CELL.kind) & TYPE_MASK;
  }

  formula(cell: number): Formula | undefined {
    const formula = this.fill(cell)?.formula;
    return formula && this.repeat ? this.repeat.restate(formula) : formula;
  }

  /** The fill that a cell belongs to, as the bytes have it. */
  fill(cell: number): Fill | undefined {
    const fill = cell < 0 ? 0 : this.index.cells.get(cell, CELL.kind) >>> FILL_SHIFT;
    return fill === 0 ? undefined : this.index.fills[fill - 1];
  }

  /** Whether a cell has a value or a formula, and not just a format. */
  isFilled(cell: number): boolean {
    return cell >= 0 && (this.valueAt(cell) !== 0 || this.fill(cell) !== undefined);
  }

  /** A constant, or a formula's stored result. Only a formula can give `undefined`. */
  value(cell: number): Result {
    if (cell < 0) return null;
    const { cells, bytes } = this.index;
    const at = this.valueAt(cell);
    const kind = cells.get(cell, CELL.kind);
    if (kind >>> FILL_SHIFT !== 0 && (at === 0 || !this.trustsResults)) return this.supplied.get(cell);
    if (at <= 0) return at === EMPTY_TEXT ? "" : null;
    switch (kind & TYPE_MASK) {
      case CellType.number:
        return shortDecimal(bytes, at) ?? finite(Number(this.content(at)));
      case CellType.shared:
        return this.strings.text(this.stringIndex(cell));
      case CellType.inline:
        return richText(decode(bytes, at, this.endOfInline(at)));
      case CellType.text:
        return decodeControls(this.content(at));
      case CellType.boolean:
        return /1|true/i.test(this.content(at));
      case CellType.date:
        return finite(parseStoredDate(this.content(at), this.date1904));
      default:
        return new CellError(this.content(at).trim());
    }
  }

  /** Where a cell's value begins in the index's bytes; 0 or less if it has none. For a shared string, only that tells. */
  valueAt(cell: number): number {
    const { cells, verbatim } = this.index;
    const value = cells.get(cell, CELL.value);
    return cells.get(cell, CELL.kind) & IS_VERBATIM ? verbatim.get(value, VERBATIM.value) : value;
  }

  /** Where the text of a cell that has its own ends. */
  textEnd(cell: number): number {
    const at = this.valueAt(cell);
    return this.type(cell) === CellType.inline ? this.endOfInline(at) : this.nextEndTag(at);
  }

  /** The index of a cell's shared string. */
  stringIndex(cell: number): number {
    const { cells, bytes } = this.index;
    let at = this.valueAt(cell);
    if (!(cells.get(cell, CELL.kind) & IS_VERBATIM)) return at - 1;
    let index = 0;
    for (; bytes[at] !== LESS; at++) if (bytes[at]! >= 48) index = index * 10 + bytes[at]! - 48;
    return index;
  }

  /** Whether the result of a formula cell stands in the master's bytes. */
  storesResult(cell: number): boolean {
    return this.trustsResults && this.valueAt(cell) > 0;
  }

  /** Gives a formula that the master stores without a result its computed one. */
  supply(cell: number, result: CellValue): void {
    this.supplied.set(cell, result);
  }

  /** Treats every formula as having no stored result. */
  distrustResults(): void {
    this.trustsResults = false;
  }

  private content(start: number): string {
    return unescapeText(decode(this.index.bytes, start, this.nextEndTag(start)));
  }

  private endOfInline(start: number): number {
    const { bytes } = this.index;
    if (bytes[start - 2] === 0x2f) return start;
    for (let at = this.nextEndTag(start); ; at = this.nextEndTag(at + 2)) {
      const close = bytes.indexOf(0x3e, at);
      if (close < 0 || (bytes[close - 2] === 0x69 && bytes[close - 1] === 0x73)) return at;
    }
  }

  private nextEndTag(at: number): number {
    const { bytes } = this.index;
    while (at < bytes.length && (bytes[at] !== LESS || bytes[at + 1] !== 0x2f)) at++;
    return at;
  }
}

function recordsByRow({ rows }: SheetIndex): Int32Array {
  const lastRow = rows.count > 0 ? rows.get(rows.count - 1, ROW.number) : 0;
  const records = new Int32Array(lastRow + 1);
  for (let record = 0; record < rows.count; record++) records[rows.get(record, ROW.number)] = record + 1;
  return records;
}

/** Reads up to 15 plain digits, which one division turns into exactly the nearest double. Else null. */
function shortDecimal(bytes: Uint8Array, start: number): number | null {
  let whole = 0;
  let point = -1;
  for (let at = start; at - start <= 15; at++) {
    const byte = bytes[at]!;
    if (byte >= 48 && byte <= 57) whole = whole * 10 + byte - 48;
    else if (byte === 0x2e && point < 0) point = at;
    else if (byte !== LESS || at === start) break;
    else return point < 0 ? whole : whole / POWERS_OF_TEN[at - point - 1]!;
  }
  return null;
}

function finite(value: number): number | CellError {
  return Number.isFinite(value) ? value : new CellError("#NUM!");
}
