// The pieces that the kinds of findings are worded from.
import { counted, listed, quoted } from "../common/wording.ts";
import type { RecipeChange } from "../recipe/changes.ts";
import type { CellSample, Fix, InCells, Kind, OnSheet } from "./types.ts";

/** How many places a message names. The finding has them all. */
const NAMED = 5;

/** Only gives the places their type. */
export function kind<Place>(wording: Kind<Place>): Kind<Place> {
  return wording;
}

export function recommend(label: string, change: RecipeChange, outcome: string = label): Fix {
  return { label, recommended: true, change, outcome };
}

export function offer(label: string, change: RecipeChange, outcome: string = label): Fix {
  return { label, recommended: false, change, outcome };
}

/** "A, B and C", or the first few and "7 more". Items that read alike count once. */
export function some<Item>(items: readonly Item[], name: (item: Item) => string): string {
  const names = [...new Set(items.map(name))];
  return listed(names.slice(0, NAMED), names.length);
}

/** One wording for one item, and another for several. */
export function oneOrMore(items: readonly unknown[], one: string, more: string): string {
  return items.length === 1 ? one : more;
}

export function sheetsOf(places: readonly OnSheet[]): string[] {
  return [...new Set(places.map(({ sheet }) => sheet))];
}

/** `sheet "A"`, or `sheets "A" and "B"`. */
export function sheetNames(places: readonly OnSheet[]): string {
  const sheets = sheetsOf(places);
  return `${oneOrMore(sheets, "sheet", "sheets")} ${some(sheets, quoted)}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "B2", or "7 cells (B2, B3, B4, B5, B6 and 2 more)". */
export function cellNames({ count, first }: CellSample): string {
  return count === 1 ? first[0]! : `${counted(count, "cell")} (${listed(first, count)})`;
}

/** `On sheet "A", B2`, and so on for each place. `name` words a place's cells. */
export function onSheets<Place extends OnSheet>(
  places: readonly Place[],
  name: (place: Place) => string,
): string {
  const named = places.slice(0, NAMED).map((place) => `on sheet ${quoted(place.sheet)}, ${name(place)}`);
  const rest = places.length > NAMED ? [`in ${counted(places.length - NAMED, "more place")}, others`] : [];
  return capitalized([...named, ...rest].join(", and "));
}

/** `On sheet "A", 2 cells (B2 and B3)`. */
export function inCells(places: readonly InCells[]): string {
  return onSheets(places, ({ cells }) => cellNames(cells));
}

/** `B2 has "=A2/12"`, for a place whose cells came with quotes. */
export function quotedCell({ cells }: InCells): string {
  return `${cells.first[0]} has ${quoted(cells.quote ?? "")}`;
}
