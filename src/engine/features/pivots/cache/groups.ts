// Fields that group the items of another: by hand, or into ranges of numbers or dates.
import { XmlElement } from "../../../package/xmlElement.ts";
import { fill, itemsOf } from "../../tools/longLists.ts";
import { boundsOf, DAY, formatMoment, NO_DATE, parseMoment, yearOf, type Bounds } from "./bounds.ts";
import { Kept } from "./kept.ts";
import { findItem, keepItems } from "./sharedItems.ts";

/** Fills a copy's `fieldGroup` from what is left of its base field. Gives the groups that stay, if it has any. */
export function cleanGroup(
  group: XmlElement,
  master: XmlElement,
  base: Kept | undefined,
  bounds: Bounds | undefined,
): Kept | undefined {
  const count = master.child("groupItems")?.children().length ?? 0;
  const range = group.child("rangePr");
  if (range && count > 1)
    return keepRanges(group, master, bounds ?? boundsOf([], range.get("startDate") ? NO_DATE : 0));
  if (base && count > 0 && group.child("discretePr")) return keepGroups(group, master, base);
  for (const list of master.children("discretePr", "groupItems"))
    fill(group.child(list.name)!, list.clone().children());
  return undefined;
}

/** Keeps the groups that still have a member. `discretePr` gives the group of each item of the base field. */
function keepGroups(group: XmlElement, master: XmlElement, base: Kept): Kept {
  const members = base.from(master.child("discretePr")!);
  const groupOf = (member: XmlElement): number => member.number("v") ?? 0;
  const used = base.areReplaced ? [] : members.map(groupOf);
  const kept = keepItems(group.child("groupItems")!, master.child("groupItems")!, used);
  fill(
    group.child("discretePr")!,
    members.map((member) => member.set("v", kept.follow(groupOf(member)) ?? 0)),
  );
  return kept;
}

/** Ranges begin and end at the least and greatest value, unless the user gave those, and their labels show them. */
function keepRanges(group: XmlElement, master: XmlElement, values: Bounds): Kept {
  const list = master.child("groupItems")!;
  const old = itemsOf(list);
  const { below, labels, above } = narrow(group.child("rangePr")!, values, old.length - 2);
  const found = labels?.map((label) => findItem(list, label) ?? -1) ?? [...old.keys()].slice(1, -1);
  const areReplaced = found.includes(-1);
  const inner = areReplaced ? found.map((_, i) => i + 1) : found;
  const kept = new Kept([0, ...inner, old.length - 1], areReplaced);

  const item = (label: string): XmlElement => new XmlElement(`${list.prefix}s`, { v: label });
  const middle = areReplaced ? labels!.map(item) : kept.from(list).slice(1, -1);
  fill(group.child("groupItems")!, [item(below), ...middle, item(above)]);
  return kept;
}

interface Ranges {
  readonly below: string;
  /** None for months, hours and the like, which are the same whatever the data. */
  readonly labels?: readonly string[];
  readonly above: string;
}

/** Sets the ends of a `rangePr`, and names up to `limit` ranges between them. */
function narrow(range: XmlElement, { min, max }: Bounds, limit: number): Ranges {
  const unit = range.get("groupBy") ?? "range";
  const step = range.number("groupInterval") || 1;
  const isNumber = unit === "range";
  const [startName, endName] = isNumber ? ["startNum", "endNum"] : ["startDate", "endDate"];
  const end = (name: string, isAutomatic: boolean, value: number): number => {
    const given = isNumber ? Number(range.get(name)) : parseMoment(range.get(name));
    return isAutomatic || !Number.isFinite(given) ? value : given;
  };
  const hasOwnEnd = !range.flag("autoEnd", true);
  const last = end(endName, !hasOwnEnd, isNumber ? max : max + DAY);
  const first = end(startName, range.flag("autoStart", true), Math.min(min, last));
  const final = Math.max(first, last);
  const write = (value: number): string => (isNumber ? String(value) : formatMoment(value));
  range.set(startName, write(first)).set(endName, write(final));

  const show = (value: number): string =>
    isNumber ? String(Number(value.toPrecision(15))) : formatMoment(value).slice(0, 10);
  const series = (count: number, label: (i: number) => string): string[] =>
    Array.from({ length: Math.min(limit, Math.floor(count) + 1) }, (_, i) => label(i));
  const steps = (size: number, gap: number, dash: string): string[] =>
    series((final - first) / size, (i) => show(first + i * size) + dash + show(first + (i + 1) * size - gap));

  const ends = { below: `<${show(first)}`, above: `>${show(final)}` };
  if (isNumber) return { ...ends, labels: steps(step, Number([first, step].every(Number.isInteger)), "-") };
  if (unit === "days" && step > 1) return { ...ends, labels: steps(step * DAY, DAY, " - ") };
  if (unit !== "years") return ends;
  return { ...ends, labels: series(yearOf(final) - yearOf(first), (i) => String(yearOf(first) + i)) };
}
