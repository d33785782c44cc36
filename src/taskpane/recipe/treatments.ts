// What a recipe does with each sheet besides the one being edited.
import type { Recipe, SheetRecipe, SheetSummary, SplitBy } from "../../engine/index.ts";
import { UNCHOSEN } from "./conditions.ts";
import { findColumn, newEntry, patched, unlessEmpty } from "./edits.ts";

export type Treatment = "whole" | "split" | "cull" | "leaveOut";

export function treatmentOf(recipe: Recipe, sheet: string): Treatment {
  if (recipe.deleteSheets?.includes(sheet)) return "leaveOut";
  const entry = recipe.sheets.find(({ name }) => name === sheet);
  return !entry ? "whole" : entry.splitBy === undefined ? "cull" : "split";
}

/** The recipe without any mention of the sheet, which is then kept whole. */
export function forget(recipe: Recipe, sheet: string): Recipe {
  return patched(recipe, {
    sheets: recipe.sheets.filter(({ name }) => name !== sheet),
    deleteSheets: unlessEmpty(recipe.deleteSheets?.filter((name) => name !== sheet) ?? []),
  });
}

export function treat(recipe: Recipe, sheet: SheetSummary, treatment: Treatment, like: SheetRecipe): Recipe {
  const rest = forget(recipe, sheet.name);
  if (treatment === "whole") return rest;
  if (treatment === "leaveOut") return { ...rest, deleteSheets: [...(rest.deleteSheets ?? []), sheet.name] };

  const entry = recipe.sheets.find(({ name }) => name === sheet.name) ?? newEntry(sheet);
  const patch: Partial<SheetRecipe> =
    treatment === "split"
      ? { splitBy: sameKey(like.splitBy, sheet) }
      : { splitBy: undefined, keep: entry.keep ?? UNCHOSEN };
  return { ...rest, sheets: [...rest.sheets, patched(entry, patch)] };
}

/** The columns of the same headers. A letter says nothing about another sheet, so the user is left to choose. */
function sameKey(splitBy: SplitBy | undefined, { columns }: SheetSummary): SplitBy {
  const twin = (column: string): string =>
    column.startsWith("$") ? "" : (findColumn(columns, column)?.column ?? "");
  if (Array.isArray(splitBy)) return splitBy.map(twin);
  return typeof splitBy === "object" ? splitBy : twin(splitBy ?? "");
}
