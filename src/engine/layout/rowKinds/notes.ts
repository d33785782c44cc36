import { hasFigure, wordsAt } from "../cellKinds.ts";
import { widthAt } from "../merges.ts";
import { ownRanges } from "../totalRows.ts";
import type { ListRows, OtherRow } from "./listRows.ts";

/** How many rows under a list may be notes. */
const MOST = 200;

/** How a footnote begins, and how the label of a line to sign or fill in ends. */
const NOTE_MARKS = /^[*†‡¹²³※(]|^\d[).] |[:：]$|^[\p{L} ]{2,25}[:：] ?\S|_{3}|\.{4}/u;

/** A line drawn with characters, as printed reports have. */
const RULE = /^([-=_~*─━═] ?)\1{3,}.?$/u;

/** Footnotes, signature lines and figures worked out from the totals, under the records. */
export function findNotes(list: ListRows): OtherRow[] {
  const { shape, records, others } = list;
  const usual = usualRows(list);
  let start = records.length;
  while (start > 1 && records.length - start < MOST && mayBeNote(list, records[start - 1]!)) start--;

  const hasGaps = records.slice(1, Math.min(start, 500)).some((row) => shape.filled(row - 1) === 0);
  const isUnderTotal = (row: number): boolean =>
    [...others.values()].some(
      ({ kind, row: total }) => kind === "totals" && total < row && total > records[0]!,
    );
  const first = records.slice(start).findIndex((row) => {
    const isParted = shape.filled(row - 1) === 0;
    const isPlain =
      shape.numbers(row) === 0 && (shape.filled(row) === 1 || (!hasGaps && shape.numberColumns.length > 0));
    return (
      isUnderTotal(row) ||
      readsAsNote(list, row, usual, isParted) ||
      (isParted && isPlain && shape.usualWidth > 1)
    );
  });
  return first < 0 ? [] : records.slice(start + first).map((row) => ({ row, kind: "notes" }));
}

/** Lines of text among the records. */
export function findRemarks(list: ListRows): OtherRow[] {
  const { shape, records } = list;
  const usual = usualRows(list);
  const isRemark = (row: number): boolean =>
    shape.filled(row) === 1 &&
    shape.usualWidth > 1 &&
    readsAsNote(list, row, usual, false) &&
    !list.recurs(row, list.labelColumn);
  return notesAmong(records, isRemark);
}

/** Rows of nothing but drawn lines. Those under the last record belong to the whole list. */
export function findRules(list: ListRows): OtherRow[] {
  const { sheet, shape, records } = list;
  const isRule = (row: number): boolean =>
    shape.numbers(row) === 0 && list.filled(row).every((column) => RULE.test(wordsAt(sheet, row, column)));
  const last = records.findLast((row) => !isRule(row)) ?? 0;
  return notesAmong(records, isRule).map((rule) => (rule.row < last ? rule : { ...rule, covers: undefined }));
}

/** A note among the records may be about its neighbour, so it goes no further than that does. */
function notesAmong(records: readonly number[], isNote: (row: number) => boolean): OtherRow[] {
  const notes: OtherRow[] = [];
  let above: number | undefined;
  for (const row of records) {
    if (isNote(row))
      notes.push({ row, kind: "notes", covers: above ? { first: above, last: above } : undefined });
    else above = row;
  }
  return notes;
}

function usualRows({ records, shape }: ListRows): number[] {
  return records.slice(0, 50).filter((row) => shape.filled(row) >= shape.usualWidth);
}

/** Whether nothing shows a row to be a record. */
function mayBeNote(list: ListRows, row: number): boolean {
  const { sheet, shape, labelColumn } = list;
  const filled = list.filled(row);
  const isMarked = filled.some((column) => NOTE_MARKS.test(wordsAt(sheet, row, column)));
  if (list.recurs(row, labelColumn) && !NOTE_MARKS.test(list.label(row))) return false;
  const isDerived = filled.some((column) => {
    const formula = sheet.formula(row, column);
    return formula && ownRanges(sheet, formula, row, column).some(({ top }) => list.others.has(top));
  });
  if (isDerived || /[:：]$/.test(wordsAt(sheet, row, filled[0]!))) return true;
  if (!isMarked && shape.textColumns.some((column) => list.recurs(row, column))) return false;
  const hasFigures = shape.numberColumns.some((column) => hasFigure(sheet, row, column));
  if (hasFigures) return list.isSparse(row) && filled.length <= 2;
  return isMarked || shape.numberColumns.length > 0 || filled.length < shape.usualWidth;
}

/** Whether a row begins with a footnote's mark, a label to fill in, a sentence, or text merged across the columns. */
function readsAsNote(list: ListRows, row: number, records: readonly number[], isParted: boolean): boolean {
  const { sheet, shape, block } = list;
  const [column = 0, ...rest] = list.filled(row);
  const words = wordsAt(sheet, row, column);
  if (words === "" || (!isParted && (column !== block.body.left || shape.numbers(row) > 0))) return false;
  const usual = records.filter((line) => line < row).map((line) => wordsAt(sheet, line, column));
  if (NOTE_MARKS.test(words) && !usual.some((other) => NOTE_MARKS.test(other))) return true;
  if (rest.length > 0) return false;
  const longest = Math.max(0, ...records.map((line) => wordsAt(sheet, line, column).length));
  const isSentence =
    words.length > Math.max(2 * longest, 11) &&
    (words.split(" ").length > 2 || /[\u2e80-\uffff]/.test(words));
  return isSentence || widthAt(sheet, row, column) > 2;
}
