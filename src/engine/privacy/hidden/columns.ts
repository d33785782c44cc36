import { columnLetter, columnsOf, LAST_COLUMN, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { ColumnPlace } from "../../findings/columnPlaces.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { Review } from "../../copy/feature.ts";
import { areasOf, pivotsOf } from "../../pivots/model.ts";
import { keptReads } from "../reads.ts";

export function reviewHiddenColumns(job: Review, sheets: readonly Sheet[]): void {
  const kept = (sheet: Sheet): number[] =>
    hiddenColumnsOf(sheet).filter((column) => job.commonTo(sheet).columns.has(column));
  // A hidden sheet is named as a whole.
  const spare = new Map(
    sheets.filter((sheet) => !sheet.hidden).map((sheet) => [sheet, new Set(kept(sheet))]),
  );
  if ([...spare.values()].every(({ size }) => size === 0)) return;
  keepNeeded(spare, sheets, job);

  for (const [sheet, columns] of spare) {
    for (const column of kept(sheet)) {
      const isKey = job.lists.some((list) => list.sheet === sheet && list.keyColumns.includes(column));
      const kind = isKey ? "hiddenKeyColumn" : columns.has(column) ? "hiddenColumn" : "neededHiddenColumn";
      job.findings.add(kind, columnPlace(sheet, column, job));
    }
  }
}

/** The hidden columns that hold anything. */
export const hiddenColumnsOf = once(({ xml, cells, isWorksheet }: Sheet): number[] => {
  const formats = (isWorksheet ? xml.children("cols") : []).flatMap((list) => list.children("col"));
  const hidden = formats.filter((format) => format.flag("hidden") || format.number("width") === 0);
  if (hidden.length === 0) return [];
  const isFilled = new Uint8Array(LAST_COLUMN + 1);
  for (let cell = 0; cell < cells.index.cells.count; cell++)
    if (cells.isFilled(cell)) isFilled[cells.column(cell)] = 1;
  const isHidden = (column: number): boolean =>
    hidden.some((format) => column >= (format.number("min") ?? 0) && column <= (format.number("max") ?? 0));
  return [...isFilled.keys()].filter((column) => isFilled[column] && isHidden(column));
});

/** A column as a recipe would name it: by its header, where that tells it from the others. */
export function columnPlace(sheet: Sheet, column: number, { lists }: Review): ColumnPlace {
  const entry = lists.findIndex(
    ({ sheet: own, layout: { columns } }) =>
      own === sheet && column >= columns.first && column <= columns.last,
  );
  const headers = lists[entry]?.layout.headers;
  const header = headers?.list
    .find((each) => each.column === column)
    ?.names.find((name) => !name.startsWith("$") && headers.matches(name).join() === String(column));
  return {
    sheet: sheet.name,
    letter: columnLetter(column),
    ...(header && { header }),
    ...(entry >= 0 && { entry }),
  };
}

/** Takes from the spare columns those that anything kept reads, and those that such columns read in turn. */
function keepNeeded(spare: ReadonlyMap<Sheet, Set<number>>, sheets: readonly Sheet[], job: Review): void {
  const keep = (sheet: Sheet, { left, right }: Area): boolean => {
    const columns = [...(spare.get(sheet) ?? [])].filter((column) => column >= left && column <= right);
    for (const column of columns) spare.get(sheet)!.delete(column);
    return columns.length > 0;
  };
  const isSpare = (sheet: Sheet, area: Area): boolean => {
    const { first, last } = columnsOf(area);
    return (
      [...(spare.get(sheet) ?? [])].filter((column) => column >= first && column <= last).length >
      last - first
    );
  };

  for (const sheet of spare.keys()) {
    // Excel deletes no part of a pivot table or of an array.
    const pivots = pivotsOf(sheet.workbook)
      .tables.filter((pivot) => pivot.sheet === sheet)
      .flatMap(areasOf);
    const arrays = sheet.arrays.map(({ area }) => area).filter((area) => !isSpare(sheet, area));
    const tables = sheet.tables.map(({ area }) => area).filter((area) => isSpare(sheet, area));
    for (const area of [...pivots, ...arrays, ...tables]) keep(sheet, area);
  }
  const reads = sheets.flatMap((reader) =>
    keptReads(reader, job).flatMap((read) => (spare.get(read.sheet)?.size ? { reader, read } : [])),
  );
  for (let isOpen = true; isOpen;) {
    isOpen = false;
    for (const { reader, read } of reads)
      if (!(read.by && isSpare(reader, read.by)) && keep(read.sheet, read.area)) isOpen = true;
  }
}
