import { CellMap } from "../common/cellMap.ts";
import { toReport, type Report } from "../findings/findings.ts";
import { draftCopy } from "../job/draftCopy.ts";
import { CellError } from "../master/values.ts";
import type { Workbook } from "../master/workbook.ts";
import { planWith, wholeSheet, type CellWrite } from "../plan/copyPlan.ts";
import { CopyWriter } from "../writer/copyWriter.ts";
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
): Promise<Report & { bytes: Uint8Array }> {
  const sheet = master.worksheet(sheetName);
  const writes = new CellMap<CellWrite>();
  for (const { row, column, value, isError, numberFormat } of edits) {
    writes.set(row, column, { value: isError ? new CellError(String(value)) : value, numberFormat });
  }
  const draft = await draftCopy(
    master,
    planWith(master, [{ ...wholeSheet(sheet), writes }], { staysMaster: true }),
  );
  return { bytes: await new CopyWriter(master).write(draft), ...toReport(draft.findings.list()) };
}
