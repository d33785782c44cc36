// Tools that features share, for ranges that stand in attributes and elements.
import { formatAddress, formatAreas, parseAddress, parseAreas, type Area } from "../../common/address.ts";
import type { AddressMap } from "../../map/addressMap.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** For what belongs to each cell of some ranges: a range that shifting cells tears apart becomes several. */
export function moveAreas(areas: readonly Area[], map: AddressMap): Area[] {
  return areas.flatMap((area) => map.pieces(area)).flatMap((area) => map.moveArea(area) ?? []);
}

/** Moves the range or ranges in an attribute. If none is left, removes the element and returns false. */
export function moveOrRemove(element: XmlElement, attribute: string, map: AddressMap): boolean {
  const areas = parseAreas(element.get(attribute) ?? "");
  if (areas.length === 0) return true;
  const moved = areas.flatMap((area) => map.moveArea(area) ?? []);
  if (moved.length === 0) element.remove();
  else if (formatAreas(moved) !== formatAreas(areas)) element.set(attribute, formatAreas(moved));
  return moved.length > 0;
}

/** Moves the cell in an attribute; if it is removed, to the one that takes its place. */
export function moveToNearest(element: XmlElement, attribute: string, map: AddressMap): void {
  const cell = parseAddress(element.get(attribute) ?? "");
  const moved = cell && map.nearest(cell.row, cell.column);
  if (moved) element.set(attribute, formatAddress(moved.row, moved.column));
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
