import type { Draft } from "../../draft/draft.ts";
import { sameValue } from "../../master/values.ts";
import { encodeControls } from "../../package/escape.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { sourceOf } from "../tools/sources.ts";

/** A custom property can be linked to a name, and then repeats the value of that name's first cell. */
export function followLinkedProperties(draft: Draft): void {
  const { workbook, parts } = draft;
  for (const part of parts.related(PACKAGE_ROOT, "custom-properties", "customProperties")) {
    const isLinked = (property: XmlElement): boolean => property.get("linkTarget") !== undefined;
    if (!workbook.parts.xml(part).children().some(isLinked)) continue;
    for (const property of parts.xml(part).children().filter(isLinked)) follow(property, draft);
  }
}

function follow(property: XmlElement, draft: Draft): void {
  const { areas, isPlain } = sourceOf(draft.workbook, property.get("linkTarget")!, null);
  const cells = isPlain ? areas[0] : undefined;
  if (!cells && !draft.removesData) return;
  const sheet = draft.sheet(cells?.sheet);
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
