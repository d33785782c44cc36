import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { sameValue } from "../../master/values.ts";
import { encodeControls } from "../../package/escape.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { sourceOf } from "../tools/sources.ts";

/** A custom property can be linked to a name, and then repeats the value of that name's first cell. */
export function followLinkedProperties(copy: WorkingCopy): void {
  const { workbook, parts } = copy;
  for (const part of parts.related(PACKAGE_ROOT, "custom-properties", "customProperties")) {
    const isLinked = (property: XmlElement): boolean => property.get("linkTarget") !== undefined;
    if (!workbook.parts.xml(part).children().some(isLinked)) continue;
    for (const property of parts.xml(part).children().filter(isLinked)) follow(property, copy);
  }
}

function follow(property: XmlElement, copy: WorkingCopy): void {
  const { areas, isPlain } = sourceOf(copy.workbook, property.get("linkTarget")!, null);
  const cells = isPlain ? areas[0] : undefined;
  if (!cells && !copy.removesData) return;
  const sheet = copy.sheet(cells?.sheet);
  const area = cells && sheet?.map.moveArea(cells.area);
  const [stored] = property.children();
  if (!area || !sheet || !stored) return property.remove();

  const value = sheet.value(area.top, area.left);
  if (value !== undefined && sameValue(value, cells.sheet.value(cells.area.top, area.left))) return;
  const isNumber = typeof value === "number" && !sheet.numberFormat(area.top, area.left).showsDate;
  const text = isNumber ? String(value) : encodeControls(sheet.text(area.top, area.left));
  stored.replaceWith([
    XmlElement.of(stored.prefix + (isNumber ? "r8" : "lpwstr"), stored.attributes, [text]),
  ]);
}
