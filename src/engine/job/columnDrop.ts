import { contains, type Area } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import { once } from "../common/once.ts";
import { readsDropped } from "../copy/droppedColumns.ts";
import { WorkingCopy, type WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { sameValue, type Result } from "../master/values.ts";
import type { Workbook } from "../master/workbook.ts";
import { EMPTY, type CellWrite, type CopyPlan } from "../plan/copyPlan.ts";
import { filtersByDropped } from "../features/filters.ts";
import { carriedMerges } from "../features/merges.ts";
import { lossesOf } from "../repair/losses.ts";
import { narrowPlan } from "./narrowPlan.ts";
import { countsColumns, readersOf, type Reader, type Readers } from "../repair/droppedColumnReaders.ts";

/**
 * A copy that drops columns, as two working copies. `wide` has the same rows with all the columns, and is never
 * written: a formula that read a dropped column takes its result from there. Cells here go by their addresses in `wide`.
 */
export class ColumnDrop {
  readonly wide: WorkingCopy;
  readonly narrow: WorkingCopy;
  private readonly readers: readonly Readers[];

  constructor(workbook: Workbook, given: CopyPlan) {
    const sheets = given.sheets.map((sheet) => ({
      ...sheet,
      clearsFilter: sheet.clearsFilter || filtersByDropped(sheet),
    }));
    this.narrow = new WorkingCopy(workbook, narrowPlan({ ...given, sheets }));
    this.readers = readersOf(
      workbook,
      workbook.sheets.map((sheet) => this.narrow.sheet(sheet)?.map.removedColumns ?? []),
    );
    // Flattening also calculates what the master stores no result for.
    const flatten = sheets.some(({ master }) => {
      const { certain, possible } = this.readers[master.position]!;
      return [...certain, ...possible].some(
        ({ rows, column }) => master.value(rows.first, column) === undefined,
      );
    });
    this.wide = new WorkingCopy(workbook, {
      sheets: sheets.map((sheet) => ({ ...sheet, map: sheet.map.withAllColumns })),
      options: { ...given.options, flatten },
    });
  }

  /** Whether any formula may depend on a dropped column. If none does, `wide` need not be calculated. */
  get hasReaders(): boolean {
    return this.wide.sheets.some((sheet) => {
      const { certain, possible, arrays } = this.readers[sheet.master.position]!;
      let found = certain.length + possible.length + arrays.length > 0;
      if (!found) this.forEachWritten(sheet, () => (found = true), true);
      return found;
    });
  }

  /** Turns the formulas that name a dropped cell into their results. `wide` must have been calculated. */
  freezeReaders(): void {
    for (const sheet of this.wide.sheets) {
      const { master, map, spills } = sheet;
      const { certain, arrays } = this.readers[master.position]!;
      const freeze = this.freezerOf(sheet);
      this.forEachKept(sheet, certain, freeze);
      this.forEachWritten(sheet, freeze, false);
      for (const { area } of arrays) {
        const first = map.moveCell(area.top, area.left);
        const spill = first && spills.get(first.row, first.column);
        // One that the removal of rows has made values or emptied fares the same in `narrow`.
        if (!first || sheet.writes.has(first.row, first.column)) continue;
        sheet.forEachCell(area, (_cell, _masterRow, _masterColumn, row, column) => freeze(row, column));
        if (spill) forEachIn(spill, freeze);
      }
    }
  }

  /** Whether `freezeChanged` has anything to look at. */
  get hasDoubts(): boolean {
    return this.wide.sheets.some((sheet) => {
      const { possible, subtotals } = this.readers[sheet.master.position]!;
      return possible.length + subtotals.length + sheet.writes.size > 0;
    });
  }

  /** Does the same to those that count columns and now give another result. `narrow` must have its results. */
  freezeChanged(): void {
    for (const sheet of this.wide.sheets) {
      const { possible, subtotals } = this.readers[sheet.master.position]!;
      const narrow = this.narrow.sheet(sheet.master)!;
      const freeze = this.freezerOf(sheet);
      const compare = (row: number, column: number): void => {
        const [before, to] = [sheet.value(row, column), narrow.map.columns.move(column)];
        if (!to || before === undefined || sameValue(before, narrow.value(row, to))) return;
        const array = sheet.master.cells.index.arrays.get(sheet.masterCell(row, column));
        if (array) forEachIn(sheet.spills.get(row, column) ?? sheet.map.moveCells(array.area)!, freeze);
        else freeze(row, column);
      };
      this.forEachKept(sheet, [...possible, ...subtotals], compare);
      this.forEachWritten(sheet, compare, true);
    }
  }

  private forEachKept(sheet: WorkingSheet, readers: readonly Reader[], visit: CellVisitor): void {
    const { master, map, writes } = sheet;
    const losses = lossesOf(this.wide);
    for (const { formula, column, rows } of readers) {
      const mayBeLost = !sheet.movesWithInputs(formula, column);
      map.rowsIn(column).forEachKept(rows, (masterRow, row) => {
        if (master.formula(masterRow, column) !== formula || writes.has(row, column)) return;
        if (!mayBeLost || !losses.isLost(formula, { sheet: master, row: masterRow, column }))
          visit(row, column);
      });
    }
  }

  /** Visits the written formulas that name a dropped cell, and on request those that count columns. */
  private forEachWritten({ master, writes }: WorkingSheet, visit: CellVisitor, withPossible: boolean): void {
    const { narrow } = this;
    const findSheet = (name: string): WorkingSheet["master"] | undefined => narrow.findSheet(name)?.master;
    const known = once<Formula, boolean[]>(() => []);
    writes.forEach(({ formula }, row, column) => {
      if (!formula) return;
      const place = { workbook: narrow.workbook, sheet: master, row, column, findSheet };
      known(formula)[column] ??=
        readsDropped(formula, place, narrow.mapOf) || (withPossible && countsColumns(formula, master));
      if (known(formula)[column]) visit(row, column);
    });
  }

  /** Gives a function that writes a cell's value in `wide` into `narrow`. */
  private freezerOf(wide: WorkingSheet): CellVisitor {
    const { master } = wide;
    const { map, writes } = this.narrow.sheet(master)!;
    const place = { sheet: master.name };
    const frozen = this.narrow.findings.cells("readsDropped", place);
    const dropping = this.narrow.sheets
      .filter((sheet) => sheet.map.columns.movesAny && !sheet.master.original)
      .map((sheet) => sheet.master.name);
    const unknown = this.narrow.findings.cells("readsDroppedUnknown", { ...place, dropping });
    const totals = master.tables
      .filter(({ hasTotals }) => hasTotals)
      .flatMap(({ area }) => wide.map.moveArea({ ...area, top: area.bottom }) ?? []);
    const carried = new CellMap<{ column: number; style: number }>();
    for (const { merge, moved } of carriedMerges(master, map))
      carried.set(moved.top, merge.left, { column: moved.left, style: master.style(merge.top, merge.left) });

    return (row, masterColumn) => {
      const merge = carried.get(row, masterColumn);
      const column = merge?.column ?? map.columns.move(masterColumn);
      if (column === null || writes.get(row, column) === EMPTY) return;
      const value = wide.value(row, masterColumn);
      const { numberFormat, style = merge?.style } = wide.writes.get(row, masterColumn) ?? {};
      const isTotal = totals.some((area) => contains(area, row, masterColumn));
      writes.set(row, column, { ...constant(value, isTotal), numberFormat, style });
      (value === undefined ? unknown : frozen).add(map.rowsIn(masterColumn).origin(row) ?? row, masterColumn);
    };
  }
}

type CellVisitor = (row: number, column: number) => void;

/** A table's totals row takes a constant for a label, which is text. As `=12` a figure stays a number there. */
function constant(value: Result, isTotal: boolean): CellWrite {
  if (value === undefined || value === null) return EMPTY;
  return isTotal && typeof value === "number" ? { formula: Formula.parse(String(value)) } : { value };
}

function forEachIn({ top, left, bottom, right }: Area, visit: CellVisitor): void {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) visit(row, column);
}
