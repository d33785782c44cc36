import { CellError, compareNumbers, type CellValue } from "../master/values.ts";
import { DIV0, NUM, UNSUPPORTED, VALUE } from "./operands.ts";

type Plain = Exclude<CellValue, CellError>;
type Operator = (a: CellValue, b: CellValue) => CellValue;

/** Text that is the same number in any region that reads it as one. */
export const NUMERAL = /^ *[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)? *$/i;

/** Whether "1,234" or "Mai 3" is a number, and which, depends on the reader's regional settings. */
export function mayBeNumber(text: string): boolean {
  return /^[^\p{L}\d]*((jan|feb|m[aä][ryi]|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz])\p{L}{0,6}\W*)?\d/iu.test(
    text,
  );
}

export function toNumber(value: CellValue): number | CellError {
  if (typeof value !== "string") return value instanceof CellError ? value : Number(value);
  if (NUMERAL.test(value)) return Number(Number(value).toPrecision(15));
  if (mayBeNumber(value)) throw UNSUPPORTED;
  return VALUE;
}

export function toText(value: CellValue): string | CellError {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "number") return value ?? "";
  // Further out, Excel chooses between digits and an exponent by rules of its own.
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15)) throw UNSUPPORTED;
  return String(Number(value.toPrecision(15)));
}

export function toBoolean(value: CellValue): boolean | CellError {
  if (typeof value !== "string") return value instanceof CellError ? value : Boolean(value);
  return /^(true|false)$/i.test(value) ? value.length === 4 : VALUE;
}

export function finite(number: number): number | CellError {
  return Number.isFinite(number) ? number : NUM;
}

/** Excel makes the last addition of a formula exactly 0 where only rounding noise is left. */
export function addLast(a: number, b: number): number {
  return Math.abs(a + b) < Math.abs(a) * 2 ** -50 ? 0 : a + b;
}

function arithmetic(work: (a: number, b: number) => number | CellError): Operator {
  return (left, right) => {
    const a = toNumber(left);
    if (a instanceof CellError) return a;
    const b = toNumber(right);
    const result = b instanceof CellError ? b : work(a, b);
    return typeof result === "number" ? finite(result) : result;
  };
}

function power(base: number, exponent: number): number | CellError {
  if (base === 0 && exponent <= 0) return exponent === 0 ? NUM : DIV0;
  // Excel takes some odd roots of negative numbers.
  if (base < 0 && !Number.isInteger(exponent)) throw UNSUPPORTED;
  return base ** exponent;
}

function join(left: CellValue, right: CellValue): CellValue {
  const [a, b] = [toText(left), toText(right)];
  if (a instanceof CellError) return a;
  return b instanceof CellError ? b : a.length + b.length > 32_767 ? VALUE : a + b;
}

const TYPE_ORDER = ["number", "string", "boolean"];

/** Without `needsOrder`, only whether the result is 0 means anything. */
export function compare(left: Plain, right: Plain, needsOrder: boolean): number {
  const blankBeside = (other: Plain): Plain =>
    typeof other === "string" ? "" : typeof other === "boolean" ? false : 0;
  const [a, b] = [left ?? blankBeside(right), right ?? blankBeside(left)];
  if (typeof a !== typeof b) return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b);
  if (typeof a !== "string" || typeof b !== "string") return compareNumbers(Number(a), Number(b));
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  if (x === y) return 0;
  // The order of other characters follows the reader's language.
  if (needsOrder && /[^a-z\d ]/.test(x + y)) throw UNSUPPORTED;
  return x < y ? -1 : 1;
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
