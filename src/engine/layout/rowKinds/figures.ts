// How a typed number follows from the records of a list, so that it can be typed again for fewer of them.
import { contains, isOneCell } from "../../common/address.ts";
import { greatest, least } from "../../common/extremes.ts";
import { to15Digits } from "../../common/precision.ts";
import type { Sheet } from "../../master/workbook.ts";
import { readNumber } from "../../recipe/readings.ts";
import { ownRanges } from "../totalRows.ts";
import type { ListRows } from "./listRows.ts";
import type { Statistic, TypedFigure } from "./types.ts";

/** Some record always has the least and the greatest figure, so those two never give a total away by themselves. */
export const TELLING: readonly Statistic[] = ["sum", "average", "count"];
export const ALL_STATISTICS: readonly Statistic[] = [...TELLING, "min", "max"];

/** Fewer add up to too many figures by chance. */
export const FEWEST_RECORDS = 3;

/** A sum that is out of date is still within this factor of the true one. */
const STALE_FACTOR = 3;

/** A typed figure may be rounded to cents, and from this size on to a whole number. */
const ROUNDED_WHOLE_FROM = 1000;

export interface TypedNumber {
  readonly column: number;
  /** NaN for text such as "about 1,000". */
  readonly value: number;
  readonly isText: boolean;
}

/**
 * How each typed figure of a total row follows from some records. With `meansSum`, one that is none of their statistics
 * may be a sum that is out of date.
 */
export function typedFigures(
  list: ListRows,
  row: number,
  records: readonly number[],
  { meansSum = false } = {},
): TypedFigure[] {
  const { sheet } = list;
  const figures = typedNumbers(list, row).filter((figure) => !isLabelOrRate(list, row, figure, records));
  return figures.map(({ column, value, isText }) => {
    const statistics = statisticsOf(sheet, column, records, isText);
    const figure = isText ? { column, readsText: true } : { column };
    const is = statisticFor(value, statistics, ALL_STATISTICS);
    if (is || !meansSum || !isStaleSum(value, statistics)) return { ...figure, is };
    return { ...figure, is: "sum", trueSum: statistics.sum };
  });
}

/** A row's constants, but for dates. Amounts that are stored as text count, and so does `=100+250`. */
export function typedNumbers(list: ListRows, row: number): TypedNumber[] {
  const { sheet, shape } = list;
  return list.filled(row).flatMap((column): TypedNumber[] => {
    const value = sheet.value(row, column);
    const formula = sheet.formula(row, column);
    if (formula && formula.references.length + formula.functions.length > 0) return [];
    if (typeof value === "number")
      return sheet.numberFormat(row, column).showsDate ? [] : [{ column, value, isText: false }];
    if (typeof value !== "string" || !/\d/.test(value) || column === list.labelColumn) return [];
    const read = readNumber(value);
    // The first cell of a row is its label, even in a column of numbers: "Total 2024".
    const isAmount =
      shape.numberColumns.includes(column) && column !== list.filled(row)[0] && !/%/.test(value);
    if (read === null && !isAmount) return [];
    return [{ column, value: typeof read === "number" ? read : NaN, isText: true }];
  });
}

/** Whether a number in a total row is its group's key, or a rate that one of the row's formulas applies. */
function isLabelOrRate(
  list: ListRows,
  row: number,
  { column, value }: TypedNumber,
  records: readonly number[],
): boolean {
  const { sheet } = list;
  const [first] = records;
  if (column === list.labelColumn && first !== undefined && list.label(first) === list.label(row))
    return true;
  const readsIt = (at: number): boolean => {
    const formula = sheet.formula(row, at);
    const areas = formula ? ownRanges(sheet, formula, row, at) : [];
    return areas.some((area) => isOneCell(area) && contains(area, row, column));
  };
  return Math.abs(value) < 1 && list.filled(row).some(readsIt);
}

/** Whether a figure is nearer to the records' sum than to their average, and not far from it. */
function isStaleSum(value: number, { sum, average, count }: Statistics): boolean {
  const ratio = value / sum;
  const isNearer = count === 1 || Math.abs(value - sum) < Math.abs(value - (average ?? 0));
  return isNearer && ratio > 1 / STALE_FACTOR && ratio < STALE_FACTOR;
}

/** Null where there is no number to take it of. */
type Statistics = Record<Statistic, number | null> & { readonly sum: number };

export function statisticsOf(
  sheet: Sheet,
  column: number,
  records: readonly number[],
  readsText?: boolean,
): Statistics {
  const values = records.map((row) => sheet.value(row, column) ?? null).filter((value) => value !== null);
  const numbers = values
    .map((value) => (readsText && typeof value === "string" ? readNumber(value) : value))
    .filter((value) => typeof value === "number");
  const [sum, count] = [to15Digits(numbers.reduce((a, b) => a + b, 0)), values.length];
  return numbers.length === 0
    ? { sum, count, average: null, min: null, max: null }
    : { sum, count, average: sum / numbers.length, min: least(numbers), max: greatest(numbers) };
}

/** The first of some statistics that a typed number is. */
export function statisticFor(
  typed: number,
  statistics: Statistics,
  tried: readonly Statistic[],
): Statistic | undefined {
  return tried.find((is) => isAbout(typed, statistics[is] ?? NaN));
}

/** A figure for some records, or null if it has none. */
export function workOut(
  sheet: Sheet,
  { column, is, of = column, readsText, times = 1, plus = 0 }: TypedFigure,
  records: readonly number[],
): number | null {
  if (!is) return null;
  const statistics = statisticsOf(sheet, of, records, readsText);
  return is === "sum" ? to15Digits(statistics.sum * times + plus) : statistics[is];
}

/** Whether a typed figure is an exact one, or that rounded. */
export function isAbout(typed: number, exact: number): boolean {
  const slack =
    Number.isInteger(typed) && Math.abs(typed) >= ROUNDED_WHOLE_FROM ? 0.5 : Math.abs(typed) >= 1 ? 0.005 : 0;
  return Math.abs(typed - exact) <= slack + Math.abs(exact) * 1e-12;
}
