import { parseArea, type RowSpan } from "../../address.ts";
import type { SheetDraft } from "../../copy/sheetDraft.ts";
import type { Sheet } from "../../sheet/sheet.ts";

const filteredSpans = new WeakMap<Sheet, RowSpan[]>();

/** Whether a row of the master is hidden in the copy: in any way, or else by a filter. */
export function isHidden({ master, unhidden }: SheetDraft, origin: number, byFilter: boolean): boolean {
  if (!master.isHidden(origin)) return false;
  const holdsRow = ({ first, last }: RowSpan): boolean => origin >= first && origin <= last;
  if (unhidden.some(holdsRow)) return false;
  if (!filteredSpans.has(master)) filteredSpans.set(master, findFiltered(master));
  return !byFilter || filteredSpans.get(master)!.some(holdsRow);
}

/** A file does not say why a row is hidden. Excel takes those under a filter that is on to be filtered out. */
function findFiltered({ xml, tables, workbook, cells }: Sheet): RowSpan[] {
  const spans = [xml, ...tables.map(({ part }) => workbook.parts.xml(part))].flatMap((root) => {
    const filter = root.child("autoFilter");
    const isOn = filter?.children("filterColumn").some((column) => column.children().length > 0);
    const area = isOn && parseArea(filter?.get("ref") ?? "");
    return area ? [{ first: area.top + 1, last: root === xml ? cells.lastRow : area.bottom }] : [];
  });
  // An advanced filter leaves only this mark.
  const isAdvanced =
    !xml.child("autoFilter") && spans.length === 0 && xml.child("sheetPr")?.flag("filterMode");
  return isAdvanced ? [{ first: 1, last: cells.lastRow }] : spans;
}
