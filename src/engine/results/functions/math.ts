import { to15Digits } from "../../common/precision.ts";
import { CellError } from "../../master/values.ts";
import { asGrid, DIV0, NUM, UNSUPPORTED } from "../operands.ts";
import { byIronCalc } from "./byIronCalc.ts";
import { computed, each, repeating, type ExcelFunction, type Family } from "./definition.ts";
import { itemsOf, pairedNumbers, sum } from "./lists.ts";
import { power } from "./operators.ts";

type Rounding = (number: number) => number;

const awayFromZero: Rounding = (number) => Math.sign(number) * Math.ceil(Math.abs(number));
const toNearest: Rounding = (number) => Math.sign(number) * Math.round(Math.abs(number));

/** Outside its domain, `work` gives NaN, which becomes #NUM!. */
const ofNumber = (work: (number: number) => number): ExcelFunction =>
  computed(["number"], ([number = 0]) => work(number));

/** Excel goes by the 15 digits that it shows, and so rounds 1.005 up and does not take 4.35 down to 4.34. */
export function roundTo(whole: Rounding, number: number, places: number): number {
  const result = Number(`${whole(to15Digits(number * 10 ** places))}e${-places}`);
  if (!Number.isFinite(result)) throw UNSUPPORTED;
  return result;
}

const toPlaces = (whole: Rounding): ExcelFunction =>
  computed(["number", "number"], ([number = 0, places = 0]) => roundTo(whole, number, Math.trunc(places)));

const multipleOf = (whole: Rounding, number: number, step: number): number =>
  step === 0 ? 0 : to15Digits(whole(to15Digits(number / step)) * step);

/** CEILING.MATH and its kin ignore the step's sign. With a `mode`, a negative number is rounded as its size is. */
const toMultiple = (whole: Rounding): ExcelFunction =>
  computed(
    ["number", "number", "number"],
    ([number = 0, step = 1, mode = 0]) =>
      multipleOf(whole, number, Math.abs(step) * (mode && number < 0 ? -1 : 1)),
    { hasOptions: true },
  );

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** An empty cell in a range is passed over. */
const ofWholeNumbers = (combine: (a: number, b: number) => number): ExcelFunction =>
  repeating("range", (args) => {
    const values = args.flatMap((arg) => itemsOf(arg, (value) => value !== null));
    const error = values.find((value) => value instanceof CellError);
    if (error) return error;
    const hasLoneBlank = args.map(asGrid).some((grid) => grid.values.length === 1 && grid.at(0, 0) === null);
    const numbers = values.filter((value) => value !== null);
    if (hasLoneBlank || numbers.length === 0 || !numbers.every((value) => typeof value === "number"))
      throw UNSUPPORTED;
    const result = numbers.some((number) => number < 0) ? NaN : numbers.map(Math.trunc).reduce(combine);
    return result < 2 ** 53 ? result : NUM;
  });

const ofPairs = (term: (x: number, y: number) => number): ExcelFunction =>
  computed(["array", "array"], ([first = null, second = null], { budget }) => {
    const pairs = pairedNumbers(first, second, budget);
    if (pairs instanceof CellError) return pairs;
    const [xs, ys] = pairs;
    if (xs.length === 0) throw UNSUPPORTED;
    return sum(xs.map((x, i) => term(x, ys[i]!)));
  });

const bitwise = (work: (a: bigint, b: bigint) => bigint): ExcelFunction =>
  computed(["number", "number"], ([a = 0, b = 0]) =>
    [a, b].every((bits) => Number.isInteger(bits) && bits >= 0 && bits < 2 ** 48)
      ? Number(work(BigInt(a), BigInt(b)))
      : NUM,
  );

