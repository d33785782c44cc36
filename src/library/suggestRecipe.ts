import {
  applyFixes,
  readWorkbook,
  suggestRecipe as suggest,
  toFixed,
  type Fixed,
  type Recipe,
  type SplitChoice,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { ownCopy } from "./book.ts";
import type { OpenOptions } from "./types.ts";

export interface SuggestedRecipe {
  readonly recipe: Recipe;
  /** The fixes that went into it, each with the finding that it settled. */
  readonly fixed: readonly Fixed[];
}

/**
 * A recipe with every recommended fix applied. It starts from a recipe, or from a column and a sheet, either of which is
 * chosen if left out.
 *
 * ```ts
 * const { recipe } = await suggestRecipe(master, { splitBy: "Region" });
 * ```
 */
export async function suggestRecipe(
  master: Uint8Array | ArrayBuffer,
  start: Recipe | SplitChoice = {},
  options: OpenOptions = {},
): Promise<SuggestedRecipe> {
  const workbook = await readWorkbook(ownCopy(master), nodePlatform, options.password);
  const isRecipe = "version" in start || "sheets" in start;
  const { recipe, decisions } = await (isRecipe
    ? applyFixes(workbook, start as Recipe)
    : suggest(workbook, start));
  return { recipe, fixed: decisions.map(toFixed) };
}
