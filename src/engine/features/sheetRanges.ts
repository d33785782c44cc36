import { formatArea, parseArea } from "../address.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { RowMap } from "../plan/rowMap.ts";
import type { Feature } from "./feature.ts";
import { moveAreas, moveOrRemove, readSqref, writeSqref } from "./tools/ranges.ts";

/** Elements that name one cell and go with it, and the attribute that names it. */
const CELL_ELEMENTS = { cellWatch: "r", inputCells: "r", cellSmartTags: "r" };

/** The small places of a sheet that hold row numbers: its extent, page breaks, protected ranges and the like. */
export const sheetRanges: Feature = {
  parts(draft) {
    for (const sheet of draft.sheets) {
      if (sheet.rows.removesAny() || sheet.writes.size > 0) moveDimension(sheet);
      if (sheet.master.xml.child("dataConsolidate") || sheet.master.xml.child("webPublishItems"))
        moveSources(sheet);
    }
    for (const { xml, rows } of draft.cutSheets) {
      for (const breaks of xml.findAll("rowBreaks")) moveBreaks(breaks, rows);
      for (const element of xml.findAll("protectedRange", "ignoredError", "scenarios"))
        moveSqref(element, rows);
      for (const [name, attribute] of Object.entries(CELL_ELEMENTS)) {
        for (const element of xml.findAll(name)) moveOrRemove(element, attribute, rows);
      }
      for (const scenario of xml.findAll("scenario")) if (scenario.children().length === 0) scenario.remove();
    }
  },
};

function moveDimension({ xml, rows, writes }: SheetDraft): void {
  const dimension = xml.child("dimension");
  const old = parseArea(dimension?.get("ref") ?? "");
  if (!dimension || !old) return;
  const area = { ...(rows.moveArea(old) ?? { top: 1, left: 1, bottom: 1, right: 1 }) };
  writes.forEach((_, row, column) => {
    area.top = Math.min(area.top, row);
    area.left = Math.min(area.left, column);
    area.bottom = Math.max(area.bottom, row);
    area.right = Math.max(area.right, column);
  });
  dimension.set("ref", formatArea(area));
}

/** A break's `id` counts the rows above it, and it belongs to the row below. */
function moveBreaks(breaks: XmlElement, rows: RowMap): void {
  for (const item of breaks.children("brk")) {
    const below = rows.move((item.number("id") ?? 0) + 1);
    if (below && below > 1) item.set("id", below - 1);
    else item.remove();
  }
  if (breaks.get("manualBreakCount"))
    breaks.set("manualBreakCount", breaks.children().filter((item) => item.flag("man")).length);
}

function moveSqref(element: XmlElement, rows: RowMap): void {
  const areas = readSqref(element);
  const moved = moveAreas(areas, rows);
  if (moved.length > 0) writeSqref(element, moved);
  else if (element.name === "scenarios") element.set("sqref", undefined);
  else if (areas.length > 0) element.remove();
}

/** The ranges that Data > Consolidate and Publish as Web Page remember. */
function moveSources({ xml, rows, draft, master }: SheetDraft): void {
  for (const item of xml.findAll("webPublishItem")) moveOrRemove(item, "sourceRef", rows);
  for (const source of xml.findAll("dataRef").filter((item) => !item.relationshipId)) {
    const change = draft.mover.sheet(source.get("sheet") ?? master.name);
    if (change?.name === null) source.remove();
    else if (change && moveOrRemove(source, "ref", change.rows) && source.get("sheet"))
      source.set("sheet", change.name);
  }
}
