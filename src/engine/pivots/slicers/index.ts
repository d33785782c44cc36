import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../../copy/feature.ts";
import { removeFromList } from "../../features/tools/longLists.ts";
import { boundsOf, formatMoment, NO_DATE, parseMoment, yearOf, type Bounds } from "../cache/bounds.ts";
import { listIn } from "../draw/design.ts";
import { outcomeOf } from "../outcome.ts";
import { keepButtons } from "./buttons.ts";
import { slicersOf, type Slicer, type SlicerView } from "./model.ts";
import { staysIn } from "./stays.ts";

/** Slicers and timelines. They run late, since they take entries out of the defined names and the drawings. */
export const slicers: Feature = {
  parts(copy) {
    for (const slicer of slicersOf(copy.workbook)) {
      if (staysIn(copy, slicer)) editSlicer(slicer, copy);
      else removeSlicer(slicer, copy);
      // On a repeat it would filter the original's table or pivot table, and not what stands beside it.
      for (const view of slicer.views.filter(({ sheet }) => sheet.original))
        removeView(view, copy.sheet(view.sheet)!, "slicerNotRepeated");
    }
  },
};

function editSlicer(slicer: Slicer, copy: WorkingCopy): void {
  const { part, xml, field, pivots } = slicer;
  const { filled, places } = outcomeOf(copy);
  const cache = slicer.cache && filled.get(slicer.cache);
  if (cache) keepButtons(slicer, cache, copy);
  if (cache && xml.child("state")) {
    if (losesPeriod(slicer, cache.dropped.move(field), copy))
      clearTimeline(copy.parts.xml(part).child("state")!);
    narrowTimeline(slicer, cache.bounds[field] ?? boundsOf([], NO_DATE), copy);
  }

  const isGone = pivots.map((pivot) => pivot !== undefined && !places.has(pivot));
  if (!isGone.includes(true)) return;
  const entries = copy.parts.xml(part).findAll("pivotTable");
  entries.filter((_, i) => isGone[i]).forEach(removeFromList);
}

/** Whether a timeline's pivot tables have lost the date filter that it set. */
function losesPeriod({ pivots, field }: Slicer, copyField: number, copy: WorkingCopy): boolean {
  const filters = (table: XmlElement, index: number): boolean =>
    listIn(table, "filters").some((filter) => filter.number("fld") === index);
  return pivots.some(
    (pivot) =>
      pivot &&
      outcomeOf(copy).places.has(pivot) &&
      filters(pivot.xml, field) &&
      !filters(copy.parts.xml(pivot.part), copyField),
  );
}

function clearTimeline(state: XmlElement): void {
  state.set("filterType", "unknown").child("selection")?.remove();
}

/** A timeline spans the whole years of its dates, and of the period that the user has chosen. */
function narrowTimeline({ part, views }: Slicer, dates: Bounds, copy: WorkingCopy): void {
  const state = copy.parts.xml(part).child("state")!;
  const chosen = ["startDate", "endDate"].map((end) => parseMoment(state.child("selection")?.get(end)));
  const { min, max } = boundsOf([dates.min, dates.max, ...chosen], NO_DATE);
  const [start, end] = [Date.UTC(yearOf(min), 0), Date.UTC(yearOf(max) + 1, 0)];
  state.child("bounds")?.set("startDate", formatMoment(start)).set("endDate", formatMoment(end));
  for (const view of views) {
    const element = elementOf(view, copy);
    const position = parseMoment(element?.get("scrollPosition"));
    if (position < start || position >= end) element?.set("scrollPosition", formatMoment(start));
  }
}

function removeSlicer({ part, name, views }: Slicer, copy: WorkingCopy): void {
  const { workbook, parts, xml } = copy;
  for (const entry of xml.findAll("slicerCache", "timelineCacheRef")) {
    if (parts.target(workbook.part, entry.relationshipId) === part) entry.remove();
  }
  for (const defined of xml.findAll("definedName")) {
    if (defined.get("name")?.toLowerCase() === name.toLowerCase()) defined.remove();
  }
  parts.remove(part);
  for (const view of views) {
    const sheet = copy.sheet(view.sheet);
    if (sheet && !view.sheet.original) removeView(view, sheet, "slicerRemoved");
  }
}

function removeView(
  view: SlicerView,
  sheet: WorkingSheet,
  reason: "slicerRemoved" | "slicerNotRepeated",
): void {
  const { parts, findings } = sheet.copy;
  findings.add(reason, { sheet: view.sheet.name, name: view.name });
  for (const drawing of sheet.related("drawing")) {
    const frames = parts.xml(drawing).findAll("slicer", "timeslicer");
    for (const frame of frames) if (frame.get("name") === view.name) shapeOf(frame).remove();
  }
  elementOf(view, sheet.copy)?.remove();
  if (parts.xml(view.part).children("slicer", "timeline").length > 0) return;
  for (const entry of sheet.xml.findAll("slicer", "timelineRef")) {
    if (parts.target(view.sheet.part!, entry.relationshipId) === view.part) entry.remove();
  }
  parts.remove(view.part);
}

function elementOf({ part, name }: SlicerView, { parts }: WorkingCopy): XmlElement | undefined {
  return parts
    .xml(part)
    .children()
    .find((element) => element.get("name") === name);
}

/** All of the drawing that is there for one slicer: its anchor, or its place in a group of shapes. */
function shapeOf(element: XmlElement): XmlElement {
  const { parent } = element;
  return parent?.parent && parent.name !== "grpSp" ? shapeOf(parent) : element;
}
