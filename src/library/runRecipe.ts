import {
  planJob,
  readWorkbook,
  runJob,
  type Copy,
  type Job,
  type JobOptions,
  type Recipe,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { ownCopy } from "./book.ts";
import type { OpenOptions } from "./types.ts";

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
  options: JobOptions & OpenOptions = {},
): AsyncGenerator<Copy> {
  const job = await openJob(master, recipe, options);
  for await (const step of runJob(job, { handOver: "always", makes: "copies" }))
    if (step.type === "copy") yield step.copy;
}

/** @internal */
export async function openJob(
  master: Uint8Array | ArrayBuffer,
  recipe: Recipe,
  { password, ...options }: JobOptions & OpenOptions,
): Promise<Job> {
  return planJob(await readWorkbook(ownCopy(master), nodePlatform, password), recipe, options);
}
