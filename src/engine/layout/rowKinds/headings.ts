import { rowsIn } from "../../common/address.ts";
import { beginsAsName } from "../words.ts";
import { COMPARED_ROWS, type ListRows } from "./listRows.ts";
import { hasName } from "./totalLabels.ts";
import type { Evidence, Guess } from "./types.ts";

/** More lines than this, one right under another, are records that lack their figures. */
const MOST_LEVELS = 50;

/** Fewer lines that are formatted apart may be odd records. */
const FEWEST_TELLING = 3;

interface Heading {
  readonly row: number;
  /** How many other headings follow right under it. */
  readonly level: number;
  last: number;
}

/**
 * The lines of text that each head a group of records. Where the header is repeated under every heading, it goes with
 * its group, and so does the first, whose heading stands above the list.
 */
export function findHeadings(list: ListRows): Guess[] {
  const { shape, records } = list;
  const named = list.rowsWithRole("heading");
  const lastRecord = records.findLast((row) => !isLine(list, row)) ?? 0;
  const lines = records.filter((row) => row < lastRecord && isLine(list, row) && list.mayBe(row, "headings"));
  if (lines.length === 0 || (shape.usualWidth < 2 && named.length === 0)) return [];
  const plain = records.filter((row) => !isLine(list, row));

  const strays = new Set(strayLines(list, lines, plain));
  const regular = lines.filter((row) => !strays.has(row));
  const title = titleAbove(list, regular);
  const headings = nest(title ? [title, ...regular] : regular, plain, lastRecord) ?? [];
  const evidence = weighHeadings(list, headings, plain, title !== undefined);
  const doubts = (rows: Iterable<number>): Guess[] =>
    [...rows].map((row) => ({ row, kind: "headings", evidence: "weak" }));
  const guessesFor = (found: readonly Heading[], sure: Evidence): Guess[] =>
    found.flatMap(({ row, last }) =>
      [row, ...(title ? headerRowsUnder(list, row) : [])].map((line) => ({
        row: line,
        kind: "headings",
        covers: { first: row + 1, last },
        repeatsHeader: line !== row,
        evidence: line !== row || list.roles.has(row) ? "stated" : sure,
      })),
    );

  if (evidence && evidence !== "weak") return [...guessesFor(headings, evidence), ...doubts(strays)];
  const byRole = guessesFor(nest(named, plain, lastRecord) ?? [], "stated");
  return [...byRole, ...doubts(evidence ? lines : [])];
}

function isLine(list: ListRows, row: number): boolean {
  const { shape } = list;
  if (list.roles.size > 0 && list.roles.has(row)) return list.roles.get(row) === "heading";
  if (shape.numbers(row) > 0) return false;
  // "Region:" and its value may stand in two cells.
  const isPair = shape.filled(row) === 2 && /[:：]$/.test(list.label(row, list.filled(row)[0]));
  return shape.filled(row) === 1 || isPair;
}

/** Lines that are unlike the headings around them, such as the name of a new starter. */
function strayLines(list: ListRows, lines: readonly number[], records: readonly number[]): number[] {
  const lookOf = (row: number): string => {
    const [column = 0] = list.filled(row);
    return `${column} ${list.sheet.style(row, column)}`;
  };
  const looks = new Map<string, number>();
  for (const row of lines) looks.set(lookOf(row), (looks.get(lookOf(row)) ?? 0) + 1);
  const isNaming = (row: number): boolean => namesRows(list, row, groupUnder(list, row, row + 2));
  const naming = new Set(lines.filter(isNaming));
  const isAlone = (row: number): boolean => looks.get(lookOf(row)) === 1;
  const hasAlike = lines.some((row) => !isAlone(row));
  return lines.filter((row) => {
    if (naming.has(row) || list.roles.has(row)) return false;
    // A heading over other headings has a look of its own.
    const isOuter = isLine(list, row + 1) && (row < (records[0] ?? 0) || list.standsOut(row, records));
    return !isOuter && (naming.size * 2 > lines.length || (hasAlike && isAlone(row)));
  });
}

