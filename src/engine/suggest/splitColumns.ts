import { CopyCullError } from "../common/errors.ts";
import { columnValues, inspectSheet, type ColumnSummary, type SheetRows } from "../job/inspect.ts";
import type { Workbook } from "../master/workbook.ts";

export interface SplitColumn extends ColumnSummary {
  /** How many copies it would make. */
  readonly copies: number;
}

/** The columns of a list that are worth splitting by, the likeliest first. */
export function rankSplitColumns(workbook: Workbook, entry: SheetRows): SplitColumn[] {
  return inspectSheet(workbook, entry).columns.flatMap((column) => {
    try {
      const values = columnValues(workbook, entry, column.column);
      const rows = values.reduce((sum, { count }) => sum + count, 0);
      return column.type === "text" && values.length >= 2 && values.length <= rows / 2
        ? [{ ...column, copies: values.length }]
        : [];
    } catch (error) {
      if (error instanceof CopyCullError) return [];
      throw error;
    }
  });
}
