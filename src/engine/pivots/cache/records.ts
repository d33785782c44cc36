// The rows of a cache, field by field.
import { CopyCullError } from "../../common/errors.ts";
import type { CellValue } from "../../master/values.ts";
import type { Workbook } from "../../master/workbook.ts";
import { ByteWriter, decode, encode } from "../../package/bytes.ts";
import { escapeAttribute, unescapeText } from "../../package/escape.ts";
import { XML_DECLARATION } from "../../package/xml.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { nameCode, XmlScanner } from "../../package/xmlScanner.ts";
import type { PivotCache } from "../model.ts";
import { fieldsOf, isColumn } from "./fields.ts";
import { readValue, writeValue } from "./itemValues.ts";

/** A field's value in each record, or the index of that value among the field's shared items. */
export type Column = Int32Array | readonly CellValue[];

export interface Records {
  readonly count: number;
  /** Undefined where a value is not known. */
  column(field: number): Column | undefined;
}

const [INDEX, VALUE] = [nameCode("x"), nameCode("v")];

/** The records that the master has saved, if it has any that fit their cache. Values are read when asked for. */
export function savedRecords(
  { part: owner, xml }: PivotCache,
  { parts, date1904 }: Workbook,
): Records | undefined {
  const [part] = parts.related(owner, "pivotCacheRecords");
  const width = fieldsOf(xml).filter(isColumn).length;
  const index = part && width > 0 ? scanRecords(parts.bytes(part), part, width) : undefined;
  if (!part || !index) return undefined;
  const bytes = parts.bytes(part);
  const { count, kinds, numbers } = index;
  return {
    count,
    column(field) {
      if (field >= width) return undefined;
      const isListed = kinds[field] === INDEX;
      const column = isListed ? new Int32Array(count) : new Array<CellValue>(count);
      for (let record = 0, at = field; record < count; record++, at += width) {
        if ((kinds[at] === INDEX) !== isListed) return undefined;
        const start = numbers[at]!;
        if (isListed) column[record] = start;
        else {
          const text = start > 0 ? decode(bytes, start, bytes.indexOf(bytes[start - 1]!, start)) : "";
          column[record] = readValue(String.fromCharCode(kinds[at]!), unescapeText(text), date1904);
        }
      }
      return column;
    },
  };
}

/** For each field of each record: its element's one letter, and its index or else where its value begins. */
function scanRecords(
  bytes: Uint8Array,
  part: string,
  width: number,
): { count: number; kinds: Uint8Array; numbers: Int32Array } | undefined {
  // No element is shorter than <m/>, and pages that are never written cost no memory.
  const [kinds, numbers] = [new Uint8Array(bytes.length >> 2), new Int32Array(bytes.length >> 2)];
  const scanner = new XmlScanner(bytes, part);
  let [count, at] = [0, 0];
  try {
    scanner.nextChild();
    while (scanner.nextChild()) {
      if (scanner.name !== nameCode("r")) break;
      for (; scanner.nextChild(); at++) {
        const kind = (kinds[at] = scanner.name);
        while (scanner.nextAttribute())
          if (scanner.name === VALUE) numbers[at] = kind === INDEX ? scanner.integer() : scanner.valueStart;
        scanner.leave();
      }
      if (at !== ++count * width) return undefined;
    }
  } catch (error) {
    // A copy has records of its own, so damage to the master's need not stop it.
    if (error instanceof CopyCullError) return undefined;
    throw error;
  }
  return { count, kinds, numbers };
}

/** The part that holds a copy's records. */
export function recordsXml(cache: XmlElement, records: Records, date1904: boolean): Uint8Array {
  const writers = fieldsOf(cache).flatMap((field, i) => {
    const hasDates = field.child("sharedItems")?.flag("containsDate") ?? false;
    return isColumn(field) ? [columnWriter(records.column(i)!, hasDates, date1904)] : [];
  });
  const namespace = cache.get(cache.prefix ? `xmlns:${cache.prefix.slice(0, -1)}` : "xmlns")!;
  const out = new ByteWriter(TAGS, 400 + records.count * writers.length * 20);
  out.text(
    `${XML_DECLARATION}<pivotCacheRecords xmlns="${escapeAttribute(namespace)}" count="${records.count}">`,
  );
  for (let record = 0; record < records.count; record++) {
    out.text("<r>");
    for (const write of writers) write(out, record);
    out.text("</r>");
  }
  out.text("</pivotCacheRecords>");
  return out.finish();
}

const NEEDS_ESCAPES = /[^ !#-%'-;=?-^`-~]/;

/** The tags around most values, which are copied from here for speed. The writer reads eight bytes at a time. */
const TAGS = encode('<x v="<n v="<s v=""/>        ');
const [INDEX_AT, NUMBER_AT, TEXT_AT, END_AT] = [0, 6, 12, 18];

function columnWriter(
  column: Column,
  hasDates: boolean,
  date1904: boolean,
): (out: ByteWriter, record: number) => void {
  if (column instanceof Int32Array) return (out, record) => writePlain(out, INDEX_AT, column[record]!);
  const xmlOf = (value: CellValue): string => {
    const [kind, v] = writeValue(value, hasDates, date1904);
    return v === undefined ? `<${kind}/>` : `<${kind} v="${escapeAttribute(v)}"/>`;
  };
  const dates = new Map<number, string>();
  return (out, record) => {
    const value = column[record] ?? null;
    if (hasDates && typeof value === "number")
      out.text(dates.get(value) ?? dates.set(value, xmlOf(value)).get(value)!);
    else if (typeof value === "number") writePlain(out, NUMBER_AT, value);
    else if (typeof value === "string" && !NEEDS_ESCAPES.test(value)) writePlain(out, TEXT_AT, value);
    else out.text(xmlOf(value));
  };
}

function writePlain(out: ByteWriter, tag: number, value: number | string): void {
  out.copy(tag, tag + 6);
  if (typeof value === "number" && value === (value & 0x7fffffff)) out.integer(value);
  else out.text(String(value));
  out.copy(END_AT, END_AT + 3);
}
