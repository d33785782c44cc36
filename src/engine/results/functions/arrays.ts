// Functions that filter, sort and reshape arrays. An empty cell stays empty on its way through them.
import { CellError, type CellValue } from "../../master/values.ts";
import type { Budget } from "../budget.ts";
import { toBoolean, wholeNumbers } from "../conversions.ts";
import { asGrid, Grid, NA, UNSUPPORTED, VALUE, type Values } from "../operands.ts";
import { compare, fold, type Comparable } from "../order.ts";
import { computed, repeating, type Computed, type Family } from "./definition.ts";
import { columnOf, itemsOf } from "./lists.ts";

const EMPTY = new CellError("#CALC!");
const OPTIONS = { hasOptions: true };

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** For work that needs every row, which a whole column does not hold. */
function whole(values: Values | undefined, budget: Budget): Grid {
  const grid = asGrid(values ?? null);
  budget.spend(itemsOf(grid).length);
  return grid;
}

function transposed(grid: Grid): Grid {
  if (grid.isCutShort) throw UNSUPPORTED;
  return Grid.of(grid.width, grid.height, (down, across) => grid.at(across, down));
}

/** Does to columns what `work` does to rows. */
function along(isAcross: boolean, grid: Grid, work: (rows: Grid) => Values): Values {
  const result = work(isAcross ? transposed(grid) : grid);
  return isAcross && result instanceof Grid ? transposed(result) : result;
}

function withRows(grid: Grid, rows: readonly number[]): Values {
  return rows.length > 0
    ? Grid.of(rows.length, grid.width, (down, across) => grid.at(rows[down]!, across))
    : EMPTY;
}

interface SortKey {
  readonly values: readonly CellValue[];
  readonly direction: number;
}

function sortedRows(grid: Grid, keys: readonly SortKey[], budget: Budget): Values {
  if (keys.some(({ direction }) => Math.abs(direction) !== 1)) return VALUE;
  // Where errors go is not documented, nor where empty cells do when the order is reversed.
  for (const { values, direction } of keys)
    if (values.some((value) => value instanceof CellError || (value === null && direction < 0)))
      throw UNSUPPORTED;
  budget.spend(grid.height * Math.log2(grid.height + 1));
  const order = (first: number, second: number): number => {
    for (const { values, direction } of keys) {
      const [a, b] = [values[first] as Comparable, values[second] as Comparable];
      const side = a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b);
      if (side !== 0) return side * direction;
    }
    return 0;
  };
  return withRows(grid, upTo(grid.height).sort(order));
}

/** TAKE and DROP. `span` gives the first line that stays and their count. */
const trimmed = (span: (count: number, size: number) => [number, number]): Computed =>
  computed(
    ["array", "number", "number"],
    ([values = null, rows, columns], { budget }) => {
      const grid = asGrid(values);
      const [top, height] = rows === undefined ? [0, grid.height] : span(Math.trunc(rows), grid.height);
      const [left, width] = columns === undefined ? [0, grid.width] : span(Math.trunc(columns), grid.width);
      budget.spend(grid.values.length);
      return height > 0 && width > 0 ? grid.part(top, left, height, width) : EMPTY;
    },
    OPTIONS,
  );

const chosen = (isAcross: boolean): Computed =>
  repeating("array", ([values, ...lists], { budget }) =>
    along(isAcross, whole(values, budget), (grid) => {
      const numbers = wholeNumbers(lists.flatMap((list) => itemsOf(list ?? null)));
      if (numbers instanceof CellError) return numbers;
      if (numbers.some((number) => number === 0 || Math.abs(number) > grid.height)) return VALUE;
      return withRows(
        grid,
        numbers.map((number) => (number > 0 ? number - 1 : grid.height + number)),
      );
    }),
  );

const stacked = (isAcross: boolean): Computed => ({
  repeats: ["array"],
  keepsErrors: true,
  compute(args, { budget }) {
    const grids = args.map((arg) => whole(arg, budget)).map((grid) => (isAcross ? transposed(grid) : grid));
    const width = Math.max(...grids.map((grid) => grid.width));
    const values = grids.flatMap(
      (grid) =>
        Grid.of(grid.height, width, (down, across) => (across < grid.width ? grid.at(down, across) : NA))
          .values,
    );
    const stack = new Grid(values.length / width, width, values);
    return isAcross ? transposed(stack) : stack;
  },
});

