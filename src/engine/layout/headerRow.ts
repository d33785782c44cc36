// Which row of a sheet is the header.
import { parseArea, type Area, type Span } from "../common/address.ts";
import { foldName } from "../common/text.ts";
import type { Sheet } from "../master/workbook.ts";
import { readNumber } from "../recipe/readings.ts";
import { filledIn, hasNumber, labelAt } from "./cellKinds.ts";
import { Headers } from "./headers.ts";
import { patternAtTop } from "./records.ts";
import { standsForFigure } from "./words.ts";

/** How far down a header is looked for, tables aside. */
const HEADER_REACH = 1000;

/** How many rows under a header it is compared with. */
const SAMPLE = 200;

/** How many rows at the top are looked at to guess the header, and how many full rows among them. */
const GUESS_REACH = 100;
const FULL_ROWS_TRIED = 3;

/** Years that head columns. A single number under `EARLIEST_LONE_YEAR` is more likely an amount. */
const EARLIEST_YEAR = 1900;
const EARLIEST_LONE_YEAR = 2001;
const LAST_YEAR = 2049;

/** By how much the steps between titles may differ, as the lengths of months do. */
const STEP_TOLERANCE = 1 / 8;

/** The row that a person would call the header: a table's or a filter's, else the first full row of text. */
export function guessHeaderRow(sheet: Sheet): number {
  const marked = tableHeaderRows(sheet)[0] ?? filterOf(sheet)?.top;
  if (marked) return marked;
  const rows = Array.from({ length: Math.min(sheet.cells.lastRow, GUESS_REACH) }, (_, i) => i + 1);
  const widest = Math.max(0, ...rows.map((row) => sheet.filledColumns(row).length));
  const isFull = (row: number): boolean =>
    sheet.filledColumns(row).length >= Math.min(widest, 2) &&
    new Headers(sheet, row).list.length > widest / 2;
  const full = rows.filter(isFull).slice(0, FULL_ROWS_TRIED);
  const isText = (row: number): boolean =>
    sheet.filledColumns(row).some((column) => typeof sheet.value(row, column) === "string");
  return full.find(isText) ?? full[0] ?? 1;
}

/** Where nothing names a header. The guess gives way to rows that the user has called data. */
export function usualHeaderRow(sheet: Sheet, dataRows: readonly (number | undefined)[]): number {
  const guess = guessHeaderRow(sheet);
  return dataRows.every((row) => row === undefined || row > guess) ? guess : (tableHeaderRows(sheet)[0] ?? 1);
}

/** The first row that has all of some headers, or else most of them. */
export function findHeaderRow(sheet: Sheet, named: readonly string[]): number {
  const inTables = tableHeaderRows(sheet);

  const wanted = named.map(foldName);
  const rows = Array.from({ length: Math.min(sheet.cells.lastRow, HEADER_REACH) }, (_, i) => i + 1);

  // If no row has them all, the best row is the one to name in the error.
  let [best, most] = [0, 0];
  for (const row of new Set([...rows, ...inTables])) {
    const texts = sheet.filledColumns(row).map((column) => foldName(sheet.text(row, column)));
    if (!texts.some((text) => text && wanted.some((name) => name === text || name.startsWith(`${text} `))))
      continue;
    const headers = new Headers(sheet, row);
    const count = named.filter((name) => headers.matches(name).length > 0).length;
    if (count === named.length) return row;
    if (count > most) [best, most] = [row, count];
  }
  return best || guessHeaderRow(sheet);
}

function tableHeaderRows(sheet: Sheet): number[] {
  return sheet.tables
    .filter(({ hasHeader }) => hasHeader)
    .map(({ area }) => area.top)
    .sort((a, b) => a - b);
}

/** The range of the sheet's own filter. */
export function filterOf(sheet: Sheet): Area | null {
  return parseArea(sheet.xml.child("autoFilter")?.get("ref") ?? "");
}

/**
 * Whether a row that was taken for a header is a record like those under it. A header fills their columns too, so it
 * takes more: an id or a text of theirs, or numbers that could not head columns.
 */
export function isRecordAtTop(sheet: Sheet, row: number, columns: Span): boolean {
  if (tableHeaderRows(sheet).includes(row) || filterOf(sheet)?.top === row) return false;
  const below = Array.from({ length: Math.min(SAMPLE, sheet.cells.lastRow - row) }, (_, i) => row + 1 + i);
  const filled = filledIn(sheet, row, columns);
  const numbers = filled.filter((column) => hasNumber(sheet, row, column));
  const texts = filled.filter((column) => !numbers.includes(column));
  const isFigure = (line: number, column: number): boolean =>
    hasNumber(sheet, line, column) || readNumber(labelAt(sheet, line, column)) !== null;
  const share = (column: number, holds: (line: number) => boolean): number => {
    const lines = below.filter((line) => sheet.value(line, column) !== null);
    return lines.filter(holds).length / Math.max(1, lines.length);
  };
  const overFigures = texts.filter(
    (column) => !isFigure(row, column) && share(column, (line) => isFigure(line, column)) >= 0.5,
  );
  if (
    filled.every(
      (column) => share(column, (line) => sheet.style(line, column) === sheet.style(row, column)) === 0,
    )
  )
    return false;

  const isSame = (line: number, column: number): boolean =>
    labelAt(sheet, line, column) === labelAt(sheet, row, column);
  // The header may come again further down, and that of the next list may share some of its words.
  const end = below.find((line) => sheet.isEmpty(line, columns)) ?? Infinity;
  const others = below.filter((line) => line < end && !filled.every((column) => isSame(line, column)));
  const sharesText = texts.some((column) => others.some((line) => isSame(line, column)));
  const pattern = patternAtTop(sheet, {
    top: row + 1,
    left: columns.first,
    bottom: row + below.length,
    right: columns.last,
  });
  if (overFigures.length > 0) {
    // One amount may be missing, or typed as text.
    const hasPlaceholders = overFigures.every((column) => standsForFigure(labelAt(sheet, row, column)));
    const hasKey = texts.some(
      (column) => !overFigures.includes(column) && others.filter((line) => isSame(line, column)).length > 1,
    );
    const isOdd =
      overFigures.length === 1 && (pattern.hasId(row) || hasKey || (hasPlaceholders && sharesText));
    return isOdd && pattern.isRecord(row);
  }
  if (sharesText) return true;
  return (
    numbers.length > 0 && !areColumnTitles(numbers.map((column) => Number(sheet.value(row, column) ?? 0)))
  );
}

/** Years, months or numbers that count up, as over the columns of a cross table. */
export function areColumnTitles(numbers: readonly number[]): boolean {
  const earliest = numbers.length > 1 ? EARLIEST_YEAR : EARLIEST_LONE_YEAR;
  if (numbers.every((number) => Number.isInteger(number) && number >= earliest && number <= LAST_YEAR))
    return true;
  const steps = numbers.slice(1).map((number, i) => number - numbers[i]!);
  return (
    steps.length >= 2 &&
    steps.every((step) => step > 0 && Math.abs(step - steps[0]!) <= steps[0]! * STEP_TOLERANCE)
  );
}
