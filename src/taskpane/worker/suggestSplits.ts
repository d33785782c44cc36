import {
  type ColumnSummary,
  columnValues,
  inspectSheet,
  type SheetRows,
  type Workbook,
} from "../../engine/index.ts";

const SAMPLE_ROWS = 500;
const MOST = 3;

/** The columns that look like groups of rows: a few values that each come back often. Text before numbers. */
export function suggestSplits(workbook: Workbook, rows: SheetRows): ColumnSummary[] {
  const { columns, firstRow, lastRow } = inspectSheet(workbook, rows);
  const sample = { ...rows, lastRow: Math.min(lastRow, firstRow + SAMPLE_ROWS) };

  function groupsRows({ column }: ColumnSummary): boolean {
    const values = columnValues(workbook, sample, column).filter(({ value }) => value !== null);
    const filled = values.reduce((sum, { count }) => sum + count, 0);
    const amounts = values.some(({ value }) => typeof value === "number" && !Number.isInteger(value));
    return (
      !amounts &&
      values.length >= 2 &&
      values.length <= filled / 2 &&
      filled > (sample.lastRow - firstRow) / 2
    );
  }

  const likely: ColumnSummary[] = [];
  for (const column of ["text", "number"].flatMap((wanted) =>
    columns.filter(({ type }) => type === wanted),
  )) {
    if (likely.length < MOST && groupsRows(column)) likely.push(column);
  }
  return likely;
}
