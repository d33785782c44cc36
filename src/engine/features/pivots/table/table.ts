// Makes a pivot table's definition agree with what is left of its cache.
import type { Draft } from "../../../draft/draft.ts";
import type { XmlElement } from "../../../package/xmlElement.ts";
import { fill, itemsOf, removeFromList, withoutLists } from "../../tools/longLists.ts";
import type { CacheItems } from "../cache/cache.ts";
import { followArea, isDataItem, keepEntries, type Kept } from "../cache/kept.ts";
import type { Pivot } from "../model.ts";

/** A `baseItem` from here on means "previous", "next" or none. */
const FIRST_SPECIAL_ITEM = 1_048_828;
const COMPARES_WITH_ITEM = ["difference", "percent", "percentDiff"];

const startTable = withoutLists("items", "rowItems", "colItems");

export function cleanTable(pivot: Pivot, items: CacheItems, draft: Draft): void {
  const root = startTable(draft, pivot.part);
  const masters = pivot.xml.child("pivotFields")?.children() ?? [];
  const fields = (root.child("pivotFields")?.children() ?? []).map((field, i) =>
    keepFieldItems(field, masters[i]!, items.kept[i]),
  );

  for (const page of root.findAll("pageField")) {
    const [kept, choice] = [fields[page.number("fld") ?? -1], page.number("item")];
    if (kept && choice !== undefined) page.set("item", kept.follow(choice));
  }
  for (const data of root.child("dataFields")?.children() ?? []) followBaseItem(data, fields);
  for (const area of root.findAll("pivotArea")) {
    if (!followArea(area, area.flag("cacheIndex") ? items.kept : fields)) removeArea(area);
  }
  for (const filter of root.child("filters")?.children() ?? []) {
    if (namesGoneItem(filter, items)) removeFromList(filter);
  }
}

/** Gives what stays of the field's own list, by which the rest of the definition counts items. */
function keepFieldItems(field: XmlElement, master: XmlElement, items: Kept | undefined): Kept | undefined {
  const [list, old] = [field.child("items"), master.child("items")];
  if (!list || !old) return undefined;
  const { kept, entries } = items
    ? keepEntries(old, items)
    : { kept: undefined, entries: itemsOf(old).map((item) => item.clone()) };
  const shown = entries.filter(isDataItem);
  // Excel does not let a field hide all of its items.
  if (items?.areReplaced || shown.every((item) => item.flag("h")))
    for (const item of shown) item.set("h", undefined);
  if (items?.areReplaced) for (const item of shown) item.set("n", undefined).set("f", undefined);
  if (entries.length > 0) fill(list, entries);
  else list.remove();
  return kept;
}

/** Values that were shown against an item that is gone are shown as they are. */
function followBaseItem(data: XmlElement, fields: readonly (Kept | undefined)[]): void {
  const [kept, base] = [fields[data.number("baseField") ?? -1], data.number("baseItem")];
  if (!kept || base === undefined || base >= FIRST_SPECIAL_ITEM) return;
  const index = kept.follow(base);
  data.set("baseItem", index ?? 0);
  if (index === undefined && COMPARES_WITH_ITEM.includes(data.get("showDataAs") ?? ""))
    data.set("showDataAs", undefined).set("numFmtId", undefined);
}

/** With the format or the sort order that it belongs to. A conditional format may have several. */
function removeArea(area: XmlElement): void {
  const owner = area.parent!;
  if (owner.name === "autoSortScope") owner.remove();
  else if (owner.name !== "pivotAreas") removeFromList(owner);
  else if (owner.children().length > 1) area.remove();
  else removeFromList(owner.parent!);
}

/** A label filter that spells a removed item. A number that serves as a limit is the user's own. */
function namesGoneItem(filter: XmlElement, items: CacheItems): boolean {
  const type = filter.get("type") ?? "";
  const isExact = /^caption(Not)?Equal$/.test(type);
  const texts = [
    filter.get("stringValue1"),
    filter.get("stringValue2"),
    ...filter.findAll("filter", "customFilter").map((criterion) => criterion.get("val")),
  ];
  return (
    type.startsWith("caption") &&
    texts.some(
      (text) =>
        text && (isExact || Number.isNaN(Number(text))) && items.isGone(filter.number("fld") ?? -1, text),
    )
  );
}
