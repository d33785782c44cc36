import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";

const hiddenRows = once((sheet: Sheet) => {
  const rows: number[] = [];
  for (let row = 1; row <= sheet.cells.lastRow; row++) if (sheet.isHidden(row)) rows.push(row);
  return rows;
});

/** Cells that shift up leave the sheet's rows behind. A hidden row is shown again if it would hide other cells now. */
export function showShiftedRows(sheet: WorkingSheet): void {
  const { master, map, unhidden } = sheet;
  if (map.lanes.length === 1) return;
  const hidesOthers = (masterRow: number, copyRow: number): boolean =>
    map.lanes.some(({ columns, rows }) => {
      const origin = rows.origin(copyRow);
      return origin !== null && origin !== masterRow && !master.isEmpty(origin, columns);
    });
  // One span serves while no row between has to stay hidden.
  const spans: { first: number; last: number }[] = [];
  let open: (typeof spans)[number] | undefined;
  for (const row of hiddenRows(master.original ?? master)) {
    const copyRow = map.rows.move(row);
    if (copyRow === null || !sheet.staysHidden(row)) continue;
    if (!hidesOthers(row, copyRow)) open = undefined;
    else if (open) open.last = row;
    else spans.push((open = { first: row, last: row }));
  }
  for (const span of spans) unhidden.push(span);
}
