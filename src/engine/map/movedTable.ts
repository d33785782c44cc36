import type { Table } from "../master/table.ts";
import type { AddressMap } from "./addressMap.ts";

/** A table as it stands in a copy; null if nothing is left of it. Its body is never less than one row. */
export function movedTable(table: Table, map: AddressMap): Table | null {
  const moved = map.moveArea(table.area);
  if (!moved) return null;
  const hasTotals = table.hasTotals && map.keeps({ ...table.area, top: table.area.bottom });
  const top = moved.top + Number(table.hasHeader);
  const bottom = Math.max(top, moved.bottom - Number(hasTotals));
  const area = table.body.top > table.body.bottom ? moved : { ...moved, bottom: bottom + Number(hasTotals) };
  const columns = table.columns.filter((_, i) => map.columns.has(table.area.left + i));
  return { ...table, area, body: { ...moved, top, bottom }, hasTotals, columns };
}
