import { foldName } from "../common/text.ts";
import type { Recipe, SheetRecipe } from "./types.ts";

/** A change to a recipe, as plain data. A list named in `ADDED_TO` gains the change's items; other fields are set. */
export interface RecipeChange extends Partial<Omit<Recipe, "version" | "sheets">> {
  readonly sheets?: readonly EntryChange[];
}

export interface EntryChange extends SheetRecipe {
  /** The index of the entry to change, or "new" to add one. Left out: the sheet's first entry, or a new one. */
  readonly entry?: number | "new";
}

const ADDED_TO: readonly string[] = [
  "deleteSheets",
  "leaveOut",
  "exceptKeys",
  "shared",
  "sharedContent",
  "withhold",
  "redact",
  "mergeKeys",
  "recognize",
  "roles",
  "dropColumns",
];

export function changeRecipe(recipe: Recipe, { sheets: changes = [], ...fields }: RecipeChange): Recipe {
  const sheets = [...recipe.sheets];
  for (const { entry, ...change } of changes) {
    const index = entry ?? sheets.findIndex(({ name }) => foldName(name) === foldName(change.name));
    if (index === "new" || index < 0) sheets.push(change);
    else sheets[index] = merged(sheets[index]!, change);
  }
  const deleted = new Set(fields.deleteSheets?.map(foldName));
  return { ...merged(recipe, fields), sheets: sheets.filter(({ name }) => !deleted.has(foldName(name))) };
}

function merged<Fields extends object>(fields: Fields, change: Partial<Fields>): Fields {
  const result: Record<string, unknown> = { ...(fields as object) };
  for (const [name, value] of Object.entries<unknown>(change)) {
    const old = result[name];
    if (value === undefined) delete result[name];
    else if (!ADDED_TO.includes(name) || !Array.isArray(old)) result[name] = value;
    else result[name] = [...new Set<unknown>([...(old as unknown[]), ...(value as unknown[])])];
  }
  return result as Fields;
}
