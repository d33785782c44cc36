import { once } from "../../common/once.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import type { Sheet } from "../../master/sheet.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../feature.ts";
import { anchorsIn, readAnchored, type Anchored } from "./anchors.ts";
import { layOutCharts, type ChartAnchors } from "./chartLayout.ts";
import { legacyObjectsOf, removedObjects } from "./legacyObjects.ts";
import { goesWith, moveExtent, rowsUnder, writeExtent } from "./placement.ts";
import { followShapeLinks } from "./shapeLinks.ts";
import { shapeNumber } from "./vml.ts";

/** All that floats over a sheet: pictures, shapes, and the frames of charts and slicers. */
export const drawings: Feature = {
  parts(draft) {
    if (!draft.changesCells) return;
    for (const sheet of draft.sheets) {
      const drawing = drawingOf(sheet.master);
      if (!drawing) continue;
      const isCut = sheet.map.movesCells;
      if (isCut && !moveObjects(drawing, sheet)) {
        sheet.xml.child("drawing")?.remove();
        draft.parts.remove(drawing.part);
      } else if (isCut || drawing.hasLinks) followShapeLinks(drawing.part, sheet);
    }
  },
};

interface Drawing {
  readonly part: string;
  readonly root: XmlElement;
  readonly objects: readonly Anchored[];
  readonly hasLinks: boolean;
}

const drawingOf = once((sheet: Sheet): Drawing | undefined => {
  const { parts } = sheet.workbook;
  const [part] = sheet.part ? parts.related(sheet.part, "drawing") : [];
  if (!part) return undefined;
  const root = parts.xml(part);
  const objects = root.children().map((element) => readAnchored(element, sheet));
  const hasLinks = root
    .findAll()
    .some((each) => each.get("textlink") || /^(hlink|cameraTool)/.test(each.name));
  return objects.length > 0 ? { part, root, objects, hasLinks } : undefined;
});

/** Returns whether any object is left. */
function moveObjects({ part, root, objects }: Drawing, sheet: SheetDraft): boolean {
  const kept: XmlElement[] = [];
  const charts: ChartAnchors[] = [];
  for (const object of objects) {
    if (goes(object, sheet)) {
      if (object.kind === "shape") releaseDiagrams(object.element, part, sheet);
      continue;
    }
    const element = object.element.clone();
    kept.push(element);
    if (object.twins.length > 1) removeTwins(element, sheet);
    if (!object.place) continue;
    const [anchors, { placement }] = [anchorsIn(element), object.place];
    if (object.kind === "chart") charts.push({ anchors, placement });
    else for (const anchor of anchors) writeExtent(anchor, moveExtent(placement, sheet));
    if (object.kind !== "chart" && object.twins.length === 0) reportLeftover(object, sheet);
  }
  layOutCharts(charts, sheet);
  const drawing = sheet.draft.parts.replace(part, XmlElement.of(root.tag, root.attributes, kept));
  if (kept.length < objects.length) loosenConnectors(drawing);
  return kept.length > 0;
}

function goes({ kind, twins, place }: Anchored, sheet: SheetDraft): boolean {
  if (kind === "chart") return false;
  if (twins.some((twin) => legacyObjectsOf(sheet.master).has(twin))) {
    return twins.every((twin) => removedObjects(sheet).has(twin));
  }
  // Shapes are mostly remarks on their surroundings, so one that starts in a kept row stays, as in Excel.
  if (!place || (kind === "shape" && rowsUnder(place.placement, sheet).has(place.placement.from.row)))
    return false;
  return goesWith(place.home, place.placement, sheet);
}

/** A group stays while any of its controls does. */
function removeTwins(group: XmlElement, sheet: SheetDraft): void {
  for (const shape of group.findAll("sp")) {
    if (removedObjects(sheet).has(shapeNumber(shape.find("compatExt")?.get("spid")))) shape.remove();
  }
}

/** An object stays if it is fixed or reaches into kept rows, though it may have been put there for a removed one. */
function reportLeftover({ kind, place, element }: Anchored, sheet: SheetDraft): void {
  if (!place) return;
  const { placement, home } = place;
  const rows = rowsUnder(placement, sheet);
  const isInRemovedRows = rows.countKept(home) === 0;
  const isDoubtful =
    kind === "picture"
      ? isInRemovedRows || (placement.follows !== "none" && !rows.has(home.first))
      : isInRemovedRows && home.first === home.last && element.find("t");
  if (!isDoubtful) return;
  sheet.draft.findings
    .cells("objectOverRemovedRow", { sheet: sheet.master.name })
    .add(placement.from.row, placement.column);
}

/** SmartArt's data names one more relationship of the drawing: its rendering, which has all of its text. */
function releaseDiagrams(removed: XmlElement, part: string, { draft }: SheetDraft): void {
  for (const ids of diagramsIn(removed)) {
    const data = draft.workbook.parts.target(part, ids.get("r:dm"));
    if (data) draft.parts.unlink(part, draft.workbook.parts.xml(data).find("dataModelExt")?.get("relId"));
  }
}

const diagramsIn = once((element: XmlElement) => element.findAll("relIds"));

function loosenConnectors(drawing: XmlElement): void {
  const shapes = new Set(drawing.findAll("cNvPr").map((shape) => shape.get("id")));
  for (const end of drawing.findAll("stCxn", "endCxn")) if (!shapes.has(end.get("id"))) end.remove();
}
