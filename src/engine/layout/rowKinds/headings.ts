import { rowsIn } from "../../common/address.ts";
import type { ListRows, OtherRow } from "./listRows.ts";

/** How many of a group's rows are looked at. */
const SAMPLE = 50;

/** More lines than this, one right under another, are records that lack their figures. */
const MOST_LEVELS = 50;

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
export function findHeadings(list: ListRows): OtherRow[] {
  const { shape, block, records, others } = list;
  if (shape.usualWidth < 2) return [];
  const isLine = (row: number): boolean =>
    shape.numbers(row) === 0 &&
    // "Region:" and its value may stand in two cells.
    (shape.filled(row) === 1 ||
      (shape.filled(row) === 2 && /[:：]$/.test(list.label(row, list.filled(row)[0]))));
  const lastRecord = records.findLast((row) => !isLine(row)) ?? 0;
  const lines = records.filter((row) => row < lastRecord && isLine(row));
  if (lines.length === 0) return [];
  const plain = records.filter((row) => !isLine(row));

  const headerUnder = (row: number): number | undefined =>
    [row + 1, row + 2].find(
      (line) => others.get(line)?.kind === "repeatedHeaders" && shape.filled(line - 1) <= 1,
    );
  const distance = (headerUnder(lines[0]!) ?? 0) - lines[0]!;
  const title = block.headerRow - distance;
  const repeatsHeader =
    lines.every(headerUnder) && title >= 1 && list.filled(title).join() === list.filled(lines[0]!).join();
  const headings = nest(repeatsHeader ? [title, ...lines] : lines, plain, lastRecord);
  if (!headings) return [];

  const groups = headings.map(({ row, last }) => {
    const rows: number[] = [];
    for (let line = row + 1; line <= last && rows.length < SAMPLE; line++)
      if (shape.filled(line) > 0 && !isLine(line) && !others.has(line)) rows.push(line);
    return { row, rows, text: list.label(row, list.filled(row).at(-1)) };
  });
  const namesItsRows = ({ rows, text }: (typeof groups)[number]): boolean =>
    shape.textColumns.some((column) => {
      const label = list.label(rows[0] ?? 0, column);
      return (
        label !== "" &&
        text.includes(label) &&
        rows.every((line) => [label, ""].includes(list.label(line, column)))
      );
    });
  const hasOneKey = ({ rows }: (typeof groups)[number]): boolean =>
    new Set(rows.map((line) => list.label(line)).filter(Boolean)).size <= 1;
  const standsOut = ({ row }: (typeof groups)[number]): boolean => list.standsOut(row, plain);

  const headsAll = headings[0]!.row < plain[0]!;
  const isSure =
    groups.length > 1 &&
    (groups.every(namesItsRows) ||
      groups.every(standsOut) ||
      (headsAll && (repeatsHeader || groups.every(hasOneKey))));
  if (!isSure && !(headsAll && groups.length > 1)) return [];

  return headings.flatMap(({ row, last }): OtherRow[] => {
    const header =
      row === title && repeatsHeader ? { first: block.headerRow, last: block.body.top - 1 } : undefined;
    const repeated: number[] = header ? [...rowsIn([header])] : [];
    for (
      let line = (repeatsHeader && headerUnder(row)) || 0;
      others.get(line)?.kind === "repeatedHeaders";
      line++
    )
      repeated.push(line);
    return [row, ...repeated].map((line) => ({
      row: line,
      kind: "headings",
      covers: { first: row + 1, last },
      repeatsHeader: line !== row,
      isDoubtful: !isSure,
    }));
  });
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
