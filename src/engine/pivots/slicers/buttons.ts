// A slicer's buttons: one for each item of its field.
import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf, withoutLists } from "../../features/tools/longLists.ts";
import type { WorkingCache } from "../cache/cache.ts";
import { unlessUndrawable } from "../draw/cannotDraw.ts";
import { outcomeOf } from "../outcome.ts";
import { isSplitField } from "../source/sourceList.ts";
import { choose, filtersOf, type Filter } from "../table/choices.ts";
import { keepEntries } from "../table/entries.ts";
import type { Slicer } from "./model.ts";

const startSlicer = withoutLists("items");

function buttonsOf({ xml }: Slicer): XmlElement | undefined {
  return xml.child("data")?.child("tabular")?.child("items");
}

/** A slicer must select just what its pivot tables show, so it follows their rules. */
export const filterOf = once((slicer: Slicer): Filter | undefined => {
  const list = buttonsOf(slicer);
  if (!list) return undefined;
  const pivot = slicer.pivots.find(Boolean);
  const shared = pivot && filtersOf(pivot)[slicer.field];
  const hidden = new Set(
    itemsOf(list).flatMap((button) => (button.flag("s") ? [] : (button.number("x") ?? []))),
  );
  const showsNewItems = hidden.size === 0 || (!!shared?.hidden.size && shared.showsNewItems);
  return { hidden, showsNewItems, labelFilters: shared?.labelFilters ?? [], isActive: true };
});

export function keepButtons(slicer: Slicer, cache: WorkingCache, copy: WorkingCopy): void {
  const [master, items] = [buttonsOf(slicer), cache.items[slicer.field]];
  if (!master || !items) return;
  const tabular = master.parent!;
  const { hidden } = choose(filterOf(slicer)!, items, isSplitField(cache.cache, slicer.field, copy));
  const buttons = keepEntries(
    master,
    items,
    "i",
    tabular.get("sortOrder") === "descending" ? -1 : 1,
  ).elements;
  const withData = tabular.get("crossFilter") === "none" ? undefined : itemsWithData(slicer, cache, copy);
  for (const button of buttons) {
    const item = button.number("x")!;
    const isEmpty = item === items.standIn || withData?.has(item) === false;
    button.set("s", hidden.has(item) ? undefined : 1).set("nd", isEmpty ? 1 : undefined);
  }
  if (!tabular.get("crossFilter")) buttons.sort((a, b) => Number(a.flag("nd")) - Number(b.flag("nd")));
  fill(startSlicer(copy, slicer.part).find("items")!, buttons);
}

/** The items that the other filters leave some record of. The buttons of the rest are greyed. */
function itemsWithData(
  { pivots, field }: Slicer,
  { dropped }: WorkingCache,
  copy: WorkingCopy,
): Set<number> | undefined {
  const drawings = pivots.flatMap((pivot) => (pivot && outcomeOf(copy).redrawn.get(pivot)?.drawing) ?? []);
  if (drawings.length === 0) return undefined;
  return unlessUndrawable(() => {
    const found = new Set<number>();
    for (const { data, selection } of drawings) {
      const items = data.items(dropped.move(field));
      for (const record of selection.ofShownItems(dropped.move(field))) found.add(items[record]!);
    }
    return found;
  });
}
