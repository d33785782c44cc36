import type { ReviewedList } from "../copy/feature.ts";
import { reviewJob } from "./features.ts";
import type { Findings } from "../findings/findings.ts";
import { KINDS } from "../findings/kinds/index.ts";
import type { Workbook } from "../master/workbook.ts";
import type { Recipe } from "../recipe/types.ts";
import type { Sending } from "../recipients/index.ts";
import { readersOf, type Readers } from "../privacy/readers.ts";
import { withholding } from "../privacy/withholding.ts";
import { account } from "./accounts.ts";
import { listCopies, type PlannedCopy } from "./listCopies.ts";
import { planRecipe, type JobOptions, type PlannedRecipe } from "./planRecipe.ts";
import { reviewOf } from "./reviewOf.ts";

export type { PlannedCopy };

/** A recipe applied to a master: which copies there are and what each holds. Nothing is written yet. */
export interface Job {
  readonly workbook: Workbook;
  readonly recipe: Recipe;
  /** One for each entry of the recipe. */
  readonly lists: readonly ReviewedList[];
  readonly copies: readonly PlannedCopy[];
  /** Who gets each cell and text of the master, and why. */
  readonly readers: Readers;
  /** Those that the plan alone shows. Building a copy may add its own. */
  readonly findings: Findings;
  readonly sending: Sending;
}

export async function planJob(workbook: Workbook, json: Recipe, options: JobOptions = {}): Promise<Job> {
  return toJob(workbook, await planRecipe(workbook, json, options));
}

/** Names the copies of a planned recipe, counts their rows, and has the features review them. */
export function toJob(workbook: Workbook, planned: PlannedRecipe): Job {
  const { recipe, selections, keys, findings } = planned;
  const accounts = selections.map((selection) => account(selection, keys));
  const review = reviewOf(workbook, planned, accounts);
  const copies = listCopies(workbook, planned, withholding(review));
  reviewJob(review);

  if (recipe.output === "sheets") {
    // Of what a reader could learn, one workbook with everyone's rows need say just that. A stale figure is still wrong.
    findings.addAll(review.findings, (kind) => KINDS[kind].code !== "residue" || kind === "lostFigureStays");
    findings.add("sheetsAreNotPrivate", {});
  } else findings.addAll(review.findings);
  return {
    workbook,
    recipe,
    lists: review.lists,
    copies,
    readers: readersOf(review),
    findings,
    sending: planned.sending,
  };
}
