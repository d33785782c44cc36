import type { Draft } from "../../copy/draft.ts";
import { foldName } from "../../recipe/text.ts";
import type { Result } from "../../sheet/values.ts";
import type { PivotCache } from "./model.ts";
import type { Source } from "./source.ts";

/** The values that a cache's source has in a copy. Only these may stay in the cache. */
export class SourceValues {
  private readonly sources: readonly Source[];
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

  private read({ sheet: master, area, headerRow }: Source, columns: (row: number) => number[]): Set<Result> {
    const sheet = this.draft.sheet(master)!;
    const last = Math.min(area.bottom, master.cells.lastRow);
    const values = new Set<Result>(last < area.bottom ? [null] : []);
    sheet.rows.forEachKept({ first: headerRow ? headerRow + 1 : area.top, last }, (origin, row) => {
      for (const column of columns(origin)) values.add(sheet.value(row, column));
    });
    return values;
  }
}

function findColumn(source: Source, field: string): number | undefined {
  const { sheet, headerRow } = source;
  if (!headerRow) return undefined;
  const wanted = foldName(field);
  return columnsIn(source, headerRow).find((column) => foldName(sheet.text(headerRow, column)) === wanted);
}

function columnsIn({ sheet, area }: Source, row: number): number[] {
  return sheet.filledColumns(row).filter((column) => column >= area.left && column <= area.right);
}
