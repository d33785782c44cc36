// Typed figures at the end of a list that are no sum, and yet come from all its records: statistics, tax, a gross sum.
import {
  ALL_STATISTICS,
  FEWEST_RECORDS,
  isAbout,
  statisticFor,
  statisticsOf,
  typedFigures,
  typedNumbers,
} from "./figures.ts";
import type { ListRows, OtherRow, TypedFigure } from "./listRows.ts";

/** How many rows at the end are looked at. */
const REACH = 8;

const PERCENTAGE = /\d+(?:[.,]\d+)?(?= ?[%％])/g;

/** A figure as the total times something, plus something. `times` is NaN for a share whose rate is not given. */
type Term = Required<Pick<TypedFigure, "times" | "plus">>;

type Line = Term & { readonly value: number };

export function findClosingFigures(list: ListRows): OtherRow[] {
  const rows = list.records.filter((row) => list.shape.numbers(row) > 0);
  const total = [...list.others.values()].find(({ kind, row }) => kind === "totals" && row > rows[0]!);
  if (!total) return findStatistics(list, rows);

  const records = rows.filter((row) => row < total.row);
  const closing = rows.slice(records.length, records.length + REACH).filter((row) => list.isSparse(row));
  const invoice = new Invoice(list, records);
  return closing.flatMap((row): OtherRow[] => {
    const typed = invoice.read(row);
    return typed.length > 0 ? [{ row, kind: "totals", typed, isDoubtful: total.isDoubtful }] : [];
  });
}

/** Without a total, it takes an average to tell the last rows from records. */
function findStatistics(list: ListRows, rows: readonly number[]): OtherRow[] {
  const { sheet, shape, labelColumn } = list;
  const mayClose = (row: number): boolean =>
    list.isSparse(row) && shape.filled(row) - shape.numbers(row) <= 1 && !list.recurs(row, labelColumn);
  let earliest = rows.length;
  while (earliest > FEWEST_RECORDS && rows.length - earliest < REACH && mayClose(rows[earliest - 1]!))
    earliest--;

  for (let start = earliest; start < rows.length; start++) {
    const records = rows.slice(0, start);
    const totals = rows.slice(start).map((row) => ({
      row,
      kind: "totals" as const,
      typed: typedFigures(list, row, records, ALL_STATISTICS),
    }));
    const figures = totals.flatMap(({ typed }) => typed);
    // Where all records have the same figure, so has the next.
    const isTelling = ({ column, is }: TypedFigure): boolean =>
      is === "average" && records.some((row) => sheet.value(row, column) !== sheet.value(rows[0]!, column));
    if (figures.every(({ is }) => is) && figures.some(isTelling)) return totals;
  }
  return [];
}

/** Reads the rows under a total, from the top. */
class Invoice {
  private readonly rates: number[] = [];
  /** By column, the figures that have been read. */
  private readonly terms = new Map<number, Line[]>();

  constructor(
    private readonly list: ListRows,
    private readonly records: readonly number[],
  ) {}

  /** Gives those of a row's numbers that come from the records. */
  read(row: number): TypedFigure[] {
    const { list, records, rates, terms } = this;
    rates.push(...ratesIn(list, row));
    return typedNumbers(list, row).flatMap(({ column, value }) => {
      if (rates.includes(value)) return [];
      const statistics = statisticsOf(list.sheet, column, records);
      const above = terms.get(column) ?? [];
      const balance = asBalance(value, statistics.sum, above);
      const term = balance ?? asShare(value, statistics.sum, rates);
      const is = statisticFor(value, statistics, ALL_STATISTICS);
      if (!term && is) return { column, is };
      if (!balance) terms.set(column, [...above, { ...(term ?? { times: 0, plus: value }), value }]);
      if (!term) return [];
      return Number.isNaN(term.times) ? { column, is: undefined } : { column, is: "sum", ...term };
    });
  }
}

/** "VAT 7.7%", or 0.077 in a cell of its own. */
function ratesIn(list: ListRows, row: number): number[] {
  return list.filled(row).flatMap((column) => {
    const value = list.sheet.value(row, column);
    if (typeof value === "number") return value > 0 && value < 1 ? value : [];
    return (String(value).match(PERCENTAGE) ?? []).map((text) => Number(text.replace(",", ".")) / 100);
  });
}

/** A tax or a discount, or the total with one. */
function asShare(value: number, total: number, rates: readonly number[]): Term | undefined {
  if (total === 0) return undefined;
  const given = rates.flatMap((rate) => [rate, -rate, 1 + rate, 1 - rate]);
  const times = given.find((factor) => isAbout(value, total * factor));
  if (times !== undefined) return { times, plus: 0 };
  // A round share without its rate may as well be a fixed fee, so it can be neither kept nor worked out.
  const round = Math.round((value / total) * 200) / 200;
  return round !== 0 && Math.abs(round) < 2 && isAbout(value, total * round)
    ? { times: NaN, plus: 0 }
    : undefined;
}

/** The total with each line above added or taken off. */
function asBalance(value: number, total: number, lines: readonly Line[]): Term | undefined {
  const balances = lines.reduce<Line[]>(
    (partial, line) =>
      partial.flatMap(({ times, plus, value }) =>
        [1, -1].map((sign) => ({
          times: times + sign * line.times,
          plus: plus + sign * line.plus,
          value: value + sign * line.value,
        })),
      ),
    [{ times: 1, plus: 0, value: total }],
  );
  const found = balances.find((balance) => isAbout(value, balance.value));
  return found && { times: found.times, plus: found.plus };
}
