// The order of values, for comparisons, criteria, lookups and sorting.
import { to15Digits } from "../common/precision.ts";
import { compareNumbers, type CellError, type CellValue } from "../master/values.ts";
import { UNSUPPORTED } from "./operands.ts";

export type Comparable = Exclude<CellValue, CellError>;

const TYPE_ORDER = ["number", "string", "boolean"];

/** The characters whose order is known. That of the others follows the reader's language. */
const ALPHABET = " '-!\"#$%&()*,./:;?@[\\]^_`{|}~+<=>0123456789abcdefghijklmnopqrstuvwxyz";
/** These sort with their plain letters, unlike ä, å or ñ. */
const ACCENTED = /[àáâãçèéêëìíîïòóôùúû]/g;

/** The same for equal values: text is the same in any case, and numbers to 15 digits. */
export function fold(value: CellValue): CellValue {
  if (typeof value === "number") return Number.isInteger(value) ? value : to15Digits(value);
  return typeof value === "string" ? value.toLowerCase() : value;
}

/** Without `needsOrder`, only whether the result is 0 means anything. */
export function compare(left: Comparable, right: Comparable, needsOrder: boolean = true): number {
  const [a, b] = [left ?? blankBeside(right), right ?? blankBeside(left)];
  if (typeof a !== typeof b) return Math.sign(TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b));
  if (typeof a !== "string" || typeof b !== "string") return compareNumbers(Number(a), Number(b));
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  return x === y ? 0 : needsOrder ? compareText(x, y) : 1;
}

/** How many of the first `count` items come before the place that is looked for. */
export function countBefore(count: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function blankBeside(other: Comparable): Comparable {
  return typeof other === "string" ? "" : typeof other === "boolean" ? false : 0;
}

function compareText(a: string, b: string): number {
  const [x, y] = [withoutAccents(a), withoutAccents(b)];
  if (x === y && (a === x || b === y)) return a === x ? -1 : 1;
  const order = compareLetters(x, y);
  // Sorting passes over hyphens and apostrophes. Whether all else does is not documented, so it must not matter.
  const hasMarks = /['-]/.test(x + y);
  if (order === 0 || (hasMarks && order !== compareLetters(x.replace(/['-]/g, ""), y.replace(/['-]/g, ""))))
    throw UNSUPPORTED;
  return order;
}

function withoutAccents(text: string): string {
  return text.replace(ACCENTED, (letter) => letter.normalize("NFD").charAt(0));
}

function compareLetters(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return Math.sign(a.length - b.length);
  const [x, y] = [ALPHABET.indexOf(a[at]!), ALPHABET.indexOf(b[at]!)];
  if (x < 0 || y < 0) throw UNSUPPORTED;
  return Math.sign(x - y);
}
