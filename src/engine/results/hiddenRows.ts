import type { SheetDraft } from "../draft/sheetDraft.ts";
import { filteredRows } from "../master/filteredRows.ts";

/** Whether a row of the master is hidden in the copy: in any way, or else by a filter. */
export function isHidden(sheet: SheetDraft, origin: number, byFilter: boolean): boolean {
  if (!sheet.staysHidden(origin)) return false;
  return !byFilter || filteredRows(sheet.master).some(({ first, last }) => origin >= first && origin <= last);
}
