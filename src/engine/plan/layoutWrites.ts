// The cells that a careful person would type again once other rows are gone.
import type { CellMap } from "../common/cellMap.ts";
import { workOut } from "../layout/rowKinds/index.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { sameValue } from "../master/values.ts";
import type { CellWrite } from "./copyPlan.ts";
import { meansAbove } from "./rowKeys.ts";
import type { Selection } from "./selection.ts";

/** Gives each typed total of a list the figure of the copy's own rows. One that cannot be worked out is emptied. */
export function retypeTotals(
  writes: CellMap<CellWrite>,
  { sheet, layout, byKey }: Selection,
  map: AddressMap,
): void {
  const totals = layout.otherRows.filter(({ typed }) => typed?.length);
  if (totals.length === 0) return;
  const others = new Set(layout.otherRows.map(({ row }) => row));
  const rows = map.rowsIn(layout.block.body.left);
  for (const { row, typed = [], covers = { first: layout.firstRow, last: layout.lastRow } } of totals) {
    // A sum that does not add up may have other readers' rows in it, though its own group is whole.
    const figures = typed.filter(({ trueSum }) => rows.removes(covers) || (byKey && trueSum !== undefined));
    if (!rows.has(row) || figures.length === 0) continue;
    const records: number[] = [];
    rows.forEachKept(covers, (line) => others.has(line) || records.push(line));
    for (const figure of figures) {
      const { column } = figure;
      const value = workOut(sheet, figure, records);
      if (!sameValue(value, sheet.value(row, column))) writes.set(rows.nearest(row), column, { value });
    }
  }
}

/** Where a key stands only on its group's first row and that row is removed, the next kept row takes it. */
export function retypeLabels(
  writes: CellMap<CellWrite>,
  list: Selection,
  map: AddressMap,
  dataRows: readonly number[],
): void {
  const { sheet, layout, entry } = list;
  if (!entry.fillDown) return;
  const others = new Set(layout.otherRows.map(({ row }) => row));
  for (const column of list.keyColumns) {
    const rows = map.rowsIn(column);
    for (const row of dataRows) {
      let source = row;
      const isOpen = (): boolean => meansAbove(sheet.value(source, column) ?? null);
      while (source > layout.firstRow && isOpen() && (source === row || !rows.has(source))) source--;
      if (!isOpen() && !rows.has(source) && !others.has(source))
        writes.set(rows.nearest(row), column, {
          value: sheet.value(source, column)!,
          style: sheet.style(source, column),
        });
    }
  }
}
