// Content outside the records that not every reader may have.
import type { Position } from "../common/address.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Extra } from "../recipe/types.ts";
import type { Copies } from "./copies.ts";

/** Something that is taken out of each copy but those of its `readers`. */
export type Removal = { readonly readers: Copies } & (
  | { readonly cells: readonly Position[] }
  | { readonly note: Position }
  | { readonly part: string; readonly text: string }
  /** It gives way to its results. */
  | { readonly formula: Formula }
  | { readonly sheet: Sheet }
);

/** One thing that the user is told of: a table, a sentence, a tab. */
export interface Item {
  /**
   * - "labelled": rows or columns that a key or a name labels.
   * - "tab": a sheet that is named after one.
   * - "mention": a text that names a record.
   * - "list": typed figures that nothing accounts for.
   * - "googleResults": results that Google Sheets worked out from all rows.
   */
  readonly kind: "labelled" | "tab" | "mention" | "list" | "googleResults";
  /** Undefined for what belongs to the whole file, such as its properties. */
  readonly sheet: Sheet | undefined;
  /** "A2:C9", "the note on B2". */
  readonly where: string;
  /** Some of what is withheld. */
  readonly quote: string;
  /** What a recipe's `sharedContent` knows it by: its text, or that of its first row. */
  readonly name: string;
  readonly isProven: boolean;
  /** None if CopyCull cannot take it out. */
  readonly removals: readonly Removal[];
  /** What it would go with, if the recipe left that out. */
  readonly extra?: Extra;
}
