import { around, formatArea, parseArea, type Area } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { LineMap } from "../map/lineMap.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { moveAreas, moveOrRemove, readSqref, writeSqref } from "./tools/ranges.ts";

/** Elements that name one cell and go with it, and the attribute that names it. */
const CELL_ELEMENTS = { cellWatch: "r", inputCells: "r", cellSmartTags: "r" };

/** The small places of a sheet that hold addresses: its extent, page breaks, protected ranges and the like. */
export const sheetRanges: Feature = {
  parts(copy) {
    for (const sheet of copy.sheets) {
      if (sheet.map.movesCells || sheet.writes.size > 0) moveDimension(sheet);
      if (sheet.master.xml.child("dataConsolidate") || sheet.master.xml.child("webPublishItems"))
        moveSources(sheet);
    }
    for (const { xml, map } of copy.movedSheets) {
      for (const breaks of xml.findAll("rowBreaks")) moveBreaks(breaks, map.rows);
      for (const breaks of xml.findAll("colBreaks")) moveBreaks(breaks, map.columns);
      for (const element of xml.findAll("protectedRange", "ignoredError", "scenarios"))
        moveSqref(element, map);
      for (const [name, attribute] of Object.entries(CELL_ELEMENTS)) {
        for (const element of xml.findAll(name)) moveOrRemove(element, attribute, map);
      }
      for (const scenario of xml.findAll("scenario")) if (scenario.children().length === 0) scenario.remove();
    }
  },
};

function moveDimension({ xml, map, writes }: WorkingSheet): void {
  const dimension = xml.child("dimension");
  const old = parseArea(dimension?.get("ref") ?? "");
  if (!dimension || !old) return;
  const area = {
    ...(moveAreas([old], map).reduce<Area | null>((all, piece) => around(all ?? piece, piece), null) ?? {
      top: 1,
      left: 1,
      bottom: 1,
      right: 1,
    }),
  };
  writes.forEach((_, row, column) => {
    area.top = Math.min(area.top, row);
    area.left = Math.min(area.left, column);
    area.bottom = Math.max(area.bottom, row);
    area.right = Math.max(area.right, column);
  });
  dimension.set("ref", formatArea(area));
}

/** A break's `id` counts the rows or columns before it, and it belongs to the next. */
function moveBreaks(breaks: XmlElement, lines: LineMap): void {
  for (const item of breaks.children("brk")) {
    const next = lines.move((item.number("id") ?? 0) + 1);
    if (next && next > 1) item.set("id", next - 1);
    else item.remove();
  }
  if (breaks.get("manualBreakCount"))
    breaks.set("manualBreakCount", breaks.children().filter((item) => item.flag("man")).length);
}

function moveSqref(element: XmlElement, map: AddressMap): void {
  const areas = readSqref(element);
  const moved = moveAreas(areas, map);
  if (moved.length > 0) writeSqref(element, moved);
  else if (element.name === "scenarios") element.set("sqref", undefined);
  else if (areas.length > 0) element.remove();
}

/** The ranges that Data > Consolidate and Publish as Web Page remember. */
function moveSources({ xml, map, copy, master }: WorkingSheet): void {
  for (const item of xml.findAll("webPublishItem")) moveOrRemove(item, "sourceRef", map);
  for (const source of xml.findAll("dataRef").filter((item) => !item.relationshipId)) {
    const change = copy.mover.sheet(source.get("sheet") ?? master.name);
    if (change?.name === null) source.remove();
    else if (change && moveOrRemove(source, "ref", change.map) && source.get("sheet"))
      source.set("sheet", change.name);
  }
}
