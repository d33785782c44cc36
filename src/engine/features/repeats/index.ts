import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Feature } from "../../copy/feature.ts";
import { renewGuids } from "./guids.ts";
import { ShapeNumbers } from "./shapeNumbers.ts";
import { reportWidenedRuns } from "./sheetRuns.ts";

/** What sets a repeat apart from its original and needs no formula. It is done last, on only what the repeat keeps. */
export const repeats: Feature = {
  parts(copy) {
    const sheets = copy.sheets.filter(({ master }) => master.original);
    if (sheets.length === 0) return;
    reportWidenedRuns(copy);
    const entries = copy.workbook.xml.child("sheets")!.children("sheet");
    const shapes = new ShapeNumbers(copy.workbook);
    for (const sheet of sheets) {
      // With two tabs selected, what is typed on one goes into both.
      for (const view of sheet.xml.child("sheetViews")?.children() ?? []) view.set("tabSelected", undefined);
      // A code name ties a sheet to its macros. Excel gives one to a sheet that has none.
      sheet.xml.child("sheetPr")?.set("codeName", undefined);
      disconnect(sheet);
      shapes.renumber(sheet);
      renewGuids(sheet, entries[sheet.master.position]!.number("sheetId")!);
    }
  },
};

/** A query or an XML map fills one place. A repeat keeps the cells, and its tables become plain ones. */
function disconnect(sheet: WorkingSheet): void {
  const { copy, master } = sheet;
  const sources = sheet.related("queryTable", "tableSingleCells");
  const tables = master.tables.filter(
    ({ part }) => (copy.parts.xml(part).get("tableType") ?? "worksheet") !== "worksheet",
  );
  if (sources.length + tables.length === 0) return;
  copy.findings.add("queryNotRepeated", { sheet: master.name });
  for (const { part } of tables) {
    sources.push(...copy.parts.related(part, "queryTable"));
    const root = copy.parts.xml(part).set("tableType", undefined).set("connectionId", undefined);
    for (const column of root.findAll("tableColumn")) {
      column.set("queryTableFieldId", undefined).set("uniqueName", undefined).child("xmlColumnPr")?.remove();
    }
  }
  for (const part of sources) copy.parts.remove(part);
}
