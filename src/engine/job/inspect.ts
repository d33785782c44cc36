import { columnLetter, rowTest } from "../common/address.ts";
import { filledIn } from "../layout/cellKinds.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { isDateSerial, isoDate } from "../master/dates.ts";
import { CellError } from "../master/values.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { guessHeaderRow } from "../layout/headerRow.ts";
import { findLayout, type Layout } from "../layout/layout.ts";
import { columnName } from "../plan/entryFor.ts";
import { isBlank } from "../recipe/comparisons.ts";
import { compareKeys, keyReader, type Key } from "../recipe/keys.ts";
import { isCode, readDay, readNumber } from "../recipe/readings.ts";
import { parseRowList } from "../recipe/rowList.ts";
import type { Column, Literal, SheetRecipe } from "../recipe/types.ts";

/** How many rows are looked at to tell a column's type. */
const SAMPLE = 200;

export type SheetRows = Pick<
  SheetRecipe,
  | "name"
  | "table"
  | "headers"
  | "block"
  | "hasHeader"
  | "recognize"
  | "roles"
  | "headerRow"
  | "firstRow"
  | "lastRow"
  | "protectedRows"
>;
export type ColumnType = "text" | "number" | "date" | "boolean" | "empty";

export interface ColumnSummary {
  readonly letter: string;
  readonly header: string;
  /** How a recipe names it: by its header if that is unique, else by its letter. */
  readonly column: Column;
  readonly type: ColumnType;
}

export interface SheetSummary {
  readonly name: string;
  readonly kind: "worksheet" | "other";
  readonly hidden: boolean;
  readonly headerRow: number;
  readonly firstRow: number;
  readonly lastRow: number;
  readonly table: string | null;
  readonly totalRows: readonly number[];
  readonly columns: readonly ColumnSummary[];
}

export interface WorkbookSummary {
  readonly extension: string;
  readonly sheets: readonly SheetSummary[];
}

export interface ColumnValue {
  /** What picks these rows in an `in` list; null for the blank ones. */
  readonly value: Literal | null;
  readonly text: string;
  readonly count: number;
}

export function inspectWorkbook(workbook: Workbook): WorkbookSummary {
  return {
    extension: workbook.extension,
    sheets: workbook.sheets.map(({ name }) => inspectSheet(workbook, { name })),
  };
}

/** What a sheet holds. The header row, unless given, is a guess. */
export function inspectSheet(workbook: Workbook, entry: SheetRows): SheetSummary {
  const sheet = workbook.sheet(entry.name);
  const layout = layoutOf(sheet, entry);
  const { headerRow, firstRow, lastRow, table, totalRows } = layout;
  const columns = describeColumns(sheet, layout).map(({ letter, header, column, type }) => ({
    letter,
    header,
    column,
    type,
  }));
  const kind = sheet.isWorksheet ? "worksheet" : "other";
  return {
    name: sheet.name,
    kind,
    hidden: sheet.hidden,
    headerRow,
    firstRow,
    lastRow,
    table: table?.name ?? null,
    totalRows,
    columns,
  };
}

export function describeColumns(
  sheet: Sheet,
  layout: Layout,
): (ColumnSummary & { readonly number: number })[] {
  const { firstRow, lastRow, headers } = layout;
  const step = Math.max(1, Math.floor((lastRow - firstRow) / SAMPLE));
  const sample: number[] = [];
  for (let row = firstRow; row <= lastRow; row += step) sample.push(row);

  const used = new Set([
    ...headers.list.map(({ column }) => column),
    ...sample.flatMap((row) => filledIn(sheet, row, layout.columns)),
  ]);
  return [...used]
    .sort((a, b) => a - b)
    .map((number) => {
      const [letter, column] = [columnLetter(number), columnName(headers, number)];
      const header =
        column === `$${letter}`
          ? (headers.list.find((other) => other.column === number)?.names[0] ?? "")
          : column;
      return { number, letter, header, column, type: columnType(sheet, number, sample) };
    });
}

/** The values of a column's unprotected rows, grouped and sorted as keys are. */
export function columnValues(workbook: Workbook, entry: SheetRows, column: Column): ColumnValue[] {
  const sheet = workbook.worksheet(entry.name);
  const { firstRow, lastRow, headers, columns, otherRows, roles } = layoutOf(sheet, entry);
  const reader = new ColumnReader(sheet, headers.find(column));
  const keyOf = keyReader([reader]);
  const isProtected = rowTest(parseRowList(entry.protectedRows ?? ""));
  const others = new Set(otherRows.map(({ row }) => row));
  const found = new Map<string, { key: Key; row: number; count: number }>();
  for (let row = firstRow; row <= lastRow; row++) {
    if (roles.get(row) === "everyone" || roles.get(row) === "nobody") continue;
    if (isProtected(row) || others.has(row) || sheet.isEmpty(row, columns)) continue;
    const key = keyOf(row);
    const known = found.get(key.id);
    if (known) known.count++;
    else found.set(key.id, { key, row, count: 1 });
  }

  const groups = [...found.values()].sort((a, b) => compareKeys(a.key, b.key));
  // The number 7 would pick "007" as well; the text "7" does not.
  const hasCodes = groups.some(({ key }) => isCode(key.text));
  return groups.map(({ key, row, count }) => {
    const { value } = key.parts[0]!;
    if (typeof value !== "number")
      return { value: value instanceof CellError ? value.code : value, text: key.text, count };
    const isDay =
      reader.numberFormat(row).showsDate &&
      Number.isInteger(value) &&
      isDateSerial(value) &&
      !reader.numberFormat(row).showsTime;
    return {
      value: isDay ? isoDate(value, workbook.date1904) : hasCodes ? String(value) : value,
      text: key.text,
      count,
    };
  });
}

export function layoutOf(sheet: Sheet, entry: SheetRows): Layout {
  const { headerRow = entry.hasHeader === false ? undefined : guessHeaderRow(sheet), protectedRows = "" } =
    entry;
  return findLayout(sheet, { ...entry, headerRow, protectedRows: parseRowList(protectedRows) });
}

/** The type that most of a column's cells have. */
function columnType(sheet: Sheet, column: number, rows: readonly number[]): ColumnType {
  const votes = new Map<ColumnType, number>();
  for (const row of rows) {
    const type = cellType(sheet, row, column);
    if (type !== "empty") votes.set(type, (votes.get(type) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "empty";
}

function cellType(sheet: Sheet, row: number, column: number): ColumnType {
  const value = sheet.value(row, column) ?? null;
  if (isBlank(value) || value instanceof CellError) return "empty";
  if (typeof value === "number") return sheet.numberFormat(row, column).showsDate ? "date" : "number";
  if (typeof value !== "string") return "boolean";
  if (readDay(value, sheet.workbook.date1904) !== null) return "date";
  return readNumber(value) !== null && !isCode(value) ? "number" : "text";
}
