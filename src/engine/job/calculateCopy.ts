import type { WorkingCopy } from "../copy/workingCopy.ts";
import { pivotReader, redrawPivots } from "../pivots/index.ts";
import { storeResults } from "../results/index.ts";
import { blankWithoutFigures } from "./newErrors.ts";

/** Works out the figures of a copy whose cells are settled. Pivot tables read formulas, and formulas read them. */
export async function calculateCopy(copy: WorkingCopy): Promise<void> {
  const readPivot = pivotReader(copy);
  if (copy.options.blankWithoutFigures) {
    await storeResults(copy, { isInterim: true });
    await blankWithoutFigures(copy);
  }
  await redrawPivots(copy, () => storeResults(copy, { readPivot, isInterim: true }));
  await storeResults(copy, { readPivot });
}
