// Totals that a word gives away, or a role, whether their figures add up or not.
import { rowsIn, type Span } from "../../common/address.ts";
import { totalWordIn } from "../words.ts";
import { statisticsOf, typedNumbers } from "./figures.ts";
import type { ListRows } from "./listRows.ts";
import { hasName, textsIn } from "./totalLabels.ts";

/** In a longer list, words are looked for only in rows that lack a cell, and in `END_ROWS` at either end. */
const LONGEST_READ_WHOLE = 2000;
const END_ROWS = 10;

/** As in Excel's outlines. */
export const MOST_LEVELS = 8;

/** Rows that follow each other and have no total yet: records at level 0, their subtotals at level 1, and so on. */
interface Run {
  readonly level: number;
  readonly from: number;
  to: number;
}

/** The rows that have a figure and a word for a total, or the role of one. */
export function rowsLabelledTotal(list: ListRows): number[] {
  const { records, shape, pattern } = list;
  const verdicts = new Map<string, boolean>();
  const isTotalWord = (text: string): boolean => {
    if (!verdicts.has(text)) verdicts.set(text, ["total", "partly"].includes(totalWordIn(text) ?? ""));
    return verdicts.get(text) === true;
  };
  return records.filter((row, i) => {
    if (list.roles.has(row)) return list.roles.get(row) === "total";
    const isRead =
      records.length <= LONGEST_READ_WHOLE ||
      i < END_ROWS ||
      i >= records.length - END_ROWS ||
      shape.filled(row) < pattern.columns.length;
    if (!isRead || !textsIn(list, row).some(({ text }) => isTotalWord(text))) return false;
    return shape.numbers(row) > 0 || typedNumbers(list, row).length > 0;
  });
}

/** The rows that each labelled row is the total of. `known` are the totals that formulas give away. */
export function coverLabelled(
  list: ListRows,
  labelled: readonly number[],
  known: ReadonlyMap<number, Span>,
): Map<number, Span> {
  const totals = new Map<number, Span>();
  const all = new Set([...labelled, ...known.keys()]);
  if (all.size === known.size) return totals;
  const isData = (row: number): boolean =>
    !all.has(row) && !list.others.has(row) && (list.shape.numbers(row) > 0 || !list.isSparse(row));
  const rows = list.records.filter((row) => all.has(row) || isData(row));
  const [first, last] = [rows.find(isData), rows.findLast(isData)];
  if (first === undefined || last === undefined) return totals;
  const between = [...all].some((row) => row > first && row < last);
  const isAbove = [...all].some((row) => row < first) && [...all].every((row) => row < last);
  if (isAbove && between) rows.reverse();

  const open: Run[] = [];
  const add = (level: number, from: number, to: number): void => {
    const top = open.at(-1);
    if (top?.level === level) top.to = to;
    else open.push({ level, from, to });
  };
  for (const row of rows) {
    const top = open.at(-1);
    if (!all.has(row)) add(0, row, row);
    else if (!top) totals.set(row, { first, last });
    else {
      const spans = open.slice(-MOST_LEVELS).map(({ from }) => spanOf(from, top.to));
      const depth = bestDepth(list, row, spans.reverse(), isData);
      const closed = open.splice(-1 - depth);
      const from = closed[0]?.from ?? top.from;
      const covers = spanOf(from, top.to);
      totals.set(row, top.level === 0 && depth === 0 ? ownGroup(list, row, covers) : covers);
      add(Math.max(...closed.map(({ level }) => level)) + 1, from, row);
    }
  }
  for (const row of known.keys()) totals.delete(row);
  return totals;
}

function spanOf(from: number, to: number): Span {
  return { first: Math.min(from, to), last: Math.max(from, to) };
}

/** Which of some spans, each wider than the one before, adds up to nearest a row's last figure. */
function bestDepth(
  list: ListRows,
  row: number,
  spans: readonly Span[],
  isData: (row: number) => boolean,
): number {
  const { sheet } = list;
  const column = list.filled(row).findLast((at) => typeof sheet.value(row, at) === "number");
  if (column === undefined) return 0;
  const figure = Number(sheet.value(row, column));
  let [best, nearest] = [0, Infinity];
  for (const [depth, span] of spans.entries()) {
    const { sum } = statisticsOf(sheet, column, [...rowsIn([span])].filter(isData));
    const distance = Math.abs(sum - figure);
    if (distance >= nearest) break;
    [best, nearest] = [depth, distance];
    if (distance === 0) break;
  }
  return best;
}

/** "North total" does not cover the rows of a group before North that has no subtotal of its own. */
function ownGroup(list: ListRows, row: number, covers: Span): Span {
  const texts = textsIn(list, row).map(({ text }) => text);
  const isNamed = (line: number): boolean =>
    list.label(line) === list.label(row) || texts.some((text) => hasName(text, list.label(line)));
  const labelled = [...rowsIn([covers])].filter((line) => list.label(line) !== "");
  const start = labelled[labelled.findLastIndex((line) => !isNamed(line)) + 1];
  const isGroup = row > covers.last && start !== undefined && labelled.find(isNamed) === start;
  return isGroup && start !== labelled[0] ? { first: start, last: covers.last } : covers;
}
