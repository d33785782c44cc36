import { CopyWriter } from "../copy/copyWriter.ts";
import { draftCopy } from "../copy/draftCopy.ts";
import { CopyPlan, type CellWrite } from "../plan/copyPlan.ts";
import { RowMap } from "../plan/rowMap.ts";
import type { Warning } from "../problems.ts";
import { CellMap } from "../sheet/cellMap.ts";
import { CellError } from "../sheet/values.ts";
import type { Workbook } from "../workbook.ts";
import type { CellEdit, Difference, Offer } from "./types.ts";

/** The edit that takes one of a difference's offers. */
export function acceptOffer(
  { row, column }: Difference,
  { value, isError, text, numberFormat }: Offer,
): CellEdit {
  return { row, column, value, isError, text, numberFormat };
}

/** Whether a difference is applied without being looked at: a fill is, a change on request, a conflict never. */
export function isApplied({ kind }: Difference, overwrite: boolean): boolean {
  return kind === "fill" || (kind === "change" && overwrite);
}

/** The master with some cells of one sheet edited, and the results that depend on them right or absent. */
export async function writeCollected(
  master: Workbook,
  sheetName: string,
  edits: readonly CellEdit[],
): Promise<{ bytes: Uint8Array; warnings: Warning[] }> {
  const sheet = master.worksheet(sheetName);
  const writes = new CellMap<CellWrite>();
  for (const { row, column, value, isError, numberFormat } of edits) {
    writes.set(row, column, { value: isError ? new CellError(String(value)) : value, numberFormat });
  }
  const sheets = new Map([[sheet, { name: sheet.name, rows: RowMap.ALL, isSplit: false, writes }]]);
  const draft = await draftCopy(
    master,
    new CopyPlan(sheets, { deleted: new Set(), lostReferences: "value", flatten: false, staysMaster: true }),
  );
  return { bytes: await new CopyWriter(master).write(draft), warnings: draft.warnings.list() };
}
