// Which of a field's items a pivot table or a slicer shows in a copy. A filter never widens.
import { once } from "../../common/once.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { itemsOf } from "../../features/tools/longLists.ts";
import { isDataItem, type FieldItems } from "../cache/kept.ts";
import { findItem } from "../cache/sharedItems.ts";
import { unlessUndrawable } from "../draw/cannotDraw.ts";
import { kindOf, labelTest } from "../draw/criteria.ts";
import { listIn } from "../draw/design.ts";
import type { Pivot } from "../model.ts";
import { slicedFields } from "../slicers/model.ts";

/** What the user has chosen of one field, by the master's items. */
export interface Filter {
  readonly hidden: ReadonlySet<number>;
  /** A report filter's one item. */
  readonly only?: number;
  readonly showsNewItems: boolean;
  readonly labelFilters: readonly XmlElement[];
  /** False for what a field remembers from when it was in the layout. */
  readonly isActive: boolean;
}

/** The same in a copy, by its items. */
export interface Choice {
  readonly hidden: ReadonlySet<number>;
  readonly only?: number;
  /** The label filters that go. What they hid stays hidden, unless the field is the split column. */
  readonly dropped: readonly XmlElement[];
  /** The copy has none of the items that were chosen. */
  readonly isEmpty: boolean;
}

/** By field. */
export const filtersOf = once((pivot: Pivot): Filter[] => {
  const { xml } = pivot;
  return listIn(xml, "pivotFields").map((field, i) => {
    const entries = field.child("items") ? itemsOf(field.child("items")!) : [];
    const hidden = new Set(
      entries.filter((entry) => isDataItem(entry) && entry.flag("h")).map((entry) => entry.number("x")!),
    );
    const page = listIn(xml, "pageFields").find((each) => each.number("fld") === i);
    return {
      hidden,
      only: entries[page?.number("item") ?? -1]?.number("x"),
      showsNewItems: hidden.size === 0 || field.flag("includeNewItemsInFilter"),
      labelFilters: listIn(xml, "filters").filter(
        (each) => each.number("fld") === i && kindOf(each) === "label",
      ),
      isActive: field.get("axis") !== undefined || slicedFields(pivot).includes(i),
    };
  });
});

/** A filter on the split column that leaves nothing was made for another copy's rows, so it is cleared. */
export function choose(filter: Filter, items: FieldItems, isSplitColumn: boolean): Choice {
  const { labelFilters, isActive } = filter;
  if (filter.hidden.size + labelFilters.length === 0 && filter.only === undefined)
    return { hidden: filter.hidden, dropped: [], isEmpty: false };
  const real = [...items.origins.keys()].filter((item) => item !== items.standIn);
  const passing = (filters: readonly XmlElement[]): ((item: number) => boolean) => {
    const tests = filters.map((each) => unlessUndrawable(() => labelTest(each)));
    return (item) => tests.every((test) => test?.(items.label(item)));
  };
  const dropped = labelFilters.filter((each) => namesGoneItem(each, items));
  const passesDropped = passing(isActive ? dropped : []);
  const shown = real.filter((item) => isTicked(filter, items, item) && passesDropped(item));
  const only = filter.only === undefined ? undefined : items.follow(filter.only);
  const chosen = filter.only === undefined ? shown : only === undefined ? [] : [only];

  if ((isSplitColumn && !chosen.some(passing(labelFilters))) || (!isActive && chosen.length === 0))
    return { hidden: new Set(), dropped: labelFilters, isEmpty: false };
  const standIn = items.standIn ?? items.spare;
  const hidden = new Set(shown.length < real.length ? items.origins.keys() : []);
  for (const item of shown) hidden.delete(item);
  if (chosen.length === 0) hidden.delete(standIn!);
  return {
    hidden,
    only: filter.only === undefined ? undefined : (only ?? standIn),
    dropped,
    isEmpty: chosen.length === 0,
  };
}

function isTicked({ hidden, showsNewItems }: Filter, items: FieldItems, item: number): boolean {
  const origin = items.origins[item];
  const origins = origin === undefined ? (items.overlapped?.(item) ?? []) : [origin];
  return origins.length > 0 ? !origins.some((each) => hidden.has(each)) : showsNewItems;
}

/** A label filter that spells a removed item. A number that serves as a limit is the user's own. */
function namesGoneItem(filter: XmlElement, items: FieldItems): boolean {
  const isExact = /^caption(Not)?Equal$/.test(filter.get("type") ?? "");
  const texts = [
    filter.get("stringValue1"),
    filter.get("stringValue2"),
    ...filter.findAll("filter", "customFilter").map((criterion) => criterion.get("val")),
  ];
  return texts.some((text) => {
    const origin = text && (isExact || Number.isNaN(Number(text))) ? findItem(items.master, text) : undefined;
    return origin !== undefined && items.follow(origin) === undefined;
  });
}
