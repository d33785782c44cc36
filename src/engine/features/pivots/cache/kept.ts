import { once } from "../../../common/once.ts";
import type { XmlElement } from "../../../package/xmlElement.ts";
import { itemsOf } from "../../tools/longLists.ts";

/** The items of a list that stay. Pivot parts refer to items by their index, so all that do must follow. */
export class Kept {
  /** In the master, ascending. */
  readonly indexes: readonly number[];
  private readonly numbers: ReadonlyMap<number, number>;

  constructor(
    indexes: Iterable<number>,
    /** Only their places stay, for other values: what the user chose for the old ones no longer applies. */
    readonly areReplaced: boolean = false,
  ) {
    this.indexes = [...new Set(indexes)].sort((a, b) => a - b);
    this.numbers = new Map(this.indexes.map((index, number) => [index, number]));
  }

  /** The index in the copy of an item's place. */
  place(index: number): number | undefined {
    return this.numbers.get(index);
  }

  /** The index in the copy of the very same item. */
  follow(index: number): number | undefined {
    return this.areReplaced ? undefined : this.place(index);
  }

  /** Clones of those that stay, out of the master's list. */
  from(list: XmlElement): XmlElement[] {
    return this.indexes.flatMap((index) => itemsOf(list)[index]?.clone() ?? []);
  }
}

/** Subtotals stand for no item of the cache. */
export function isDataItem(item: XmlElement): boolean {
  return item.get("x") !== undefined && (item.get("t") ?? "data") === "data";
}

const positionsIn = once((list: XmlElement) => {
  const byItem = new Map<number | undefined, number>();
  const others: number[] = [];
  itemsOf(list).forEach((item, position) => {
    if (isDataItem(item)) byItem.set(item.number("x"), position);
    else others.push(position);
  });
  return { byItem, others };
});

/** What stays of a pivot field's or a slicer's list, whose entries name the cache's items by `x`. */
export function keepEntries(list: XmlElement, items: Kept): { kept: Kept; entries: XmlElement[] } {
  const { byItem, others } = positionsIn(list);
  const positions = items.indexes.flatMap((index) => byItem.get(index) ?? []);
  const kept = new Kept([...positions, ...others], items.areReplaced);
  const entries = kept.from(list);
  for (const entry of entries) if (isDataItem(entry)) entry.set("x", items.place(entry.number("x")!));
  return { kept, entries };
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
