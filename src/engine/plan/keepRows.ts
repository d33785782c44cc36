import { overlaps, rowsOf, type RowSpan } from "../address.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { Table } from "../sheet/table.ts";
import { RowMap } from "./rowMap.ts";

/** Removes every row of `zone` but `kept`, which ascend. A table that would have no rows keeps an empty one. */
export function keepRows(sheet: Sheet, zone: RowSpan, kept: readonly number[]): RowMap {
  const rows = RowMap.keeping(zone, kept);
  const emptied = sheet.tables.filter(
    ({ body }) => body.top <= body.bottom && rows.countKept(rowsOf(body)) === 0,
  );
  const placeholders = emptied
    .filter((table) => !canBorrowRow(sheet, table, rows, zone))
    .map(({ body }) => body.top);
  return placeholders.length === 0 ? rows : RowMap.keeping(zone, kept, [...new Set(placeholders)]);
}

/** A table as it stands in a copy; null if nothing is left of it. */
export function movedTable(table: Table, rows: RowMap): Table | null {
  const moved = rows.moveArea(table.area);
  if (!moved) return null;
  const hasTotals = table.hasTotals && rows.has(table.area.bottom);
  const top = moved.top + Number(table.hasHeader);
  const bottom = Math.max(top, moved.bottom - Number(hasTotals));
  const area = table.body.top > table.body.bottom ? moved : { ...moved, bottom: bottom + Number(hasTotals) };
  return { ...table, area, body: { ...moved, top, bottom }, hasTotals };
}

/** A small table beside the data can take the empty cells of the next kept row, which spares the data a gap. */
function canBorrowRow(
  sheet: Sheet,
  { area, body, hasHeader, hasTotals }: Table,
  rows: RowMap,
  zone: RowSpan,
): boolean {
  const next = rows.origin(rows.keptBefore(body.top) + 1);
  if (!hasHeader || hasTotals || next === null || next > zone.last) return false;
  const cells = { ...area, top: next, bottom: next };
  const taken = [
    ...sheet.merges,
    ...sheet.tables.map((other) => other.area),
    ...sheet.arrays.map((array) => array.area),
  ];
  const isFilled = sheet.filledColumns(next).some((column) => column >= area.left && column <= area.right);
  return !isFilled && !taken.some((other) => overlaps(other, cells));
}
