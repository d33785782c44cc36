import { rowsOf, type RowSpan } from "../address.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { RowMap } from "./rowMap.ts";

/** Removes every row of `zone` but `kept`, which ascend. A table that would have no rows keeps an empty one. */
export function keepRows(sheet: Sheet, zone: RowSpan, kept: readonly number[]): RowMap {
  const rows = RowMap.keeping(zone, kept);
  const emptied = sheet.tables.filter(
    ({ body }) => body.top <= body.bottom && rows.countKept(rowsOf(body)) === 0,
  );
  return emptied.length === 0
    ? rows
    : RowMap.keeping(zone, kept, [...new Set(emptied.map(({ body }) => body.top))]);
}
