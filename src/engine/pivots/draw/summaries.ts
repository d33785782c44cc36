// "Summarize values by": what a pivot table makes of some records' values.
import { CellError, type CellValue } from "../../master/values.ts";
import { DIV0 } from "../../results/operands.ts";
import { findField } from "../cache/fields.ts";
import { compileFormula } from "./calculatedField.ts";
import { CannotDraw } from "./cannotDraw.ts";
import type { PivotData } from "./data.ts";

/** Null leaves the cell empty. */
export type Figure = number | CellError | null;
export type Summarizer = (records: readonly number[]) => Figure;

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function variance(numbers: readonly number[], lost: number): number | CellError {
  if (numbers.length <= lost) return DIV0;
  const mean = sum(numbers) / numbers.length;
  return sum(numbers.map((number) => (number - mean) ** 2)) / (numbers.length - lost);
}

const root = (square: number | CellError): Figure =>
  typeof square === "number" ? Math.sqrt(square) : square;

const OF_NUMBERS: Readonly<Record<string, (numbers: readonly number[]) => Figure>> = {
  sum,
  average: (numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : DIV0),
  max: (numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0),
  min: (numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0),
  product: (numbers) => numbers.reduce((a, b) => a * b, Math.sign(numbers.length)),
  countNums: (numbers) => numbers.length,
  var: (numbers) => variance(numbers, 1),
  varp: (numbers) => variance(numbers, 0),
  stdDev: (numbers) => root(variance(numbers, 1)),
  stdDevp: (numbers) => root(variance(numbers, 0)),
};

/** A subtotal names some functions otherwise than a value field does. */
const OF_SUBTOTALS: Readonly<Record<string, string>> = {
  countA: "count",
  count: "countNums",
  avg: "average",
  stdDevP: "stdDevp",
  varP: "varp",
};

export function summaryOf(subtotal: string): string | undefined {
  return subtotal === "default" ? undefined : (OF_SUBTOTALS[subtotal] ?? subtotal);
}

/** A calculated field works on the sums of the fields that it names, whatever the summary. */
export function summarizer(data: PivotData, field: number, summary: string, depth: number = 0): Summarizer {
  const formula = data.fields[field]?.get("formula");
  if (formula === undefined) {
    if (summary !== "count" && !Object.hasOwn(OF_NUMBERS, summary)) throw new CannotDraw();
    const values = data.values(field);
    return (records) => summarize(summary, values, records);
  }
  if (depth > data.fields.length) throw new CannotDraw();
  return compileFormula(formula, (name) => summarizer(data, findField(data.fields, name), "sum", depth + 1));
}

function summarize(summary: string, values: readonly CellValue[], records: readonly number[]): Figure {
  const numbers: number[] = [];
  let filled = 0;
  let error: CellError | undefined;
  for (const record of records) {
    const value = values[record]!;
    if (value !== null) filled++;
    if (typeof value === "number") numbers.push(value);
    else if (value instanceof CellError) error ??= value;
  }
  if (filled === 0) return null;
  if (summary === "count") return filled;
  return error && summary !== "countNums" ? error : OF_NUMBERS[summary]!(numbers);
}
