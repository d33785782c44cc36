import { applyFixes, readWorkbook, type Recipe } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { run } from "./run.ts";

/** A recipe with the recommended fixes. */
export async function fixed(master: Uint8Array, recipe: Omit<Recipe, "version">) {
  return (await applyFixes(await readWorkbook(master, nodePlatform), { version: 1, ...recipe })).recipe;
}

/** The copies that `run --fix` gives. */
export const runFixed = async (master: Uint8Array, recipe: Omit<Recipe, "version">) =>
  run(master, await fixed(master, recipe));
