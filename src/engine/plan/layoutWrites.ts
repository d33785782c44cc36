// The cells that a careful person would type again once other rows are gone.
import type { CellMap } from "../common/cellMap.ts";
import { filledIn, labelAt } from "../layout/cellKinds.ts";
import { workOut, type TypedFigure } from "../layout/rowKinds/index.ts";
import { totalWordIn } from "../layout/words.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { sameValue } from "../master/values.ts";
import type { CellWrite } from "./copyPlan.ts";
import { labelColumns } from "./groupLabels.ts";
import { meansAbove } from "./rowKeys.ts";
import type { Selection } from "./selection.ts";

/** Whether a typed figure is a total beyond doubt: its row is called one, and it is what its rows come to. */
export function isCertainTotal(
  { sheet, layout }: Selection,
  row: number,
  { is, trueSum }: TypedFigure,
): boolean {
  const saysTotal = (column: number): boolean =>
    typeof sheet.value(row, column) === "string" && totalWordIn(labelAt(sheet, row, column)) !== undefined;
  const isCalledTotal =
    layout.roles.get(row) === "total" || filledIn(sheet, row, layout.columns).some(saysTotal);
  return isCalledTotal && is !== undefined && trueSum === undefined;
}

/**
 * Gives each typed total of a list the figure of the copy's own rows. One that cannot be worked out is emptied. In the
 * master itself, only a certain total is changed.
 */
export function retypeTotals(
  writes: CellMap<CellWrite>,
  list: Selection,
  map: AddressMap,
  staysMaster: boolean = false,
): void {
  const { sheet, layout, byKey } = list;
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
      if (staysMaster && !isCertainTotal(list, row, figure)) continue;
      const { column } = figure;
      const value = workOut(sheet, figure, records);
      if (!sameValue(value, sheet.value(row, column))) writes.set(rows.nearest(row), column, { value });
    }
  }
}

/** Where a key or a label stands only on its group's first row and that row is removed, the next kept row takes it. */
export function retypeLabels(
  writes: CellMap<CellWrite>,
  list: Selection,
  map: AddressMap,
  dataRows: readonly number[],
): void {
  const { sheet, layout, entry } = list;
  if (!entry.fillDown) return;
  const others = new Set(layout.otherRows.map(({ row }) => row));
  for (const column of list.byKey || entry.follows ? list.keyColumns : labelColumns(list)) {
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
