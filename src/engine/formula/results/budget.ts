import type { Draft } from "../../copy/draft.ts";
import type { Workbook } from "../../workbook.ts";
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

/** The first formulas of a kind also pay for loading their ranges, and say little about the rest. */
const WARM_UP = 4;
const SAMPLE = 12;

/** The work done on formulas of one shape. */
export class Account {
  /** How many there are to calculate at most. */
  expected = 0;
  begun = 0;
  /** Since the warm-up. */
  spent = 0;
  isClosed = false;
}

export class Budget {
  /** Whose work is under way. */
  account: Account | undefined;
  spent = 0;

  private constructor(private limit: number) {}

  static forMaster(workbook: Workbook): Budget {
    const cells = workbook.sheets.reduce((sum, { cells }) => sum + cells.index.cells.count, 0);
    return new Budget(STEPS_PER_JOB + cells * STEPS_PER_MASTER_CELL);
  }

  /** The copies of a split share a job's budget as they share its rows. */
  static forCopy({ workbook, sheets }: Draft): Budget {
    let [kept, all] = [0, 0];
    for (const { master, rows } of sheets.filter(({ isSplit }) => isSplit)) {
      kept += rows.countKept({ first: 1, last: master.cells.lastRow });
      all += master.cells.lastRow;
    }
    return new Budget(LEAST_STEPS_PER_COPY + Budget.forMaster(workbook).limit * (all > 0 ? kept / all : 1));
  }

  /** Starts on one formula, unless those before it show that the rest of its shape cannot be afforded. */
  begin(account?: Account): void {
    this.account = account;
    if (account && account.begun >= WARM_UP + SAMPLE) {
      const excess = account.spent / (account.begun - WARM_UP) - STEPS.formula;
      account.isClosed ||= excess * (account.expected - account.begun) > this.limit - this.spent;
    }
    if (account?.isClosed) throw TOO_COSTLY;
    if (account) account.begun++;
    this.limit += STEPS.formula;
  }

  /** To be called before the work is done. */
  spend(steps: number): void {
    const { account } = this;
    if (this.spent + steps > this.limit) {
      if (account) account.isClosed = true;
      throw TOO_COSTLY;
    }
    this.spent += steps;
    if (account && account.begun > WARM_UP) account.spent += steps;
  }
}
