// Running balances, moving averages and the like: formulas down a column that read the rows next to their own.
import { once } from "../common/once.ts";
import type { Formula } from "../formula/formula.ts";
import type { RangeReference, Reference } from "../formula/reference.ts";
import type { Sheet } from "../master/workbook.ts";

export interface Series {
  readonly column: number;
  /** The master's rows, ascending. They follow each other, unless the formulas step over a subtotal or a gap. */
  readonly rows: readonly number[];
  /** How many rows at its top only start it off, as `=C2` does above `=D2+C3`. Its formulas read that far up. */
  readonly lead: number;
  /** The same at its bottom, for formulas that read the rows below. */
  readonly tail: number;
}

/** What a formula reads around its own row. */
interface Reach {
  /** How many rows it reads without a gap, above and below. */
  readonly up: number;
  readonly down: number;
  readonly readsOwnRow: boolean;
  /** How far up it reads one cell of its own column, or 0. */
  readonly carries: number;
}

export function isOnSheet(reference: Reference, sheet: Sheet): reference is RangeReference {
  const { kind, prefix } = reference;
  return (
    kind === "range" && (!prefix || (!prefix.lastSheet && sheet.workbook.findSheet(prefix.sheet) === sheet))
  );
}

export const seriesOf = once((sheet: Sheet): Series[] => {
  const reaches = new Map<Formula | undefined, Reach & { isRepeated: boolean }>();
  const columns = new Set<number>();
  for (const { formula, area } of sheet.fills) {
    const reach = formula.staysInRow ? undefined : reachOf(formula, sheet);
    if (!reach || reach.up + reach.down + reach.carries === 0) continue;
    reaches.set(formula, { ...reach, isRepeated: area.top < area.bottom });
    for (let column = area.left; column <= area.right; column++) columns.add(column);
  }
  return [...columns].flatMap((column) => {
    const runs: Run[] = [];
    for (let row = 1; row <= sheet.cells.lastRow; row++) {
      const cell = sheet.cells.find(row, column);
      const reach = reaches.get(sheet.cells.formula(cell));
      if (reach && !sheet.cells.index.arrays.has(cell)) extend(runs, reach, row, column, sheet);
    }
    return runs.map((run, i) => withEnds(run, runs[i - 1], runs[i + 1], column));
  });
});

interface Run {
  readonly rows: number[];
  up: number;
  down: number;
}

/** Adds a cell to the last run or to a new one, unless it stands alone, as a total under its rows does. */
function extend(
  runs: Run[],
  { up, down, readsOwnRow, carries, isRepeated }: Reach & { isRepeated: boolean },
  row: number,
  column: number,
  sheet: Sheet,
): void {
  const run = runs.at(-1);
  const last = run?.rows.at(-1);
  const formula = sheet.formula(row, column)!;
  const isLike = (other: number): boolean =>
    other > 0 && sheet.formula(other, column)?.textAt(row, column) === formula.textAt(row, column);
  const isNear = up + down > 0;
  if (run && last === row - carries && readsOwnRow && !isNear) return void run.rows.push(row);
  const isFilled =
    isNear && (sheet.formula(row - 1, column) === formula || isLike(row - 1) || isLike(row + 1));
  if (!isFilled && !(readsOwnRow && up + down === 1 && (carries === 1 || isRepeated))) return;
  if (!run || last !== row - 1) return void runs.push({ rows: [row], up, down });
  run.rows.push(row);
  [run.up, run.down] = [Math.max(run.up, up), Math.max(run.down, down)];
}

function withEnds(
  { rows, up, down }: Run,
  above: Run | undefined,
  below: Run | undefined,
  column: number,
): Series {
  const [first, last] = [rows[0]!, rows.at(-1)!];
  const lead = Math.min(up, first - 1 - (above?.rows.at(-1) ?? 0));
  const tail = Math.min(down, (below?.rows[0] ?? Infinity) - last - 1);
  const from = (start: number, length: number): number[] => Array.from({ length }, (_, i) => start + i);
  return { column, rows: [...from(first - lead, lead), ...rows, ...from(last + 1, tail)], lead, tail };
}

function reachOf(formula: Formula, sheet: Sheet): Reach {
  const { row, column } = formula.home;
  const ranges = formula.references.filter((reference) => isOnSheet(reference, sheet));
  // Of a range with one fixed end, such as C$2:C4, only the other end counts.
  const spans = ranges
    .map(({ top, bottom }) => [top, bottom].flatMap(({ at, slides }) => (slides ? at - row : [])))
    .filter((ends) => ends.length > 0)
    .map((ends) => ({ first: Math.min(...ends), last: Math.max(...ends) }));
  const reads = (distance: number): boolean =>
    spans.some(({ first, last }) => first <= distance && last >= distance);
  let [up, down] = [0, 0];
  while (reads(-up - 1)) up++;
  while (reads(down + 1)) down++;
  const carried = ranges.find(
    ({ shape, top, left }) => shape === "cell" && left.at === column && top.slides && top.at < row,
  );
  const readsOwnRow =
    reads(0) || formula.references.some((each) => each.kind === "table" && /#This Row|@/i.test(each.text));
  return { up, down, readsOwnRow, carries: carried ? row - carried.top.at : 0 };
}
