// Between the values of cells and the elements that stand for them in a cache: `s`, `n`, `d`, `b`, `e` and `m`.
import { to15Digits } from "../../common/precision.ts";
import { fromSerial, isDateSerial, toSerial } from "../../master/dates.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { decodeControls, encodeControls } from "../../package/escape.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { DAY, formatMoment, parseMoment } from "./bounds.ts";

export function readValue(kind: string, text: string, date1904: boolean): CellValue {
  if (kind === "s") return decodeControls(text);
  if (kind === "n") return Number(text);
  if (kind === "d") return toSerial(parseMoment(text), date1904);
  if (kind === "b") return text === "1" || text === "true";
  return kind === "e" ? new CellError(text) : null;
}

export function readItem(item: XmlElement, date1904: boolean): CellValue {
  return readValue(item.name, item.get("v") ?? "", date1904);
}

/** A cache counts a time of day from 30 December 1899. */
export function momentOf(serial: number, date1904: boolean): number {
  return fromSerial(serial, date1904).getTime() - (serial < 1 && !date1904 ? DAY : 0);
}

/** The kind of element for a value, and its `v`. In a field that `hasDates`, numbers are dates. */
export function writeValue(value: CellValue, hasDates: boolean, date1904: boolean): [string, string?] {
  if (value === null) return ["m"];
  if (typeof value === "string") return ["s", encodeControls(value)];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  if (typeof value !== "number") return ["e", value.code];
  if (!hasDates || !isDateSerial(value)) return ["n", String(value)];
  return ["d", formatMoment(Math.round(momentOf(value, date1904) / 1000) * 1000)];
}

/** An item for a list like one of the master's. */
export function newItem(list: XmlElement, value: CellValue, date1904: boolean): XmlElement {
  const [kind, v] = writeValue(value, list.flag("containsDate"), date1904);
  return new XmlElement(list.prefix + kind, v === undefined ? {} : { v });
}

/** The same for values that a pivot table takes for one item: text in any case, and numbers to 15 digits. */
export function valueKey(value: CellValue): string {
  if (typeof value === "string") return `s${value.toLowerCase()}`;
  if (typeof value === "number") return `n${Number.isInteger(value) ? value : to15Digits(value)}`;
  return value instanceof CellError ? `e${value.code}` : String(value);
}
