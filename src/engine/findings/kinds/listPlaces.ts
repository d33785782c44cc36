// What the findings about a list and its rows share.
import { listed } from "../../common/wording.ts";
import type { RecipeChange } from "../../recipe/changes.ts";
import type { RowKind, SheetRecipe } from "../../recipe/types.ts";
import { onSheets } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

/** A list, by its sheet and the index of its entry in the recipe. */
export interface InList extends OnSheet {
  readonly entry: number;
}

/** Some of a list's rows: how many, and the first few. */
export interface InRows extends InList {
  readonly count: number;
  readonly first: readonly number[];
}

/** A row as the user is shown it. */
export interface QuotedRow {
  readonly row: number;
  /** What it would be if it were no record. */
  readonly kind: RowKind;
  readonly cells: readonly string[];
  /** The text by which a role finds it, if it has one that no record has. */
  readonly text?: string;
}

export function changeLists<Place extends InList>(
  places: readonly Place[],
  fields: (place: Place) => Partial<SheetRecipe>,
): RecipeChange {
  return { sheets: places.map((place) => ({ name: place.sheet, entry: place.entry, ...fields(place) })) };
}

export function totalOf(places: readonly { count: number }[]): number {
  return places.reduce((sum, { count }) => sum + count, 0);
}

/** `On sheet "A", rows 4 and 7`. */
export function inRows(places: readonly InRows[]): string {
  return onSheets(
    places,
    ({ count, first }) => `${count === 1 ? "row" : "rows"} ${listed(first.map(String), count)}`,
  );
}
