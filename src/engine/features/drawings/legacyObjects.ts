// Controls and OLE objects are described in up to three parts, which have to agree on which of them go.
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { isGone, sourceOf } from "../tools/sources.ts";
import { readSide } from "./breadth.ts";
import { goesWith, homeRows, readLevel, type Placement } from "./placement.ts";
import { noteCell, numberOf, readVmlPlacement, shapesIn, vmlPartOf } from "./vml.ts";

/** A sheet's own entries for them. One object may have two: a full one, and a fallback for older versions. */
export function entriesIn(sheet: XmlElement): XmlElement[] {
  return sheet
    .children("controls", "oleObjects", "AlternateContent")
    .flatMap((list) => list.findAll("control", "oleObject"));
}

export function readEntryPlacement(anchor: XmlElement | undefined): Placement | undefined {
  const [from, to] = [anchor?.child("from"), anchor?.child("to")];
  if (!anchor || !from || !to) return undefined;
  const follows = anchor.flag("sizeWithCells") ? "size" : anchor.flag("moveWithCells") ? "move" : "none";
  const sides = { left: readSide(from), right: readSide(to) };
  return { from: readLevel(from), to: readLevel(to), column: sides.left.column, sides, follows };
}

/** By shape number. */
export const legacyObjectsOf = once((sheet: Sheet) => {
  const placements = new Map<number, Placement | undefined>();
  const part = vmlPartOf(sheet);
  for (const shape of part ? shapesIn(sheet.workbook.parts.xml(part)) : []) {
    if (!noteCell(shape)) placements.set(numberOf(shape), readVmlPlacement(shape));
  }
  for (const entry of entriesIn(sheet.xml)) {
    const number = entry.number("shapeId") ?? NaN;
    placements.set(number, readEntryPlacement(entry.find("anchor")) ?? placements.get(number));
  }
  placements.delete(NaN);
  return new Map(
    [...placements].map(([number, placement]) => [
      number,
      placement && { placement, home: homeRows(placement, sheet) },
    ]),
  );
});

/** The shape numbers of those that go with their cells. */
export const removedObjects = once((sheet: WorkingSheet): ReadonlySet<number> => {
  const removed = new Set<number>();
  for (const [number, object] of sheet.map.removes() ? legacyObjectsOf(sheet.master) : []) {
    if (object && goesWith(object.home, object.placement, sheet)) removed.add(number);
  }
  const { copy, master } = sheet;
  // Only ActiveX controls name their cell here, and they keep its value in a format of their own.
  for (const entry of entriesIn(master.xml)) {
    const cell = entry.child("controlPr")?.get("linkedCell");
    const number = entry.number("shapeId") ?? NaN;
    if (!cell || removed.has(number) || !isGone(sourceOf(copy.workbook, cell, master), copy)) continue;
    removed.add(number);
    copy.findings.add("controlRemoved", { sheet: master.name, name: entry.get("name") ?? "" });
  }
  return removed;
});
