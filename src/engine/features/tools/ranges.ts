// Tools that features share, for ranges that stand in attributes and elements.
import { formatAddress, formatAreas, parseAddress, parseAreas, type Area } from "../../address.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { RowMap } from "../../plan/rowMap.ts";

export function moveAreas(areas: readonly Area[], rows: RowMap): Area[] {
  return areas.flatMap((area) => rows.moveArea(area) ?? []);
}

/** Moves the range or ranges in an attribute. If none is left, removes the element and returns false. */
export function moveOrRemove(element: XmlElement, attribute: string, rows: RowMap): boolean {
  const areas = parseAreas(element.get(attribute) ?? "");
  if (areas.length === 0) return true;
  const moved = moveAreas(areas, rows);
  if (moved.length === 0) element.remove();
  else if (formatAreas(moved) !== formatAreas(areas)) element.set(attribute, formatAreas(moved));
  return moved.length > 0;
}

/** Moves the cell in an attribute; if its row is removed, to the row that takes its place. */
export function moveToNearest(element: XmlElement, attribute: string, rows: RowMap): void {
  const cell = parseAddress(element.get(attribute) ?? "");
  if (cell) element.set(attribute, formatAddress(rows.keptBefore(cell.row) + 1, cell.column));
}

/** The ranges that an element applies to: its `sqref` attribute, or in an extension its `xm:sqref` child. */
export function readSqref(element: XmlElement): Area[] {
  return parseAreas(element.get("sqref") ?? element.child("sqref")?.text ?? "");
}

export function writeSqref(element: XmlElement, areas: readonly Area[]): void {
  const child = element.child("sqref");
  if (child) child.text = formatAreas(areas);
  else element.set("sqref", formatAreas(areas));
}
