import { columnsOf, type Area } from "../common/address.ts";
import type { Sheet } from "../master/workbook.ts";
import { filledIn, hasFigure, hasNumber, labelAt, wordsAt } from "./cellKinds.ts";
import { areColumnTitles } from "./headerRow.ts";
import { PATTERN_ROWS, patternAtTop, type RecordPattern } from "./records.ts";
import { shapeOf } from "./shape.ts";
import { isColumnTitle, standsForFigure } from "./words.ts";

/** How many rows around a possible header are searched for its texts. */
const SEARCHED_ROWS = 300;

/** How many rows under a possible header show whether they are another list's. */
const ROWS_UNDER = 3;

/** One row with a number in an odd place may be an odd record. So many are something else. */
const FOREIGN_ROWS = 2;

/**
 * The row in which the header of another list stands under this one's rows, if there is one. `rows` is all that could be
 * data. The same header again begins no other list, and nor does a row that `isOwn`.
 */
export function nextHeaderRow(
  sheet: Sheet,
  headerRow: number,
  rows: Area,
  isOwn: (row: number) => boolean,
): number | undefined {
  const shape = shapeOf(sheet, rows);
  let firstRecord = 0;
  let pattern: RecordPattern | undefined;
  for (let row = rows.top; row < rows.bottom; row++) {
    if (shape.filled(row) < 2) continue;
    const isParted = shape.filled(row - 1) <= 1;
    const mayBeHeader = isParted || (shape.numbers(row) === 0 && shape.numbers(row + 1) > 0);
    if (firstRecord && mayBeHeader && shape.filled(row + 1) > 0) {
      const place = { sheet, headerRow, rows, row, isParted, firstRecord };
      if (looksLikeHeader(place) && !isOwn(row)) {
        if (!pattern || row - rows.top <= PATTERN_ROWS)
          pattern = patternAtTop(sheet, { ...rows, bottom: row - 1 });
        if (beginsOtherList(place, pattern)) return row;
      }
    }
    firstRecord ||= row;
  }
  return undefined;
}

/**
 * The row at which something other than records begins under the last one, though it has no header: a summary, or
 * cards side by side. It shows by its numbers, which stand where the records have text or keys.
 */
export function firstForeignRow(
  sheet: Sheet,
  rows: Area,
  isOwn: (row: number) => boolean,
): number | undefined {
  const shape = shapeOf(sheet, rows);
  const tail = shape.filledRows.slice(-SEARCHED_ROWS);
  const starts = tail.filter((row, i) => i > 0 && tail[i - 1] !== row - 1);
  let pattern: RecordPattern | undefined;
  return starts.find((start, i) => {
    if (!pattern || start - rows.top <= PATTERN_ROWS)
      pattern = patternAtTop(sheet, { ...rows, bottom: start - 1 });
    const records = pattern;
    const under = tail.filter((row) => row >= start);
    const foreign = new Set(under.filter((row) => records.hasMisplacedNumber(row)));
    const [first = Infinity] = foreign;
    // Its titles may fill the records' columns too, but they have no figures.
    const isRecord = (row: number): boolean =>
      records.hasId(row) ||
      isOwn(row) ||
      (!foreign.has(row) && shape.numbers(row) > 0 && records.isRecord(row));
    return (
      records.shape.filledRows.length >= FOREIGN_ROWS &&
      foreign.size >= FOREIGN_ROWS &&
      first < (starts[i + 1] ?? Infinity) &&
      !under.some(isRecord)
    );
  });
}

/** A row that may head another list, under the list that has `headerRow` and `rows`. */
interface Place {
  readonly sheet: Sheet;
  readonly headerRow: number;
  readonly rows: Area;
  readonly firstRecord: number;
  readonly row: number;
  /** A gap or a title stands over it. */
  readonly isParted: boolean;
}

