import { CellError, type CellValue } from "../../master/values.ts";
import { finite, toNumber, toText } from "../conversions.ts";
import { DIV0, NUM, UNSUPPORTED, VALUE } from "../operands.ts";
import { compare } from "../order.ts";
import { addLast } from "../tally.ts";
import { each, type Family } from "./definition.ts";

type Operator = (a: CellValue, b: CellValue) => CellValue;

export const LONGEST_TEXT = 32_767;

function arithmetic(work: (a: number, b: number) => number | CellError): Operator {
  return (left, right) => {
    const a = toNumber(left);
    if (a instanceof CellError) return a;
    const b = toNumber(right);
    const result = b instanceof CellError ? b : work(a, b);
    return typeof result === "number" ? finite(result) : result;
  };
}

export function power(base: number, exponent: number): number | CellError {
  if (base === 0 && exponent <= 0) return exponent === 0 ? NUM : DIV0;
  // Excel takes some odd roots of negative numbers.
  if (base < 0 && !Number.isInteger(exponent)) throw UNSUPPORTED;
  return base ** exponent;
}

function join(left: CellValue, right: CellValue): CellValue {
  const [a, b] = [toText(left), toText(right)];
  if (a instanceof CellError) return a;
  return b instanceof CellError ? b : a.length + b.length > LONGEST_TEXT ? VALUE : a + b;
}

function comparison(holds: (order: number) => boolean): Operator {
  const needsOrder = holds(-1) !== holds(1);
  return (a, b) =>
    a instanceof CellError ? a : b instanceof CellError ? b : holds(compare(a, b, needsOrder));
}

/** By their signs. "last+" and "last-" are the outermost operation of a formula. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ["+", arithmetic((a, b) => a + b)],
  ["-", arithmetic((a, b) => a - b)],
  ["last+", arithmetic(addLast)],
  ["last-", arithmetic((a, b) => addLast(a, -b))],
  ["*", arithmetic((a, b) => a * b)],
  ["/", arithmetic((a, b) => (b === 0 ? DIV0 : a / b))],
  ["^", arithmetic(power)],
  ["&", join],
  ["=", comparison((order) => order === 0)],
  ["<>", comparison((order) => order !== 0)],
  ["<", comparison((order) => order < 0)],
  ["<=", comparison((order) => order <= 0)],
  [">", comparison((order) => order > 0)],
  [">=", comparison((order) => order >= 0)],
]);

export const OPERATOR_SIGNATURES: Family = each([...OPERATORS.keys()].join(" "), {
  takes: ["value", "value"],
});
