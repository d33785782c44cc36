import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Workbook } from "../master/workbook.ts";
import { TOO_COSTLY } from "./operands.ts";

/** Work is counted in steps and never timed, so a copy comes out the same everywhere. Reading a cell is one step. */
export const STEPS = {
  /** Of IronCalc: starting a model, parsing a formula, calling a function, taking in a value, going over it again. */
  model: 1000,
  parse: 200,
  call: 200,
  load: 60,
  revisit: 6,
  /** Each formula to be calculated brings this much of its own, so work that grows only with the rows always fits. */
  formula: 500,
} as const;

/** For a whole job, and again for checking its master: a few seconds, and more for a large workbook. */
const STEPS_PER_JOB = 20_000_000;
const STEPS_PER_MASTER_CELL = 5;
const LEAST_STEPS_PER_COPY = 300_000;

/** A shape is not given up on before it has used this much of the budget: its first cells also pay for reading ranges. */
const TRIAL_SHARE = 0.1;

/** The work done on formulas of one shape. */
export class ShapeCost {
  /** How many there are to calculate at most. */
  expected = 0;
  spent = 0;
  isClosed = false;
  private begun = 0;
  /** As of the last forecast. */
  private last = { spent: 0, mean: Infinity, hasDoubled: false };

  /** Counts one more. Each time the count has doubled, gives the steps that the rest need beyond their own. */
  forecast(): number {
    const count = this.begun++;
    if (count < 4 || (count & (count - 1)) !== 0) return 0;
    const { spent, last } = this;
    const mean = (spent - last.spent) / (count / 2);
    // A range that grows with the row keeps costing twice as much at twice the count.
    const hasDoubled = mean > last.mean * 1.6 && mean < last.mean * 2.5;
    this.last = { spent, mean, hasDoubled };
    const rest = this.expected - count;
    const growth = hasDoubled && last.hasDoubled ? 1 + rest / count / 2 : 1;
    return count === 4 ? 0 : rest * (mean * growth - STEPS.formula);
  }
}

export class Budget {
  /** Whose work is under way. */
  cost: ShapeCost | undefined;
  spent = 0;

  private constructor(private limit: number) {}

  static forMaster(workbook: Workbook): Budget {
    const cells = workbook.sheets.reduce((sum, { cells }) => sum + cells.index.cells.count, 0);
    return new Budget(STEPS_PER_JOB + cells * STEPS_PER_MASTER_CELL);
  }

  /** The copies of a split share a job's budget, each as much of it as it has of the rows. */
  static forCopy({ workbook, sheets, options }: WorkingCopy): Budget {
    let [kept, all] = [0, 0];
    for (const { master, map } of sheets.filter((sheet) => sheet.map.removes())) {
      kept += Math.min(
        ...map.lanes.map(({ rows }) => rows.countKept({ first: 1, last: master.cells.lastRow })),
      );
      all += master.cells.lastRow;
    }
    return new Budget(
      LEAST_STEPS_PER_COPY + Budget.forMaster(workbook).limit * (options.isSplit && all > 0 ? kept / all : 1),
    );
  }

  /** Starts on one formula, unless those before it show that the rest of its shape cannot be afforded. */
  begin(cost?: ShapeCost): void {
    this.cost = cost;
    if (cost && cost.forecast() > this.limit - this.spent && cost.spent > this.limit * TRIAL_SHARE)
      cost.isClosed = true;
    if (cost?.isClosed) throw TOO_COSTLY;
    this.limit += STEPS.formula;
  }

  /** To be called before the work is done. */
  spend(steps: number): void {
    const { cost } = this;
    if (this.spent + steps > this.limit) {
      if (cost) cost.isClosed = true;
      throw TOO_COSTLY;
    }
    this.spent += steps;
    if (cost) cost.spent += steps;
  }
}
