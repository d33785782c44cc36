// Takes out of a pivot cache all that its source no longer has.
import type { Draft } from "../../../draft/draft.ts";
import { decodeControls } from "../../../package/escape.ts";
import type { XmlElement } from "../../../package/xmlElement.ts";
import { itemsOf, removeFromList, withoutLists } from "../../tools/longLists.ts";
import type { Bounds } from "./bounds.ts";
import { cleanGroup } from "./groups.ts";
import { followArea, type Kept } from "./kept.ts";
import type { PivotCache } from "../model.ts";
import {
  calculatedItemsIn,
  describeItems,
  describeValues,
  findItem,
  itemsAmong,
  keepItems,
} from "./sharedItems.ts";
import { SourceValues } from "../source/sourceValues.ts";

/** A name in a calculated item's formula, quoted or bare. */
const WORD = /'((?:[^']|'')*)'|[^\s'+\-*/^&=<>%(),[\]]+/g;

/** What is left of a cache, field by field. */
export interface CacheItems {
  /** The items that pivot tables and slicers refer to: a field's groups if it has any, else its values. */
  readonly kept: readonly (Kept | undefined)[];
  readonly bounds: readonly (Bounds | undefined)[];
  /** Whether a text names an item that is gone. */
  isGone(field: number, text: string): boolean;
}

const startCache = withoutLists("sharedItems", "groupItems", "discretePr");

export function cleanCache(cache: PivotCache, draft: Draft): CacheItems {
  const root = startCache(draft, cache.part);
  dropRecords(root, cache, draft);
  const masters = fieldsOf(cache.xml);
  const fields = fieldsOf(root);
  const source = new SourceValues(cache, draft);
  const { date1904 } = draft.workbook;
  const kept: (Kept | undefined)[] = [];
  const bounds: (Bounds | undefined)[] = [];

  fields.forEach((field, i) => {
    const [list, master] = [field.child("sharedItems"), masters[i]!.child("sharedItems")];
    if (!list || !master) return;
    const name = decodeControls(field.get("name") ?? "");
    if (itemsOf(master).length > 0) {
      const present = itemsAmong(master, source.of(name), date1904);
      kept[i] = keepItems(list, master, withCalculated(present, master, formulasFor(cache, i)));
      bounds[i] = describeItems(list);
    } else if (["minValue", "maxValue", "minDate", "maxDate"].some((bound) => list.get(bound))) {
      bounds[i] = describeValues(list, source.of(name), date1904);
    }
  });

  // Ranges come first, since they can be grouped again by hand.
  const groups = fields.flatMap((field, i) => field.children("fieldGroup").map((group) => ({ group, i })));
  const hasRanges = ({ group }: (typeof groups)[number]): number => Number(!!group.child("rangePr"));
  for (const { group, i } of groups.sort((a, b) => hasRanges(b) - hasRanges(a))) {
    const base = group.number("base") ?? i;
    kept[i] = cleanGroup(group, masters[i]!.child("fieldGroup")!, kept[base], bounds[base]) ?? kept[i];
  }

  for (const item of root.child("calculatedItems")?.children() ?? []) {
    if (!followArea(item, kept)) removeFromList(item);
  }
  return {
    kept,
    bounds,
    isGone(field, text) {
      const list =
        masters[field]?.child("fieldGroup")?.child("groupItems") ?? masters[field]?.child("sharedItems");
      const index = list && findItem(list, text);
      return index !== undefined && kept[field]?.follow(index) === undefined;
    },
  };
}

export function fieldsOf(cache: XmlElement): XmlElement[] {
  return cache.child("cacheFields")?.children("cacheField") ?? [];
}

export function refreshOnLoad(root: XmlElement): void {
  root.set("refreshOnLoad", 1).set("enableRefresh", undefined);
}

/** The cache is left as Excel saves it with "Save source data with file" turned off. */
function dropRecords(root: XmlElement, { part }: PivotCache, { parts }: Draft): void {
  for (const records of parts.related(part, "pivotCacheRecords")) parts.remove(records);
  for (const name of Object.keys(root.attributes)) if (name.endsWith(":id")) root.set(name, undefined);
  root.set("saveData", 0).set("recordCount", undefined).set("missingItemsLimit", 0);
  refreshOnLoad(root);
}

/** The formulas of a field's calculated items, each with the index of its item. */
function formulasFor({ xml }: PivotCache, field: number): { index: number; formula: string }[] {
  return (xml.child("calculatedItems")?.children() ?? []).flatMap((item) =>
    item
      .findAll("reference")
      .filter((reference) => reference.number("field") === field)
      .flatMap((reference) => reference.children("x"))
      .map((pick) => ({ index: pick.number("v") ?? 0, formula: item.get("formula") ?? "" })),
  );
}

/** Adds the calculated items whose formulas name only items that stay. */
function withCalculated(
  present: readonly number[],
  list: XmlElement,
  formulas: readonly { index: number; formula: string }[],
): number[] {
  const calculated = calculatedItemsIn(list);
  const kept = new Set(present.length > 0 ? [...present, ...calculated] : []);
  const namesGone = (formula: string): boolean =>
    [...formula.matchAll(WORD)].some(([bare, inQuotes]) => {
      const isConstant = inQuotes === undefined && Number.isFinite(Number(bare));
      const index = isConstant ? undefined : findItem(list, inQuotes?.replaceAll("''", "'") ?? bare);
      return index !== undefined && !kept.has(index);
    });
  const isBroken = ({ index, formula }: (typeof formulas)[number]): boolean =>
    kept.has(index) && calculated.includes(index) && namesGone(formula);
  for (let broken; (broken = formulas.find(isBroken));) kept.delete(broken.index);
  return [...kept];
}
