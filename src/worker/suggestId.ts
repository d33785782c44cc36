import {
  columnValues,
  CopyCullError,
  foldName,
  inspectSheet,
  namesId,
  type Column,
  type ColumnValue,
  type SheetRows,
  type Workbook,
} from "../engine/index.ts";

const SAMPLE_ROWS = 500;

/** A column in which each of the top rows has a value of its own: one that is headed as an id, or else the first. */
export function suggestId(workbook: Workbook, rows: SheetRows): Column | undefined {
  const { columns, firstRow, lastRow } = inspectSheet(workbook, rows);
  const sample = { ...rows, lastRow: Math.min(lastRow, firstRow + SAMPLE_ROWS) };
  // Amounts name no row.
  const isId = ({ value, count }: ColumnValue): boolean =>
    count === 1 && value !== null && (typeof value !== "number" || Number.isInteger(value));
  const headedAsId = columns.filter(({ header }) => namesId(foldName(header)));
  return [...new Set([...headedAsId, ...columns])].find(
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
