import type { Workbook } from "../master/workbook.ts";
import type { Ledger } from "./ledger.ts";
import type { Traits } from "./round/traits.ts";
import type { Arrival, Chosen } from "./round/versions.ts";
import type { CollectReview, FileReport } from "./types.ts";

/** A returned workbook. */
export interface Returned {
  readonly name: string;
  readonly workbook: Workbook;
  readonly traits: Traits;
  readonly modified: Date | undefined;
}

/** A comparison with the master, which is given the returned files one by one. */
export interface Collection {
  /** Gives the reason, if nothing can be taken from the file. */
  take(file: Returned): Promise<Arrival | string>;
  /** Enters the new rows of some files, which depend on each other. */
  enterNewRows(ledgers: readonly Ledger[]): void;
  close(
    chosen: readonly Chosen[],
    files: readonly FileReport[],
  ): Omit<CollectReview, "files" | "unmatchedHeaders">;
}

export function emptyReport(name: string, error: string | null): FileReport {
  return {
    name,
    error,
    state: error === null ? "used" : "refused",
    message: null,
    versions: [],
    saved: null,
    hasStamp: false,
    settled: 0,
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
