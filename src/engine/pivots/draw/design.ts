// A pivot table's definition, read into what drawing it needs.
import type { CellValue } from "../../master/values.ts";
import { decodeControls } from "../../package/escape.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { nameOf } from "../cache/fields.ts";
import { isDataItem } from "../cache/kept.ts";
import { CannotDraw } from "./cannotDraw.ts";
import { byField, type PivotData } from "./data.ts";

/** Among the fields of an axis, this stands for the names of the value fields. */
export const VALUES = -2;
/** The same, in a `pivotArea`. */
export const VALUES_IN_AREA = 4_294_967_294;

/** An item as a pivot table lists it. All else in the definition goes by its position in that list. */
export interface Entry {
  /** Its index in the cache. */
  readonly item: number;
  readonly label: CellValue;
  readonly isHidden: boolean;
  readonly isCollapsed: boolean;
  /** It is in no record. */
  readonly isMissing: boolean;
}

export interface Field {
  readonly index: number;
  readonly name: string;
  readonly xml: XmlElement;
  readonly entries: readonly Entry[];
  /** "default", or the functions that the user chose. */
  readonly subtotals: readonly string[];
  /** Each item has a row of its own above those under it. */
  readonly isOutline: boolean;
  /** The next field's labels stand in the same column. */
  readonly isCompact: boolean;
  readonly repeatsLabels: boolean;
}

export interface ValueField {
  readonly name: string;
  readonly field: number;
  readonly summary: string;
  readonly showAs: string;
  readonly baseField: number;
  readonly baseItem: number;
}

export interface Page {
  readonly field: Field;
  /** The position of its one chosen entry. */
  readonly choice: number | undefined;
}

export interface Design {
  readonly xml: XmlElement;
  readonly rows: readonly Field[];
  readonly columns: readonly Field[];
  readonly pages: readonly Page[];
  readonly values: readonly ValueField[];
  readonly field: (index: number) => Field;
}

export function readDesign(xml: XmlElement, data: PivotData): Design {
  const elements = xml.child("pivotFields")?.children() ?? [];
  const field = byField((index) => readField(elements[index], index, data));
  const values = listIn(xml, "dataFields").map(readValueField);
  const axis = (name: string): Field[] =>
    listIn(xml, name).map((each) =>
      each.number("x") === VALUES ? valuesOf(xml, values) : field(each.number("x") ?? 0),
    );
  const pages = listIn(xml, "pageFields").map((page) => {
    const [own, choice] = [field(page.number("fld") ?? 0), page.number("item")];
    // Some programs choose "(All)" by a position past the last entry.
    return { field: own, choice: own.entries[choice ?? -1] && choice };
  });
  return { xml, rows: axis("rowFields"), columns: axis("colFields"), pages, values, field };
}

export function listIn(xml: XmlElement, name: string): XmlElement[] {
  return xml.child(name)?.children() ?? [];
}

function readField(xml: XmlElement | undefined, index: number, data: PivotData): Field {
  if (!xml || !data.fields[index]) throw new CannotDraw();
  const items = listIn(xml, "items");
  const labels = data.labels(index);
  const entries = items.filter(isDataItem).map((each): Entry => {
    const [item, name] = [each.number("x")!, each.get("n")];
    return {
      item,
      label: name === undefined ? (labels[item] ?? null) : decodeControls(name),
      isHidden: each.flag("h"),
      isCollapsed: !each.flag("sd", true),
      isMissing: each.flag("m"),
    };
  });
  const isOutline = xml.flag("outline", true);
  return {
    index,
    name: xml.get("name") === undefined ? nameOf(data.fields[index]) : nameOf(xml),
    xml,
    entries,
    subtotals: items.filter((each) => !isDataItem(each)).map((each) => each.get("t") ?? "default"),
    isOutline,
    isCompact: isOutline && xml.flag("compact", true),
    repeatsLabels: xml.child("extLst")?.find("pivotField")?.flag("fillDownLabels") ?? false,
  };
}

function readValueField(xml: XmlElement): ValueField {
  return {
    name: nameOf(xml),
    field: xml.number("fld") ?? 0,
    summary: xml.get("subtotal") ?? "sum",
    showAs: xml.find("dataField")?.get("pivotShowAs") ?? xml.get("showDataAs") ?? "normal",
    baseField: xml.number("baseField") ?? -1,
    baseItem: xml.number("baseItem") ?? 0,
  };
}

function valuesOf(xml: XmlElement, values: readonly ValueField[]): Field {
  const isOutline = xml.flag("outlineData");
  return {
    index: VALUES,
    name: decodeControls(xml.get("dataCaption") ?? ""),
    xml,
    entries: values.map(({ name }, item) => ({
      item,
      label: name,
      isHidden: false,
      isCollapsed: false,
      isMissing: false,
    })),
    subtotals: [],
    isOutline,
    isCompact: isOutline && xml.flag("compactData", true),
    repeatsLabels: false,
  };
}

/** The fields of an axis that group records. */
export function withoutValues(fields: readonly Field[]): Field[] {
  return fields.filter(({ index }) => index !== VALUES);
}
