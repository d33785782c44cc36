import type { CellValue } from "../../master/values.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { baseOf, fieldsOf, isColumn, itemListOf } from "../cache/fields.ts";
import { readItem } from "../cache/itemValues.ts";
import { groupOf, readRanges } from "../cache/ranges.ts";
import type { Column, Records } from "../cache/records.ts";
import { itemFinder } from "../cache/sharedItems.ts";
import { CannotDraw } from "./cannotDraw.ts";

/** What pivot tables read of a cache, be it the master's or a copy's. Each field is worked out when first asked for. */
export class PivotData {
  readonly fields: readonly XmlElement[];
  /** Records go by their numbers, from 0. */
  readonly everyRecord: readonly number[];

  constructor(
    cache: XmlElement,
    readonly records: Records,
    readonly date1904: boolean,
  ) {
    if (cache.child("calculatedItems") ?? cache.child("cacheHierarchies")) throw new CannotDraw();
    this.fields = fieldsOf(cache);
    this.everyRecord = new Array<number>(records.count).fill(0).map((_, record) => record);
  }

  /** The value of each of a field's items. */
  readonly labels = byField((field): readonly CellValue[] => this.read(itemListOf(this.fields[field])));

  /** The item of each record. */
  readonly items = byField((field): Int32Array => {
    const group = this.fields[field]?.child("fieldGroup");
    const [ranges, members] = [group?.child("rangePr"), group?.child("discretePr")];
    const base = baseOf(this.fields, field);
    if (ranges) return this.groupsOf(base, ranges, this.labels(field).length);
    if (!members) return this.sharedItems(field);
    if (this.fields[base]?.child("fieldGroup")?.child("discretePr")) throw new CannotDraw();
    const groups = members.children().map((member) => member.number("v") ?? 0);
    return this.items(base).map((item) => groups[item] ?? -1);
  });

  /** The value of each record. */
  readonly values = byField((field): readonly CellValue[] => {
    const element = this.fields[field];
    if (!element || element.get("formula") !== undefined) throw new CannotDraw();
    const column = isColumn(element) ? this.column(field) : this.items(field);
    if (!(column instanceof Int32Array)) return column;
    const labels = isColumn(element) ? this.read(element.child("sharedItems")) : this.labels(field);
    return this.everyRecord.map((record) => labels[column[record]!] ?? null);
  });

  private readonly column = byField((field): Column => {
    const column = this.records.column(field);
    if (!column) throw new CannotDraw();
    return column;
  });

  private sharedItems(field: number): Int32Array {
    const [column, list] = [this.column(field), this.fields[field]?.child("sharedItems")];
    if (column instanceof Int32Array) return column;
    if (!list) throw new CannotDraw();
    const find = itemFinder(list, this.date1904);
    return Int32Array.from(column, (value) => find(value) ?? -1);
  }

  private groupsOf(base: number, element: XmlElement, count: number): Int32Array {
    const [ranges, column] = [readRanges(element), this.column(base)];
    const group = (value: CellValue): number => groupOf(ranges, count, value, this.date1904);
    if (!(column instanceof Int32Array)) return Int32Array.from(column, group);
    const groups = this.read(this.fields[base]!.child("sharedItems")).map(group);
    return column.map((item) => groups[item] ?? -1);
  }

  private read(list: XmlElement | undefined): CellValue[] {
    return (list?.children() ?? []).map((item) => readItem(item, this.date1904));
  }
}

export function byField<T>(work: (field: number) => T): (field: number) => T {
  const known: T[] = [];
  return (field) => (known[field] ??= work(field));
}
