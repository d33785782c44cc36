import { columnsOf } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { sourceOf } from "./sources.ts";

/**
 * Takes fields out of a query table. Excel would list them as deleted, to keep a refresh from bringing them back, but
 * that list has their names.
 */
export function dropQueryFields(
  query: XmlElement,
  goes: (field: XmlElement, index: number) => boolean,
): void {
  const refresh = query.child("queryTableRefresh");
  const fields = query.findAll("queryTableField");
  const gone = fields.map(goes);
  const countLeft = (attribute: string, among: (count: number) => boolean[]): void => {
    const count = refresh?.number(attribute);
    if (count) refresh!.set(attribute, among(count).filter((isGone) => !isGone).length || undefined);
  };
  countLeft("unboundColumnsLeft", (count) => gone.slice(0, count));
  countLeft("unboundColumnsRight", (count) => gone.slice(-count));
  fields.forEach((field, i) => gone[i] && field.remove());
}

/** A query that fills a plain range finds it by a defined name, and has a field for each of its columns. */
export function followRangeQueries(sheet: WorkingSheet): void {
  const { copy, master, map } = sheet;
  for (const part of sheet.related("queryTable")) {
    const name = (copy.workbook.parts.xml(part).get("name") ?? "").replace(/[^\p{L}\d_.\\]/gu, "_");
    const area = sourceOf(copy.workbook, name, master).areas[0]?.area;
    if (!area || !map.columns.removes(columnsOf(area))) continue;
    if (map.columns.countKept(columnsOf(area)) === 0) copy.parts.remove(part);
    else dropQueryFields(copy.parts.xml(part), (_, i) => !map.columns.has(area.left + i));
  }
}
