import { Draft } from "../draft/draft.ts";
import { FEATURES } from "../features/index.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { separateRepeats } from "../repeats/index.ts";
import { calculateDraft } from "./calculateDraft.ts";

/** Settles everything about a copy short of writing its bytes. */
export async function draftCopy(workbook: Workbook, plan: CopyPlan): Promise<Draft> {
  const draft = new Draft(...separateRepeats(workbook, plan));
  for (const feature of FEATURES) feature.cells?.(draft);
  await calculateDraft(draft);
  for (const feature of FEATURES) feature.parts?.(draft);
  return draft;
}
