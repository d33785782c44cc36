// A cache field's list of distinct values, and what its attributes say of them.
import { once } from "../../../common/once.ts";
import { fromSerial, isDateSerial, toSerial } from "../../../master/dates.ts";
import { CellError, type Result } from "../../../master/values.ts";
import { decodeControls } from "../../../package/escape.ts";
import { XmlElement } from "../../../package/xmlElement.ts";
import { fill, itemsOf } from "../../tools/longLists.ts";
import { boundsOf, DAY, formatMoment, NO_DATE, parseMoment, type Bounds } from "./bounds.ts";
import { Kept } from "./kept.ts";

const indexOf = once((list: XmlElement) => {
  const byKey = new Map<string, number>();
  const calculated: number[] = [];
  itemsOf(list).forEach((item, index) => {
    byKey.set(itemKey(item), index);
    if (item.flag("f")) calculated.push(index);
  });
  return { byKey, calculated };
});

/** The item of one of the master's lists that a formula or a filter means by a text. */
export function findItem(list: XmlElement, text: string): number | undefined {
  const { byKey } = indexOf(list);
  return byKey.get(`s${text.toLowerCase()}`) ?? byKey.get(numberKey(Number(text || NaN)));
}

/** The items that a formula defines, and no row of the source. */
export function calculatedItemsIn(list: XmlElement): readonly number[] {
  return indexOf(list).calculated;
}

/** The items of one of the master's lists that are among some cells' values. */
export function itemsAmong(list: XmlElement, values: Iterable<Result>, date1904: boolean): number[] {
  const { byKey } = indexOf(list);
  return [...values].flatMap((value) => valueKeys(value, date1904).flatMap((key) => byKey.get(key) ?? []));
}

/** Fills a copy's list. One that would be empty gets a neutral item, since the parts that use it cannot have none. */
export function keepItems(list: XmlElement, master: XmlElement, indexes: readonly number[]): Kept {
  const kept = indexes.length > 0 ? new Kept(indexes) : new Kept([0], true);
  fill(list, kept.areReplaced ? [neutralItem(master)] : kept.from(master));
  return kept;
}

/** Makes a list's attributes agree with its items, as Excel insists. */
export function describeItems(list: XmlElement): Bounds {
  const items = list.children();
  const kinds = new Set(items.map(({ name }) => name));
  const hasBlank = kinds.delete("m");
  const hasText = kinds.has("s") || kinds.has("b") || kinds.has("e");
  const hasDate = kinds.has("d");
  list
    .set("containsSemiMixedTypes", hasText || hasBlank ? undefined : 0)
    .set("containsNonDate", hasText || kinds.has("n") ? undefined : 0)
    .set("containsDate", hasDate ? 1 : undefined)
    .set("containsString", hasText ? undefined : 0)
    .set("containsBlank", hasBlank ? 1 : undefined)
    .set("containsMixedTypes", kinds.size > 1 ? 1 : undefined)
    // Numbers among dates count as dates.
    .set("containsNumber", kinds.has("n") && !hasDate ? 1 : undefined);
  if (!items.some((item) => (item.get("v")?.length ?? 0) > 255)) list.set("longText", undefined);
  const read = (item: XmlElement): number => (hasDate ? parseMoment(item.get("v")) : Number(item.get("v")));
  return setBounds(list, list.children(hasDate ? "d" : "n").map(read));
}

/** For a field that lists no items, and tells only its least and greatest value. */
export function describeValues(list: XmlElement, values: Iterable<Result>, date1904: boolean): Bounds {
  const numbers = [...values].filter((value) => typeof value === "number");
  if (!list.flag("containsDate")) return setBounds(list, numbers);
  return setBounds(
    list,
    numbers.filter(isDateSerial).map((serial) => fromSerial(serial, date1904).getTime()),
  );
}

function setBounds(list: XmlElement, numbers: readonly number[]): Bounds {
  const isDate = list.flag("containsDate");
  const isNumber = list.flag("containsNumber") && !isDate;
  const bounds = boundsOf(numbers, isDate ? NO_DATE : 0);
  const isSmallInteger = (number: number): boolean => number === (number | 0);
  list
    .set("containsInteger", isNumber && numbers.every(isSmallInteger) ? 1 : undefined)
    .set("minValue", isNumber ? bounds.min : undefined)
    .set("maxValue", isNumber ? bounds.max : undefined)
    .set("minDate", isDate ? formatMoment(bounds.min) : undefined)
    .set("maxDate", isDate ? formatMoment(bounds.max + DAY) : undefined);
  return bounds;
}

/** Of the field's own type, on which its groups and timelines rely. */
function neutralItem(list: XmlElement): XmlElement {
  if (list.flag("containsDate")) return new XmlElement(`${list.prefix}d`, { v: formatMoment(NO_DATE) });
  if (list.flag("containsNumber")) return new XmlElement(`${list.prefix}n`, { v: "0" });
  return new XmlElement(`${list.prefix}m`);
}

function itemKey(item: XmlElement): string {
  const value = item.get("v") ?? "";
  if (item.name === "n") return numberKey(Number(value));
  if (item.name === "d") return dateKey(toSerial(parseMoment(value), false));
  if (item.name === "b") return `b${item.flag("v")}`;
  return item.name + decodeControls(value).toLowerCase();
}

function valueKeys(value: Result, date1904: boolean): string[] {
  if (value === undefined) return [];
  if (value === null) return ["m"];
  if (value instanceof CellError) return [`e${value.code.toLowerCase()}`];
  if (typeof value === "string") return [`s${value.toLowerCase()}`];
  if (typeof value === "boolean") return [`b${value}`];
  const serial = date1904 ? toSerial(fromSerial(value, true).getTime(), false) : value;
  return [numberKey(value), dateKey(serial)];
}

function numberKey(number: number): string {
  return `n${number.toPrecision(15)}`;
}

function dateKey(serial: number): string {
  return `d${Math.round(serial * 86_400)}`;
}
