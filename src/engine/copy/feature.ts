import type { Span } from "../common/address.ts";
import type { OtherRow } from "../layout/rowKinds/index.ts";
import type { Key } from "../recipe/keys.ts";
import type { WorkingCopy } from "./workingCopy.ts";
import type { Findings } from "../findings/findings.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { LineMap } from "../map/lineMap.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { Layout } from "../layout/layout.ts";
import type { Recipe } from "../recipe/types.ts";

/** What one Excel feature does about a copy. Each step is optional, and they run in this order. */
export interface Feature {
  /** Once for a whole job, before anything is written, and at every preview: refuse, or warn. */
  review?(job: Review): void;
  /** For each copy, before results are computed: change cells. */
  cells?(copy: WorkingCopy): void;
  /** For each copy, once its cells and results are settled: edit the XML parts. */
  parts?(copy: WorkingCopy): void;
}

/** A list that the job works on. */
export interface ReviewedList {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** In the list's columns, the rows that every copy keeps. Any other row is missing from at least one. */
  readonly common: LineMap;
  /** Each copy's data rows, if the list is split. */
  readonly shares?: readonly (readonly number[])[];
  /** The columns whose values are the keys. */
  readonly keyColumns: readonly number[];
  /** Those whose values decide who gets a row: the keys, or what a condition compares with a text. */
  readonly decidingColumns: readonly number[];
  /** The rows that the recipe gives to everyone: all that it lists or names by a role, and those that lie among the list's own. */
  readonly namedRows: readonly Span[];
  readonly protectedRows: readonly number[];
  /** The rows that look like no data, whether or not the recipe recognizes them. */
  readonly guessedRows: readonly OtherRow[];
  readonly clearsFilter: boolean;
}

/** What is known of a job before any copy is built. */
export interface Review {
  readonly workbook: Workbook;
  readonly recipe: Recipe;
  /** One for each entry of the recipe, in its order. */
  readonly lists: readonly ReviewedList[];
  /** One for each copy, in order; `[null]` if nothing is split. */
  readonly keys: readonly (Key | null)[];
  readonly deleted: ReadonlySet<Sheet>;
  /** Whether any copy lacks a cell or a sheet of the master. */
  readonly removesData: boolean;
  /** The result takes the master's place, and is handed to nobody. */
  readonly staysMaster: boolean;
  readonly findings: Findings;
  /** Sheets with a list that a finding already asks to have split, or to have follow another. */
  readonly unsplit: ReadonlySet<Sheet>;
  /** The cells of a sheet that every copy keeps. */
  commonTo(sheet: Sheet): AddressMap;
  /** A sheet's map in each copy, in the copies' order. They are made when first asked for. */
  mapsOf(sheet: Sheet): readonly AddressMap[];
}
