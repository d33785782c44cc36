// A cache field's list of distinct values, and what its attributes say of them.
import { once } from "../../common/once.ts";
import { isDateSerial } from "../../master/dates.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { itemsOf } from "../../features/tools/longLists.ts";
import { boundsOf, DAY, formatMoment, NO_DATE, parseMoment, type Bounds } from "./bounds.ts";
import { momentOf, newItem, readItem, valueKey } from "./itemValues.ts";
import type { FieldItems } from "./kept.ts";

type Finder = (value: CellValue) => number | undefined;

const LONGEST_SHORT_TEXT = 255;

/** A cache keeps dates to the second. */
const dateKey = (serial: number): string => `d${Math.round(serial * 86_400)}`;

const finders = [false, true].map((date1904) =>
  once((list: XmlElement): Finder => {
    const byKey = new Map<string, number>();
    itemsOf(list).forEach((item, index) => {
      const value = readItem(item, date1904);
      const key = item.name === "d" ? dateKey(value as number) : valueKey(value);
      if (!byKey.has(key)) byKey.set(key, index);
    });
    const found = new Map<CellValue, number>();
    return (value) => {
      let index = found.get(value);
      if (index !== undefined) return index;
      index =
        byKey.get(valueKey(value)) ?? (typeof value === "number" ? byKey.get(dateKey(value)) : undefined);
      if (index !== undefined && !(value instanceof CellError)) found.set(value, index);
      return index;
    };
  }),
);

/** Finds the item of one of the master's lists that has a value. */
export function itemFinder(list: XmlElement, date1904: boolean): Finder {
  return finders[Number(date1904)]!(list);
}

/** The item of one of the master's lists that a formula or a filter means by a text. */
export function findItem(list: XmlElement, text: string): number | undefined {
  const find = itemFinder(list, false);
  return find(text) ?? (Number.isNaN(Number(text || NaN)) ? undefined : find(Number(text)));
}

/** The index in the copy of each value. One that the master does not list is added. */
export function indexValues(items: FieldItems, values: readonly CellValue[]): Int32Array {
  const { master, date1904 } = items;
  const find = itemFinder(master, date1904);
  const added = new Map<string, number>();
  const indexes = new Int32Array(values.length);
  values.forEach((value, record) => {
    const origin = find(value);
    if (origin !== undefined) return void (indexes[record] = items.follow(origin)!);
    const item = newItem(master, value, date1904);
    const key = item.name === "d" ? item.get("v")! : valueKey(value);
    if (!added.has(key)) added.set(key, items.add(item));
    indexes[record] = added.get(key)!;
  });
  return indexes;
}

/**
 * Adds an item that tells nothing of the one it stands in for. It suits the field's type, on which groups and
 * timelines rely.
 */
export function addStandIn(items: FieldItems): number {
  const { master, elements } = items;
  const has = (kind: string): boolean => elements.some(({ name }) => name === kind);
  const [hasDates, hasNumbers] = [master.flag("containsDate"), master.flag("containsNumber")];
  const make = (kind: string, v?: string): XmlElement => new XmlElement(master.prefix + kind, v ? { v } : {});
  let text = "(none)";
  while (elements.some((item) => item.get("v")?.toLowerCase() === text)) text = `(${text})`;
  const item =
    hasDates && !has("d")
      ? make("d", formatMoment(NO_DATE))
      : hasNumbers && !has("n")
        ? make("n", "0")
        : hasDates && !has("m")
          ? make("m")
          : make("s", text);
  return (items.standIn ??= items.add(item.set("u", 1)));
}

/** Makes a list's attributes agree with its items, as Excel insists. */
export function describeItems(list: XmlElement): Bounds {
  const items = list.children();
  const kinds = new Set(items.map(({ name }) => ("be".includes(name) ? "s" : name)));
  const read = (item: XmlElement): number =>
    kinds.has("d") ? parseMoment(item.get("v")) : Number(item.get("v"));
  list.set("longText", items.some((item) => isLong(item.get("v"))) ? 1 : undefined);
  return describe(list, kinds, list.children(kinds.has("d") ? "d" : "n").map(read));
}

/** For a field that lists no items, and tells only their kinds and their least and greatest value. */
export function describeValues(list: XmlElement, values: readonly CellValue[], date1904: boolean): Bounds {
  const hasDates = list.flag("containsDate");
  const kinds = new Set(hasDates ? ["d"] : list.flag("containsNumber") ? ["n"] : []);
  const numbers: number[] = [];
  for (const value of values) {
    if (typeof value !== "number") kinds.add(value === null ? "m" : "s");
    else if (!hasDates) numbers.push(value);
    else if (isDateSerial(value)) numbers.push(momentOf(value, date1904));
    else kinds.add("n");
  }
  if (numbers.length > 0 && !hasDates) kinds.add("n");
  list.set("longText", values.some(isLong) ? 1 : undefined);
  return describe(list, kinds, numbers);
}

function isLong(value: unknown): boolean {
  return typeof value === "string" && value.length > LONGEST_SHORT_TEXT;
}

function describe(list: XmlElement, kinds: Set<string>, numbers: readonly number[]): Bounds {
  const hasBlank = kinds.delete("m");
  const [hasText, isDate] = [kinds.has("s"), kinds.has("d")];
  // Numbers among dates count as dates.
  const isNumber = kinds.has("n") && !isDate;
  const bounds = boundsOf(numbers, isDate ? NO_DATE : 0);
  list
    .set("containsSemiMixedTypes", hasText || hasBlank ? undefined : 0)
    .set("containsNonDate", hasText || kinds.has("n") ? undefined : 0)
    .set("containsDate", isDate ? 1 : undefined)
    .set("containsString", hasText ? undefined : 0)
    .set("containsBlank", hasBlank ? 1 : undefined)
    .set("containsMixedTypes", kinds.size > 1 ? 1 : undefined)
    .set("containsNumber", isNumber ? 1 : undefined)
    .set("containsInteger", isNumber && numbers.every((number) => number === (number | 0)) ? 1 : undefined)
    .set("minValue", isNumber ? bounds.min : undefined)
    .set("maxValue", isNumber ? bounds.max : undefined)
    .set("minDate", isDate ? formatMoment(bounds.min) : undefined)
    .set("maxDate", isDate ? formatMoment(bounds.max + DAY) : undefined);
  return bounds;
}
