// Totals that were typed or pasted as numbers, which only their figures give away.
import { rowsIn, type Span } from "../../common/address.ts";
import { isAbout, typedFigures } from "./figures.ts";
import type { ListRows } from "./listRows.ts";

/** The search for subtotals gives up if the first group is longer. */
const LONGEST_GROUP = 5000;

const BEYOND_CHANCE = 10;

/** As in Excel's outlines. A figure that stands in row after row reads as a total of a total of a total. */
const MOST_LEVELS = 8;

/** How many rows with figures may stand under a grand total, such as tax and a gross sum. */
const MOST_AFTER = 6;

/** How many columns of numbers are tried. */
const MOST_COLUMNS = 8;

export interface TypedTotals {
  /** Each total's row, with the rows that it covers. */
  readonly totals: ReadonlyMap<number, Span>;
  readonly isDoubtful: boolean;
}

/** Records, or totals of the same level, that follow each other and have no total yet. */
interface Open {
  readonly level: number;
  readonly from: number;
  to: number;
  sum: number;
  count: number;
}

/** `known` are the totals that formulas give away. */
export function findTypedTotals(list: ListRows, known: ReadonlyMap<number, Span>): TypedTotals | undefined {
  const { records } = list;
  const downward = records.filter((row) => list.shape.numbers(row) > 0);
  const columns = figureColumns(list).slice(0, MOST_COLUMNS);
  const isSparse = (row: number): boolean => list.isSparse(row);
  let doubtful: TypedTotals | undefined;

  // Totals mostly stand under their rows, but may stand above them.
  for (const rows of [downward, [...downward].reverse()]) {
    const last = rows.at(-1)!;
    // A record may happen to equal those above it, so the surest signs of a total are tried first.
    const signs: ((row: number, before: number) => boolean)[] = [
      isSparse,
      (row, before) => isSparse(row) || list.label(row) !== list.label(before),
      (row) => row === last,
      () => true,
    ];
    for (const column of columns) {
      if (rows.length > LONGEST_GROUP && !mayHaveTotals(list, rows, column, known)) continue;
      const figures = Float64Array.from(rows, (row) => figureAt(list, row, column));
      if (column === list.block.body.left && countsRows(figures)) continue;
      for (const mayBeTotal of signs) {
        const totals = tile(list, rows, figures, known, mayBeTotal);
        const verdict = totals && judge(list, totals, known);
        if (verdict === "sure") return { totals: totals!, isDoubtful: false };
        if (verdict) doubtful ??= { totals: totals!, isDoubtful: true };
      }
    }
  }
  return doubtful;
}

/** The columns of numbers that are not dates, from the right, where amounts mostly stand. */
function figureColumns({ sheet, shape, records }: ListRows): number[] {
  const middle = records[records.length >> 1] ?? 0;
  return shape.numberColumns.filter((column) => !sheet.numberFormat(middle, column).showsDate).reverse();
}

function figureAt({ sheet }: ListRows, row: number, column: number): number {
  const value = sheet.value(row, column);
  return typeof value === "number" ? value : NaN;
}

/** Where the first column has 1, 2, 3, the third is no sum. */
function countsRows(figures: Float64Array): boolean {
  const numbers = figures.filter((figure) => !Number.isNaN(figure));
  return numbers.every((number, i) => i === 0 || Math.abs(number - numbers[0]!) === i);
}

/** Spares reading all of a long column: either its first group ends in a total, or one of its last rows has a figure as large as many together. */
function mayHaveTotals(
  list: ListRows,
  rows: readonly number[],
  column: number,
  known: ReadonlyMap<number, Span>,
): boolean {
  let [sum, count, matches, all] = [0, 0, 0, 0];
  for (const row of rows.slice(0, LONGEST_GROUP)) {
    const figure = figureAt(list, row, column) || 0;
    const isTotal = figure !== 0 && isAbout(figure, sum);
    // Small numbers add up by chance, but neither often nor after many rows.
    if (isTotal && (count >= BEYOND_CHANCE || ++matches >= BEYOND_CHANCE)) return true;
    [sum, count] = isTotal || known.has(row) ? [0, 0] : [sum + figure, count + 1];
    if (!known.has(row)) all += figure;
  }
  const isLarge = (row: number): boolean => Math.abs(figureAt(list, row, column)) > Math.abs(all) / 2;
  return rows.slice(-MOST_AFTER).some((row) => !known.has(row) && isLarge(row));
}

/** Reads rows as records, each run of them closed by its total, and runs of totals by theirs. All must be closed. */
function tile(
  list: ListRows,
  rows: readonly number[],
  figures: Float64Array,
  known: ReadonlyMap<number, Span>,
  mayBeTotal: (row: number, before: number) => boolean,
): Map<number, Span> | undefined {
  const totals = new Map<number, Span>();
  const open: Open[] = [];
  const add = (level: number, from: number, to: number, sum: number): void => {
    const top = open.at(-1);
    if (top?.level !== level) return void open.push({ level, from, to, sum, count: 1 });
    [top.to, top.sum, top.count] = [to, top.sum + sum, top.count + 1];
  };

  const isTotalRow = (row: number): boolean => totals.has(row) || known.has(row);

  /** What the row before totals, if it does. */
  let closed: Span | undefined;
  for (let i = 0; i < rows.length; i++) {
    const [row, figure, top] = [rows[i]!, figures[i]!, open.at(-1)];
    if (closed && !known.has(row) && addsToTotal(list, row, closed, isTotalRow)) {
      totals.set(row, closed);
      top!.to = row;
      continue;
    }
    closed = undefined;
    const isTotal =
      top &&
      (known.has(row) ||
        (isAbout(figure, top.sum) && (figure !== 0 || totals.size > 0) && mayBeTotal(row, rows[i - 1]!)));
    if (!isTotal) {
      if (!known.has(row)) add(0, row, row, figure || 0);
      continue;
    }
    if (top.level >= MOST_LEVELS && !known.has(row)) return undefined;
    open.pop();
    closed = { first: Math.min(top.from, top.to), last: Math.max(top.from, top.to) };
    if (!known.has(row)) totals.set(row, closed);
    add(top.level + 1, top.from, row, top.sum);
  }
  const rest = open.at(-1)?.level === 0 ? open.pop()! : undefined;
  const isClosed = !rest || (rest.count <= MOST_AFTER && open.length === 1 && open[0]!.count === 1);
  return totals.size > 0 && isClosed && open.every(({ level }) => level > 0) ? totals : undefined;
}

