import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import type { LineMap } from "../map/lineMap.ts";
import { filteredRows } from "../master/filteredRows.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import { Grid, type Range } from "./operands.ts";
import type { PivotReader } from "./pivotData.ts";
import { Slice, ValueIndex } from "./valueIndex.ts";

/** The cells as a formula sees them. What is not known throws `NoResult`. */
export interface CellSource {
  value(sheet: WorkingSheet, row: number, column: number): CellValue;
  /** The cells that a formula spills into, if it does. */
  spill(sheet: WorkingSheet, row: number, column: number): Range | undefined;
  /** The rows of a column that may not have the master's value. */
  differing(sheet: WorkingSheet, column: number): ReadonlyMap<number, unknown> | undefined;
  readonly pivotData: PivotReader;
}

/** What SUBTOTAL and AGGREGATE pass over. */
export interface Skips {
  readonly rows?: "filtered" | "hidden";
  readonly subtotals?: boolean;
  readonly errors?: boolean;
}

/** The cells of some columns that have been read, from a row down. */
interface Strip {
  readonly top: number;
  readonly values: CellValue[];
  readonly index: ValueIndex;
}

/** A range may run this far past the last used row before the rest is left unread. */
const SLACK = 200;
const MOST_CACHED_CELLS = 4_000_000;
/** From this many rows on, a range has the numbers of its columns kept for all copies. */
const TALL = 5000;

const lastUsedRow = once((master: Sheet) => master.lastUsedRow);
const numberColumns = new WeakMap<Sheet, Float64Array[]>();

/** Reads ranges. */
export class Reader {
  private readonly grids = new Map<string, Grid>();
  /** By their columns and first rows, and the last for any columns by those alone. */
  private readonly strips = new Map<string, Strip>();
  private cachedCells = 0;

  /** `lastSpilledRow` is the last that a spill may reach on any sheet. */
  constructor(
    private readonly cells: CellSource,
    private readonly budget: Budget,
    private readonly lastSpilledRow: number,
  ) {}

  /** Visits the cells of a range row by row, down to the sheet's last used row. */
  forEach({ sheet, area, width }: Range, skips: Skips, visit: (value: CellValue) => void): void {
    const { cells } = this;
    const { master, map } = sheet;
    const { top, left, right } = area;
    const bottom = Math.min(area.bottom, this.lastRow(sheet));
    this.budget.spend(Math.max(0, bottom - top + 1) * width);
    const masterColumn = width === 1 ? map.columns.origin(left) : null;
    const numbers =
      masterColumn === null
        ? undefined
        : bottom - top >= TALL
          ? keepNumbers(master, masterColumn)
          : numberColumns.get(master)?.[masterColumn];
    const masterRows = numbers && this.masterRowsOf(sheet)(map.rowsIn(masterColumn!));
    const sheetRows = skips.rows && this.masterRowsOf(sheet)(map.rows);
    const differs = cells.differing(sheet, left);

    for (let row = top; row <= bottom; row++) {
      if (skips.rows && isHidden(sheet, sheetRows?.[row] ?? row, skips.rows)) continue;
      for (let column = left; column <= right; column++) {
        const masterRow = masterRows ? masterRows[row]! : row;
        const number = numbers && masterRow < numbers.length ? numbers[masterRow]! : NaN;
        if (!Number.isNaN(number) && !differs?.has(row)) visit(number);
        else if (!skips.subtotals || !isSubtotal(formulaAt(sheet, row, column))) {
          const value = cells.value(sheet, row, column);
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

    const used = Math.max(0, this.lastRow(sheet) - area.top + 1);
    const size = (height > used + SLACK ? used + 1 : height) * width;
    const values: CellValue[] = [];
    this.forEach(range, {}, (value) => values.push(value));
    this.budget.spend(size - values.length);
    while (values.length < size) values.push(null);
    this.makeRoom(size);
    const grid = new Grid(height, width, values);
    this.grids.set(key, grid);
    return grid;
  }

  /** A range's values for searching. Ranges that grow or shrink down a column share one index, and are read once. */
  slice(range: Range): Slice {
    const { sheet, area, width } = range;
    const rows = Math.max(0, Math.min(area.bottom, this.lastRow(sheet)) - area.top + 1);
    const columns = `${sheet.master.position} ${area.left} ${width}`;
    let strip = this.strips.get(`${columns} ${area.top}`) ?? this.strips.get(columns);
    if (!strip || area.top < strip.top || area.top > strip.top + strip.values.length / width) {
      const values: CellValue[] = [];
      strip = { top: area.top, values, index: new ValueIndex(values) };
      this.makeRoom(0);
      this.strips.set(columns, strip).set(`${columns} ${area.top}`, strip);
    }

    const { values, index } = strip;
    const [start, before] = [(area.top - strip.top) * width, values.length];
    const readRows = (before - start) / width;
    if (readRows < rows) {
      const fresh: CellValue[] = [];
      this.forEach(range.part(readRows, 0, rows - readRows, width), {}, (value) => fresh.push(value));
      this.makeRoom(fresh.length);
      // The formulas among these cells may have read some of them meanwhile.
      for (let i = values.length - before; i < fresh.length; i++) values.push(fresh[i]!);
    }
    return new Slice(index, start, rows * width, this.budget);
  }

  private makeRoom(cells: number): void {
    if ((this.cachedCells += cells + 20) <= MOST_CACHED_CELLS) return;
    this.grids.clear();
    this.strips.clear();
    this.cachedCells = 0;
  }

  /** Every cell under this row is empty. */
  private readonly lastRow = once(({ master, map, writes }: WorkingSheet): number => {
    const ends = map.lanes.map(({ rows }) => rows.countBefore(lastUsedRow(master) + 1));
    let last = Math.max(...ends, this.lastSpilledRow);
    writes.forEach((_, row) => (last = Math.max(last, row)));
    return last;
  });

  /** The master's row for each of the copy's down to the last, or 0. Undefined where they are the same. */
  private readonly masterRowsOf = once((sheet: WorkingSheet) =>
    once((rows: LineMap): Int32Array | undefined => {
      if (!rows.movesAny) return undefined;
      const masterRows = new Int32Array(this.lastRow(sheet) + 1);
      const last = Math.min(sheet.master.cells.lastRow, rows.origin(masterRows.length) ?? Infinity);
      rows.forEachKept({ first: 1, last }, (masterRow, copyRow) => (masterRows[copyRow] = masterRow));
      return masterRows;
    }),
  );
}

function isHidden(sheet: WorkingSheet, masterRow: number, how: Skips["rows"]): boolean {
  if (!sheet.staysHidden(masterRow)) return false;
  return (
    how === "hidden" ||
    filteredRows(sheet.master).some(({ first, last }) => masterRow >= first && masterRow <= last)
  );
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

function formulaAt(sheet: WorkingSheet, row: number, column: number): Formula | undefined {
  const write = sheet.writes.get(row, column);
  return write ? write.formula : sheet.master.cells.formula(sheet.masterCell(row, column));
}

const isSubtotalFormula = once(({ functions }: Formula) =>
  functions.some((name) => name === "SUBTOTAL" || name === "AGGREGATE"),
);

function isSubtotal(formula: Formula | undefined): boolean {
  return formula !== undefined && formula.functions.length > 0 && isSubtotalFormula(formula);
}
