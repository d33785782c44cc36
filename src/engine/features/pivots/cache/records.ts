// The rows of a cache, field by field.
import { CopyCullError } from "../../../common/errors.ts";
import type { CellValue } from "../../../master/values.ts";
import type { Workbook } from "../../../master/workbook.ts";
import { ByteWriter, decode } from "../../../package/bytes.ts";
import { escapeAttribute, unescapeText } from "../../../package/escape.ts";
import { XML_DECLARATION } from "../../../package/xml.ts";
import type { XmlElement } from "../../../package/xmlElement.ts";
import { nameCode, XmlScanner } from "../../../package/xmlScanner.ts";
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

/** The part that holds a copy's records. Values that are not known are blank. */
export function recordsXml(cache: XmlElement, records: Records, date1904: boolean): Uint8Array {
  const writers = fieldsOf(cache).flatMap((field, i) => {
    const hasDates = field.child("sharedItems")?.flag("containsDate") ?? false;
    return isColumn(field) ? [columnWriter(records.column(i), hasDates, date1904)] : [];
  });
  const namespace = cache.get(cache.prefix ? `xmlns:${cache.prefix.slice(0, -1)}` : "xmlns")!;
  const out = new ByteWriter(new Uint8Array(), 400 + records.count * writers.length * 20);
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

function columnWriter(
  column: Column | undefined,
  hasDates: boolean,
  date1904: boolean,
): (out: ByteWriter, record: number) => void {
  const xmlOf = (value: CellValue): string => {
    const [kind, v] = writeValue(value, hasDates, date1904);
    return v === undefined ? `<${kind}/>` : `<${kind} v="${escapeAttribute(v)}"/>`;
  };
  const dates = new Map<CellValue, string>();
  return (out, record) => {
    const value = column?.[record] ?? null;
    if (column instanceof Int32Array) {
      out.text('<x v="');
      out.integer(column[record]!);
    } else if (hasDates) return out.text(dates.get(value) ?? dates.set(value, xmlOf(value)).get(value)!);
    else if (typeof value === "number" || (typeof value === "string" && !NEEDS_ESCAPES.test(value))) {
      out.text(typeof value === "number" ? '<n v="' : '<s v="');
      out.text(String(value));
    } else return out.text(xmlOf(value));
    out.text('"/>');
  };
}
