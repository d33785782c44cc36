import { formatArea, parseArea, sameArea } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { moveLinkTargets, moveLocation } from "./tools/linkTargets.ts";
import { dropUnusedLinks } from "./tools/unusedLinks.ts";

/** Links in cells. Those on shapes go with their drawing. */
export const hyperlinks: Feature = {
  parts(copy) {
    if (!copy.movesReferences) return;
    for (const sheet of copy.sheets) {
      const { part, xml } = sheet.master;
      if (!part || !xml.child("hyperlinks")) continue;
      const dead = moveLinkTargets(part, sheet);
      const own = sheet.xml.child("hyperlinks")!.children();
      for (const link of own) {
        if (dead.has(link.relationshipId)) link.remove();
        else moveLink(link, sheet);
      }
      if (own.some((link) => !link.parent)) dropUnusedLinks(copy, part);
    }
  },
};

function moveLink(link: XmlElement, sheet: WorkingSheet): void {
  const area = parseArea(link.get("ref") ?? "");
  const moved = area && sheet.map.moveCells(area);
  if (!moved) return link.remove();
  if (!sameArea(moved, area)) link.set("ref", formatArea(moved));
  // `display` repeats the text of the link's first cell.
  if (!sheet.map.has(area.top, area.left) || sheet.writes.has(moved.top, moved.left))
    link.set("display", undefined);
  followLocation(link, sheet);
}

function followLocation(link: XmlElement, sheet: WorkingSheet): void {
  const location = link.get("location");
  // Beside a relationship, the location is a place in that other file.
  if (!location || link.relationshipId) return;
  const { text, lost } = moveLocation(location, sheet);
  if (text === null) return link.remove();
  link.set("location", text);
  for (const name of ["display", "tooltip"]) {
    if (link.get(name) === location) link.set(name, text);
    else if (lost) link.set(name, undefined);
  }
}
