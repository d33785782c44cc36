import {
  columnValues,
  CopyCullError,
  inspectSheet,
  type Column,
  type ColumnValue,
  type SheetRows,
  type Workbook,
} from "../engine/index.ts";

const SAMPLE_ROWS = 500;

/** The first column with a header in which each of the top rows has a value of its own. Amounts name no row. */
export function suggestId(workbook: Workbook, rows: SheetRows): Column | undefined {
  const { columns, firstRow, lastRow } = inspectSheet(workbook, rows);
  const sample = { ...rows, lastRow: Math.min(lastRow, firstRow + SAMPLE_ROWS) };
  const isId = ({ value, count }: ColumnValue): boolean =>
    count === 1 && value !== null && (typeof value !== "number" || Number.isInteger(value));
  return columns.find(
    ({ header, type, column }) =>
      header !== "" &&
      (type === "text" || type === "number") &&
      readableValues(workbook, sample, column)?.every(isId),
  )?.column;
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
