// Makes a pivot table's definition agree with its cache in a copy.
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf, removeFromList, withoutLists } from "../../features/tools/longLists.ts";
import type { WorkingCache } from "../cache/cache.ts";
import { baseOf, fieldsOf, nameOf } from "../cache/fields.ts";
import { followArea, isDataItem, type FieldItems, type Kept } from "../cache/kept.ts";
import { unlessUndrawable } from "../draw/cannotDraw.ts";
import { dateTest, kindOf } from "../draw/criteria.ts";
import { listIn } from "../draw/design.ts";
import { PREVIOUS } from "../draw/showAs.ts";
import { placeOf, type Pivot } from "../model.ts";
import { slicedFields } from "../slicers/model.ts";
import { isSplitField } from "../source/sourceList.ts";
import { removeArea } from "./areas.ts";
import { choose, filtersOf, type Choice } from "./choices.ts";
import { keepEntries } from "./entries.ts";
import { removeFields } from "./removeFields.ts";

const COMPARES_WITH_ITEM = ["difference", "percent", "percentDiff"];
const DIRECTIONS: Readonly<Record<string, number>> = { ascending: 1, descending: -1 };

const startTable = withoutLists("items", "rowItems", "colItems");

export function cleanTable(pivot: Pivot, cache: WorkingCache, copy: WorkingCopy): XmlElement {
  const root = startTable(copy, pivot.part);
  const masters = listIn(pivot.xml, "pivotFields");
  const choices = filtersOf(pivot).map((filter, field) => {
    const items = cache.items[field];
    return items && choose(filter, items, isSplitField(cache.cache, field, copy));
  });
  const fields = listIn(root, "pivotFields").map((field, i) =>
    cache.dropped.has(i) ? undefined : keepFieldItems(field, masters[i]!, cache.items[i], choices[i]),
  );
  if (choices.some((choice) => choice?.isEmpty) && cache.source.count !== 0)
    copy.findings.add("pivotFilterEmpty", placeOf(pivot));

  for (const page of listIn(root, "pageFields")) {
    const field = page.number("fld") ?? -1;
    const position = fields[field]?.elements.findIndex(
      (entry) => entry.number("x") === (choices[field]?.only ?? -1),
    );
    if (position !== undefined) page.set("item", position < 0 ? undefined : position);
  }
  for (const data of listIn(root, "dataFields")) followBaseItem(data, fields);
  for (const area of root.findAll("pivotArea")) {
    if (!followArea(area, area.flag("cacheIndex") ? cache.items : fields)) removeArea(area);
  }
  const filters = listIn(root, "filters");
  listIn(pivot.xml, "filters").forEach((filter, i) => {
    const isDropped = choices[filter.number("fld") ?? -1]?.dropped.includes(filter);
    if (isDropped || isOthersPeriod(filter, cache, copy)) removeFromList(filters[i]!);
  });
  const sliced = slicedFields(pivot).filter(
    (field) => cache.dropped.has(field) && filtersOf(pivot)[field]?.hidden.size,
  );
  for (const field of [...removeFields(root, cache.dropped), ...sliced]) {
    const name = nameOf(fieldsOf(cache.cache.xml)[field]!);
    copy.findings.add("pivotFieldDropped", { ...placeOf(pivot), field: name });
  }
  return root;
}

/** Gives what stays of the field's own list, by which the rest of the definition counts items. */
function keepFieldItems(
  field: XmlElement,
  master: XmlElement,
  items: FieldItems | undefined,
  choice: Choice | undefined,
): Kept | undefined {
  const [list, old] = [field.child("items"), master.child("items")];
  if (!list || !old) return undefined;
  if (!items || !choice || !itemsOf(old).some(isDataItem)) return void fill(list, old.clone().children());
  const direction = master.child("autoSortScope") ? undefined : DIRECTIONS[master.get("sortType") ?? ""];
  const kept = keepEntries(old, items, "item", direction);
  for (const entry of kept.elements.filter(isDataItem)) {
    const item = entry.number("x")!;
    entry.set("h", choice.hidden.has(item) ? 1 : undefined).set("m", item === items.standIn ? 1 : undefined);
  }
  kept.writeTo(list);
  return kept;
}

/** Values that were shown against an item that is gone are shown as they are. */
function followBaseItem(data: XmlElement, fields: readonly (Kept | undefined)[]): void {
  const [kept, base] = [fields[data.number("baseField") ?? -1], data.number("baseItem")];
  if (!kept || base === undefined || base >= PREVIOUS) return;
  const index = kept.follow(base);
  data.set("baseItem", index ?? 0);
  if (index === undefined && COMPARES_WITH_ITEM.includes(data.get("showDataAs") ?? ""))
    data.set("showDataAs", undefined).set("numFmtId", undefined);
}

/** A date filter or timeline on the split column that lets none of a copy's rows through. */
function isOthersPeriod(filter: XmlElement, { cache, source }: WorkingCache, copy: WorkingCopy): boolean {
  const field = filter.number("fld") ?? -1;
  if (kindOf(filter) !== "date" || !isSplitField(cache, field, copy)) return false;
  const test = unlessUndrawable(() => dateTest(filter, copy.workbook.date1904));
  return !!test && !source.knownValues(baseOf(fieldsOf(cache.xml), field)).some(test);
}