const flattened = (isAcross: boolean): Computed =>
  computed(
    ["array", "number", "number"],
    ([values = null, ignored = 0, byColumn = 0], { budget }) => {
      if (ignored < 0 || ignored > 3) return VALUE;
      const stays = (value: CellValue): boolean =>
        !(ignored & (value === null ? 1 : value instanceof CellError ? 2 : 0));
      const items = itemsOf(byColumn ? transposed(asGrid(values)) : values, stays);
      budget.spend(items.length);
      const column = columnOf(items.filter(stays));
      return column.height === 0 ? EMPTY : isAcross ? transposed(column) : column;
    },
    OPTIONS,
  );

export const ARRAYS: Family = {
  TRANSPOSE: computed(["array"], ([values], { budget }) => transposed(whole(values, budget))),
  TAKE: trimmed((count, size) => [
    count < 0 ? Math.max(0, size + count) : 0,
    Math.min(size, Math.abs(count)),
  ]),
  DROP: trimmed((count, size) => [Math.max(0, count), size - Math.abs(count)]),
  CHOOSEROWS: chosen(false),
  CHOOSECOLS: chosen(true),
  VSTACK: stacked(false),
  HSTACK: stacked(true),
  TOCOL: flattened(false),
  TOROW: flattened(true),

  SEQUENCE: computed(
    ["number", "number", "number", "number"],
    ([rows = 1, columns = 1, start = 1, step = 1], { budget }) => {
      const [height, width] = [Math.trunc(rows), Math.trunc(columns)];
      if (height < 1 || width < 1) return height < 0 || width < 0 ? VALUE : EMPTY;
      budget.spend(height * width * 10);
      return Grid.of(height, width, (down, across) => start + (down * width + across) * step);
    },
    OPTIONS,
  ),

  FILTER: computed(
    ["array", "array", "value"],
    ([values = null, tests = null, otherwise = EMPTY], { budget }) => {
      const [grid, include] = [asGrid(values), asGrid(tests)];
      const isDown = include.width === 1 && include.height === grid.height;
      if (!isDown && (include.height > 1 || include.width !== grid.width)) return VALUE;
      const flags = itemsOf(include, (value) => toBoolean(value) !== false).map(toBoolean);
      budget.spend(flags.length * grid.width);
      const error = flags.find((flag) => flag instanceof CellError);
      const lines = upTo(flags.length).filter((line) => flags[line]);
      return error ?? (lines.length > 0 ? along(!isDown, grid, (rows) => withRows(rows, lines)) : otherwise);
    },
    OPTIONS,
  ),

  UNIQUE: computed(
    ["array", "number", "number"],
    ([values = null, byColumn = 0, onlyOnce = 0], { budget }) =>
      along(byColumn !== 0, asGrid(values), (grid) => {
        budget.spend(grid.values.length * 3);
        const seen = new Map<string, { row: number; isRepeated: boolean }>();
        // One more of the rows that end a whole column shows that they repeat.
        for (const row of upTo(Math.min(grid.height, grid.heldRows + 1))) {
          const key = JSON.stringify(upTo(grid.width).map((across) => fold(grid.at(row, across))));
          seen.set(key, { row: seen.get(key)?.row ?? row, isRepeated: seen.has(key) });
        }
        return withRows(
          grid,
          [...seen.values()].filter(({ isRepeated }) => !(onlyOnce && isRepeated)).map(({ row }) => row),
        );
      }),
    OPTIONS,
  ),

  SORT: computed(
    ["array", "array", "array", "number"],
    ([values, indexes = 1, directions = 1, byColumn = 0], { budget }) =>
      along(byColumn !== 0, whole(values, budget), (grid) => {
        const [columns, orders] = [wholeNumbers(itemsOf(indexes)), wholeNumbers(itemsOf(directions))];
        if (columns instanceof CellError || orders instanceof CellError) throw UNSUPPORTED;
        if (orders.length !== 1 && orders.length !== columns.length) throw UNSUPPORTED;
        if (columns.some((column) => column < 1 || column > grid.width)) return VALUE;
        const keys = columns.map((column, i) => ({
          values: grid.part(0, column - 1, grid.height, 1).values,
          direction: orders[i] ?? orders[0]!,
        }));
        return sortedRows(grid, keys, budget);
      }),
    OPTIONS,
  ),

  SORTBY: {
    takes: ["array"],
    repeats: ["array", "number"],
    hasOptions: true,
    compute([values, ...rest], { budget }) {
      const grid = whole(values, budget);
      const lines = rest.filter((_, i) => i % 2 === 0).map((line) => whole(line, budget));
      const isDown = lines.every(({ height, width }) => width === 1 && height === grid.height);
      if (!isDown && !lines.every(({ height, width }) => height === 1 && width === grid.width)) return VALUE;
      const keys = lines.map((line, i) => ({ values: line.values, direction: Number(rest[2 * i + 1] ?? 1) }));
      return along(!isDown, grid, (rows) => sortedRows(rows, keys, budget));
    },
  },
};
