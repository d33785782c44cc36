// Several values of one row of a list, side by side.
import { isDroppedOnly, NOBODY, type Claim } from "./claims.ts";
import { countRows, type Hit, type ListIndex } from "./listIndex.ts";
import type { Passage, Value } from "./passages.ts";
import { isLongText, isYear, MIN_FIGURE, significantDigits, tokenAt, type Token } from "./values.ts";

/** A value in more rows than this names no record. */
export const MAX_RECORD_ROWS = 5;
/** A rare value together with others of its row. */
export function recordIn(index: ListIndex, values: readonly Value[], { kind }: Passage): Claim[] {
  const known = values.filter(({ token }) => token !== 0 && token !== 1 && index.hitsOf(token).length > 0);
  if (known.length < 2) return [];
  const tokens = new Set(known.map(({ token }) => token));
  for (const anchor of known) {
    const { token } = anchor;
    const hits = index.hitsOf(token);
    if (
      countRows(hits) > MAX_RECORD_ROWS ||
      !(isLongText(token) || isLarge(anchor)) ||
      index.keyHits(token).length > 0
    )
      continue;
    const found = hits.flatMap((hit) => {
      const matches = hit.rows.map((row) => ({ row, others: matchesIn(hit, row, tokens, token) }));
      const enough = matches.filter(({ others }) =>
        makesRecord(index, anchor, others, known, kind === "cells" ? values.length : 0),
      );
      const tellsDropped = enough.some(({ others }) =>
        [token, ...others].some((each) => isDroppedOnly(index.hitsOf(each), hit)),
      );
      return enough.length === 0 ? [] : { hit: { ...hit, rows: enough.map(({ row }) => row) }, tellsDropped };
    });
    if (found.some(({ tellsDropped }) => tellsDropped)) return [NOBODY];
    const cut = found.map(({ hit }) => hit).filter(({ list }) => list.losesRows);
    if (cut.length > 0) return [cut];
  }
  return [];
}

/** Those of some values that a row of a list has, besides the one that led to it. */
function matchesIn(
  { list: { sheet, body } }: Hit,
  row: number,
  tokens: ReadonlySet<Token>,
  anchor: Token,
): Token[] {
  const inRow = sheet.filledColumns(row).filter((column) => column >= body.left && column <= body.right);
  const own = new Set(inRow.map((column) => tokenAt(sheet, sheet.cells.find(row, column))));
  return [...tokens].filter((token) => token !== anchor && own.has(token));
}

/** `width` counts the passage's cells, and is 0 for a sentence, whose words are many and mostly beside the point. */
function makesRecord(
  index: ListIndex,
  anchor: Value,
  others: readonly Token[],
  known: readonly Value[],
  width: number,
): boolean {
  const hasKey = others.some((token) => isLongText(token) && index.keyHits(token).length > 0);
  const hasText = isLongText(anchor.token) || others.some(isLongText);
  const hasFigure = [anchor, ...known.filter(({ token }) => others.includes(token))].some(isLarge);
  if (width === 0) return others.length > 0 && hasText && (hasFigure || hasKey);
  if (!hasText) return others.length >= 2 && (others.length + 1) * 2 > width;
  return others.length >= 2 || (others.length === 1 && (width <= 3 || hasFigure || hasKey));
}

function isLarge({ token, isFigure }: Value): boolean {
  return (
    isFigure &&
    typeof token === "number" &&
    !isYear(token) &&
    (Math.abs(token) >= MIN_FIGURE || significantDigits(token) >= 3)
  );
}
