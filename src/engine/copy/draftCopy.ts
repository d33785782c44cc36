import { FEATURES } from "../features/index.ts";
import { storeResults } from "../formula/results/index.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import type { Workbook } from "../workbook.ts";
import { Draft } from "./draft.ts";

/** Settles everything about a copy short of writing its bytes. */
export async function draftCopy(workbook: Workbook, plan: CopyPlan): Promise<Draft> {
  const draft = new Draft(workbook, plan);
  for (const feature of FEATURES) feature.cells?.(draft);
  await storeResults(draft);
  for (const feature of FEATURES) feature.parts?.(draft);
  return draft;
}
