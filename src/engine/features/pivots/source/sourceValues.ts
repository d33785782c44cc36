import { foldName } from "../../../common/text.ts";
import type { Draft } from "../../../draft/draft.ts";
import type { Result } from "../../../master/values.ts";
import type { PivotCache } from "../model.ts";
import type { CacheSource } from "./source.ts";

/** The values that a cache's source has in a copy. Only these may stay in the cache. */
export class SourceValues {
  private readonly sources: readonly CacheSource[];
  private pooled: Set<Result> | undefined;

  constructor(
    private readonly cache: PivotCache,
    private readonly draft: Draft,
  ) {
    this.sources = cache.sources.flatMap((source) => (source && draft.sheet(source.sheet) ? source : []));
  }

  /** Those under a field's header; all of them if there is no such header, as in a consolidation. */
  of(field: string): ReadonlySet<Result> {
    const [source] = this.sources;
    const column = source && findColumn(source, field);
    if (column) return this.read(source, () => [column]);
    const pages = this.cache.xml.child("cacheSource")?.findAll("pageItem") ?? [];
    return (this.pooled ??= new Set([
      ...pages.map((page) => page.get("name")),
      ...this.sources.flatMap((each) => [...this.read(each, (row) => columnsIn(each, row))]),
    ]));
  }

  private read(
    { sheet: master, area, headerRow }: CacheSource,
    columns: (row: number) => number[],
  ): Set<Result> {
    const sheet = this.draft.sheet(master)!;
    const last = Math.min(area.bottom, master.cells.lastRow);
    const values = new Set<Result>(last < area.bottom ? [null] : []);
    const rows = sheet.map.rowsAcross(area.left, area.right);
    rows.forEachKept({ first: headerRow ? headerRow + 1 : area.top, last }, (masterRow, copyRow) => {
      for (const column of columns(masterRow)) {
        const copyColumn = sheet.map.columns.move(column);
        if (copyColumn) values.add(sheet.value(copyRow, copyColumn));
      }
    });
    return values;
  }
}

function findColumn(source: CacheSource, field: string): number | undefined {
  const { sheet, headerRow } = source;
  if (!headerRow) return undefined;
  const wanted = foldName(field);
  return columnsIn(source, headerRow).find((column) => foldName(sheet.text(headerRow, column)) === wanted);
}

function columnsIn({ sheet, area }: CacheSource, row: number): number[] {
  return sheet.filledColumns(row).filter((column) => column >= area.left && column <= area.right);
}
