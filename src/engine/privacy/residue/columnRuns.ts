// Values that tell little alone, but stand one under the other as they do in a list.
import { textOf, type Hit, type ListIndex } from "./listIndex.ts";
import { isLongText, isYear, looksLikeName, MIN_FIGURE, significantDigits, type Token } from "./values.ts";

const MIN_ID = 1000;

/** The values of a column, if most of them are keys, or ids or names from one column of a list. */
export function findRun(index: ListIndex, tokens: readonly Token[]): Set<Token> {
  const bySource = new Map<string, Token[]>();
  for (const token of tokens) {
    for (const hit of index.hitsOf(token)) {
      const source = `${hit.list.entry} ${hit.column}`;
      if (canRun(index, token, hit) && !bySource.get(source)?.push(token)) bySource.set(source, [token]);
    }
  }
  const runs = [...bySource.values()].filter(
    (run) => new Set(run).size >= 2 && run.length * 2 > tokens.length - 1,
  );
  return new Set(runs.flat());
}

function canRun(index: ListIndex, token: Token, hit: Hit): boolean {
  const { list, column, rows } = hit;
  if (list.keyColumns.includes(column)) return typeof token === "string" || token >= MIN_FIGURE;
  const isDropped = list.droppedColumns.includes(column);
  if (!index.isDistinct(hit) || (!list.losesRows && !isDropped)) return false;
  if (typeof token === "string") return isLongText(token) && (isDropped || looksLikeName(textOf(hit)));
  if (isYear(token) || list.sheet.numberFormat(rows[0]!, column).showsDate) return false;
  const digits = significantDigits(token);
  // A dropped column's rates and prices are secrets, however round. Elsewhere only ids and exact figures count.
  if (isDropped) return Math.abs(token) >= MIN_FIGURE || (digits >= 2 && !Number.isInteger(token));
  return digits >= 3 || token >= MIN_ID;
}
