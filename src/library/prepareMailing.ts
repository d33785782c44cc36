import {
  writeCopies,
  writeDrafts,
  writeSenderList,
  type Copy,
  type JobOptions,
  type MailDraft,
  type Recipe,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { openJob } from "./runRecipe.ts";
import type { OpenOptions } from "./types.ts";

export interface Mailing {
  readonly copies: readonly Copy[];
  /** One for each recipient, if the recipe has `mail`. */
  readonly drafts: readonly MailDraft[];
  /** The sender's list, as an .xlsx file. It has the passwords, so keep it apart from the rest. */
  readonly list: Uint8Array;
}

/**
 * Makes all of a recipe's copies, and then their mail drafts and the sender's list. Nothing is sent.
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
  const [copies, drafts]: [Copy[], MailDraft[]] = [[], []];
  for await (const copy of writeCopies(job)) copies.push(copy);
  for await (const draft of writeDrafts(job, (i) => copies[i]!.bytes)) drafts.push(draft);
  return { copies, drafts, list: await writeSenderList(copies, nodePlatform) };
}
