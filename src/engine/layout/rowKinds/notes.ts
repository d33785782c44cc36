import { hasFigure, wordsAt } from "../cellKinds.ts";
import { widthAt } from "../merges.ts";
import { ownRanges } from "../totalRows.ts";
import { beginsAsName, beginsAsNote } from "../words.ts";
import { typedNumbers } from "./figures.ts";
import { COMPARED_ROWS, type ListRows } from "./listRows.ts";
import type { Evidence, Guess } from "./types.ts";

/** How many rows under a list may be notes. */
const MOST_NOTES = 200;

/** A label and a figure. A row with more cells than that, and a figure among them, is no note. */
const MOST_CELLS_WITH_FIGURE = 2;

/** A sentence has so many words, or so many characters in a script without spaces. With a full stop, fewer will do. */
const SENTENCE_WORDS = 4;
const SENTENCE_CHARACTERS = 10;

/** Text that is merged over so many columns is no record's cell. */
const BANNER_WIDTH = 3;

/** How a footnote begins, and the line on which to sign. */
const FOOTNOTE_MARK = /^[*†‡¹²³※©([]|^\d[).] |_{3}|\.{4}/u;

/** "Checked by:", or "Source: stores". */
const LABEL = /[:：]$|^[\p{L} ]{2,25}[:：] ?\S/u;

/** A line drawn with characters, as printed reports have. */
const RULE = /^([-=_~*─━═] ?)\1{3,}.?$/u;

/** Footnotes, signature lines and figures worked out from the totals, under the records. */
export function findNotes(list: ListRows): Guess[] {
  const { shape, records, others } = list;
  const [firstRecord = 0] = records;
  const start = records.findLastIndex(
    (row, i) => i === 0 || records.length - i > MOST_NOTES || !mayBeNote(list, row),
  );
  const rows = records.slice(start + 1);
  const total = [...others.values()].find(({ kind, row }) => kind === "totals" && row > firstRecord);

  const guesses: Guess[] = [];
  let isParted = false;
  for (const row of rows) {
    isParted ||= shape.filled(row - 1) === 0 || row > (total?.row ?? Infinity);
    const evidence = weighNote(list, row, rows, isParted);
    // Right under the records, a row that only lacks some cells is plainly one more of them.
    if (evidence === "weak" && !isParted && (shape.filled(row) > 1 || shape.numbers(row) > 0)) continue;
    guesses.push({ row, kind: "notes", evidence });
    isParted ||= list.counts(row, evidence);
  }
  return guesses.filter(({ evidence }) => shape.usualWidth > 1 || evidence === "stated");
}

/** Lines of text among the records. */
export function findRemarks(list: ListRows): Guess[] {
  const { shape, block } = list;
  if (shape.usualWidth < 2) return [];
  return notesAmong(list, (row) => {
    if (shape.filled(row) > 1 || shape.numbers(row) > 0 || list.doubtful.has(row)) return undefined;
    const [column = 0] = list.filled(row);
    if (column !== block.body.left || list.recurs(row, column)) return undefined;
    if (isMarked(list, row, column)) return "shape";
    return isSentence(list, row, column) || list.pattern.namesRecords(column) ? "weak" : undefined;
  });
}

/** Rows of nothing but drawn lines. Those under the last record belong to the whole list. */
export function findRules(list: ListRows): Guess[] {
  const { sheet, shape, records } = list;
  const isRule = (row: number): boolean =>
    shape.numbers(row) === 0 && list.filled(row).every((column) => RULE.test(wordsAt(sheet, row, column)));
  const last = records.findLast((row) => !isRule(row)) ?? 0;
  return notesAmong(list, (row) => (isRule(row) ? "stated" : undefined)).map((rule) =>
    rule.row < last ? rule : { ...rule, covers: undefined },
  );
}

/** A note among the records may be about its neighbour, so it goes no further than that does. */
function notesAmong(list: ListRows, weigh: (row: number) => Evidence | undefined): Guess[] {
  const notes: Guess[] = [];
  let above: number | undefined;
  for (const row of list.records) {
    const evidence = weigh(row);
    const covers = above && evidence ? { first: above, last: above } : undefined;
    if (evidence) notes.push({ row, kind: "notes", covers, evidence });
    else above = row;
  }
  return notes;
}

/** Whether a row at the end of a list is worth weighing. The notes begin under the last row that is not. */
function mayBeNote(list: ListRows, row: number): boolean {
  const { sheet, shape } = list;
  const filled = list.filled(row);
  const [first = 0] = filled;
  if (list.roles.has(row)) return list.isSparse(row);
  if (isMarked(list, row, first) || endsInColon(list, row, first)) return true;
  if (list.recurs(row) && filled.length > 1) return false;
  if (readsTotal(list, row)) return true;
  const hasFigures = shape.numberColumns.some((column) => hasFigure(sheet, row, column));
  return list.isSparse(row) && (!hasFigures || filled.length <= MOST_CELLS_WITH_FIGURE);
}

/** `rows` are all that may be notes. A row is parted from the records by a gap, a total or another note. */
function weighNote(list: ListRows, row: number, rows: readonly number[], isParted: boolean): Evidence {
  const { sheet, pattern } = list;
  const filled = list.filled(row);
  const [column = 0] = filled;
  const text = wordsAt(sheet, row, column);
  const labels = filled.filter((at) => wordsAt(sheet, row, at) !== "");
  const figures = typedNumbers(list, row);
  if (pattern.hasId(row)) return "weak";
  if (endsInColon(list, row, column) && !isName(list, row, column)) return isParted ? "stated" : "shape";
  if (labels.some((at) => list.recurs(row, at) && at === list.labelColumn)) return "weak";

  if (figures.length > 0) {
    const isRate = figures.every(({ value }) => Math.abs(value) < 1);
    const isInput =
      isRate || [...list.records.slice(0, 1), ...rows].some((other) => rowsRead(list, other).includes(row));
    return isParted && labels.length <= 1 && isInput && !isName(list, row, column) ? "shape" : "weak";
  }
  if (readsTotal(list, row) && labels.length <= 1) return isName(list, row, column) ? "weak" : "stated";
  if (isMarked(list, row, column)) return filled.length === 1 ? "stated" : "shape";
  if (beginsAsNote(text)) return "shape";
  if (labels.length === 0) return isParted ? "shape" : "weak";
  if (isName(list, row, column)) return "weak";
  if (LABEL.test(text) && (isParted || !pattern.namesRecords(column))) return "shape";
  if (filled.length > 1) return "weak";
  // The title of the next list.
  if (isParted && list.block.hasListUnder && row === list.block.body.bottom) return "shape";
  if (!pattern.namesRecords(column)) return isParted || isSentence(list, row, column) ? "shape" : "weak";
  return isSentence(list, row, column) && (isParted || /[.。!]$/.test(text)) ? "shape" : "weak";
}

/** Whether a cell begins with a footnote's mark, as no record's does, or is merged across the list. */
function isMarked(list: ListRows, row: number, column: number): boolean {
  const { sheet } = list;
  const hasMark = (line: number): boolean =>
    FOOTNOTE_MARK.test(wordsAt(sheet, line, column)) || widthAt(sheet, line, column) >= BANNER_WIDTH;
  return hasMark(row) && !hasFigures(list, row) && !usualRows(list, row).some(hasMark);
}

function endsInColon(list: ListRows, row: number, column: number): boolean {
  const hasColon = (line: number): boolean => /[:：]$/.test(wordsAt(list.sheet, line, column));
  return hasColon(row) && !usualRows(list, row).some(hasColon);
}

/** Whether a cell begins like a person's name, in a column that names records. */
function isName(list: ListRows, row: number, column: number): boolean {
  const text = String(list.sheet.value(row, column) ?? "");
  return beginsAsName(text) && !beginsAsNote(list.label(row, column)) && list.pattern.namesRecords(column);
}

/** Whether a cell reads as a sentence, and is longer than the records' cells in its column. */
function isSentence(list: ListRows, row: number, column: number): boolean {
  const { sheet } = list;
  const text = wordsAt(sheet, row, column).replace(/ ?\(.*\)$/, "");
  const words = text.split(" ").length + Number(/[.。!]$/.test(text));
  const characters = text.endsWith("。") ? SENTENCE_CHARACTERS / 2 : SENTENCE_CHARACTERS;
  const isUnspaced = /[\u0e00-\u0e7f\u2e80-\uffff]/.test(text) && text.length >= characters;
  const isLonger = usualRows(list, row).every((line) => wordsAt(sheet, line, column).length < text.length);
  return (words >= SENTENCE_WORDS || isUnspaced) && (isLonger || /[.。]$/.test(text));
}

/** The first records that fill their columns, but for one row. */
function usualRows(list: ListRows, except: number): number[] {
  return list.records.slice(0, COMPARED_ROWS).filter((row) => row < except && !list.isSparse(row));
}

function hasFigures(list: ListRows, row: number): boolean {
  return list.shape.numberColumns.some((column) => hasFigure(list.sheet, row, column));
}

/** Whether a formula in a row works on a total, or on a row under one. */
function readsTotal(list: ListRows, row: number): boolean {
  const total = [...list.others.values()].find(({ kind }) => kind === "totals")?.row ?? Infinity;
  return rowsRead(list, row).some(
    (read) => list.others.has(read) || (read > total && read < row && total > list.block.body.top),
  );
}

/** The first row of each range that a row's formulas read. */
function rowsRead(list: ListRows, row: number): number[] {
  const { sheet } = list;
  return list.filled(row).flatMap((column) => {
    const formula = sheet.formula(row, column);
    return formula ? ownRanges(sheet, formula, row, column).map(({ top }) => top) : [];
  });
}
