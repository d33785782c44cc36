// Labels that stand only on the first row of their group, such as a region over its branches.
import { rowsIn } from "../common/address.ts";
import { once } from "../common/once.ts";
import { foldText } from "../common/text.ts";
import { meansAbove } from "./rowKeys.ts";
import type { Selection } from "./selection.ts";

/** The rows of a list that are not empty, and that no guess takes for a heading, a total or a note. */
export const recordsOf = once(({ sheet, layout }: Selection): number[] => {
  const others = new Set(layout.guesses.others.map(({ row }) => row));
  const last = Math.min(layout.lastRow, layout.block.body.bottom);
  return [...rowsIn([{ first: layout.firstRow, last }])].filter(
    (row) => !others.has(row) && !sheet.isEmpty(row, layout.columns),
  );
});

/**
 * The columns at the left of a list that label its groups. The first has a different text for each group, and each
 * further one divides those groups again. A column of occasional remarks is none, as it does not begin the list.
 */
export const labelColumns = once((list: Selection): number[] => {
  const { sheet, layout } = list;
  const { left, right } = layout.block.body;
  const records = recordsOf(list);
  const columns: number[] = [];
  let starts = records.slice(0, 1);
  for (let column = left; column < right; column++) {
    const hasLabel = (row: number): boolean => !meansAbove(sheet.value(row, column) ?? null);
    const labelled = records.filter(hasLabel);
    const groupsOfSeveral = records.filter((row, i) => i > 0 && !hasLabel(row) && hasLabel(records[i - 1]!));
    const isSparse = groupsOfSeveral.length >= 2 && labelled.length <= records.length * 0.75;
    if (!isSparse || !starts.every(hasLabel) || labelled.some((row) => sheet.formula(row, column))) break;
    const labels = new Set(labelled.map((row) => foldText(sheet.text(row, column))));
    if (column === left && labels.size < labelled.length) break;
    columns.push(column);
    starts = labelled;
  }
  return columns;
});
