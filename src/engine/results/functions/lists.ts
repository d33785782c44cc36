// How functions take the values of their ranges.
import { CellError, type CellValue } from "../../master/values.ts";
import type { Budget } from "../budget.ts";
import { toNumber } from "../conversions.ts";
import { asGrid, Grid, NA, UNSUPPORTED, type Values } from "../operands.ts";

const sorted = new WeakMap<Grid, Float64Array | CellError>();

export const columnOf = (values: readonly CellValue[]): Grid => new Grid(values.length, 1, values);

/** An array's items. The rows that end a whole column are left off, so they must hold nothing that `counts`. */
export function itemsOf(
  values: Values,
  counts: (value: CellValue) => boolean = () => true,
): readonly CellValue[] {
  const grid = asGrid(values);
  if (grid.isCutShort && grid.values.slice(-grid.width).some(counts)) throw UNSUPPORTED;
  return grid.values;
}

/**
 * The numbers among some arguments, or the first error. Text and TRUE count if they are given directly. In a range
 * they count only for functions such as AVERAGEA, which ask for `all`.
 */
export function numbersIn(
  args: readonly (Values | undefined)[],
  budget: Budget,
  all?: "all",
): number[] | CellError {
  const numbers: number[] = [];
  const counts = (value: CellValue): boolean => (all ? value !== null : typeof value === "number");
  for (const arg of args) {
    const items = arg instanceof Grid ? itemsOf(arg, counts) : [toNumber(arg ?? null)];
    budget.spend(items.length / 2);
    for (const item of items) {
      if (item instanceof CellError) return item;
      if (counts(item)) numbers.push(typeof item === "string" ? 0 : Number(item));
    }
  }
  return numbers;
}

/** Ascending. A range is sorted once, however many formulas ask. */
export function sortedNumbers(values: Values, budget: Budget): Float64Array | CellError {
  const known = values instanceof Grid && sorted.get(values);
  if (known) return known;
  const numbers = numbersIn([values], budget);
  if (!(numbers instanceof CellError)) budget.spend(numbers.length * 2);
  const result = numbers instanceof CellError ? numbers : Float64Array.from(numbers).sort();
  if (values instanceof Grid) sorted.set(values, result);
  return result;
}

/** Two lists of the same length, without the places at which either has no number. */
export function pairedNumbers(
  first: Values,
  second: Values,
  budget: Budget,
): [number[], number[]] | CellError {
  const [a, b] = [asGrid(first), asGrid(second)];
  if (a.height * a.width !== b.height * b.width) return NA;
  const isNumber = (value: CellValue | undefined): value is number => typeof value === "number";
  const [xs, ys] = [itemsOf(a, isNumber), itemsOf(b, isNumber)];
  budget.spend(xs.length + ys.length);
  const pairs: [number[], number[]] = [[], []];
  for (let i = 0; i < Math.max(xs.length, ys.length); i++) {
    const [x, y] = [xs[i], ys[i]];
    // Which of several errors Excel gives differs from one function to the next.
    if (x instanceof CellError || y instanceof CellError) throw UNSUPPORTED;
    if (!isNumber(x) || !isNumber(y)) continue;
    pairs[0].push(x);
    pairs[1].push(y);
  }
  return pairs;
}

/** Some functions pass over text and empty cells in a range, but give #VALUE! for one by itself. */
export function isLoneNonNumber(values: Values): boolean {
  const {
    height,
    width,
    values: [first],
  } = asGrid(values);
  return height * width === 1 && typeof first !== "number" && !(first instanceof CellError);
}

/** For a function that is only known for arrays that are all numbers. */
export function onlyNumbers(values: Values): readonly number[] {
  const items = itemsOf(values);
  if (!items.every((item) => typeof item === "number")) throw UNSUPPORTED;
  return items;
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
