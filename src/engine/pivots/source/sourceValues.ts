import type { Span } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import type { LineMap } from "../../map/lineMap.ts";
import type { CellValue, Result } from "../../master/values.ts";
import type { PivotCache } from "../model.ts";
import { sourceListOf, type SourceList } from "./sourceList.ts";

/** The values that a cache's source has in a copy. Only these may be in the cache. */
export class SourceValues {
  /** The number of records, if the source is a list whose every field and row is known. */
  readonly count: number | undefined;
  private readonly list: SourceList | undefined;
  private readonly columns: readonly (Result[] | undefined)[] = [];
  private pooled: CellValue[] | undefined;

  constructor(
    readonly cache: PivotCache,
    private readonly copy: WorkingCopy,
  ) {
    const list = (this.list = sourceListOf(cache));
    const sheet = copy.sheet(list?.sheet);
    if (!list || !sheet) return;
    const { area, headerRow } = cache.sources[0]!;
    const masterRows = list.rows ?? { first: (headerRow ?? 0) + 1, last: area.bottom };
    const known = list.columns.filter((column) => column !== undefined);
    const rows = rowsIn(
      sheet,
      sheet.map.rowsAcross(Math.min(area.right, ...known), Math.max(area.left, ...known)),
      masterRows,
    );
    this.columns = readColumns(sheet, rows, list.columns);
    if (list.rows && known.length === list.columns.length) this.count = rows.last - rows.first + 1;
  }

  /** Whether every formula in the source has a result. */
  get isKnown(): boolean {
    return this.columns.every((column) => !column?.includes(undefined));
  }

  isDropped(field: number): boolean {
    const column = this.list?.columns[field];
    return !!column && this.copy.sheet(this.list.sheet)?.map.columns.has(column) === false;
  }

  /** The field's value in each record, if all of them are known. */
  column(field: number): CellValue[] | undefined {
    const values = this.count === undefined ? undefined : this.columns[field];
    return values?.includes(undefined) ? undefined : (values as CellValue[] | undefined);
  }

  /** Those under a field's header; all of them if there is no such header, as in a consolidation. */
  knownValues(field: number): CellValue[] {
    return this.columns[field]?.filter((value) => value !== undefined) ?? (this.pooled ??= this.allValues());
  }

  private allValues(): CellValue[] {
    const pages = this.cache.xml.child("cacheSource")?.findAll("pageItem") ?? [];
    const values = new Set<Result>([null, ...pages.map((page) => page.get("name"))]);
    for (const source of this.cache.sources) {
      const sheet = this.copy.sheet(source?.sheet);
      if (!source || !sheet) continue;
      const area = { ...source.area, top: source.headerRow ? source.headerRow + 1 : source.area.top };
      sheet.forEachCell(area, (_cell, _masterRow, _masterColumn, row, column) =>
        values.add(sheet.value(row, column)),
      );
    }
    return [...values].filter((value) => value !== undefined);
  }
}

/** The copy's rows. Of all the empty ones under a sheet's last, Excel makes one record. */
function rowsIn(sheet: WorkingSheet, rows: LineMap, masterRows: Span): Span {
  const first = rows.nearest(masterRows.first);
  let lastUsed = sheet.lastRow;
  sheet.writes.forEach((_, row) => (lastUsed = Math.max(lastUsed, row)));
  return { first, last: Math.max(first - 1, Math.min(rows.countBefore(masterRows.last + 1), lastUsed + 1)) };
}

/** Some of the master's columns down some of the copy's rows. Unchanged ones are read directly, for speed. */
function readColumns(
  sheet: WorkingSheet,
  { first, last }: Span,
  masterColumns: readonly (number | undefined)[],
): (Result[] | undefined)[] {
  const { map, writes, results } = sheet;
  const { cells } = sheet.master;
  const origins = once((rows: LineMap) =>
    new Int32Array(last - first + 1).map((_, i) => rows.origin(first + i) ?? 0),
  );
  const columns = masterColumns.map((masterColumn) => {
    const column = masterColumn && map.columns.move(masterColumn);
    if (!column) return undefined;
    const area = { top: first, bottom: last, left: column, right: column };
    const isChanged = writes.hasAnyIn(area) || results.hasAnyIn(area);
    return {
      masterColumn,
      column,
      isChanged,
      rows: origins(map.rowsIn(masterColumn)),
      values: [] as Result[],
    };
  });
  const kept = columns.filter((each) => each !== undefined);
  // Row by row, since a copy's rows lie far apart in the master's bytes.
  for (let i = 0; i <= last - first; i++) {
    for (const { masterColumn, column, isChanged, rows, values } of kept)
      values.push(
        isChanged ? settledValue(sheet, first + i, column) : cells.value(cells.find(rows[i]!, masterColumn)),
      );
  }
  return columns.map((each) => each?.values);
}

/** The cells of a pivot table that is not drawn yet are empty, but not known to be. */
function settledValue(sheet: WorkingSheet, row: number, column: number): Result {
  const write = sheet.writes.get(row, column);
  return write && !write.formula && write.isPending ? undefined : sheet.value(row, column);
}
