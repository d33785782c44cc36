import type { Span } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { foldName } from "../../common/text.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import { baseOf, fieldsOf, isColumn, nameOf } from "../cache/fields.ts";
import type { PivotCache } from "../model.ts";
import type { CacheSource } from "./source.ts";

/** A source that has a column for each field, as all but a consolidation have. */
export interface SourceList {
  readonly sheet: Sheet;
  /** By field. Undefined where the sheet has changed since the cache was filled, and no column fits. */
  readonly columns: readonly (number | undefined)[];
  /** Without the header. Undefined if a formula says where the list ends, and the cache does not bear that out. */
  readonly rows: Span | undefined;
}

export const sourceListOf = once(({ xml, sources: [source] }: PivotCache): SourceList | undefined => {
  if (!source || !xml.child("cacheSource")?.child("worksheetSource")) return undefined;
  const { sheet, area, headerRow } = source;
  const columns = findColumns(source, fieldsOf(xml).filter(isColumn).map(nameOf));
  const first = headerRow ? headerRow + 1 : area.top;
  if (!source.isCalculated) return { sheet, columns, rows: { first, last: area.bottom } };

  const last = first + (xml.number("recordCount") ?? 0) - 1;
  const isEmpty = (row: number): boolean =>
    columns.every((column) => !column || sheet.value(row, column) === null);
  return { sheet, columns, rows: !isEmpty(last) && isEmpty(last + 1) ? { first, last } : undefined };
});

/** Whether a field is the column that the copies are split by, or groups it. */
export function isSplitField(cache: PivotCache, field: number, copy: WorkingCopy): boolean {
  const list = sourceListOf(cache);
  const column = list?.columns[baseOf(fieldsOf(cache.xml), field)];
  return !!column && !!copy.sheet(list.sheet)?.keyColumns.includes(column);
}

/** By header; failing that by position, since Excel numbers headers that repeat, and one may have been retyped. */
function findColumns(
  { sheet, area, headerRow }: CacheSource,
  names: readonly string[],
): (number | undefined)[] {
  const headers = (headerRow ? sheet.filledColumns(headerRow) : []).filter(
    (column) => column >= area.left && column <= area.right,
  );
  const isAt = (name: string, column: number): boolean =>
    headers.includes(column) && foldName(sheet.text(headerRow!, column)) === foldName(name);
  const named = names.map((name, i) => [area.left + i, ...headers].find((column) => isAt(name, column)));
  const isAsWide = area.right - area.left + 1 === names.length;
  return named.map(
    (column, i) => column ?? (isAsWide && !named.includes(area.left + i) ? area.left + i : undefined),
  );
}
