import { joinSpans, LAST_ROW, type Span } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { formatCount, quoted } from "../common/wording.ts";

/** Reads "2-3,9" into ascending spans that do not touch. */
export function parseRowList(text: string): Span[] {
  return joinSpans(
    text
      .split(/[,;]/)
      .filter((item) => item.trim() !== "")
      .map(parseSpan),
  );
}

export function formatRowList(spans: readonly Span[]): string {
  return spans.map(({ first, last }) => (first === last ? first : `${first}-${last}`)).join(",");
}

function parseSpan(item: string): Span {
  const [, from, to = from] = /^(\d+)(?:\s*[-–:]\s*(\d+))?$/.exec(item.trim()) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first >= 1 && first <= last && last <= LAST_ROW) return { first, last };
  throw new CopyCullError(
    `${quoted(item.trim())} is not a row or a rising range of rows. Write rows from 1 to ${formatCount(LAST_ROW)} like this: 2-3,9.`,
  );
}
