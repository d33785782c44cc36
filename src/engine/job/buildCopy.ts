import { WorkingCopy } from "../copy/workingCopy.ts";
import { ColumnDrop } from "./columnDrop.ts";
import { FEATURES } from "./features.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { emptyDerivedCells } from "../privacy/derivedColumns.ts";
import { separateRepeats } from "../repeats/index.ts";
import { storeResults } from "../results/index.ts";
import { calculateCopy } from "./calculateCopy.ts";
import { reportNewErrors } from "./newErrors.ts";

/** Settles everything about a copy short of writing its bytes. */
export async function buildCopy(workbook: Workbook, plan: CopyPlan): Promise<WorkingCopy> {
  const separate = separateRepeats(workbook, plan);
  const copy = plan.sheets.some(({ map }) => map.columns.movesAny)
    ? await withoutColumns(new ColumnDrop(...separate))
    : withCells(new WorkingCopy(...separate));
  await calculateCopy(copy);
  await reportNewErrors(copy);
  for (const feature of FEATURES) feature.parts?.(copy);
  return copy;
}

function withCells(copy: WorkingCopy): WorkingCopy {
  for (const feature of FEATURES) feature.cells?.(copy);
  return copy;
}

async function withoutColumns(drop: ColumnDrop): Promise<WorkingCopy> {
  const { wide, narrow } = drop;
  emptyDerivedCells(narrow);
  if (!drop.hasReaders) return withCells(narrow);
  await calculateCopy(withCells(wide));
  drop.freezeReaders();
  withCells(narrow);
  if (drop.hasDoubts) {
    await storeResults(narrow, { isInterim: true });
    drop.freezeChanged();
  }
  return narrow;
}
