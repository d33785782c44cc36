import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { moveLinkTargets } from "../tools/linkTargets.ts";
import { isStale, moveSource, sourceOf, textOf } from "../tools/sources.ts";
import { dropUnusedLinks } from "../tools/unusedLinks.ts";
import { followCamera } from "./camera.ts";

/** What the shapes of a sheet's or a chart's drawing have to do with cells: their text, their picture, their link. */
export function followShapeLinks(part: string, sheet: WorkingSheet): void {
  const dead = moveLinkTargets(part, sheet);
  for (const element of sheet.copy.parts.xml(part).findAll("sp", "cameraTool", "hlinkClick", "hlinkHover")) {
    if (element.name === "sp") followTextLink(element, sheet);
    else if (element.name === "cameraTool") followCamera(element, part, sheet);
    else if (dead.has(element.relationshipId)) element.remove();
  }
  dropUnusedLinks(sheet.copy, part);
}

function followTextLink(shape: XmlElement, { copy, master }: WorkingSheet): void {
  const link = shape.get("textlink");
  if (!link) return;
  const source = sourceOf(copy.workbook, link, master);
  const moved = moveSource(source, copy);
  shape.set("textlink", moved ?? "");
  if (!isStale(source, copy)) return;
  shape.findAll("t").forEach((run, i) => (run.text = i === 0 ? textOf(source, copy) : ""));
  if (moved === null) for (const field of shape.findAll("fld")) field.remove();
}
