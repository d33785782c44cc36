import { Draft } from "../draft/draft.ts";
import { ColumnDrop } from "../features/droppedColumns/index.ts";
import { FEATURES } from "../features/index.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { separateRepeats } from "../repeats/index.ts";
import { storeResults } from "../results/index.ts";
import { calculateDraft } from "./calculateDraft.ts";

/** Settles everything about a copy short of writing its bytes. */
export async function draftCopy(workbook: Workbook, plan: CopyPlan): Promise<Draft> {
  const separate = separateRepeats(workbook, plan);
  const draft = plan.sheets.some(({ map }) => map.columns.movesAny)
    ? await withoutColumns(new ColumnDrop(...separate))
    : withCells(new Draft(...separate));
  await calculateDraft(draft);
  for (const feature of FEATURES) feature.parts?.(draft);
  return draft;
}

function withCells(draft: Draft): Draft {
  for (const feature of FEATURES) feature.cells?.(draft);
  return draft;
}

async function withoutColumns(drop: ColumnDrop): Promise<Draft> {
  const { wide, narrow } = drop;
  if (!drop.hasReaders) return withCells(narrow);
  await calculateDraft(withCells(wide));
  drop.freezeReaders();
  withCells(narrow);
  if (drop.hasDoubts) {
    await storeResults(narrow, { isInterim: true });
    drop.freezeChanged();
  }
  return narrow;
}
