import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { CellValue } from "../../master/values.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf, removeFromList, withoutLists } from "../../features/tools/longLists.ts";
import type { PivotCache } from "../model.ts";
import type { SourceValues } from "../source/sourceValues.ts";
import { boundsOf, NO_DATE, type Bounds } from "./bounds.ts";
import { withCalculated } from "./calculatedItems.ts";
import { DroppedFields } from "./droppedFields.ts";
import { baseOf, fieldsOf, isColumn } from "./fields.ts";
import { keepGroups, keepRanges } from "./groups.ts";
import { FieldItems, followArea } from "./kept.ts";
import { recordsXml, type Column, type Records } from "./records.ts";
import { addStandIn, describeItems, describeValues, indexValues, itemFinder } from "./sharedItems.ts";

const startCache = withoutLists("sharedItems", "groupItems", "discretePr");

/** A cache in a copy, filled afresh from its source. Fields go by their indexes in the master. */
export class WorkingCache {
  readonly root: XmlElement;
  readonly dropped: DroppedFields;
  /** The items that pivot tables and slicers refer to: a field's groups if it has any, else its values. */
  readonly items: (FieldItems | undefined)[] = [];
  readonly bounds: (Bounds | undefined)[] = [];
  private readonly columns: (Column | undefined)[] = [];
  private readonly masters: readonly XmlElement[];
  private readonly fields: readonly XmlElement[];

  /** `choosesNone` tells whether some filter would show none of a field's items. */
  constructor(
    readonly cache: PivotCache,
    readonly source: SourceValues,
    private readonly copy: WorkingCopy,
    private readonly choosesNone: (field: number, items: FieldItems) => boolean,
  ) {
    this.root = startCache(copy, cache.part);
    this.masters = fieldsOf(cache.xml);
    this.fields = fieldsOf(this.root);
    this.dropped = new DroppedFields(this.masters, (field) => source.isDropped(field));
    const kept = [...this.fields.keys()].filter((field) => !this.dropped.has(field));
    const groupedBy = (kind: string): number[] =>
      kept.filter((field) => this.masters[field]!.child("fieldGroup")?.child(kind));

    for (const field of kept) this.fillValues(field);
    // Ranges come first, since they can be grouped again by hand.
    for (const field of [...groupedBy("rangePr"), ...groupedBy("discretePr")]) this.fillGroups(field);
    for (const item of this.root.child("calculatedItems")?.children() ?? []) {
      if (!followArea(item, this.items)) removeFromList(item);
    }
    this.dropped.removeFromCache(this.root);
  }

  /** By the copy's fields. Undefined if the source is not a plain list. */
  get records(): Records | undefined {
    const { count } = this.source;
    const columns = this.fields.flatMap((_, field) => (this.dropped.has(field) ? [] : [this.columns[field]]));
    return count === undefined ? undefined : { count, column: (field) => columns[field] };
  }

  /** Saves the records, so that slicers and drilling down need no refresh, unless the master saves none. */
  saveRecords(): void {
    if (!this.source.isKnown) return this.dropRecords();
    const { parts, workbook } = this.copy;
    const [part] = parts.related(this.cache.part, "pivotCacheRecords");
    if (!part) return void this.root.set("recordCount", undefined).set("saveData", 0);
    const records = this.records!;
    parts.newBytes.set(part, recordsXml(this.root, records, workbook.date1904));
    this.root.set("recordCount", records.count);
  }

  /** Leaves the cache as Excel saves it with "Save source data with file" turned off. */
  dropRecords(): void {
    const { root, cache, copy } = this;
    for (const records of copy.parts.related(cache.part, "pivotCacheRecords")) copy.parts.remove(records);
    for (const name of Object.keys(root.attributes)) if (name.endsWith(":id")) root.set(name, undefined);
    root.set("saveData", 0).set("recordCount", undefined).set("missingItemsLimit", 0);
    refreshOnLoad(this.root);
  }

  /** A refresh must not drop an item that a filter needs, or the filter would show all. */
  keepStandIns(): void {
    const isNeeded = this.items.some((items) => items?.standIn !== undefined && items.origins.length > 1);
    if (isNeeded) this.root.set("missingItemsLimit", undefined);
  }

  private fillValues(field: number): void {
    const [list, master] = [
      this.fields[field]!.child("sharedItems"),
      this.masters[field]!.child("sharedItems"),
    ];
    if (!isColumn(this.masters[field]!)) return;
    const { date1904 } = this.copy.workbook;
    const column = (this.columns[field] = this.source.column(field));
    if (!list || !master) return;
    const values: readonly CellValue[] = column ?? this.source.knownValues(field);
    if (itemsOf(master).length === 0)
      return void (this.bounds[field] = describeValues(list, values, date1904));

    const find = itemFinder(master, date1904);
    const present = new Set<number | undefined>();
    for (const value of values) present.add(find(value));
    present.delete(undefined);
    const origins = withCalculated(present as Set<number>, this.cache.xml, field, master);
    const items = new FieldItems(master, date1904, origins);
    if (column) this.columns[field] = indexValues(items, column);
    const lacksType =
      this.isRanged(field) && !items.elements.some(({ name }) => name === "n" || name === "d");
    const isOwnList = !this.masters[field]!.child("fieldGroup")?.child("groupItems");
    if (items.origins.length === 0 || lacksType || (isOwnList && this.choosesNone(field, items)))
      addStandIn(items);
    items.writeTo(list);
    this.items[field] = items;
    this.bounds[field] = describeItems(list);
  }

  private isRanged(field: number): boolean {
    const { masters } = this;
    return masters.some(
      (each, i) => each.child("fieldGroup")?.child("rangePr") && baseOf(masters, i) === field,
    );
  }

  private fillGroups(field: number): void {
    const [group, master] = [
      this.fields[field]!.child("fieldGroup")!,
      this.masters[field]!.child("fieldGroup")!,
    ];
    const base = baseOf(this.masters, field);
    const [list, ranges] = [master.child("groupItems"), master.child("rangePr")];
    let items: FieldItems;
    if (list && ranges && itemsOf(list).length > 1) {
      const bounds = this.bounds[base] ?? boundsOf([], ranges.get("startDate") ? NO_DATE : 0);
      const areWhole = this.fields[base]?.child("sharedItems")?.flag("containsInteger") ?? false;
      items = keepRanges(group, master, { ...bounds, areWhole }, this.copy.workbook.date1904);
    } else if (list && !ranges && this.items[base] && itemsOf(list).length > 0) {
      items = keepGroups(group, master, this.items[base]);
      if (this.choosesNone(field, items)) addStandIn(items);
    } else {
      for (const each of master.children("discretePr", "groupItems"))
        fill(group.child(each.name)!, each.clone().children());
      return;
    }
    items.writeTo(group.child("groupItems")!);
    this.items[field] = items;
  }
}

export function refreshOnLoad(root: XmlElement): void {
  root.set("refreshOnLoad", 1).set("enableRefresh", undefined);
}
