import { CellError, type CellValue } from "../../master/values.ts";
import { wholeNumbers } from "../conversions.ts";
import type { Evaluator } from "../evaluator.ts";
import { asGrid, Range, Union, UNSUPPORTED, VALUE, type Operand } from "../operands.ts";
import type { Skips } from "../reader.ts";
import { isTotalName, TOTAL_NAMES } from "../tally.ts";
import type { Call, ExcelFunction, Family } from "./definition.ts";
import { columnOf, isLoneNonNumber, itemsOf } from "./lists.ts";

/** The functions of SUBTOTAL and AGGREGATE, by their numbers from 1. Those from LARGE on take one more argument. */
const NUMBERED = `AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV.S STDEV.P SUM VAR.S VAR.P MEDIAN MODE.SNGL
  LARGE SMALL PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC QUARTILE.EXC`.split(/\s+/);

const plainTotals = TOTAL_NAMES.map((name): [string, ExcelFunction] => [
  name,
  {
    repeats: ["range"],
    call: (evaluator, args, scope) =>
      evaluator.totals.total(
        name,
        args.map((arg) => evaluator.operand(arg, scope)),
      ),
  },
]);

/** A function of the values that are not passed over. */
function totalOfRest(
  evaluator: Evaluator,
  name: string,
  operands: readonly Operand[],
  skips: Skips,
  ...rest: (Operand | undefined)[]
): Operand {
  if (isTotalName(name)) return evaluator.totals.total(name, operands, skips);
  const values: CellValue[] = [];
  for (const operand of operands) {
    if (operand instanceof Range) evaluator.reader.forEach(operand, skips, (value) => values.push(value));
    else if (operand instanceof Union) throw UNSUPPORTED;
    else
      for (const value of itemsOf(operand, (item) => typeof item === "number"))
        if (!(skips.errors && value instanceof CellError)) values.push(value);
  }
  return evaluator.apply(name, [columnOf(values), ...rest]);
}

const subtotal: Call = (evaluator, [first, ...args], scope) => {
  const numbers = wholeNumbers([evaluator.single(first, scope)]);
  if (numbers instanceof CellError) return numbers;
  const [code = 0] = numbers;
  const name = NUMBERED.slice(0, 11)[(code > 100 ? code - 100 : code) - 1];
  const operands = args.map((arg) => evaluator.operand(arg, scope));
  const error = operands.find((operand) => operand instanceof CellError);
  if (error || !name) return error ?? VALUE;
  if (!operands.every((operand) => operand instanceof Range)) throw UNSUPPORTED;
  return totalOfRest(evaluator, name, operands, {
    rows: code > 100 ? "hidden" : "filtered",
    subtotals: true,
  });
};

const aggregate: Call = (evaluator, args, scope, own) => {
  const numbers = wholeNumbers([evaluator.single(args[0], scope), evaluator.single(args[1], scope)]);
  if (numbers instanceof CellError) return numbers;
  const [code = 0, options = 0] = numbers;
  const name = NUMBERED[code - 1];
  if (!name || options < 0 || options > 7) return VALUE;
  const skips: Skips = {
    rows: options & 1 ? "hidden" : undefined,
    errors: (options & 2) !== 0,
    subtotals: options < 4,
  };
  const operands = evaluator
    .operands(own, args, scope)
    .slice(2)
    .map((operand) => operand ?? null);
  if (code >= 14) {
    if (operands.length !== 2) throw UNSUPPORTED;
    return totalOfRest(evaluator, name, operands.slice(0, 1), skips, evaluator.valuesOf(operands[1]!, scope));
  }
  if (!operands.every((operand) => operand instanceof Range)) throw UNSUPPORTED;
  return totalOfRest(evaluator, name, operands, skips);
};

const sumProduct: Call = (evaluator, args, scope, name) => {
  const arrays = evaluator.operands(name, args, scope).map((operand) => evaluator.contents(operand ?? null));
  const error = arrays.find((array) => array instanceof CellError);
  if (error) return error;
  if (arrays.some(isLoneNonNumber)) throw UNSUPPORTED;
  const grids = arrays.map(asGrid);
  if (
    grids.length === 0 ||
    grids.some(({ height, width }) => height !== grids[0]!.height || width !== grids[0]!.width)
  )
    return VALUE;
  const products = evaluator.lift(
    grids,
    (factors) =>
      factors.find((factor) => factor instanceof CellError) ??
      factors.reduce<number>((product, factor) => product * (typeof factor === "number" ? factor : 0), 1),
  );
  return evaluator.totals.total("SUM", [products]);
};

export const TOTALS: Family = {
  ...Object.fromEntries(plainTotals),
  SUBTOTAL: { takes: ["number"], repeats: ["range"], sees: ["hidden rows"], call: subtotal },
  AGGREGATE: { takes: ["number", "number"], repeats: ["array"], sees: ["hidden rows"], call: aggregate },
  SUMPRODUCT: { repeats: ["array"], call: sumProduct },
};