function looksLikeHeader(place: Place): boolean {
  const { sheet, headerRow, rows, row, isParted } = place;
  const filled = filledIn(sheet, row, columnsOf(rows));
  const texts = filled.filter((column) => wordsAt(sheet, row, column) !== "");
  const isSameHeader = filledIn(sheet, headerRow, columnsOf(rows)).every(
    (column) => labelAt(sheet, row, column) === labelAt(sheet, headerRow, column),
  );
  if (texts.length === 0 || isSameHeader) return false;
  const isOverNumbers = texts.some((column) => hasNumber(sheet, row + 1, column));
  if (sharedHeaders(place) > 0) return isParted || isOverNumbers;
  if (!isParted || filled.some((column) => sheet.formula(row, column))) return false;

  // A total is often as bold as the header.
  const numbers = filled.filter((column) => hasFigure(sheet, row, column));
  if (!areColumnTitles(numbers.map((column) => Number(sheet.value(row, column))))) return false;

  const standsElsewhere = (column: number): boolean => {
    const words = wordsAt(sheet, row, column);
    const last = Math.min(rows.bottom, row + SEARCHED_ROWS);
    for (let line = Math.max(rows.top, row - SEARCHED_ROWS); line <= last; line++)
      if (line !== row && wordsAt(sheet, line, column) === words) return true;
    return false;
  };
  const isAllText = isOverNumbers && texts.length === filled.length;
  return (isStyledAsHeader(place) || isAllText) && !texts.some(standsElsewhere);
}

/**
 * A record with a word for its salary looks like a header too. So the row must say that it is one, or the rows under it
 * must be unlike the records above.
 */
function beginsOtherList(place: Place, pattern: RecordPattern): boolean {
  const { sheet, rows, row } = place;
  const columnsIn = (line: number): number[] => filledIn(sheet, line, columnsOf(rows));
  const filled = columnsIn(row);
  const under: number[] = [];
  for (let line = row + 1; under.length < ROWS_UNDER && columnsIn(line).length > 0; line++) under.push(line);
  const withCells = under.filter((line) => columnsIn(line).length > 1);
  if (withCells.length > 0 && withCells.every((line) => pattern.hasStrayNumber(line))) return true;
  const repeatsHeader = (column: number): boolean =>
    wordsAt(sheet, row, column) !== "" &&
    wordsAt(sheet, row, column) === wordsAt(sheet, place.headerRow, column);
  const numbers = filled.filter((column) => hasNumber(sheet, row, column));
  if (!areColumnTitles(numbers.map((column) => Number(sheet.value(row, column))))) return false;
  if (filled.some(repeatsHeader) || sharedHeaders(place) * 2 > filled.length) return true;
  if (pattern.hasId(row)) return false;

  const overFigures = pattern.shape.numberColumns
    .map((column) => wordsAt(sheet, row, column))
    .filter(Boolean);
  const hasPlaceholders = overFigures.length > 0 && overFigures.every(standsForFigure);
  if (overFigures.some(isColumnTitle) || (isStyledAsHeader(place) && !hasPlaceholders)) return true;
  const hasOwnColumns = under.length > 1 && under.every((line) => columnsIn(line).join() === filled.join());
  return hasOwnColumns && !pattern.isRecord(row);
}

/** How many of the row's texts are also in the list's header. */
function sharedHeaders({ sheet, headerRow, rows, row }: Place): number {
  const textsIn = (line: number): string[] =>
    filledIn(sheet, line, columnsOf(rows)).map((column) => wordsAt(sheet, line, column));
  const headers = new Set(textsIn(headerRow).filter(Boolean));
  return textsIn(row).filter((text) => headers.has(text)).length;
}

function isStyledAsHeader({ sheet, headerRow, rows, row, firstRecord }: Place): boolean {
  const [first = 0] = filledIn(sheet, headerRow, columnsOf(rows));
  return filledIn(sheet, row, columnsOf(rows)).every((column) => {
    const style = sheet.style(row, column);
    return (
      style === sheet.style(headerRow, first) &&
      style !== sheet.style(firstRecord, column) &&
      style !== sheet.style(row + 1, column)
    );
  });
}
