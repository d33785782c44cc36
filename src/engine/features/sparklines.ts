import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { moveAreas, readSqref, writeSqref } from "./tools/ranges.ts";

export const sparklines: Feature = {
  parts(copy) {
    if (!copy.movesReferences) return;
    for (const sheet of copy.sheets) {
      if (groupsOf(sheet.master.xml).length > 0)
        for (const group of groupsOf(sheet.xml)) moveGroup(group, sheet);
    }
  },
};

function groupsOf(sheet: XmlElement): XmlElement[] {
  const extensions = sheet.child("extLst")?.children() ?? [];
  return extensions.flatMap((extension) => extension.child("sparklineGroups")?.children() ?? []);
}

function moveGroup(group: XmlElement, sheet: WorkingSheet): void {
  const list = group.child("sparklines");
  for (const sparkline of list?.children() ?? []) {
    const places = moveAreas(readSqref(sparkline), sheet.map);
    if (places.length === 0) sparkline.remove();
    else {
      writeSqref(sparkline, places);
      moveRange(sparkline, sheet);
    }
  }
  if (!list?.child("sparkline")) group.remove();
  else if (!moveRange(group, sheet)) group.set("dateAxis", undefined);
}

/** Moves a sparkline's values or a group's dates. Either can do without: if they are lost, this returns false. */
function moveRange(owner: XmlElement, { copy, master }: WorkingSheet): boolean {
  const range = owner.child("f");
  if (!range) return true;
  const { text, lost } = copy.mover.moveText(range.text, master.name);
  if (lost) range.remove();
  else range.text = text;
  return !lost;
}
