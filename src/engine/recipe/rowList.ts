import { LAST_ROW, type RowSpan } from "../address.ts";
import { CopyCullError } from "../problems.ts";
import { formatCount, quoted } from "../wording.ts";

/** Reads "2-3,9" into ascending spans that do not touch. */
export function parseRowList(text: string): RowSpan[] {
  const spans = text
    .split(/[,;]/)
    .filter((item) => item.trim() !== "")
    .map(parseSpan);
  const joined: RowSpan[] = [];
  for (const span of spans.sort((a, b) => a.first - b.first)) {
    const above = joined.at(-1);
    if (!above || span.first > above.last + 1) joined.push(span);
    else joined[joined.length - 1] = { first: above.first, last: Math.max(above.last, span.last) };
  }
  return joined;
}

export function formatRowList(spans: readonly RowSpan[]): string {
  return spans.map(({ first, last }) => (first === last ? first : `${first}-${last}`)).join(",");
}

/** A quick test of whether a row is in one of some ascending spans. */
export function rowTest(spans: readonly RowSpan[]): (row: number) => boolean {
  const marks = new Uint8Array((spans.at(-1)?.last ?? 0) + 1);
  for (const { first, last } of spans) marks.fill(1, first, last + 1);
  return (row) => row < marks.length && marks[row] === 1;
}

function parseSpan(item: string): RowSpan {
  const [, from, to = from] = /^(\d+)(?:\s*[-–:]\s*(\d+))?$/.exec(item.trim()) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first >= 1 && first <= last && last <= LAST_ROW) return { first, last };
  throw new CopyCullError(
    `${quoted(item.trim())} is not a row or a rising range of rows. Write rows from 1 to ${formatCount(LAST_ROW)} like this: 2-3,9.`,
  );
}
