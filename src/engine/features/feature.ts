import type { Draft } from "../copy/draft.ts";
import type { Layout } from "../plan/layout.ts";
import type { RowMap } from "../plan/rowMap.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { Warnings } from "../warnings.ts";
import type { Workbook } from "../workbook.ts";

/** What one Excel feature does about a copy. Each step is optional, and they run in this order. */
export interface Feature {
  /** Once for a whole job, before anything is written, and at every preview: refuse, or warn. */
  review?(job: Review): void;
  /** For each copy, before results are computed: change cells. */
  cells?(draft: Draft): void;
  /** For each copy, once its cells and results are settled: edit the XML parts. */
  parts?(draft: Draft): void;
}

/** A sheet that the job works on. */
export interface Cut {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** The rows that every copy keeps. Any other row is missing from at least one. */
  readonly common: RowMap;
  /** Each copy's data rows, if the sheet is split. */
  readonly shares?: readonly (readonly number[])[];
  /** The columns whose values are the keys. */
  readonly keyColumns: readonly number[];
}

export interface Review {
  readonly workbook: Workbook;
  readonly cuts: readonly Cut[];
  readonly deleted: ReadonlySet<Sheet>;
  readonly warnings: Warnings;
}
