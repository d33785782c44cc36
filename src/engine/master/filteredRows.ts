import { parseArea, type Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet } from "./workbook.ts";

/** A file does not say why a row is hidden. Excel takes those under a filter that is on to be filtered out. */
export const filteredRows = once(({ xml, tables, workbook, cells }: Sheet): Span[] => {
  const spans = [xml, ...tables.map(({ part }) => workbook.parts.xml(part))].flatMap((root) => {
    const filter = root.child("autoFilter");
    const isOn = filter?.children("filterColumn").some((column) => column.children().length > 0);
    const area = isOn && parseArea(filter?.get("ref") ?? "");
    // Excel also filters rows that were added under a sheet's filter.
    return area ? [{ first: area.top + 1, last: root === xml ? cells.lastRow : area.bottom }] : [];
  });
  // An advanced filter leaves only this mark.
  const isAdvanced =
    !xml.child("autoFilter") && spans.length === 0 && xml.child("sheetPr")?.flag("filterMode");
  return isAdvanced ? [{ first: 1, last: cells.lastRow }] : spans;
});
