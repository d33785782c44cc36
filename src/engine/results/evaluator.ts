import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import type { CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import type { Expression } from "./expression.ts";
import type { Calculator } from "./ironCalc/calculator.ts";
import type { Grid, Operand, Values } from "./operands.ts";
import type { CellSource, Reader } from "./reader.ts";
import type { Totals } from "./tally.ts";
import type { Site } from "./targets.ts";

/** Where a part of a formula is calculated, and how. */
export interface Scope {
  readonly site: Site;
  /**
   * What becomes of a range where one value is wanted. A "plain" formula takes the cell in its own row or column. An
   * "array" formula takes them all, and so does a plain one in an argument that is "forced", as SUMPRODUCT's are.
   */
  readonly mode: "plain" | "forced" | "array";
  readonly locals?: ReadonlyMap<string, Operand>;
}

/** What one of Excel's functions may ask of the evaluator that calls it. */
export interface Evaluator {
  readonly copy: WorkingCopy;
  readonly cells: CellSource;
  readonly budget: Budget;
  readonly reader: Reader;
  readonly totals: Totals;
  readonly calculator: Calculator;
  readonly date1904: boolean;

  /** A formula that is made up on the way, in the copy's addresses. */
  compile(formula: Formula, sheet: WorkingSheet): Expression;

  /** A reference stays a reference. */
  operand(expression: Expression, scope: Scope): Operand;

  /** For a place that wants one value. It may still get an array, and then has a result for each item. */
  values(expression: Expression, scope: Scope): Values;

  valuesOf(operand: Operand, scope: Scope): Values;

  /** For a place where an array would need more than is known here. */
  single(expression: Expression | undefined, scope: Scope): CellValue;

  /** A range's values, or what else it is. */
  contents(operand: Operand): Values;

  /** Does `work` once, or once for each item of the arrays among `args`. */
  lift<T extends Operand>(args: readonly Values[], work: (values: readonly CellValue[]) => T): T | Grid;

  /** The arguments of a call, each as its parameter wants it. One that is left out is `undefined`. */
  operands(name: string, args: readonly Expression[], scope: Scope): (Operand | undefined)[];

  /** Calls a function that works on values, with what `operands` gives. */
  apply(name: string, operands: readonly (Operand | undefined)[]): Values;
}
