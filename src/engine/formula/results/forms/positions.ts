import type { CellValue } from "../../../sheet/values.ts";
import type { Budget } from "../budget.ts";
import type { Grid } from "../operands.ts";

const indexes = new WeakMap<Grid, Map<CellValue, number[]>>();

const fold = (value: CellValue): CellValue => (typeof value === "string" ? value.toLowerCase() : value);

/** Whether looking for a value means looking for just that, with no wildcards. */
export function isExactKey(value: CellValue): boolean {
  return typeof value === "number" || (typeof value === "string" && !/[*?~]/.test(value));
}

/** Where a value is among those that an array holds, ignoring case. With an index, a column of lookups stays linear. */
export function positionsOf(grid: Grid, value: CellValue, budget: Budget): readonly number[] {
  let index = indexes.get(grid);
  if (!index) {
    budget.spend(grid.values.length * 2);
    index = new Map();
    for (const [position, item] of grid.values.entries()) {
      const key = fold(item);
      if (!index.get(key)?.push(position)) index.set(key, [position]);
    }
    indexes.set(grid, index);
  }
  return index.get(fold(value)) ?? [];
}
