import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Sheet } from "../master/workbook.ts";
import { decode } from "../package/bytes.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { clearSnapshot } from "./drawings/camera.ts";
import { entriesIn, readEntryPlacement, removedObjects } from "./drawings/legacyObjects.ts";
import { moveExtent, writeExtent } from "./drawings/placement.ts";
import {
  noteCell,
  numberOf,
  readVmlPlacement,
  shapesIn,
  tidyVml,
  vmlOf,
  vmlPartOf,
  writeVmlExtent,
} from "./drawings/vml.ts";
import type { Feature } from "../copy/feature.ts";
import { isStale, moveSource, sourceOf, textOf } from "./tools/sources.ts";
import { dropUnusedLinks } from "./tools/unusedLinks.ts";

/** Where a control names cells: in its own part, in the sheet, and in its VML shape. */
const PART_LINKS = ["fmlaLink", "fmlaRange", "fmlaGroup", "fmlaTxbx"];
const SHEET_LINKS = ["linkedCell", "listFillRange"];
const VML_LINKS = ["FmlaLink", "FmlaRange", "FmlaGroup", "FmlaTxbx", "FmlaPict"];

/** Form controls, ActiveX controls and OLE objects. Their twins in the sheet's drawing go with that drawing. */
export const controls: Feature = {
  parts(copy) {
    if (!copy.changesCells) return;
    for (const sheet of copy.sheets) {
      if (entriesIn(sheet.master.xml).length > 0) moveEntries(sheet);
      if (hasVmlObjects(sheet.master)) moveShapes(sheet);
    }
  },
};

/** Looks at the text alone, so that a part which holds only notes need not be parsed for this. */
const hasVmlObjects = once((sheet: Sheet) => {
  const part = vmlPartOf(sheet);
  return !!part && /ObjectType\s*=\s*["'](?!Note)/.test(decode(sheet.workbook.parts.bytes(part)));
});

function moveEntries(sheet: WorkingSheet): void {
  const { copy, master } = sheet;
  const removed = removedObjects(sheet);
  for (const entry of entriesIn(sheet.xml)) {
    if (removed.has(entry.number("shapeId") ?? NaN)) removeEntry(entry);
    else moveEntry(entry, sheet);
  }
  if (removed.size > 0) dropUnusedLinks(copy, master.part!);
  for (const part of sheet.related("ctrlProp")) moveAttributes(copy.parts.xml(part), PART_LINKS, sheet);
}

/** Removes an entry, and the lists and `mc:AlternateContent` wrappers that hold no other. */
function removeEntry(entry: XmlElement): void {
  const { parent } = entry;
  if (!parent) return;
  const isLast = !parent.children().some((other) => other !== entry && other.name !== "Fallback");
  if (isLast && parent.parent && parent.name !== "Fallback") removeEntry(parent);
  else entry.remove();
}

function moveEntry(entry: XmlElement, sheet: WorkingSheet): void {
  const anchor = entry.find("anchor");
  const placement = readEntryPlacement(anchor);
  if (anchor && placement) writeExtent(anchor, moveExtent(placement, sheet));
  const properties = entry.child("controlPr");
  if (properties) moveAttributes(properties, SHEET_LINKS, sheet);
}

/** A control whose cells are removed is left without a link, rather than with a broken one. */
function moveAttributes(element: XmlElement, names: readonly string[], { copy, master }: WorkingSheet): void {
  for (const name of names) {
    const text = element.get(name);
    if (text) element.set(name, moveSource(sourceOf(copy.workbook, text, master), copy) ?? undefined);
  }
}

function moveShapes(sheet: WorkingSheet): void {
  const removed = removedObjects(sheet);
  for (const shape of shapesIn(vmlOf(sheet)!)) {
    if (noteCell(shape)) continue;
    if (removed.has(numberOf(shape))) {
      shape.remove();
      continue;
    }
    const placement = sheet.map.movesCells && readVmlPlacement(shape);
    if (placement) writeVmlExtent(shape, moveExtent(placement, sheet));
    for (const link of shape.child("ClientData")!.children(...VML_LINKS)) moveVmlLink(link, shape, sheet);
  }
  if (removed.size > 0) tidyVml(sheet);
}

function moveVmlLink(link: XmlElement, shape: XmlElement, sheet: WorkingSheet): void {
  const { copy, master } = sheet;
  const source = sourceOf(copy.workbook, link.text, master);
  const caption = link.name === "FmlaTxbx" && shape.child("textbox")?.find("div");
  if (caption && isStale(source, copy)) caption.text = textOf(source, copy);
  const isCamera = link.name === "FmlaPict" && link.parent!.child("Camera");
  if (isCamera && isStale(source, copy)) {
    clearSnapshot(vmlPartOf(master)!, shape.child("imagedata")?.get("o:relid"), sheet);
  }
  const moved = moveSource(source, copy);
  if (moved !== null) link.text = moved;
  else for (const element of link.parent!.children(link.name, "Camera")) element.remove();
}
