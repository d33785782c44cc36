// Where the rows of a sheet have gone between two reads of a workbook, found by what they hold.
import { joinSpans, LAST_ROW, rowsIn, type Span } from "../common/address.ts";
import type { Sheet } from "../master/workbook.ts";

export interface RowMoves {
  /** By its earlier number, each row's present one, or 0 if it is gone. It ends at the last row that had anything. */
  readonly rows: readonly number[];
  /** How far the empty rows under those have moved. */
  readonly rest: number;
}

/** How many new rows may stand before one that nothing but its place tells from others. */
const LOOK_AHEAD = 100;

const isSame = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((text, i) => text === b[i]);

/** Undefined if every row is where it was. Follows rows through insertions, deletions, sorting and edits. */
export function findRowMoves(before: Sheet, after: Sheet): RowMoves | undefined {
  const [old, now] = [textsOf(before), textsOf(after)];
  const rows = new Array<number>(old.length).fill(0);
  const taken = new Set<number>();
  function pair(row: number, partner: number): void {
    if (rows[row] || taken.has(partner)) return;
    rows[row] = partner;
    taken.add(partner);
  }
  /** The rows without a partner, by each of the marks that `marksOf` gives them. */
  function open(side: string[][], marksOf: (texts: string[]) => string[]): Map<string, number[]> {
    const byMark = new Map<string, number[]>();
    for (let row = 1; row < side.length; row++) {
      if (side === old ? rows[row] : taken.has(row)) continue;
      for (const mark of marksOf(side[row]!)) {
        if (!byMark.has(mark)) byMark.set(mark, []);
        byMark.get(mark)!.push(row);
      }
    }
    return byMark;
  }
  const whole = (texts: string[]): string[] => (texts.length > 0 ? [texts.join("\0")] : []);
  function pairUnique(marksOf: (texts: string[]) => string[]): void {
    const partners = open(now, marksOf);
    for (const [mark, [row, second]] of open(old, marksOf)) {
      const [partner, other] = partners.get(mark) ?? [];
      if (row && partner && !second && !other && areAlike(old[row]!, now[partner]!)) pair(row, partner);
    }
  }

  // First unchanged rows, then rows that are alike, in their order, and then edited rows by a value such as an id.
  pairUnique(whole);
  const alike = open(now, whole);
  for (const [mark, own] of open(old, whole)) {
    const partners = alike.get(mark) ?? [];
    if (partners.length === own.length) own.forEach((row, i) => pair(row, partners[i]!));
  }
  pairUnique((texts) => texts.slice(0, 1));
  pairGaps(old, now, rows, pair);

  const rest = rows.reduce((last, partner) => Math.max(last, partner), 0) - (old.length - 1);
  return rest === 0 && rows.every((partner, row) => partner === row) ? undefined : { rows, rest };
}

/** At least half of the shorter row's texts are in the other. */
function areAlike(a: readonly string[], b: readonly string[]): boolean {
  return a.filter((text) => b.includes(text)).length * 2 >= Math.min(a.length, b.length);
}

/** Pairs the rows between two that have partners: all if their number is unchanged, else those that are the same. */
function pairGaps(
  old: string[][],
  now: string[][],
  rows: readonly number[],
  pair: (row: number, partner: number) => void,
): void {
  for (let above = 0, below = 1; below <= old.length; below++) {
    if (below < old.length && !rows[below]) continue;
    const end = below < old.length ? rows[below]! : now.length;
    let partner = rows[above]! + 1;
    const isSameSize = end - partner === below - above - 1;
    for (let row = above + 1; row < below; row++) {
      const ahead = now.slice(partner, Math.min(end, partner + LOOK_AHEAD));
      const skipped = isSameSize ? 0 : ahead.findIndex((texts) => isSame(texts, old[row]!));
      if (skipped < 0) continue;
      pair(row, partner + skipped);
      partner += skipped + 1;
    }
    above = below;
  }
}

/** What is typed in each row, from index 1. Results count only in a row of nothing else, as they follow other rows. */
function textsOf(sheet: Sheet): string[][] {
  return Array.from({ length: sheet.lastUsedRow + 1 }, (_, row) => {
    const filled = row > 0 ? sheet.filledColumns(row) : [];
    const typed = filled.filter((column) => !sheet.formula(row, column));
    return (typed.length > 0 ? typed : filled).map((column) => String(sheet.value(row, column)));
  });
}

/** A row's present number, or 0 if it is gone. */
export function movedRow({ rows, rest }: RowMoves, row: number): number {
  return rows[row] ?? Math.min(row + rest, LAST_ROW);
}

/** The rows of some spans that are still there, at their present numbers. */
export function movedSpans(moves: RowMoves, spans: readonly Span[]): Span[] {
  const known = moves.rows.length - 1;
  return joinSpans(
    spans.flatMap(({ first, last }) => {
      const filled = [...rowsIn([{ first, last: Math.min(last, known) }])].map((row) => movedRow(moves, row));
      const under = { first: movedRow(moves, Math.max(first, known + 1)), last: movedRow(moves, last) };
      return [
        ...filled.filter(Boolean).map((row) => ({ first: row, last: row })),
        ...(last > known ? [under] : []),
      ];
    }),
  );
}
