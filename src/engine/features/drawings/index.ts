import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../../copy/feature.ts";
import { anchorsIn, readAnchored, type Anchored } from "./anchors.ts";
import { layOutCharts, type ChartAnchors } from "./chartLayout.ts";
import { legacyObjectsOf, removedObjects } from "./legacyObjects.ts";
import { shiftNoteBoxes } from "./noteBoxes.ts";
import {
  goesWith,
  goesWithColumns,
  isInList,
  isSmall,
  moveExtent,
  reportRemoved,
  rowsUnder,
  writeExtent,
} from "./placement.ts";
import { followShapeLinks } from "./shapeLinks.ts";
import { shapeNumber } from "./vml.ts";

/** All that floats over a sheet: pictures, shapes, and the frames of charts and slicers. */
export const drawings: Feature = {
  parts(copy) {
    if (!copy.changesCells) return;
    for (const sheet of copy.sheets) {
      if (sheet.map.columns.movesAny) shiftNoteBoxes(sheet);
      const drawing = drawingOf(sheet.master);
      if (!drawing) continue;
      const isCut = sheet.map.movesCells || removedObjects(sheet).size > 0;
      if (isCut && !moveObjects(drawing, sheet)) {
        sheet.xml.child("drawing")?.remove();
        copy.parts.remove(drawing.part);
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
function moveObjects({ part, root, objects }: Drawing, sheet: WorkingSheet): boolean {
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
    if (object.kind === "picture" && object.twins.length === 0) reportLeftover(object.place, sheet);
  }
  layOutCharts(charts, sheet);
  const drawing = sheet.copy.parts.replace(part, XmlElement.of(root.tag, root.attributes, kept));
  if (kept.length < objects.length) loosenConnectors(drawing);
  return kept.length > 0;
}

function goes(object: Anchored, sheet: WorkingSheet): boolean {
  const { kind, twins, place } = object;
  if (kind === "chart") return false;
  if (twins.some((twin) => legacyObjectsOf(sheet.master).has(twin))) {
    return twins.every((twin) => removedObjects(sheet).has(twin));
  }
  if (!place) return false;
  const { home, placement } = place;
  // Shapes are mostly remarks on their surroundings, so one that starts in a kept row stays, as in Excel.
  const isRemark = kind === "shape" && rowsUnder(placement, sheet).has(placement.from.row);
  if ((!isRemark || goesWithColumns(home, placement, sheet)) && goesWith(home, placement, sheet)) return true;
  if (!mayShowRemoved(object, sheet)) return false;
  reportRemoved(placement, sheet);
  return true;
}

/** Excel keeps an object that is fixed, or reaches into a kept row. A small one may be a removed record's all the same. */
function mayShowRemoved({ kind, place, element }: Anchored, sheet: WorkingSheet): boolean {
  const { home, placement } = place!;
  const rows = sheet.map.rowsIn(placement.column);
  if (!isSmall(home) || !isInList({ first: home.first, last: home.first }, placement, sheet)) return false;
  return kind === "picture"
    ? !rows.has(home.first)
    : home.first === home.last && !rows.has(home.first) && !!element.find("t");
}

/** A group stays while any of its controls does. */
function removeTwins(group: XmlElement, sheet: WorkingSheet): void {
  for (const shape of group.findAll("sp")) {
    if (removedObjects(sheet).has(shapeNumber(shape.find("compatExt")?.get("spid")))) shape.remove();
  }
}

/** A large picture is taken to be about no one row, and stays if it is fixed or reaches into kept rows. */
function reportLeftover({ home, placement }: NonNullable<Anchored["place"]>, sheet: WorkingSheet): void {
  const rows = rowsUnder(placement, sheet);
  if (placement.follows === "none" ? rows.countKept(home) > 0 : rows.has(home.first)) return;
  sheet.copy.findings
    .cells("objectOverRemovedRow", { sheet: sheet.master.name })
    .add(placement.from.row, placement.column);
}

/** SmartArt's data names one more relationship of the drawing: its rendering, which has all of its text. */
function releaseDiagrams(removed: XmlElement, part: string, { copy }: WorkingSheet): void {
  for (const ids of diagramsIn(removed)) {
    const data = copy.workbook.parts.target(part, ids.get("r:dm"));
    if (data) copy.parts.unlink(part, copy.workbook.parts.xml(data).find("dataModelExt")?.get("relId"));
  }
}

const diagramsIn = once((element: XmlElement) => element.findAll("relIds"));

function loosenConnectors(drawing: XmlElement): void {
  const shapes = new Set(drawing.findAll("cNvPr").map((shape) => shape.get("id")));
  for (const end of drawing.findAll("stCxn", "endCxn")) if (!shapes.has(end.get("id"))) end.remove();
}
