// The master's pivot tables and their caches, read once.
import { around, parseArea, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { outsideOf, type Outside } from "./source/outside.ts";
import { readSource, SOURCE_ELEMENTS, type CacheSource } from "./source/source.ts";

export interface PivotCache {
  readonly part: string;
  readonly xml: XmlElement;
  /** One for each of its `SOURCE_ELEMENTS`. A cache that a connection fills has none. */
  readonly sources: readonly (CacheSource | undefined)[];
  /** What it rests on, if not on this workbook's cells alone. */
  readonly outside: Outside | undefined;
}

export interface Pivot {
  readonly part: string;
  readonly xml: XmlElement;
  readonly name: string;
  readonly sheet: Sheet;
  readonly cache: PivotCache | undefined;
  readonly body: Area;
  /** The report filters, which stand above the body with an empty row between. */
  readonly filters: Area | null;
}

export interface Pivots {
  readonly caches: readonly PivotCache[];
  /** Sheet by sheet, from the top. */
  readonly tables: readonly Pivot[];
  /** A pivot chart of a cube or the data model may have a pivot table that stands on no sheet. */
  readonly chartTables: readonly Pick<Pivot, "part" | "name" | "cache">[];
}

export const pivotsOf = once((workbook: Workbook): Pivots => {
  const { parts } = workbook;
  const caches = new Map<string, PivotCache>();
  const cachesOf = (owner: string): PivotCache[] =>
    parts.related(owner, "pivotCacheDefinition").map((part) => {
      if (!caches.has(part)) caches.set(part, readCache(workbook, part));
      return caches.get(part)!;
    });
  cachesOf(workbook.part);

  const tables = workbook.sheets.flatMap((sheet) =>
    (sheet.part ? parts.related(sheet.part, "pivotTable") : [])
      .flatMap((part): Pivot[] => {
        const xml = parts.xml(part);
        const body = parseArea(xml.child("location")?.get("ref") ?? "");
        if (!body) return [];
        const [cache] = cachesOf(part);
        return [
          { part, xml, name: xml.get("name") ?? "", sheet, cache, body, filters: filterArea(xml, body) },
        ];
      })
      .sort((a, b) => a.body.top - b.body.top),
  );
  const chartTables = parts
    .related(workbook.part, "pivotTable")
    .map((part) => ({ part, name: parts.xml(part).get("name") ?? "", cache: cachesOf(part)[0] }));
  return { caches: [...caches.values()], tables, chartTables };
});

/** The cells that a pivot table fills. */
export function areasOf({ body, filters }: Pivot): Area[] {
  return filters ? [filters, body] : [body];
}

/** The body and all above it up to the first filter. */
export function blockOf({ body, filters }: Pivot): Area {
  return filters ? around(filters, body) : body;
}

/** Excel refreshes no pivot table on a protected sheet. */
export function isProtected({ sheet }: Pivot): boolean {
  return sheet.xml.child("sheetProtection")?.flag("sheet") ?? false;
}

/** A pivot table as a finding names it. */
export function placeOf({ name, sheet }: Pivot): { sheet: string; name: string } {
  return { sheet: sheet.name, name };
}

function readCache(workbook: Workbook, part: string): PivotCache {
  const xml = workbook.parts.xml(part);
  const elements = xml.child("cacheSource")?.findAll(...SOURCE_ELEMENTS) ?? [];
  const sources = elements.map((element) => readSource(workbook, element));
  return { part, xml, sources, outside: outsideOf(workbook, xml, sources) };
}

function filterArea(xml: XmlElement, { top, left }: Area): Area | null {
  const count = xml.child("pageFields")?.children().length ?? 0;
  if (count === 0 || top < 3) return null;
  const location = xml.child("location")!;
  const down = location.number("rowPageCount") || count;
  const across = location.number("colPageCount") || 1;
  // Each filter is a name and a choice, and an empty column parts it from the next.
  return { top: Math.max(1, top - 1 - down), left, bottom: top - 2, right: left + across * 3 - 2 };
}
