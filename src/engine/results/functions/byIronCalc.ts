// The functions that IronCalc computes. Each has been checked against a result of Excel's, and a test holds it to that.
// IronCalc is given only converted values and arrays of numbers, since it treats empty cells and text in its own way.
import { DAYS_1900_TO_1904, isDateSerial } from "../../master/dates.ts";
import { CellError } from "../../master/values.ts";
import type { Evaluator } from "../evaluator.ts";
import { asGrid, Grid, UNSUPPORTED, type Values } from "../operands.ts";
import { parameterAt, type Computed, type Signature } from "./definition.ts";
import { columnOf, numbersIn, onlyNumbers, pairedNumbers } from "./lists.ts";

/** Before 1 March 1900, Excel's calendar is not the real one that IronCalc follows. */
const FIRST_REAL_DAY = 61;

type Args = readonly (Values | undefined)[];

interface Delegation extends Signature {
  readonly givesDate?: boolean;
  /** For a function whose arguments say how much work it is. */
  readonly steps?: (numbers: readonly number[]) => number;
  /** False where IronCalc may give an error and Excel a number. */
  readonly trustsErrors?: boolean;
  /** Where IronCalc is known to differ from Excel. */
  readonly isUnsure?: (args: Args) => boolean;
}

/** A "range" is a list of dates, and an "array" must be all numbers. */
export function byIronCalc({
  givesDate,
  steps,
  trustsErrors = true,
  isUnsure,
  ...signature
}: Delegation): Computed {
  return {
    isIronCalcs: true,
    hasOptions: true,
    ...signature,
    compute(given, evaluator, name) {
      if (isUnsure?.(given)) throw UNSUPPORTED;
      const shift = evaluator.date1904 ? DAYS_1900_TO_1904 : 0;
      const args = given.map((arg, i) => {
        const parameter = parameterAt(signature, i);
        if (arg === undefined) return arg;
        if (parameter === "date") return realDay(Number(arg) + shift);
        if (parameter === "range") return dateList(arg, shift, evaluator);
        if (parameter === "array") return new Grid(asGrid(arg).height, asGrid(arg).width, onlyNumbers(arg));
        if (arg instanceof CellError) throw UNSUPPORTED;
        return arg;
      });
      while (args.length > 0 && args.at(-1) === undefined) args.pop();
      if (steps)
        evaluator.budget.spend(Math.abs(steps(args.map((arg) => (typeof arg === "number" ? arg : 0)))));
      const result = evaluator.calculator.call(name, args);
      if (result instanceof CellError && !trustsErrors) throw UNSUPPORTED;
      if (!givesDate) return result;
      if (typeof result !== "number" || realDay(result) < shift) throw UNSUPPORTED;
      return result - shift;
    },
  };
}

/** A function of all the numbers in its arguments. */
export const ofListByIronCalc: Computed = {
  isIronCalcs: true,
  repeats: ["range"],
  compute(args, { budget, calculator }, name) {
    const numbers = numbersIn(args, budget);
    return numbers instanceof CellError
      ? numbers
      : sure(numbers, () => calculator.call(name, [columnOf(numbers)]));
  },
};

/** A function of pairs of numbers from two arrays, which are the last of its arguments. */
export function ofPairsByIronCalc(...before: "number"[]): Computed {
  return {
    isIronCalcs: true,
    takes: [...before, "array", "array"],
    compute(args, { budget, calculator }, name) {
      const pairs = pairedNumbers(args[before.length] ?? null, args[before.length + 1] ?? null, budget);
      if (pairs instanceof CellError) return pairs;
      return sure(pairs[0], () =>
        calculator.call(name, [...args.slice(0, before.length), ...pairs.map(columnOf)]),
      );
    },
  };
}

/** With too few numbers, IronCalc does not always give the error that Excel does. */
function sure(numbers: readonly number[], call: () => Values): Values {
  const result = numbers.length > 0 ? call() : undefined;
  if (result === undefined || result instanceof CellError) throw UNSUPPORTED;
  return result;
}

function dateList(values: Values, shift: number, { budget }: Evaluator): Grid | undefined {
  const days = numbersIn([values], budget);
  const hasText = asGrid(values).values.some(
    (value) => typeof value === "string" || typeof value === "boolean",
  );
  if (days instanceof CellError || hasText) throw UNSUPPORTED;
  return days.length > 0 ? columnOf(days.map((day) => realDay(day + shift))) : undefined;
}

function realDay(serial: number): number {
  if (serial < FIRST_REAL_DAY || !isDateSerial(serial)) throw UNSUPPORTED;
  return Math.floor(serial);
}
