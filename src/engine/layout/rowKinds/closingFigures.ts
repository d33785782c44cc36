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
import type { ListRows } from "./listRows.ts";
import { labelsOf } from "./totalLabels.ts";
import type { Evidence, Guess, TypedFigure } from "./types.ts";

/** How many rows at the end are looked at. */
const REACH = 8;

/** A round share is a whole number of these steps, and less than `LARGEST_SHARE`: 7.5 %, 120 %. */
const SHARE_STEPS = 200;
const LARGEST_SHARE = 2;

const PERCENTAGE = /\d+(?:[.,]\d+)?(?= ?[%％])/g;

/** A figure as the total times something, plus something. `times` is NaN for a share whose rate is not given. */
type Term = Required<Pick<TypedFigure, "times" | "plus">>;

type Line = Term & { readonly value: number };

export function findClosingFigures(list: ListRows): Guess[] {
  const rows = list.records.filter((row) => list.shape.numbers(row) > 0);
  const total = [...list.others.values()].find(({ kind, row }) => kind === "totals" && row > rows[0]!);
  if (!total) return findStatistics(list, rows);

  const records = rows.filter((row) => row < total.row);
  const closing = rows.slice(records.length, records.length + REACH).filter((row) => list.isSparse(row));
  const invoice = new Invoice(list, records);
  const totals = closing.flatMap((row): Guess[] => {
    const typed = invoice.read(row);
    if (typed.length === 0) return [];
    // No record equals the total times a given rate, or the total with other lines added, by chance.
    const isWorkedOut = typed.some(({ times = 1, plus = 0 }) => times !== 1 || plus !== 0);
    const rest = typedNumbers(list, row)
      .filter(({ column, value }) => Math.abs(value) >= 1 && !typed.some((known) => known.column === column))
      .map(({ column }) => ({ column, is: undefined }));
    const evidence = isWorkedOut ? "shape" : weighLabel(list, row, records);
    return [{ row, kind: "totals", typed: [...typed, ...rest], evidence }];
  });
  const unknown = closing
    .filter((row) => !invoice.fixedRows.has(row) && !totals.some((known) => known.row === row))
    .flatMap((row) => unexplainedStatistic(list, row, records));
  const fixed = [...invoice.fixedRows].map((row): Guess => ({ row, kind: "notes", evidence: "shape" }));
  return [...totals, ...unknown, ...fixed];
}

/** A row such as "Median", whose figures come from all records in a way that cannot be worked out. */
function unexplainedStatistic(list: ListRows, row: number, records: readonly number[]): Guess[] {
  const typed = typedFigures(list, row, records);
  const isRate = typedNumbers(list, row).every(({ value }) => Math.abs(value) < 1);
  const hasWord = labelsOf(list, row, records).own.some(({ word }) => word);
  return hasWord && !isRate ? [{ row, kind: "totals", typed, evidence: weighLabel(list, row, records) }] : [];
}

/** Some record always has the greatest figure, so the row's label or look must agree. */
function weighLabel(list: ListRows, row: number, records: readonly number[]): Evidence {
  const { own } = labelsOf(list, row, records);
  const isTelling = own.every(({ word, text }) => word !== undefined || /[:：]$/.test(text));
  return isTelling || list.standsOut(row, records) ? "shape" : "weak";
}

/** Without a total, it takes an average to tell the last rows from records. */
function findStatistics(list: ListRows, rows: readonly number[]): Guess[] {
  const { sheet, shape } = list;
  const mayClose = (row: number): boolean =>
    list.isSparse(row) && shape.filled(row) - shape.numbers(row) <= 1 && !list.recurs(row);
  let earliest = rows.length;
  while (earliest > FEWEST_RECORDS && rows.length - earliest < REACH && mayClose(rows[earliest - 1]!))
    earliest--;

  for (let start = earliest; start < rows.length; start++) {
    const records = rows.slice(0, start);
    const totals = rows.slice(start).map((row) => ({
      row,
      kind: "totals" as const,
      typed: typedFigures(list, row, records),
      evidence: weighLabel(list, row, records),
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
  /** The rows with a fixed amount, such as postage, that a later balance takes in. */
  readonly fixedRows = new Set<number>();
  private readonly unexplained: number[] = [];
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
      if (balance) for (const line of this.unexplained) this.fixedRows.add(line);
      if (!term) {
        this.unexplained.push(row);
        return [];
      }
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
  const round = Math.round((value / total) * SHARE_STEPS) / SHARE_STEPS;
  return round !== 0 && Math.abs(round) < LARGEST_SHARE && isAbout(value, total * round)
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
