import { WorkingCopy, type WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import { CellError, sameValue, type CellValue, type Result } from "../master/values.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { planWith } from "../plan/copyPlan.ts";
import { Budget } from "./budget.ts";
import { FormulaEvaluator } from "./formulaEvaluator.ts";
import { asGrid, NoResult, Range, TOO_COSTLY, UNAVAILABLE, UNKNOWN_INPUT, UNSUPPORTED } from "./operands.ts";
import { Program } from "./program.ts";
import type { CellSource } from "./reader.ts";

/** How many cells of a filled-down formula are tried. */
const SAMPLES = 12;
/** A check of more steps than this is costly. A few of those speak for every formula of their shape. */
const COSTLY = 20_000;
const COSTLY_SAMPLES = 3;

/** The master as a copy in which nothing differs. */
export function unchangedCopy(workbook: Workbook): WorkingCopy {
  return new WorkingCopy(workbook, planWith(workbook, []));
}

/** A value that the file holds. A picture or a linked data type is more than the error that stands in for it. */
export function storedValue({ cells }: Sheet, row: number, column: number): Result {
  const cell = cells.find(row, column);
  const value = cells.value(cell);
  return value instanceof CellError && cells.index.metadata.get(cell)?.vm ? undefined : value;
}

const STORED: CellSource = {
  value({ master }, row, column) {
    const value = storedValue(master, row, column);
    if (value === undefined) throw UNKNOWN_INPUT;
    return value;
  },

  differing: () => undefined,
  pivotData: () => undefined,

  spill(sheet, row, column) {
    const { cells } = sheet.master;
    const array = cells.index.arrays.get(cells.find(row, column));
    return array && new Range(sheet, array.area);
  },
};

/** A formula is trusted in a copy only if it gives the master's stored result from the master's cells. */
export class MasterCheck {
  private static readonly known = new WeakMap<Workbook, MasterCheck>();

  private readonly copy: WorkingCopy;
  private readonly budget: Budget;
  private active: FormulaEvaluator | undefined;
  /** Whether a formula passed in every sampled cell. If not, each cell is tried by itself. */
  private readonly formulas = new Map<Formula, boolean>();
  private readonly cells = new Map<Sheet, Map<number, NoResult | null>>();
  /** How many costly checks of each shape passed; -Infinity once one has failed. */
  private readonly shapes = new Map<string, number>();
  private readonly areas = new Map<Sheet, Map<Formula, { top: number; bottom: number }>>();

  private constructor(workbook: Workbook) {
    this.copy = unchangedCopy(workbook);
    this.budget = Budget.forMaster(workbook);
  }

  static of(workbook: Workbook): MasterCheck {
    if (!MasterCheck.known.has(workbook)) MasterCheck.known.set(workbook, new MasterCheck(workbook));
    return MasterCheck.known.get(workbook)!;
  }

  get evaluator(): FormulaEvaluator {
    return (this.active ??= new FormulaEvaluator(this.copy, STORED, this.budget));
  }

  /** Lets go of the ranges and models that checking took, and keeps the verdicts. */
  release(): void {
    this.active?.calculator.free();
    this.active = undefined;
  }

  /** Throws `NoResult` unless the formula in this cell of the master can be trusted. */
  require(master: Sheet, program: Program, row: number, column: number): void {
    const { original } = master;
    // A repeat has its original's cells, so one check serves for all of them.
    if (original)
      return this.require(original, Program.of(original.formula(row, column)!, original), row, column);
    const { formula } = program;
    if (this.formulas.get(formula)) return;
    const sheet = this.copy.sheet(master)!;
    if (!this.formulas.has(formula)) {
      const passes = (sample: number): boolean =>
        (this.shapes.get(program.shape) ?? 0) >= COSTLY_SAMPLES ||
        !this.faultAt(sheet, program, sample, column);
      this.formulas.set(formula, [row, ...this.sampleRows(master, formula, column)].every(passes));
    }
    const reason = this.formulas.get(formula) ? null : this.faultAt(sheet, program, row, column);
    if (reason) throw reason;
  }

  /** Spread over the fill, from its last row up. */
  private sampleRows(master: Sheet, formula: Formula, column: number): number[] {
    if (!this.areas.has(master))
      this.areas.set(master, new Map(master.fills.map((fill) => [fill.formula, fill.area])));
    const { top, bottom } = this.areas.get(master)!.get(formula)!;
    const rows = Array.from(
      { length: SAMPLES },
      (_, i) => bottom - Math.round(((bottom - top) * i) / (SAMPLES - 1)),
    );
    return [...new Set(rows)].filter((row) => master.formula(row, column) === formula);
  }

  private faultAt(sheet: WorkingSheet, program: Program, row: number, column: number): NoResult | null {
    const { master } = sheet;
    if (!this.cells.has(master)) this.cells.set(master, new Map());
    const [verdicts, cell] = [this.cells.get(master)!, master.cells.find(row, column)];
    if (!verdicts.has(cell)) {
      const before = this.budget.spent;
      const reason = this.tryCell(sheet, program, row, column);
      if (this.budget.spent - before > COSTLY && reason !== TOO_COSTLY)
        this.shapes.set(program.shape, reason ? -Infinity : (this.shapes.get(program.shape) ?? 0) + 1);
      verdicts.set(cell, reason);
    }
    return verdicts.get(cell)!;
  }

  private tryCell(sheet: WorkingSheet, program: Program, row: number, column: number): NoResult | null {
    const { master } = sheet;
    // With no stored result, or none for an input, there is nothing to hold against the formula.
    if (storedValue(master, row, column) === undefined) return null;
    const array = master.cells.index.arrays.get(master.cells.find(row, column));
    try {
      this.budget.begin();
      const grid = asGrid(
        this.evaluator.run(program, { sheet, row, column, masterRow: row, masterColumn: column }, !!array),
      );
      const { height, width } = array ? new Range(sheet, array.area) : { height: 1, width: 1 };
      if (array?.kind === "spill" && (grid.height !== height || grid.width !== width)) return UNSUPPORTED;
      this.budget.spend(height * width);
      for (let down = 0; down < height; down++) {
        for (let across = 0; across < width; across++) {
          if (!agree(grid.stretchedAt(down, across) ?? 0, master.value(row + down, column + across)))
            return UNSUPPORTED;
        }
      }
      return null;
    } catch (error) {
      if (error instanceof NoResult && error !== UNAVAILABLE) return error === UNKNOWN_INPUT ? null : error;
      throw error;
    }
  }
}

/** Sums taken in another order differ in their last digits. */
function agree(computed: CellValue, stored: Result): boolean {
  if (typeof computed !== "number" || typeof stored !== "number") return sameValue(computed, stored ?? "");
  return Math.abs(computed - stored) <= 1e-10 * Math.max(Math.abs(stored), 0.01);
}
