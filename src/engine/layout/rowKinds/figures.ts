// How a typed number follows from the records of a list, so that it can be typed again for fewer of them.
import { greatest, least } from "../../common/extremes.ts";
import { to15Digits } from "../../common/precision.ts";
import type { Sheet } from "../../master/sheet.ts";
import { readNumber } from "../../recipe/readings.ts";
import type { ListRows, Statistic, TypedFigure } from "./listRows.ts";

/** Some record always has the least and the greatest figure, so those two never give a total away by themselves. */
export const TELLING: readonly Statistic[] = ["sum", "average", "count"];
export const ALL_STATISTICS: readonly Statistic[] = [...TELLING, "min", "max"];

/** Fewer add up to too many figures by chance. */
export const FEWEST_RECORDS = 3;

/** How each typed number of a total row follows from some records. */
export function typedFigures(
  list: ListRows,
  row: number,
  records: readonly number[],
  tried: readonly Statistic[] = TELLING,
): TypedFigure[] {
  return typedNumbers(list, row).map(({ column, value }) => ({
    column,
    is: statisticFor(value, statisticsOf(list.sheet, column, records), tried),
  }));
}

/** A row's constants, but for dates. */
export function typedNumbers(list: ListRows, row: number): { column: number; value: number }[] {
  const { sheet } = list;
  return list.filled(row).flatMap((column) => {
    const value = sheet.value(row, column);
    if (typeof value !== "number" || sheet.formula(row, column)) return [];
    return sheet.numberFormat(row, column).showsDate ? [] : { column, value };
  });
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

/** A typed figure may be rounded, to cents or, if it is large, to a whole number. */
export function isAbout(typed: number, exact: number): boolean {
  const slack = Number.isInteger(typed) && Math.abs(typed) >= 1000 ? 0.5 : Math.abs(typed) >= 1 ? 0.005 : 0;
  return Math.abs(typed - exact) <= slack + Math.abs(exact) * 1e-12;
}
