import {
  planJob,
  readWorkbook,
  writeCopies,
  type Copy,
  type JobOptions,
  type Recipe,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { ownCopy } from "./book.ts";

/**
 * Makes a recipe's copies, one at a time. A fault in the master or the recipe is a `CopyCullError`.
 *
 * ```ts
 * for await (const { fileName, bytes } of runRecipe(master, recipe)) await writeFile(fileName, bytes);
 * ```
 */
export async function* runRecipe(
  master: Uint8Array | ArrayBuffer,
  recipe: Recipe,
  options: JobOptions = {},
): AsyncGenerator<Copy> {
  yield* writeCopies(await planJob(await readWorkbook(ownCopy(master), nodePlatform), recipe, options));
}