/** Whether a row right after a total has the count or the average of the same records, as reports print them. */
function addsToTotal(list: ListRows, row: number, covers: Span, isTotal: (row: number) => boolean): boolean {
  const label = list.label(row);
  const isKey =
    label !== "" &&
    [covers.first, row - 1, row + 1].some((line) => !isTotal(line) && list.label(line) === label);
  if (isKey || !list.isSparse(row)) return false;
  const records = [...rowsIn([covers])].filter((line) => list.shape.numbers(line) > 0 && !isTotal(line));
  const figures = typedFigures(list, row, records, ["count", "average"]);
  // The average of one record is also its sum, which a total of totals may be.
  return figures.length > 0 && figures.every(({ is }) => is === "count" || (is && records.length > 1));
}

/** Whether rows whose figures add up also look like totals. */
function judge(
  list: ListRows,
  totals: ReadonlyMap<number, Span>,
  known: ReadonlyMap<number, Span>,
): "sure" | "doubtful" | undefined {
  const { sheet, shape, records: all, labelColumn } = list;
  const isRecord = (row: number): boolean => shape.numbers(row) > 0 && !totals.has(row) && !known.has(row);
  const groups = [...totals].map(([row, covers]) => ({
    row,
    records: [...rowsIn([covers])].filter(isRecord),
  }));
  const records = all.filter(isRecord);
  const most = groups.reduce((most, group) => Math.max(most, group.records.length), 0);
  if (most < 2) return undefined;
  const isSparse = (row: number): boolean => list.isSparse(row);
  // Rows past the last total are worked out from it, or else it is none.
  const [top, bottom] = [...totals, ...known].reduce<[number, number]>(
    ([top, bottom], [row, { first, last }]) => [Math.min(top, row, first), Math.max(bottom, row, last)],
    [Infinity, 0],
  );
  const outside = records.filter((row) => row < top || row > bottom);
  if (
    outside.some(
      (row) =>
        row < top ||
        (!isSparse(row) &&
          (list.recurs(row, labelColumn) || !list.filled(row).some((column) => sheet.formula(row, column)))),
    )
  )
    return undefined;

  const labels = new Set(records.map((row) => list.label(row)));
  const totalsTexts = new Map<number, Set<string>>();
  const isTotalsText = (row: number, column: number): boolean => {
    if (!totalsTexts.has(column))
      totalsTexts.set(column, textsOfTotals(list, column, totals.keys(), records));
    return totalsTexts.get(column)!.has(list.label(row, column));
  };
  let isSure = true;
  for (const { row, records: own } of groups) {
    const label = list.label(row);
    const isKey = label !== "" && labels.has(label);
    // An export's total may carry the day of the export, or the next number, but then it stands out.
    if (list.hasId(row) && !list.standsOut(row, records)) return undefined;
    if (isKey && own.some((line) => ![label, ""].includes(list.label(line)))) return undefined;
    if (isSparse(row)) {
      // Two records and an unfinished third may add up by chance.
      isSure &&=
        groups.length + known.size > 1 || own.length > 2 || label !== "" || list.standsOut(row, records);
      continue;
    }
    const figures = typedFigures(list, row, own);
    const texts = shape.textColumns.filter(
      (column) => column !== labelColumn && list.label(row, column) !== "",
    );
    const isRecordText = (column: number): boolean =>
      own.some((line) => list.label(line, column) === list.label(row, column));
    // With its group's key, a row needs words that only totals have.
    if (
      (isKey && !texts.some((column) => isTotalsText(row, column))) ||
      figures.some(({ is }) => !is) ||
      texts.some(isRecordText)
    )
      return undefined;
    const signs =
      own.length + 2 * (figures.length + groups.length + known.size - 2) - Number(texts.length > 0);
    const standsOut = list.standsOut(row, records);
    // A list sorted from the largest down often begins with a figure that the rest happen to add up to.
    const needed = own[0]! > row ? 4 : 3;
    if (!standsOut && signs < needed - 1) return undefined;
    isSure &&= standsOut || signs >= needed;
  }
  return isSure ? "sure" : "doubtful";
}

/** The texts of a column that several totals have, and no record. */
function textsOfTotals(
  list: ListRows,
  column: number,
  totals: Iterable<number>,
  records: readonly number[],
): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const row of totals) {
    const text = list.label(row, column);
    (seen.has(text) ? repeated : seen).add(text);
  }
  for (const row of records) repeated.delete(list.label(row, column));
  return repeated;
}
