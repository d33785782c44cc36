// Items that a formula defines, and no row of the source.
import type { XmlElement } from "../../package/xmlElement.ts";
import { itemsOf } from "../../features/tools/longLists.ts";
import { namesIn } from "./fields.ts";
import { findItem } from "./sharedItems.ts";

/** Adds to the items of a field that stay the calculated ones whose formulas name no other. */
export function withCalculated(
  present: ReadonlySet<number>,
  cache: XmlElement,
  field: number,
  list: XmlElement,
): ReadonlySet<number> {
  if (present.size === 0 || !cache.child("calculatedItems")) return present;
  const calculated = [...itemsOf(list).keys()].filter((index) => itemsOf(list)[index]!.flag("f"));
  const kept = new Set([...present, ...calculated]);
  const isGone = (name: string): boolean => !kept.has(findItem(list, name) ?? [...present][0]!);
  const formulas = formulasFor(cache, field).filter(({ index }) => calculated.includes(index));
  const findBroken = (): { index: number } | undefined =>
    formulas.find(({ index, formula }) => kept.has(index) && namesIn(formula).some(isGone));
  for (let broken; (broken = findBroken());) kept.delete(broken.index);
  return kept;
}

/** The formulas of a field's calculated items, each with the index of its item. */
function formulasFor(cache: XmlElement, field: number): { index: number; formula: string }[] {
  return cache
    .child("calculatedItems")!
    .children()
    .flatMap((item) =>
      item
        .findAll("reference")
        .filter((reference) => reference.number("field") === field)
        .flatMap((reference) => reference.children("x"))
        .map((pick) => ({ index: pick.number("v") ?? 0, formula: item.get("formula") ?? "" })),
    );
}
