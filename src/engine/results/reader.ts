import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/sheet.ts";
import type { CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import { isHidden } from "./hiddenRows.ts";
import { Grid, type Range } from "./operands.ts";

/** The cells as a formula sees them. What is not known throws a `Doubt`. */
export interface Source {
  value(sheet: SheetDraft, row: number, column: number): CellValue;
  /** The cells that a formula spills into, if it does. */
  spill(sheet: SheetDraft, row: number, column: number): Range | undefined;
  /** The rows of a column that may not have the master's value. */
  differing(sheet: SheetDraft, column: number): ReadonlyMap<number, unknown> | undefined;
}

/** What SUBTOTAL and AGGREGATE pass over. */
export interface Skips {
  readonly rows?: "filtered" | "hidden";
  readonly subtotals?: boolean;
  readonly errors?: boolean;
}

interface Outline {
  /** Every cell under this row is empty. */
  readonly lastRow: number;
  /** On a sheet that loses rows, the master's row for each down to there, or 0. */
  readonly origins: Int32Array | undefined;
}

/** A range may run this far past the last used row before the rest is left unread. */
const SLACK = 200;
const MOST_CACHED_CELLS = 4_000_000;
/** From this many rows on, a range has the numbers of its columns kept for all copies. */
const TALL = 5000;

const NO_NUMBERS = new Float64Array(0);

const lastRows = new WeakMap<Sheet, number>();
const numberColumns = new WeakMap<Sheet, Float64Array[]>();

/** Reads ranges. */
export class Reader {
  private readonly grids = new Map<string, Grid>();
  private cachedCells = 0;
  private readonly outlines = new Map<SheetDraft, Outline>();

  /** `lastSpilledRow` is the last that a spill may reach on any sheet. */
  constructor(
    readonly source: Source,
    private readonly budget: Budget,
    private readonly lastSpilledRow: number,
  ) {}

  /** Visits the cells of a range row by row, down to the sheet's last used row. */
  forEach({ sheet, area, width }: Range, skips: Skips, visit: (value: CellValue) => void): void {
    const { source } = this;
    const { master } = sheet;
    const { lastRow, origins } = this.outline(sheet);
    const { top, left, right } = area;
    const bottom = Math.min(area.bottom, lastRow);
    this.budget.spend(Math.max(0, bottom - top + 1) * width);
    const isTall = width === 1 && bottom - top >= TALL;
    const numbers =
      (isTall ? keepNumbers(master, left) : width === 1 && numberColumns.get(master)?.[left]) || NO_NUMBERS;
    const differs = source.differing(sheet, left);

    for (let row = top; row <= bottom; row++) {
      const origin = origins ? origins[row]! : row;
      if (skips.rows && isHidden(sheet, origin, skips.rows === "filtered")) continue;
      for (let column = left; column <= right; column++) {
        const number = origin < numbers.length ? numbers[origin]! : NaN;
        if (!Number.isNaN(number) && !differs?.has(row)) visit(number);
        else if (!skips.subtotals || !isSubtotal(formulaAt(sheet, row, origin, column))) {
          const value = source.value(sheet, row, column);
          if (!skips.errors || typeof value !== "object" || value === null) visit(value);
        }
      }
    }
  }

  /** The same range gives the same object, by which results for it can be remembered. */
  grid(range: Range): Grid {
    const { sheet, area, height, width } = range;
    const key = `${sheet.master.position} ${area.top} ${area.left} ${height} ${width}`;
    const known = this.grids.get(key);
    if (known) return known;

    const used = Math.max(0, this.outline(sheet).lastRow - area.top + 1);
    const size = (height > used + SLACK ? used + 1 : height) * width;
    const values: CellValue[] = [];
    this.forEach(range, {}, (value) => values.push(value));
    this.budget.spend(size - values.length);
    while (values.length < size) values.push(null);
    if ((this.cachedCells += size + 50) > MOST_CACHED_CELLS) {
      this.grids.clear();
      this.cachedCells = 0;
    }
    const grid = new Grid(height, width, values, range);
    this.grids.set(key, grid);
    return grid;
  }

  private outline(sheet: SheetDraft): Outline {
    if (!this.outlines.has(sheet)) {
      const { master, rows, writes } = sheet;
      if (!lastRows.has(master)) lastRows.set(master, master.lastUsedRow);
      let last = Math.max(rows.countBefore(lastRows.get(master)! + 1), this.lastSpilledRow);
      writes.forEach((_, row) => (last = Math.max(last, row)));
      const origins = rows.removes() ? new Int32Array(last + 1) : undefined;
      if (origins)
        rows.forEachKept(
          { first: 1, last: rows.origin(last) ?? lastRows.get(master)! },
          (origin, row) => (origins[row] = origin),
        );
      this.outlines.set(sheet, { lastRow: last, origins });
    }
    return this.outlines.get(sheet)!;
  }
}

/** A copy's rows lie scattered over the master's bytes, and reading them there is slow. NaN stands for all else. */
function keepNumbers(master: Sheet, column: number): Float64Array {
  if (!numberColumns.has(master)) numberColumns.set(master, []);
  const columns = numberColumns.get(master)!;
  if (columns[column]) return columns[column];
  const { cells } = master;
  const numbers = (columns[column] = new Float64Array(cells.lastRow + 1).fill(NaN));
  for (let row = 1; row <= cells.lastRow; row++) {
    const cell = cells.find(row, column);
    const value = cells.value(cell);
    if (typeof value === "number" && !isSubtotal(cells.formula(cell))) numbers[row] = value;
  }
  return numbers;
}

function formulaAt(
  { writes, master }: SheetDraft,
  row: number,
  origin: number,
  column: number,
): Formula | undefined {
  const write = writes.get(row, column);
  return write ? write.formula : master.formula(origin, column);
}

function isSubtotal(formula: Formula | undefined): boolean {
  return (
    formula !== undefined &&
    (formula.functions.includes("SUBTOTAL") || formula.functions.includes("AGGREGATE"))
  );
}
