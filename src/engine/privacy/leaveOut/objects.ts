// Reaches what floats over a sheet, once the other features have moved it.
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { entriesIn } from "../../features/drawings/legacyObjects.ts";
import { numberOf, shapeNumber, shapesIn, tidyVml, vmlOf } from "../../features/drawings/vml.ts";
import { dropUnusedLinks } from "../../features/tools/unusedLinks.ts";

/** Visits each element of a sheet's drawing, charts and controls in the copy. */
export function forEachShapePart(
  sheet: WorkingSheet,
  visit: (element: XmlElement, part: string) => void,
): void {
  const { parts } = sheet.copy;
  const drawings = sheet.related("drawing");
  const charts = drawings.flatMap((drawing) => parts.related(drawing, "chart", "chartEx"));
  const overCharts = charts.flatMap((chart) => parts.related(chart, "chartUserShapes"));
  for (const part of [...drawings, ...charts, ...overCharts, ...sheet.related("ctrlProp")]) {
    const root = parts.xml(part);
    for (const element of [root, ...root.findAll()]) visit(element, part);
  }
  if (entriesIn(sheet.master.xml).length === 0) return;
  for (const element of sheet.xml.findAll("controlPr", "objectPr")) visit(element, sheet.master.part!);
}

/** Removes OLE objects from the three parts that describe them, and with them their files and pictures. */
export function removeOleObjects(sheet: WorkingSheet, goes: (entry: XmlElement) => boolean): void {
  const { copy, master } = sheet;
  if (entriesIn(master.xml).length === 0) return;
  const entries = sheet.xml.findAll("oleObject").filter(goes);
  if (entries.length === 0) return;
  const numbers = new Set(entries.map((entry) => entry.number("shapeId")));
  for (const entry of entries) removeWithWrappers(entry);
  dropUnusedLinks(copy, master.part!);

  const vml = vmlOf(sheet);
  for (const shape of vml ? shapesIn(vml) : []) if (numbers.has(numberOf(shape))) shape.remove();
  tidyVml(sheet);
  for (const part of sheet.related("drawing")) {
    const root = copy.parts.xml(part);
    for (const shape of root.findAll("sp", "pic")) {
      if (!numbers.has(shapeNumber(shape.find("compatExt")?.get("spid")))) continue;
      removeWithWrappers(shape.parent!.name === "grpSp" ? shape : shape.parent!);
    }
    dropUnusedLinks(copy, part);
    if (root.children().length > 0) continue;
    sheet.xml.child("drawing")?.remove();
    copy.parts.remove(part);
  }
}

/** `mc:AlternateContent` holds one thing in two forms, and goes as a whole. */
function removeWithWrappers(element: XmlElement): void {
  const { parent } = element;
  const isWrapped = parent?.name === "Choice" || parent?.name === "Fallback";
  const isLast = parent?.children().length === 1;
  if (isWrapped && isLast && parent.parent) removeWithWrappers(parent.parent);
  else if (parent?.name === "oleObjects" && isLast) removeWithWrappers(parent);
  else element.remove();
}
