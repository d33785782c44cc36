// Which typed cells of a block are data, and not dates, years or the numbers of steps.
import type { Sheet } from "../../master/workbook.ts";
import { readDay } from "../../recipe/readings.ts";
import { isAmount, isYear, readingsOf, SMALLEST_AMOUNT } from "../search/figures.ts";
import { cellsOf, type SharedBlock, type SharedCell } from "./cells.ts";

/** A currency's code or sign before or after a number that is typed as text. */
const CURRENCY = /^(?:[A-Z]{3}|kr\.?|zł|Fr\.|R\$) ?(?=[\d(-])| ?(?:[A-Z]{3}|kr\.?|zł|円|元|руб\.?)$/;
const TIMES = /^(?:\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?[\s–-]*)+$/i;
const PHONE = /^\+?(?:[ ()/-]{0,2}\d){9,}$/;
const ACCOUNT = /^[A-Z]{2}\d\d(?: ?[A-Z\d]){11,30}$/;
const EMAIL = /^\S+@\S+\.\w+$/;
const LONGEST_FIGURE = 60;

export function markFigures(sheet: Sheet, { area, rows }: SharedBlock): void {
  const cells = cellsOf(rows);
  for (const cell of cells) cell.isFigure = isData(sheet, cell);

  const years = cells.filter((cell) => cell.isFigure && isYear(numberIn(cell) ?? 0) && isPlain(sheet, cell));
  for (const year of years)
    if (years.length === 1 || year.row <= area.top + 1 || year.column === area.left) year.isFigure = false;

  const firsts = rows.flatMap(({ cells: [first] }) =>
    first?.isFigure && first.column === area.left ? first : [],
  );
  const steps = rows.flatMap(({ cells: [first, second] }) =>
    first?.isFigure && first.column === area.left && second?.isFigure === false ? first : [],
  );
  for (const step of countsUp(firsts) ? firsts : numbersSteps(steps) ? steps : []) step.isFigure = false;
  for (const row of rows) {
    const figures = row.cells.filter(({ isFigure }) => isFigure);
    if (countsUp(figures)) for (const figure of figures) figure.isFigure = false;
  }
}

/** The number that a cell holds, also as text. */
export function numberIn({ typed }: SharedCell): number | undefined {
  if (typeof typed !== "string") return typeof typed === "number" ? typed : undefined;
  return /\d/.test(typed) ? readingsOf(typed.trim().replace(CURRENCY, ""))[0] : undefined;
}

export function holdsAmount(cell: SharedCell): boolean {
  return cell.isFigure && isAmount(numberIn(cell) ?? 0);
}

function isData(sheet: Sheet, cell: SharedCell): boolean {
  const { row, column, typed } = cell;
  if (typeof typed === "number") return typed < 1 || !sheet.numberFormat(row, column).showsDate;
  if (typeof typed !== "string" || typed.length > LONGEST_FIGURE || !/[\d@]/.test(typed)) return false;
  if (readDay(typed, false) !== null) return false;
  return (
    numberIn(cell) !== undefined || [TIMES, PHONE, ACCOUNT, EMAIL].some((form) => form.test(typed.trim()))
  );
}

function isPlain(sheet: Sheet, { row, column }: SharedCell): boolean {
  return !/[,.$€£¥]/.test(sheet.numberFormat(row, column).code);
}

/** 1, 2, 3 or 1.1, 1.2, 2.1 down the first column. */
function numbersSteps(cells: readonly SharedCell[]): boolean {
  const numbers = cells.map((cell) => numberIn(cell) ?? NaN);
  const [first = NaN] = numbers;
  const isNext = (number: number, i: number): boolean =>
    i === 0 || Math.abs(number - (numbers[i - 1] ?? 0)) <= 1;
  const rises = numbers.every((number, i) => i === 0 || number !== numbers[i - 1]);
  return (
    (first >= 1 || (first === 0 && numbers[1] === 1)) &&
    first < SMALLEST_AMOUNT &&
    rises &&
    numbers.every(isNext)
  );
}

/** 1, 2, 3… as the days of a month or ranks are, or 2024, 2025, 2026… */
function countsUp(cells: readonly SharedCell[]): boolean {
  const numbers = cells.map(numberIn);
  const [first = NaN] = numbers;
  return (
    cells.length >= 3 &&
    (first === 0 || first === 1 || isYear(first)) &&
    numbers.every((number, i) => number === first + i)
  );
}
