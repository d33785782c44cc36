import type { Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet } from "./workbook.ts";

const byColumn = once(({ cells }: Sheet): number[] => {
  const lastRows: number[] = [];
  for (let row = 1; row <= cells.lastRow; row++) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++)
      lastRows[cells.column(cell)] = row;
  }
  return lastRows;
});

/** The last row in which some columns have a cell, with or without content. Beside a long list, that is far above its end. */
export function lastRowIn(sheet: Sheet, { first, last }: Span): number {
  return byColumn(sheet.original ?? sheet)
    .slice(first, last + 1)
    .reduce((a, b) => Math.max(a, b), 0);
}
