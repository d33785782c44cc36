import type { Workbook } from "../master/workbook.ts";
import type { CollectReview, FileReport } from "./types.ts";

/** A comparison with the master, which is given the returned files one by one. */
export interface Collection {
  take(file: string, workbook: Workbook): Promise<FileReport>;
  close(files: readonly FileReport[]): CollectReview;
}

export function emptyReport(name: string, error: string | null): FileReport {
  return {
    name,
    error,
    sent: null,
    sheet: null,
    matchedRows: 0,
    unknownIds: [],
    repeatedIds: [],
    rowsWithoutId: [],
    unknownColumns: [],
    missingColumns: [],
  };
}
