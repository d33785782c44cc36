import type { CellValue } from "../../master/values.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf } from "../../features/tools/longLists.ts";
import { readItem } from "./itemValues.ts";

/** A list in a copy against the master's. Pivot parts refer to items by their index, so all that do must follow. */
export class Kept {
  /** Each item's index in the master; undefined for a new one. */
  readonly origins: (number | undefined)[] = [];
  readonly elements: XmlElement[] = [];
  private readonly indexes = new Map<number, number>();

  /** Gives the item's index in the copy. */
  add(element: XmlElement, origin?: number): number {
    if (origin !== undefined) this.indexes.set(origin, this.origins.length);
    this.elements.push(element);
    return this.origins.push(origin) - 1;
  }

  /** The index in the copy of one of the master's items. */
  follow(origin: number): number | undefined {
    return this.indexes.get(origin);
  }

  writeTo(list: XmlElement): void {
    fill(list, this.elements);
  }
}

/** A cache field's values, or its groups. */
export class FieldItems extends Kept {
  /** An item that is in no record. It is there for a filter to choose, since Excel lets none choose nothing. */
  standIn: number | undefined;
  /** For ranges: one at either end that is always empty, and so serves as the stand-in. */
  spare: number | undefined;
  /** For ranges: the master's that one which is new has values in common with. */
  overlapped: ((item: number) => number[]) | undefined;

  /** Starts with some of the master's items. */
  constructor(
    readonly master: XmlElement,
    readonly date1904: boolean,
    origins: Iterable<number> = [],
  ) {
    super();
    for (const origin of [...new Set(origins)].sort((a, b) => a - b)) this.keep(origin);
  }

  keep(origin: number): number {
    return this.add(itemsOf(this.master)[origin]!.clone().set("u", undefined), origin);
  }

  label(item: number): CellValue {
    return readItem(this.elements[item]!, this.date1904);
  }
}

/** Subtotals stand for no item of the cache. */
export function isDataItem(item: XmlElement): boolean {
  return item.get("x") !== undefined && (item.get("t") ?? "data") === "data";
}

/** Renumbers the items that a `pivotArea` picks. False if it picked some of a field and none is left. */
export function followArea(area: XmlElement, fields: readonly (Kept | undefined)[]): boolean {
  return area.findAll("reference").every((reference) => {
    const kept = fields[reference.number("field") ?? -1];
    const picks = reference.children("x");
    if (!kept || picks.length === 0) return true;
    for (const pick of picks) {
      const index = kept.follow(pick.number("v") ?? 0);
      if (index === undefined) pick.remove();
      else pick.set("v", index);
    }
    return reference.child("x") !== undefined;
  });
}
