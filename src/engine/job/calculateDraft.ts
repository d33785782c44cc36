import type { Draft } from "../draft/draft.ts";
import { pivotReader, redrawPivots } from "../features/pivots/index.ts";
import { storeResults } from "../results/index.ts";

/** Works out the figures of a draft whose cells are settled. Pivot tables read formulas, and formulas read them. */
export async function calculateDraft(draft: Draft): Promise<void> {
  const readPivot = pivotReader(draft);
  await redrawPivots(draft, () => storeResults(draft, { readPivot, isInterim: true }));
  await storeResults(draft, { readPivot });
}
