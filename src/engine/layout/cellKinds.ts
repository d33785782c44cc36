// What a cell holds, told from the index alone wherever that can be, since whole sheets are looked through.
import type { Span } from "../common/address.ts";
import { foldName } from "../common/text.ts";
import type { Cells } from "../master/cells.ts";
import type { Sheet } from "../master/workbook.ts";
import { CellType } from "../master/sheetIndex.ts";

/** Of a filled cell. Dates count, and so does a formula that is not known to give anything else. */
export function isNumber(cells: Cells, cell: number): boolean {
  const type = cells.type(cell);
  return type === CellType.number || type === CellType.date;
}

export function hasNumber({ cells }: Sheet, row: number, column: number): boolean {
  const cell = cells.find(row, column);
  return cells.isFilled(cell) && isNumber(cells, cell);
}

/** A number that is no date. */
export function hasFigure(sheet: Sheet, row: number, column: number): boolean {
  return hasNumber(sheet, row, column) && !sheet.numberFormat(row, column).showsDate;
}

/** A cell's text as headers compare, or "" if it holds anything else. */
export function wordsAt(sheet: Sheet, row: number, column: number): string {
  const value = sheet.value(row, column);
  return typeof value === "string" ? foldName(value) : "";
}

/** Any value in a form that compares, or "" for none. */
export function labelAt(sheet: Sheet, row: number, column: number): string {
  return foldName(String(sheet.value(row, column) ?? ""));
}

/** Those of some columns in which a row has a value or a formula. */
export function filledIn(sheet: Sheet, row: number, { first, last }: Span): number[] {
  return sheet.filledColumns(row).filter((column) => column >= first && column <= last);
}

/** Ascending numbers, in runs that follow each other. */
export function runsOf(numbers: readonly number[]): Span[] {
  const runs: { first: number; last: number }[] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.last === number - 1) run.last = number;
    else runs.push({ first: number, last: number });
  }
  return runs;
}

export function lengthOf({ first, last }: Span): number {
  return Math.max(0, last - first + 1);
}
