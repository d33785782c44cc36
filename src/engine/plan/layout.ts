import { parseArea, type Span } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { foldName } from "../common/text.ts";
import { quoted } from "../common/wording.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Table } from "../master/table.ts";
import type { Column } from "../recipe/types.ts";
import { Headers, letteredColumn } from "./headers.ts";
import { closingTotalRows } from "./totalRows.ts";

/** How far down a header is looked for, tables aside. */
const HEADER_REACH = 1000;

/** Where the data of a sheet lies. Only rows from `firstRow` to `lastRow` are ever removed. */
export interface Layout {
  readonly headerRow: number;
  readonly firstRow: number;
  /** Above `firstRow` if there is no data. */
  readonly lastRow: number;
  readonly headers: Headers;
  readonly table: Table | null;
  readonly totalRows: readonly number[];
}

export interface LayoutHints {
  readonly headerRow?: number;
  readonly firstRow?: number;
  readonly lastRow?: number;
  /** Columns that the header must have. */
  readonly columns?: readonly Column[];
  readonly protectedRows?: readonly Span[];
  /** Rows that a condition picks by number, which are therefore no part of the header. */
  readonly pickedRows?: readonly Span[];
}

export function findLayout(sheet: Sheet, hints: LayoutHints): Layout {
  const { columns = [], protectedRows = [], pickedRows = [] } = hints;
  const named = columns.filter((column) => letteredColumn(column) === null);
  const headerRow =
    hints.headerRow ?? (named.length > 0 ? findHeaderRow(sheet, named) : usualHeaderRow(sheet, hints));
  const headers = new Headers(sheet, headerRow);
  const picked = pickedRows.reduce(
    (top, { first }) => (first > headerRow ? Math.min(top, first) : top),
    Infinity,
  );
  const firstRow = hints.firstRow ?? Math.min(headers.lastRow + 1, picked);
  if (hints.lastRow !== undefined && hints.lastRow < firstRow - 1) {
    throw new CopyCullError(
      `On sheet ${quoted(sheet.name)} the last row, ${hints.lastRow}, is above the first, ${firstRow}. Give a later last row.`,
    );
  }

  const anchor = columns.map((column) => letteredColumn(column) ?? headers.matches(column)[0]).find(Boolean);
  const tables = sheet.tables.filter(({ body }) => body.top === headers.lastRow + 1);
  const table =
    tables.find(({ area }) => anchor && anchor >= area.left && anchor <= area.right) ?? tables[0] ?? null;

  let dataTop = firstRow;
  for (const { first, last } of protectedRows) if (first <= dataTop && last >= dataTop) dataTop = last + 1;
  const used = table?.area.bottom ?? sheet.lastUsedRow;
  while (dataTop < used && sheet.isEmpty(dataTop)) dataTop++;
  const totalRows = table?.hasTotals
    ? [used]
    : closingTotalRows(sheet, { first: firstRow, last: used }, dataTop);

  let lastRow = (totalRows[0] ?? used + 1) - 1;
  while (!table && lastRow >= firstRow && sheet.isEmpty(lastRow)) lastRow--;
  return {
    headerRow,
    firstRow,
    lastRow: hints.lastRow ?? Math.max(lastRow, firstRow - 1),
    headers,
    table,
    totalRows,
  };
}

/** The row that a person would call the header: a table's or a filter's, else the first full row of text. */
export function guessHeaderRow(sheet: Sheet): number {
  const marked = tableHeaderRows(sheet)[0] ?? parseArea(sheet.xml.child("autoFilter")?.get("ref") ?? "")?.top;
  if (marked) return marked;
  const rows = Array.from({ length: Math.min(sheet.cells.lastRow, 100) }, (_, i) => i + 1);
  const widest = Math.max(0, ...rows.map((row) => sheet.filledColumns(row).length));
  const isFull = (row: number): boolean =>
    sheet.filledColumns(row).length >= Math.min(widest, 2) &&
    new Headers(sheet, row).list.length > widest / 2;
  const full = rows.filter(isFull).slice(0, 3);
  const isText = (row: number): boolean =>
    sheet.filledColumns(row).some((column) => typeof sheet.value(row, column) === "string");
  return full.find(isText) ?? full[0] ?? 1;
}

/** Where nothing names a header. The guess gives way to rows that the user has called data. */
function usualHeaderRow(sheet: Sheet, { firstRow, lastRow, pickedRows = [] }: LayoutHints): number {
  const guess = guessHeaderRow(sheet);
  const data = [firstRow, lastRow, ...pickedRows.map(({ first }) => first)];
  return data.every((row) => row === undefined || row > guess) ? guess : (tableHeaderRows(sheet)[0] ?? 1);
}

function findHeaderRow(sheet: Sheet, named: readonly string[]): number {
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
