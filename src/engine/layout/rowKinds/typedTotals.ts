// Totals that were typed or pasted as numbers, which only their figures give away.
import { rowsIn, type Span } from "../../common/address.ts";
import { totalWordIn } from "../words.ts";
import { FEWEST_RECORDS, isAbout, typedFigures, typedNumbers } from "./figures.ts";
import { MOST_LEVELS } from "./labelledTotals.ts";
import type { ListRows } from "./listRows.ts";

/** The search for subtotals gives up if the first group is longer. */
const LONGEST_GROUP = 5000;

/** In a long list, a sum of so many rows, or so many sums, are worth a closer look. */
const BEYOND_CHANCE = 10;

/** How many rows with figures may stand under a grand total, such as tax and a gross sum. */
const MOST_AFTER = 6;

/** How many columns of numbers are tried. */
const MOST_COLUMNS = 8;

/** Records, or totals of the same level, that follow each other and have no total yet. */
interface Open {
  readonly level: number;
  readonly from: number;
  to: number;
  sum: number;
  count: number;
}

/** The rows whose figures are the sums of those before or after them. `known` are the totals that are already sure. */
export function findTypedTotals(list: ListRows, known: ReadonlyMap<number, Span>): Map<number, Span> {
  const downward = list.records.filter((row) => list.shape.numbers(row) > 0);
  const columns = figureColumns(list).slice(0, MOST_COLUMNS);
  const isSparse = (row: number): boolean => list.isSparse(row);

  // Totals mostly stand under their rows, but may stand above them.
  for (const rows of [downward, [...downward].reverse()]) {
    const last = rows.at(-1);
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
        if (totals && isPlausible(list, totals, known)) return totals;
      }
    }
  }
  return new Map();
}

/** The closing total of an export that stores all its amounts as text. */
export function findTextTotal(list: ListRows): Map<number, Span> {
  const { records } = list;
  const [first = 0] = records;
  for (const row of records.slice(FEWEST_RECORDS).slice(-MOST_AFTER).reverse()) {
    if (!list.isSparse(row) || list.recurs(row) || !typedNumbers(list, row).some(({ isText }) => isText))
      continue;
    const figures = typedFigures(
      list,
      row,
      records.filter((line) => line < row),
    );
    if (figures.some(({ is, readsText }) => is === "sum" && readsText))
      return new Map([[row, { first, last: row - 1 }]]);
  }
  return new Map();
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
    // A figure that stands in row after row reads as a total of a total of a total.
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
  const figures = typedFigures(list, row, records);
  // The average of one record is also its sum, which a total of totals may be.
  return (
    figures.length > 0 &&
    figures.every(({ is }) => is === "count" || (is === "average" && records.length > 1))
  );
}

/** Whether rows whose figures add up are worth weighing. Small numbers add up by chance all the time. */
function isPlausible(
  list: ListRows,
  totals: ReadonlyMap<number, Span>,
  known: ReadonlyMap<number, Span>,
): boolean {
  const { sheet, shape } = list;
  const isRecord = (row: number): boolean => shape.numbers(row) > 0 && !totals.has(row) && !known.has(row);
  const groups = [...totals].map(([row, covers]) => ({ row, own: [...rowsIn([covers])].filter(isRecord) }));
  if (groups.every(({ own }) => own.length < 2)) return false;

  // Rows past the last total are worked out from it, or else it is none.
  let [top, bottom] = [Infinity, 0];
  for (const [row, { first, last }] of [...totals, ...known]) {
    top = Math.min(top, row, first);
    bottom = Math.max(bottom, row, last);
  }
  const mayFollow = (row: number): boolean =>
    list.isSparse(row) ||
    (!list.recurs(row) && list.filled(row).some((column) => sheet.formula(row, column)));
  const records = list.records.filter(isRecord);
  if (records.some((row) => row < top || (row > bottom && !mayFollow(row)))) return false;

  const keys = new Set(records.map((row) => list.label(row)));
  return groups.every(({ row, own }) => {
    const label = list.label(row);
    const isKey = label !== "" && keys.has(label);
    if (isKey && own.some((line) => ![label, ""].includes(list.label(line)))) return false;
    if (list.isSparse(row)) return true;
    const hasRecordText = shape.textColumns.some(
      (column) =>
        column !== list.labelColumn &&
        list.label(row, column) !== "" &&
        own.some((line) => list.label(line, column) === list.label(row, column)),
    );
    const hasWord = totalWordIn(label) !== undefined;
    const isRare = hasWord || groups.length + known.size > 1 || (!isKey && own.length >= FEWEST_RECORDS);
    return isRare && !hasRecordText && typedFigures(list, row, own).every(({ is }) => is);
  });
}