function weighHeadings(
  list: ListRows,
  headings: readonly Heading[],
  records: readonly number[],
  repeatsHeader: boolean,
): Evidence | undefined {
  const [first, second] = headings;
  if (!first || !second) return undefined;
  const groups = headings.map(({ row, last }) => ({ row, rows: groupUnder(list, row, last) }));
  if (groups.every(({ row, rows }) => namesRows(list, row, rows))) return "stated";
  const standOut = groups.every(({ row }) => list.standsOut(row, records));
  const headsAll = first.row < (records[0] ?? 0);
  if (!headsAll && !standOut) return undefined;
  if (!headsAll) return mayBeNewStarters(list, headings, records) ? "weak" : "shape";
  const hasOneKey = (rows: readonly number[]): boolean =>
    new Set(rows.map((row) => list.label(row)).filter(Boolean)).size <= 1;
  return standOut || repeatsHeader || groups.every(({ rows }) => hasOneKey(rows)) ? "shape" : "weak";
}

/** Rows that have only a name so far are often highlighted, and then stand out as headings do. */
function mayBeNewStarters(list: ListRows, headings: readonly Heading[], records: readonly number[]): boolean {
  const [column = 0] = list.filled(headings[0]?.row ?? 0);
  if (!list.pattern.namesRecords(column)) return false;
  const isName = (row: number): boolean => beginsAsName(list.sheet.text(row, column));
  return (
    headings.length < FEWEST_TELLING ||
    (headings.every(({ row }) => isName(row)) && records.slice(0, COMPARED_ROWS).some(isName))
  );
}

/** The first records under a heading. */
function groupUnder(list: ListRows, heading: number, last: number): number[] {
  const rows: number[] = [];
  for (let row = heading + 1; row <= last && rows.length < COMPARED_ROWS; row++)
    if (list.shape.filled(row) > 0 && !isLine(list, row) && !list.others.has(row)) rows.push(row);
  return rows;
}

/** Whether a heading has a value that all of its rows share: "Zone North" over the rows of North. */
function namesRows(list: ListRows, heading: number, rows: readonly number[]): boolean {
  const text = list.label(heading, list.filled(heading).at(-1));
  return [list.labelColumn, ...list.shape.textColumns].some((column) => {
    const label = list.label(rows[0] ?? 0, column);
    return hasName(text, label) && rows.every((row) => [label, ""].includes(list.label(row, column)));
  });
}

/** Where the header comes again under every heading, the first heading stands above the list. */
function titleAbove(list: ListRows, lines: readonly number[]): number | undefined {
  const [first] = lines;
  if (first === undefined || !lines.every((row) => headerUnder(list, row))) return undefined;
  const title = list.block.headerRow - ((headerUnder(list, first) ?? 0) - first);
  return title >= 1 && list.filled(title).join() === list.filled(first).join() ? title : undefined;
}

function headerUnder(list: ListRows, heading: number): number | undefined {
  return [heading + 1, heading + 2].find(
    (row) => list.others.get(row)?.kind === "repeatedHeaders" && list.shape.filled(row - 1) <= 1,
  );
}

function headerRowsUnder(list: ListRows, heading: number): number[] {
  const { headerRow, body } = list.block;
  if (heading < headerRow) return [...rowsIn([{ first: headerRow, last: body.top - 1 }])];
  const rows: number[] = [];
  for (let row = headerUnder(list, heading) ?? 0; list.others.get(row)?.kind === "repeatedHeaders"; row++)
    rows.push(row);
  return rows;
}

/** Each heading reaches to the next of its level or above. */
function nest(
  lines: readonly number[],
  records: readonly number[],
  lastRecord: number,
): Heading[] | undefined {
  const headings: Heading[] = [];
  /** For each level, the row of the nearest heading below that ends it. */
  const ends: number[] = [];
  let record = records.length - 1;
  for (const row of [...lines].reverse()) {
    while (record > 0 && records[record - 1]! > row) record--;
    const below = headings.at(-1);
    const level = below && below.row < records[record]! ? below.level + 1 : 0;
    if (level === MOST_LEVELS) return undefined;
    headings.push({ row, level, last: (ends[level] ?? lastRecord + 1) - 1 });
    for (let lower = 0; lower <= level; lower++) ends[lower] = row;
  }
  return headings.reverse();
}
