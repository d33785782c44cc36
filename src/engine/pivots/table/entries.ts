// A pivot field's or a slicer's own list of items, in the user's order. Its entries name the cache's items by `x`.
import { once } from "../../common/once.ts";
import { compareText } from "../../common/text.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { itemsOf } from "../../features/tools/longLists.ts";
import { isDataItem, Kept, type FieldItems } from "../cache/kept.ts";

const positionsIn = once((list: XmlElement) => {
  const byItem = new Map<number | undefined, number>();
  const others: number[] = [];
  itemsOf(list).forEach((entry, position) => {
    if (isDataItem(entry)) byItem.set(entry.number("x"), position);
    else others.push(position);
  });
  return { byItem, others };
});

/** The entries of a copy's items. New ones go last, unless the field is sorted: 1 ascending, -1 descending. */
export function keepEntries(
  list: XmlElement,
  items: FieldItems,
  entryName: string,
  direction?: number,
): Kept {
  const { byItem, others } = positionsIn(list);
  const all = items.origins.map((origin, item) => ({
    item,
    position: origin === undefined ? undefined : byItem.get(origin),
  }));
  const old = all.filter(({ position }) => position !== undefined).sort((a, b) => a.position! - b.position!);
  const fresh = all.filter(({ position }) => position === undefined);
  type Each = (typeof all)[number];
  const isRanges = items.spare !== undefined;
  const compare = (a: Each, b: Each): number =>
    (direction ?? 1) * (isRanges ? a.item - b.item : compareLabels(items.label(a.item), items.label(b.item)));
  fresh.sort(compare);

  const kept = new Kept();
  const add = ({ item, position }: Each): void => {
    const entry =
      position === undefined ? new XmlElement(list.prefix + entryName) : itemsOf(list)[position]!.clone();
    kept.add(entry.set("x", item), position);
  };
  let next = 0;
  for (const each of old) {
    while ((direction || isRanges) && next < fresh.length && compare(fresh[next]!, each) < 0)
      add(fresh[next++]!);
    add(each);
  }
  fresh.slice(next).forEach(add);
  for (const position of others) kept.add(itemsOf(list)[position]!.clone(), position);
  return kept;
}

function compareLabels(a: CellValue, b: CellValue): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  const rank = (value: CellValue): number =>
    value === null
      ? 4
      : value instanceof CellError
        ? 3
        : ["number", "string", "boolean"].indexOf(typeof value);
  return rank(a) - rank(b);
}