export const MATH: Family = {
  ABS: ofNumber(Math.abs),
  SIGN: ofNumber(Math.sign),
  SQRT: ofNumber(Math.sqrt),
  EXP: ofNumber(Math.exp),
  LN: ofNumber(Math.log),
  LOG10: ofNumber(Math.log10),
  PI: computed([], () => Math.PI),
  POWER: computed(["number", "number"], ([base = 0, exponent = 0]) => power(base, exponent)),

  INT: ofNumber((number) => roundTo(Math.floor, number, 0)),
  ROUND: toPlaces(toNearest),
  ROUNDUP: toPlaces(awayFromZero),
  ...each("ROUNDDOWN TRUNC", toPlaces(Math.trunc)),
  ...each("CEILING.MATH CEILING.PRECISE ISO.CEILING", toMultiple(Math.ceil)),
  ...each("FLOOR.MATH FLOOR.PRECISE", toMultiple(Math.floor)),
  EVEN: ofNumber((number) => awayFromZero(number / 2) * 2),
  ODD: ofNumber((number) => (Math.ceil((Math.abs(number) + 1) / 2) * 2 - 1) * (number < 0 ? -1 : 1)),

  CEILING: computed(["number", "number"], ([number = 0, step = 0]) =>
    number > 0 && step < 0 ? NUM : multipleOf(Math.ceil, number, step),
  ),

  FLOOR: computed(["number", "number"], ([number = 0, step = 0]) => {
    if (step === 0 && number !== 0) return DIV0;
    return number > 0 && step < 0 ? NUM : multipleOf(Math.floor, number, step);
  }),

  // Unlike the others, it goes by the binary quotient: 6.05 to a tenth is 6, and 7.05 is 7.1.
  MROUND: computed(
    ["number", "number"],
    ([number = 0, step = 0]) =>
      number * step < 0 ? NUM : step && to15Digits(Math.round(number / step) * step),
    { isToolPak: true },
  ),

  QUOTIENT: computed(["number", "number"], ([a = 0, b = 0]) => (b === 0 ? DIV0 : Math.trunc(a / b)), {
    isToolPak: true,
  }),

  MOD: computed(["number", "number"], ([number = 0, divisor = 0]) => {
    if (divisor === 0) return DIV0;
    const rest = number % divisor;
    // Where rounding decides between nothing and a whole divisor, and for huge quotients, Excel goes its own way.
    const isOnEdge = rest !== 0 && Number.isInteger(to15Digits(number / divisor));
    if (isOnEdge || Math.abs(number / divisor) > 1e12) throw UNSUPPORTED;
    return rest * divisor < 0 ? rest + divisor : rest;
  }),

  GCD: ofWholeNumbers(greatestDivisor),
  LCM: ofWholeNumbers((a, b) => a && b && (a / greatestDivisor(a, b)) * b),
  BITAND: bitwise((a, b) => a & b),
  BITOR: bitwise((a, b) => a | b),
  BITXOR: bitwise((a, b) => a ^ b),
  SUMX2MY2: ofPairs((x, y) => x * x - y * y),
  SUMX2PY2: ofPairs((x, y) => x * x + y * y),
  SUMXMY2: ofPairs((x, y) => (x - y) ** 2),

  ...each(
    "ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH COS COSH DEGREES LOG RADIANS SIN SINH TAN TANH",
    byIronCalc({ repeats: ["number"], hasOptions: false }),
  ),
  ...each(
    "COMBIN FACT PERMUT",
    byIronCalc({ repeats: ["number"], hasOptions: false, steps: (all) => all.at(-1) ?? 0 }),
  ),
  ...each(
    "FACTDOUBLE SQRTPI",
    byIronCalc({ takes: ["number"], isToolPak: true, steps: ([count = 0]) => count }),
  ),
  ...each("MDETERM MINVERSE MMULT", byIronCalc({ repeats: ["array"] })),
  // IronCalc's shorter forms are not Excel's.
  ROMAN: byIronCalc({ takes: ["number", "value"], isUnsure: ([, form]) => form !== undefined && form !== 0 }),
};
