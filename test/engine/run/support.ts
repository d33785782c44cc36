import { applyFixes, readWorkbook, type Recipe } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { run } from "../../support/run.ts";

/** The copies of a version 2 recipe with its recommended fixes. */
export async function runFixed(master: Uint8Array, recipe: Omit<Recipe, "version">) {
  const fixed = await applyFixes(await readWorkbook(master, nodePlatform), { version: 2, ...recipe });
  return run(master, fixed.recipe);
}
