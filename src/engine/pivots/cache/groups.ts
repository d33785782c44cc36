// Fields that group the items of another: by hand, or into ranges of numbers or dates.
import { to15Digits } from "../../common/precision.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf } from "../../features/tools/longLists.ts";
import { DAY, formatMoment, yearOf, type Bounds } from "./bounds.ts";
import { FieldItems } from "./kept.ts";
import { rangeOf, readRanges, type Ranges } from "./ranges.ts";
import { addStandIn, itemFinder } from "./sharedItems.ts";

/** As many as Excel lets a field have. */
const MOST_RANGES = 1_048_576;

/** Keeps the groups that still have a member. `discretePr` gives the group of each item of the base field. */
export function keepGroups(group: XmlElement, master: XmlElement, base: FieldItems): FieldItems {
  const [list, members] = [master.child("groupItems")!, itemsOf(master.child("discretePr")!)];
  const find = itemFinder(list, base.date1904);
  const origins = base.origins.map((origin, item) => {
    const member = origin === undefined ? undefined : members[origin];
    const index = member
      ? (member.number("v") ?? 0)
      : item === base.standIn
        ? undefined
        : find(base.label(item));
    return itemsOf(list)[index ?? -1] && index;
  });
  const groups = new FieldItems(
    list,
    base.date1904,
    origins.filter((origin) => origin !== undefined),
  );
  // An item that is new is a group by itself.
  const indexes = origins.map((origin, item) =>
    origin !== undefined
      ? groups.follow(origin)!
      : item === base.standIn
        ? addStandIn(groups)
        : groups.add(base.elements[item]!.clone()),
  );
  fill(
    group.child("discretePr")!,
    indexes.map((v) => new XmlElement(`${list.prefix}x`, { v: String(v) })),
  );
  return groups;
}

/** Ranges begin and end at the least and greatest value, unless the user gave those, and their labels show them. */
export function keepRanges(
  group: XmlElement,
  master: XmlElement,
  values: Bounds & { readonly areWhole: boolean },
  date1904: boolean,
): FieldItems {
  const [element, list] = [group.child("rangePr")!, master.child("groupItems")!];
  const [old, last] = [readRanges(element), itemsOf(list).length - 1];
  const ranges = narrow(element, old, values);
  const { unit, start, end, step } = ranges;
  const items = new FieldItems(list, date1904);
  const add = (label: string, origin?: number): number =>
    items.add(new XmlElement(`${list.prefix}s`, { v: label }), origin);
  const show = (value: number): string =>
    unit === "range" ? String(to15Digits(value)) : formatMoment(value).slice(0, 10);

  // Where the source has blanks, the first group may be named after them.
  if (start === old.start || !/\d/.test(itemsOf(list)[0]!.get("v") ?? "")) items.keep(0);
  else add(`<${show(start)}`, 0);
  const isSame = (start === old.start && end === old.end) || (!step && unit !== "years");
  const count = isSame ? last - 1 : Math.min(MOST_RANGES, rangeOf(ranges, end) + 1);
  for (let i = 0; i < count; i++) {
    const origin = isSame
      ? i + 1
      : step
        ? start === old.start
          ? i + 1
          : 0
        : yearOf(start) - yearOf(old.start) + i + 1;
    // The last range's label may end at the master's greatest value.
    if (origin > 0 && origin < last && (isSame || !step || origin < last - 1)) items.keep(origin);
    else if (!step) add(String(yearOf(start) + i));
    else {
      const gap = unit === "range" ? Number(values.areWhole && [start, step].every(Number.isInteger)) : DAY;
      add(show(start + i * step) + (unit === "range" ? "-" : " - ") + show(start + (i + 1) * step - gap));
    }
  }
  const limit = unit === "range" ? start + count * step! : end;
  const above = start === old.start && end === old.end ? items.keep(last) : add(`>${show(limit)}`, last);

  items.spare = element.flag("autoEnd", true) ? above : 0;
  items.overlapped = (item) => {
    if (!step) return [];
    const [first, final] = [item - 1, item - 1e-6].map((steps) =>
      Math.max(1, Math.min(last - 1, rangeOf(old, start + steps * step) + 1)),
    );
    return [first!, final!];
  };
  return items;
}

/** Sets the ends of a `rangePr`. Excel saves none that ends where it begins. */
function narrow(element: XmlElement, old: Ranges, { min, max }: Bounds): Ranges {
  const isNumber = old.unit === "range";
  const isGiven = (flag: string, value: number): boolean =>
    !element.flag(flag, true) && Number.isFinite(value);
  const last = isGiven("autoEnd", old.end) ? old.end : isNumber ? max : max + DAY;
  const least = isNumber ? old.step! : DAY;
  const start = isGiven("autoStart", old.start) ? old.start : min <= last ? min : last - least;
  const end = start < last ? last : start + least;
  if (isNumber) element.set("startNum", start).set("endNum", end);
  else element.set("startDate", formatMoment(start)).set("endDate", formatMoment(end));
  return { ...old, start, end };
}
