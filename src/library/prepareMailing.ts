import { runJob, type Copy, type JobOptions, type MailDraft, type Recipe } from "../engine/index.ts";
import { openJob } from "./runRecipe.ts";
import type { OpenOptions } from "./types.ts";

export interface Mailing {
  readonly copies: readonly Copy[];
  /** One for each recipient, if the recipe has `mail`. */
  readonly drafts: readonly MailDraft[];
  /** The sender's list, as an .xlsx file. It has the passwords, so keep it apart from the rest. */
  readonly list: Uint8Array;
  /** A ZIP of the copies that says who got which. Keep it, and give it to `collectCopies` as `sent`. */
  readonly round: Uint8Array;
}

/**
 * Makes all of a recipe's copies, and then their mail drafts, the sender's list and the round. Nothing is sent.
 *
 * ```ts
 * const { drafts, list } = await prepareMailing(master, recipe);
 * ```
 */
export async function prepareMailing(
  master: Uint8Array | ArrayBuffer,
  recipe: Recipe,
  options: JobOptions & OpenOptions = {},
): Promise<Mailing> {
  const job = await openJob(master, recipe, options);
  const copies: Copy[] = [];
  const drafts: MailDraft[] = [];
  let list: Uint8Array = new Uint8Array();
  let round: Uint8Array = new Uint8Array();
  for await (const step of runJob(job, {
    handOver: "always",
    makes: "copiesAndDrafts",
    withList: true,
    withRound: true,
  })) {
    if (step.type === "copy") copies.push(step.copy);
    if (step.type === "draft") drafts[step.index] = step.draft;
    if (step.type === "list") list = step.bytes;
    if (step.type === "round") round = step.bytes;
  }
  return { copies, drafts, list, round };
}
