// The cells of a sheet that are no records of a divided list, in groups of neighbours. No guess at a layout goes in.
import { contains, LAST_COLUMN, type Area } from "../../common/address.ts";
import { once, onceWith } from "../../common/once.ts";
import { widthAt } from "../../layout/merges.ts";
import type { Sheet } from "../../master/workbook.ts";
import { areasOf, pivotsOf } from "../../pivots/model.ts";
import { areaOf, type SharedBlock, type SharedCell, type SharedRow } from "./cells.ts";
import { markFigures } from "./typedFigures.ts";

/** What to pass over on a sheet. */
export interface Passed {
  readonly areas: readonly Area[];
  /** Rows that count although they lie in those areas, such as subtotals. */
  readonly exceptRows: readonly number[];
  /** So do these cells, which stand beside a list. */
  readonly exceptAreas: readonly Area[];
  readonly columns: readonly number[];
  /** Typed figures that each copy works out again, as `[row, column]`. */
  readonly totals: readonly (readonly [number, number])[];
}

/** Neighbouring cells of one row. Each points towards the first run of its block. */
interface Run {
  readonly cells: SharedCell[];
  readonly left: number;
  right: number;
  joined?: Run;
}

/** From the top left. */
export const sharedBlocks = onceWith((sheet: Sheet, passed: Passed): SharedBlock[] => {
  const runs: Run[] = [];
  let above: Run[] = [];
  for (const { row, cells } of sharedRows(sheet, passed)) {
    const own = runsOf(sheet, cells);
    if (above[0]?.cells[0]?.row === row - 1) joinTouching(above, own);
    for (const run of own) runs.push(run);
    above = own;
  }
  const cellsByRoot = new Map<Run, SharedCell[]>();
  for (const run of runs) {
    const cells = cellsByRoot.get(rootOf(run)) ?? [];
    cellsByRoot.set(rootOf(run), cells);
    for (const cell of run.cells) cells.push(cell);
  }
  const blocks = withStrays([...cellsByRoot.values()]).map(toBlock);
  for (const block of blocks) markFigures(sheet, block);
  return blocks;
});

function* sharedRows(sheet: Sheet, passed: Passed): Generator<SharedRow> {
  const { cells } = sheet;
  const calculated = calculatedAreas(sheet);
  const [counted, dropped] = [new Set(passed.exceptRows), new Set(passed.columns)];
  const totals = new Set(passed.totals.map(([row, column]) => row * LAST_COLUMN + column));
  const whole = passed.areas.filter(({ left, right }) => left === 1 && right === LAST_COLUMN);

  const exceptions = [...passed.exceptRows, ...passed.exceptAreas.map(({ top }) => top)].sort(
    (a, b) => a - b,
  );
  let next = 0;

  for (let row = 1; row <= cells.lastRow; row++) {
    const isInRow = ({ top, bottom }: Area): boolean => row >= top && row <= bottom;
    const beside = passed.exceptAreas.filter(isInRow);
    const records = whole.find(isInRow);
    if (records && !counted.has(row) && beside.length === 0) {
      // A long list is passed in one step.
      while ((exceptions[next] ?? Infinity) <= row) next++;
      row = Math.min(records.bottom, (exceptions[next] ?? Infinity) - 1);
      continue;
    }
    const areas = counted.has(row) ? [] : passed.areas.filter(isInRow);
    const isPassed = (column: number): boolean => {
      const isIn = (area: Area): boolean => contains(area, row, column);
      return dropped.has(column) || (areas.some(isIn) && !beside.some(isIn)) || calculated.some(isIn);
    };
    const own: SharedCell[] = [];
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (!cells.isFilled(cell) || isPassed(column)) continue;
      const isWorkedOut = !isConstant(sheet, cell) || totals.has(row * LAST_COLUMN + column);
      const value = isWorkedOut ? undefined : cells.value(cell);
      if (typeof value === "string" && value.trim() === "") continue;
      own.push({ row, column, typed: typeof value === "object" ? undefined : value, isFigure: false });
    }
    if (own.length > 0) yield { row, cells: own };
  }
}

/** `=120+95` is as typed as 215. */
function isConstant({ cells }: Sheet, cell: number): boolean {
  const formula = cells.formula(cell);
  return !formula || formula.references.length + formula.functions.length === 0;
}

/** Cells that are worked out afresh for each copy, though they have no formula of their own. */
const calculatedAreas = once((sheet: Sheet): Area[] => [
  ...sheet.arrays
    .map(({ area }) => area)
    .filter(({ top, bottom, left, right }) => top < bottom || left < right),
  ...pivotsOf(sheet.workbook)
    .tables.filter((pivot) => pivot.sheet === sheet)
    .flatMap(areasOf),
]);

/** A number or a formula belongs to the label on its left, however far that is. Text begins anew after an empty cell. */
function runsOf(sheet: Sheet, cells: readonly SharedCell[]): Run[] {
  const runs: Run[] = [];
  for (const cell of cells) {
    const { row, column, typed } = cell;
    const right = column + widthAt(sheet, row, column) - 1;
    const last = runs.at(-1);
    const followsLabel = typeof typed !== "string" && typeof last?.cells.at(-1)?.typed === "string";
    if (last && (column <= last.right + 1 || followsLabel)) {
      last.cells.push(cell);
      last.right = right;
    } else runs.push({ cells: [cell], left: column, right });
  }
  return runs;
}

function joinTouching(above: readonly Run[], below: readonly Run[]): void {
  let first = 0;
  for (const run of below) {
    while ((above[first]?.right ?? Infinity) < run.left - 1) first++;
    for (let at = first; (above[at]?.left ?? Infinity) <= run.right + 1; at++) {
      const [upper, lower] = [rootOf(above[at] ?? run), rootOf(run)];
      if (upper !== lower) lower.joined = upper;
    }
  }
}

function rootOf(run: Run): Run {
  let root = run;
  while (root.joined) root = root.joined;
  if (root !== run) run.joined = root;
  return root;
}

/** Cells that stand among the empty ones of a table belong to it, and so does a single column of remarks beside it. */
function withStrays(groups: readonly SharedCell[][]): SharedCell[][] {
  const kept: SharedCell[][] = [];
  let tables: { cells: SharedCell[]; area: Area }[] = [];
  for (const cells of groups) {
    const area = areaOf(cells);
    tables = tables.filter((table) => table.area.bottom >= area.top);
    const table = tables.findLast(
      ({ area: { top, left, bottom, right } }) =>
        top < area.top &&
        bottom >= area.bottom &&
        left <= area.left &&
        (right >= area.right || area.left === area.right),
    );
    if (table) for (const cell of cells) table.cells.push(cell);
    else {
      kept.push(cells);
      if (area.left < area.right && area.top < area.bottom) tables.push({ cells, area });
    }
  }
  return kept;
}

function toBlock(cells: SharedCell[]): SharedBlock {
  const rows: { row: number; cells: SharedCell[] }[] = [];
  for (const cell of cells.sort((a, b) => a.row - b.row || a.column - b.column)) {
    const last = rows.at(-1);
    if (last?.row === cell.row) last.cells.push(cell);
    else rows.push({ row: cell.row, cells: [cell] });
  }
  return { area: areaOf(cells), rows };
}
