// The pane's state is a recipe, edited as plain data.
import {
  foldName,
  formatRowList,
  parseRowList,
  type Column,
  type ColumnSummary,
  type Literal,
  type Recipe,
  type RowList,
  type SheetRecipe,
  type Span,
} from "../../engine/index.ts";

/** A copy with these fields changed. Undefined removes a field. */
export function patched<T extends object>(object: T, patch: Partial<T>): T {
  const fields = Object.entries({ ...object, ...patch });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as T;
}

export function replaceAt<T>(list: readonly T[], index: number, item: T): T[] {
  return list.map((old, at) => (at === index ? item : old));
}

export function removeAt<T>(list: readonly T[], index: number): T[] {
  return list.filter((_, at) => at !== index);
}

/** A list with or without an item. */
export function toggled<T>(list: readonly T[] | undefined, item: T, isIn: boolean): T[] {
  return [...(list ?? []).filter((other) => other !== item), ...(isIn ? [item] : [])];
}

/** An empty text or list is a field left out. */
export function unlessEmpty<T extends { length: number }>(value: T): T | undefined {
  return value.length > 0 ? value : undefined;
}

/** The places in a recipe of a sheet's entries. */
export function entriesOf({ sheets }: Recipe, sheet: string): number[] {
  return sheets.flatMap(({ name }, at) => (foldName(name) === foldName(sheet) ? at : []));
}

export function withEntry(recipe: Recipe, index: number, patch: Partial<SheetRecipe>): Recipe {
  return { ...recipe, sheets: replaceAt(recipe.sheets, index, patched(recipe.sheets[index]!, patch)) };
}

/** Takes away all that an entry says of where its rows go. */
export const UNSPLIT: Partial<SheetRecipe> = {
  splitBy: undefined,
  period: undefined,
  fillDown: undefined,
  separators: undefined,
  follows: undefined,
};

/** Splits an entry another way. How the old keys were read, joined and ticked says nothing of the new ones. */
export function withSplit(
  recipe: Recipe,
  index: number,
  split: Pick<SheetRecipe, "splitBy" | "period">,
): Recipe {
  return patched(withEntry(recipe, index, { ...UNSPLIT, ...split }), {
    keys: undefined,
    exceptKeys: undefined,
    mergeKeys: undefined,
  });
}

/** Typed text as a number where nothing is lost by that: "10" is, "007" and "1." are not. */
export function toLiteral(typed: string): Literal {
  return Number.isFinite(Number(typed)) && String(Number(typed)) === typed ? Number(typed) : typed;
}

export function findColumn(columns: readonly ColumnSummary[], column: Column): ColumnSummary | undefined {
  const alike = columns.filter(({ header }) => header !== "" && foldName(header) === foldName(column));
  return (
    columns.find((known) => known.column === column || `$${known.letter}` === column.toUpperCase()) ??
    (alike.length === 1 ? alike[0] : undefined)
  );
}

/** The rows of `spans` that lie `within`, in order and joined where they touch. */
export function toRowList(spans: readonly Span[], within: Span): RowList {
  const clipped = spans
    .map(({ first, last }) => ({ first: Math.max(first, within.first), last: Math.min(last, within.last) }))
    .filter(({ first, last }) => first <= last);
  return formatRowList(parseRowList(formatRowList(clipped)));
}
