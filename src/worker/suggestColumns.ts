// Guesses from the top of a sheet, which spare the user a choice and never make one silently.
import {
  columnValues,
  CopyCullError,
  inspectSheet,
  type Column,
  type ColumnSummary,
  type ColumnValue,
  type SheetRows,
  type Workbook,
} from "../engine/index.ts";

const SAMPLE_ROWS = 500;
const MOST_SPLITS = 3;

interface Profile {
  readonly column: ColumnSummary;
  readonly distinct: number;
  readonly filled: number;
  readonly blank: number;
}

/** Columns of text, then of whole numbers: amounts neither group rows nor name them. */
function* profiles(workbook: Workbook, rows: SheetRows, inSheetOrder: boolean): Generator<Profile> {
  const { columns, firstRow, lastRow } = inspectSheet(workbook, rows);
  const sample = { ...rows, lastRow: Math.min(lastRow, firstRow + SAMPLE_ROWS) };
  const usable = columns.filter(({ type }) => type === "text" || type === "number");
  if (!inSheetOrder) usable.sort((a, b) => Number(a.type === "number") - Number(b.type === "number"));

  const count = (values: ColumnValue[]): number => values.reduce((sum, value) => sum + value.count, 0);
  for (const column of usable) {
    const all = readableValues(workbook, sample, column.column);
    if (!all) continue;
    const values = all.filter(({ value }) => value !== null);
    if (values.some(({ value }) => typeof value === "number" && !Number.isInteger(value))) continue;
    yield { column, distinct: values.length, filled: count(values), blank: count(all) - count(values) };
  }
}

/** A column of formulas without stored results cannot be read, which is no reason to suggest no other. */
function readableValues(workbook: Workbook, rows: SheetRows, column: Column): ColumnValue[] | undefined {
  try {
    return columnValues(workbook, rows, column);
  } catch (error) {
    if (error instanceof CopyCullError) return undefined;
    throw error;
  }
}

/** The columns that look like groups of rows: a few values that each come back often. */
export function suggestSplits(workbook: Workbook, rows: SheetRows): ColumnSummary[] {
  const likely: ColumnSummary[] = [];
  for (const { column, distinct, filled, blank } of profiles(workbook, rows, false)) {
    if (distinct >= 2 && distinct <= filled / 2 && filled > blank && likely.push(column) === MOST_SPLITS)
      break;
  }
  return likely;
}

/** The first column with a header in which every row has a value of its own. */
export function suggestId(workbook: Workbook, rows: SheetRows): Column | undefined {
  for (const { column, distinct, filled, blank } of profiles(workbook, rows, true)) {
    if (column.header !== "" && blank === 0 && distinct === filled) return column.column;
  }
  return undefined;
}
