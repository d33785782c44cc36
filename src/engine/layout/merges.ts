import type { Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";

const byRow = once(({ merges }: Sheet) => {
  const rows = new Map<number, Area[]>();
  for (const merge of merges) {
    if (!rows.get(merge.top)?.push(merge)) rows.set(merge.top, [merge]);
  }
  return rows;
});

/** How many columns the cell takes that begins here. */
export function widthAt(sheet: Sheet, row: number, column: number): number {
  const merge = byRow(sheet)
    .get(row)
    ?.find(({ left }) => left === column);
  return merge ? merge.right - column + 1 : 1;
}
