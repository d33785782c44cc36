import { overlaps, rowsOf } from "../common/address.ts";
import { AddressMap, type BlockCut } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Table } from "../master/table.ts";

/** The map of a sheet with some blocks cut. A table that would have no rows keeps an empty one, as Excel needs. */
export function mapSheet(
  sheet: Sheet,
  cuts: readonly BlockCut[],
  removedColumns: readonly number[] = [],
): AddressMap {
  const map = new AddressMap(cuts, removedColumns);
  const emptied = sheet.tables.filter(
    ({ body }) => body.top <= body.bottom && map.rowsIn(body.left).countKept(rowsOf(body)) === 0,
  );
  if (emptied.length === 0) return map;

  const withEmptyRows = cuts.map((cut): BlockCut => {
    const own = emptied.filter((table) => beginsIn(table, cut) && !canBorrowRow(sheet, table, map, cut));
    const tops = new Set(own.map(({ body }) => body.top));
    return { ...cut, added: [...(cut.added ?? []), ...[...tops].map((after) => ({ after, count: 1 }))] };
  });
  return new AddressMap(withEmptyRows, removedColumns);
}

function beginsIn({ body: { top, left } }: Table, { rows, columns }: BlockCut): boolean {
  return (
    top >= rows.first && top <= rows.last && (!columns || (left >= columns.first && left <= columns.last))
  );
}

/** A small table beside the data can take the empty cells of the next kept row, which spares the data a gap. */
function canBorrowRow(
  sheet: Sheet,
  { area, body, hasHeader, hasTotals }: Table,
  map: AddressMap,
  cut: BlockCut,
): boolean {
  const next = map.rowsIn(body.left).trim({ first: body.top, last: cut.rows.last })?.first;
  if (!hasHeader || hasTotals || next === undefined) return false;
  const cells = { ...area, top: next, bottom: next };
  const taken = [
    ...sheet.merges,
    ...sheet.tables.map((other) => other.area),
    ...sheet.arrays.map((array) => array.area),
  ];
  const isFilled = sheet.filledColumns(next).some((column) => column >= area.left && column <= area.right);
  return !isFilled && !taken.some((other) => overlaps(other, cells));
}
