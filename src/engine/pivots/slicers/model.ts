// The master's slicers and timelines, read once. Each has a cache, and any number of views on sheets.
import { once } from "../../common/once.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { fieldsOf } from "../cache/fields.ts";
import { pivotsOf, type Pivot, type PivotCache } from "../model.ts";

export interface Slicer {
  /** Its cache's part, name and tree. */
  readonly part: string;
  readonly name: string;
  readonly xml: XmlElement;
  /** One for each of its `pivotTable` elements; undefined for a pivot table that stands on no sheet. */
  readonly pivots: readonly (Pivot | undefined)[];
  readonly cache: PivotCache | undefined;
  /** The index in `cache` of the field that it filters, or -1. */
  readonly field: number;
  /** The sheet of the table that it filters, if it is a table's. */
  readonly tableSheet: Sheet | undefined;
  /** The column of that sheet which it filters. */
  readonly tableColumn: number | undefined;
  readonly views: readonly SlicerView[];
}

export interface SlicerView {
  readonly sheet: Sheet;
  /** Shared by the views of one sheet. */
  readonly part: string;
  readonly name: string;
  readonly cacheName: string;
}

export const slicersOf = once((workbook: Workbook): Slicer[] => {
  const { parts } = workbook;
  return parts.related(workbook.part, "slicerCache", "timelineCache").map((part) => {
    const xml = parts.xml(part);
    const name = xml.get("name") ?? "";
    const pivots = xml.findAll("pivotTable").map((entry) => findPivot(workbook, entry));
    const cache = findCache(workbook, xml) ?? pivots.find(Boolean)?.cache;
    const fields = cache ? fieldsOf(cache.xml).map((field) => field.get("name")?.toLowerCase()) : [];
    const views = viewsOf(workbook).filter(({ cacheName }) => cacheName.toLowerCase() === name.toLowerCase());
    const field = fields.indexOf(xml.get("sourceName")?.toLowerCase());
    return { part, name, xml, pivots, cache, field, views, ...findTableColumn(workbook, xml) };
  });
});

/** The fields by which slicers filter a pivot table. */
export const slicedFields = once((pivot: Pivot): number[] =>
  slicersOf(pivot.sheet.workbook)
    .filter(({ xml, field }) => field >= 0 && xml.child("data"))
    .filter(({ pivots }) =>
      pivots.some(
        (each) => each?.name === pivot.name && each.sheet === (pivot.sheet.original ?? pivot.sheet),
      ),
    )
    .map(({ field }) => field),
);

const viewsOf = once(({ sheets, parts }: Workbook): SlicerView[] =>
  sheets.flatMap((sheet) =>
    (sheet.part ? parts.related(sheet.part, "slicer", "timeline") : []).flatMap((part) =>
      parts
        .xml(part)
        .children("slicer", "timeline")
        .map((view) => ({ sheet, part, name: view.get("name") ?? "", cacheName: view.get("cache") ?? "" })),
    ),
  ),
);

function findTableColumn(
  { sheets, parts }: Workbook,
  xml: XmlElement,
): Pick<Slicer, "tableSheet" | "tableColumn"> {
  const entry = xml.find("tableSlicerCache");
  for (const sheet of entry ? sheets : []) {
    const table = sheet.tables.find(({ part }) => parts.xml(part).get("id") === entry!.get("tableId"));
    if (!table) continue;
    const columns = parts.xml(table.part).findAll("tableColumn");
    const index = columns.findIndex((column) => column.get("id") === entry!.get("column"));
    return { tableSheet: sheet, tableColumn: index < 0 ? undefined : table.area.left + index };
  }
  return { tableSheet: undefined, tableColumn: undefined };
}

function findPivot(workbook: Workbook, entry: XmlElement): Pivot | undefined {
  const tabs = workbook.xml.child("sheets")!.children("sheet");
  return pivotsOf(workbook).tables.find(
    ({ sheet, name }) =>
      name === entry.get("name") && tabs[sheet.position]!.get("sheetId") === entry.get("tabId"),
  );
}

/** By the number in the pivot cache's extension, which is not the workbook's `cacheId`. */
function findCache(workbook: Workbook, xml: XmlElement): PivotCache | undefined {
  const id = xml.findAll("tabular", "olap", "state")[0]?.get("pivotCacheId");
  const matches = pivotsOf(workbook).caches.filter(
    (cache) => id && cache.xml.child("extLst")?.find("pivotCacheDefinition")?.get("pivotCacheId") === id,
  );
  return matches.length === 1 ? matches[0] : undefined;
}
