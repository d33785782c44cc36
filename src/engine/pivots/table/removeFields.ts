import type { XmlElement } from "../../package/xmlElement.ts";
import { removeFromList } from "../../features/tools/longLists.ts";
import type { DroppedFields } from "../cache/droppedFields.ts";
import { followArea, Kept } from "../cache/kept.ts";
import { listIn, VALUES, VALUES_IN_AREA } from "../draw/design.ts";
import { removeArea } from "./areas.ts";

/** Takes dropped fields out of a pivot table's definition. Gives those that it showed or was filtered by. */
export function removeFields(root: XmlElement, dropped: DroppedFields): number[] {
  if (dropped.size === 0) return [];
  const used = new Set<number>();
  const follow = (list: string, attribute: string): void => {
    for (const element of listIn(root, list).filter((each) => !dropped.follow(each, attribute))) {
      used.add(element.number(attribute)!);
      removeFromList(element);
    }
  };
  const before = listIn(root, "dataFields");
  const fields = listIn(root, "pivotFields");
  fields.forEach((field, i) => dropped.has(i) && field.remove());
  for (const list of ["rowFields", "colFields"]) follow(list, "x");
  for (const list of ["pageFields", "dataFields", "filters"]) follow(list, "fld");

  const values = new Kept();
  before.forEach((value, i) => value.parent && values.add(value, i));
  for (const value of values.elements) followBaseField(value, dropped);
  if (values.elements.length < 2) removeValuesField(root);
  for (const filter of listIn(root, "filters")) {
    if (followValue(filter, "iMeasureFld", values)) continue;
    listIn(root, "pivotFields")[filter.number("fld") ?? -1]?.set("measureFilter", undefined);
    removeFromList(filter);
  }
  for (const field of fields) {
    if (!followValue(field, "rankBy", values)) field.set("rankBy", undefined).set("autoShow", undefined);
  }
  const byField: Kept[] = Object.assign([], { [VALUES_IN_AREA]: values });
  for (const area of root.findAll("pivotArea")) {
    if (!followArea(area, byField) || !dropped.followArea(area)) removeArea(area);
  }
  for (const caption of ["rowHeaderCaption", "colHeaderCaption"]) {
    if (dropped.hasName(root.get(caption) ?? "")) root.set(caption, undefined);
  }
  if (!root.child("pageFields"))
    root.child("location")!.set("rowPageCount", undefined).set("colPageCount", undefined);
  return [...used];
}

/** Renumbers the value field that an attribute names. False if that is gone. */
function followValue(element: XmlElement, attribute: string, values: Kept): boolean {
  const old = element.number(attribute);
  const index = old === undefined ? undefined : values.follow(old);
  if (index !== undefined) element.set(attribute, index);
  return old === undefined || index !== undefined;
}

/** Values that were shown along a field that is gone are shown as they are. */
function followBaseField(value: XmlElement, dropped: DroppedFields): void {
  const extension = value.find("dataField");
  if (extension && !dropped.follow(extension, "sourceField")) extension.set("sourceField", undefined);
  if (dropped.follow(value, "baseField")) return;
  value.set("baseField", 0).set("baseItem", 0);
  const showAs = extension?.get("pivotShowAs") ?? value.get("showDataAs") ?? "normal";
  if (/^(normal|index|percentOf(Total|(Parent)?(Row|Col)))$/.test(showAs)) return;
  value.set("showDataAs", undefined).set("numFmtId", undefined).child("extLst")?.remove();
}

/** A single value field has no place on an axis. */
function removeValuesField(root: XmlElement): void {
  for (const field of [...listIn(root, "rowFields"), ...listIn(root, "colFields")]) {
    if (field.number("x") === VALUES) removeFromList(field);
  }
  root.set("dataPosition", undefined);
}
