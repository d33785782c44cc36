// Rows that were hidden in Excel when others were picked by their numbers.
import { joinSpans, type Span } from "../common/address.ts";
import { leavesOf } from "./mentions.ts";
import { formatRowList, parseRowList } from "./rowList.ts";
import type { Condition, SheetRecipe } from "./types.ts";

/** The condition for those of some rows that are not hidden. */
export function visibleAmong(rows: readonly Span[], hidden: readonly Span[]): Condition {
  const picked = joinSpans(rows);
  const allHidden = joinSpans(hidden);
  const exceptHidden = picked.flatMap((span) =>
    allHidden
      .filter(({ first, last }) => first <= span.last && last >= span.first)
      .map(({ first, last }) => ({ first: Math.max(first, span.first), last: Math.min(last, span.last) })),
  );
  if (exceptHidden.length === 0) return { rows: formatRowList(picked) };
  return { rows: formatRowList(picked), exceptHidden: formatRowList(exceptHidden) };
}

/** An entry for culling the master itself, which must not lose rows because they happened to be hidden. */
export function sparingHiddenRows(entry: SheetRecipe): SheetRecipe {
  const { keep } = entry;
  const hidden = (keep ? leavesOf(keep) : []).flatMap((leaf) =>
    "rows" in leaf ? parseRowList(leaf.exceptHidden ?? "") : [],
  );
  if (!keep || hidden.length === 0) return entry;
  return { ...entry, keep: { any: [keep, { rows: formatRowList(joinSpans(hidden)) }] } };
}
