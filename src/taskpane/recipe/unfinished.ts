import type { Recipe, SheetRecipe, SplitBy } from "../../engine/index.ts";
import { isFinished } from "./conditions.ts";

export interface Unfinished {
  /** Its place in the recipe's `sheets`. */
  readonly entry?: number;
  readonly what: "nothing" | "condition" | "split" | "formula" | "recipients";
}

/**
 * What the user has begun and not yet filled in. That is no mistake, so it gets no error; but neither is it skipped,
 * since a copy would then hold more rows than the user means.
 */
export function findUnfinished(recipe: Recipe): Unfinished | undefined {
  for (const [entry, fields] of recipe.sheets.entries()) {
    const what = unfinishedIn(fields);
    if (what) return { entry, what };
  }
  const { recipients, passwords } = recipe;
  if ([recipients?.key, recipients?.to, typeof passwords === "object" && passwords.column].includes(""))
    return { what: "recipients" };
  const changes = recipe.sheets.flatMap((entry) => [
    entry.keep,
    entry.splitBy,
    entry.formulas,
    entry.cells,
    entry.rename,
    entry.dropColumns,
    entry.editable,
  ]);
  const idle = ![...changes, recipe.deleteSheets, recipe.leaveOut, recipe.flatten, recipe.passwords].some(
    Boolean,
  );
  return idle ? { what: "nothing" } : undefined;
}

function unfinishedIn({ keep, splitBy, formulas = [] }: SheetRecipe): Unfinished["what"] | undefined {
  if (splitBy !== undefined && !isChosen(splitBy)) return "split";
  if (keep && !isFinished(keep)) return "condition";
  if (formulas.some(({ formula }) => /^=?\s*$/.test(formula))) return "formula";
  return undefined;
}

function isChosen(splitBy: SplitBy): boolean {
  if (typeof splitBy === "string" || Array.isArray(splitBy)) return ![splitBy].flat().includes("");
  if ("every" in splitBy) return splitBy.every !== 0;
  return splitBy.groups.every(({ key, keep }) => key.trim() !== "" && isFinished(keep));
}
