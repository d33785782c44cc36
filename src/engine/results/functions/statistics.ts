import { CellError, type CellValue } from "../../master/values.ts";
import { asGrid, DIV0, Grid, NA, UNSUPPORTED } from "../operands.ts";
import { byIronCalc, ofListByIronCalc, ofPairsByIronCalc } from "./byIronCalc.ts";
import { computed, each, repeating, type ExcelFunction, type Family } from "./definition.ts";
import { isLoneNonNumber, numbersIn, onlyNumbers, sum } from "./lists.ts";

type Statistic = (numbers: readonly number[]) => CellValue;

/** A column that sets each row against the whole asks for the same figure in every row. */
function ofList(statistic: Statistic, all?: "all"): ExcelFunction {
  const known = new WeakMap<Grid, CellValue>();
  return repeating("range", (args, { budget }) => {
    const only = args.length === 1 && args[0] instanceof Grid ? args[0] : undefined;
    if (only && known.has(only)) return known.get(only)!;
    const numbers = numbersIn(args, budget, all);
    const result = numbers instanceof CellError ? numbers : statistic(numbers);
    if (only) known.set(only, result);
    return result;
  });
}

const mean = (numbers: readonly number[]): number => sum(numbers) / numbers.length;

function deviations(numbers: readonly number[]): number[] {
  const middle = mean(numbers);
  return numbers.map((number) => number - middle);
}

const sumOfSquares = (numbers: readonly number[]): number => sum(numbers.map((number) => number * number));

/** A sample loses one degree of freedom. */
const spread =
  (lost: number, exponent: number): Statistic =>
  (numbers) =>
    numbers.length > lost ? (sumOfSquares(deviations(numbers)) / (numbers.length - lost)) ** exponent : DIV0;

const combined =
  (combine: (a: number, b: number) => number): Statistic =>
  (numbers) =>
    numbers.length > 0 ? numbers.reduce((a, b) => combine(a, b)) : 0;

/** The first of the commonest numbers. */
const mode: Statistic = (numbers) => {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  let [commonest, most]: [CellValue, number] = [NA, 1];
  for (const [number, count] of counts) if (count > most) [commonest, most] = [number, count];
  return commonest;
};

export const STATISTICS: Family = {
  PRODUCT: ofList(combined((a, b) => a * b)),
  SUMSQ: ofList(sumOfSquares),
  ...each("VAR VAR.S", ofList(spread(1, 1))),
  ...each("VARP VAR.P", ofList(spread(0, 1))),
  ...each("STDEV STDEV.S", ofList(spread(1, 0.5))),
  ...each("STDEVP STDEV.P", ofList(spread(0, 0.5))),
  VARA: ofList(spread(1, 1), "all"),
  VARPA: ofList(spread(0, 1), "all"),
  STDEVA: ofList(spread(1, 0.5), "all"),
  STDEVPA: ofList(spread(0, 0.5), "all"),
  AVERAGEA: ofList((numbers) => (numbers.length > 0 ? mean(numbers) : DIV0), "all"),
  MAXA: ofList(combined(Math.max), "all"),
  MINA: ofList(combined(Math.min), "all"),
  ...each(
    "MODE MODE.SNGL",
    repeating(
      "array",
      (args, { budget }) => {
        if (args.some(isLoneNonNumber)) throw UNSUPPORTED;
        const numbers = numbersIn(args, budget);
        return numbers instanceof CellError ? numbers : mode(numbers);
      },
      { keepsErrors: true },
    ),
  ),

  /** For one x only. If that never varies, Excel drops it and the line is flat. */
  TREND: computed(
    ["array", "array", "array"],
    ([knownY = null, knownX, newX]) => {
      const { height, width } = asGrid(knownY);
      const ys = onlyNumbers(knownY);
      const given = asGrid(
        knownX ??
          new Grid(
            height,
            width,
            ys.map((_, i) => i + 1),
          ),
      );
      if (given.height !== height || given.width !== width) throw UNSUPPORTED;
      const [xs, wanted] = [onlyNumbers(given), asGrid(newX ?? given)];
      const [dx, dy] = [deviations(xs), deviations(ys)];
      const slope = xs.every((x) => x === xs[0]) ? 0 : sum(dx.map((x, i) => x * dy[i]!)) / sumOfSquares(dx);
      const [x0, y0] = [mean(xs), mean(ys)];
      return new Grid(
        wanted.height,
        wanted.width,
        onlyNumbers(wanted).map((x) => y0 + slope * (x - x0)),
      );
    },
    { hasOptions: true },
  ),

  ...each("AVEDEV DEVSQ GEOMEAN HARMEAN KURT SKEW", ofListByIronCalc),
  ...each("CORREL COVAR COVARIANCE.P COVARIANCE.S INTERCEPT PEARSON RSQ SLOPE STEYX", ofPairsByIronCalc()),
  ...each("FORECAST FORECAST.LINEAR", ofPairsByIronCalc("number")),
  ...each(
    "CHISQ.TEST CHITEST F.TEST FTEST T.TEST TTEST",
    byIronCalc({ takes: ["array", "array"], repeats: ["number"], trustsErrors: false }),
  ),
  ...each("Z.TEST ZTEST", byIronCalc({ takes: ["array", "number", "number"], trustsErrors: false })),
};
