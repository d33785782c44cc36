import type { Span } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { typedFigures } from "./figures.ts";
import { findFormulaTotals } from "./formulaTotals.ts";
import { coverLabelled, MOST_LEVELS, rowsLabelledTotal } from "./labelledTotals.ts";
import type { ListRows } from "./listRows.ts";
import { isWorthAsking, weighTotals, type Candidate } from "./totalEvidence.ts";
import { labelsOf } from "./totalLabels.ts";
import { findTextTotal, findTypedTotals } from "./typedTotals.ts";
import type { Guess } from "./types.ts";

/** Each total's row, with the rows that it covers. */
type Totals = ReadonlyMap<number, Span>;

/** The rows that total a group of records, and those that total them all. Formulas, words and sums each propose some. */
export function findTotals(list: ListRows): Guess[] {
  const { body, table } = list.block;
  const byFormula = findFormulaTotals(list);
  if (table?.hasTotals) byFormula.set(table.area.bottom, { first: body.top, last: table.body.bottom });
  const doubtful = new Map<number, Guess>();
  const describe = once((totals: Totals): Candidate[] =>
    [...widened(totals)].map(([row, covers]) => candidateAt(list, row, covers, totals, byFormula.has(row))),
  );

  /** Adds those proposed rows whose evidence counts. The others stay among the records that the next step reads. */
  const sift = (sure: Totals, proposed: Totals): Totals => {
    const fresh = [...proposed].filter(([row]) => !sure.has(row) && list.mayBe(row, "totals"));
    if (fresh.length === 0) return sure;
    const tried = new Map([...sure, ...fresh]);
    const all = new Map(tried);
    const candidates = describe(tried);
    const evidence = weighTotals(list, candidates);
    for (const candidate of candidates) {
      const { row, typed } = candidate;
      if (sure.has(row) || list.counts(row, evidence.get(row) ?? "weak")) continue;
      all.delete(row);
      if (isWorthAsking(list, candidate)) doubtful.set(row, { row, kind: "totals", typed, evidence: "weak" });
    }
    return all.size === tried.size ? tried : all;
  };

  let totals = sift(new Map(), byFormula);
  const labelled = rowsLabelledTotal(list);
  const proposed = coverLabelled(list, labelled, totals);
  const worded = sift(totals, proposed);
  // A row that turned out to be a record no longer ends the group above it.
  const accepted = labelled.filter((row) => worded.has(row));
  totals =
    accepted.length === labelled.length
      ? worded
      : new Map([...totals, ...coverLabelled(list, accepted, totals)]);
  totals = sift(totals, findTypedTotals(list, totals));
  if (totals.size === 0) totals = sift(totals, findTextTotal(list));

  const spans = widened(totals);
  const { first, last } = recordSpan(list, spans);
  const sure = describe(totals).map(({ row, typed }): Guess => {
    const covers = spans.get(row);
    const isGrand = !covers || (covers.first <= first && covers.last >= last);
    // `sift` has applied the rule already.
    const evidence = "stated";
    return isGrand
      ? { row, kind: "totals", typed, evidence }
      : { row, kind: "subtotals", covers, typed, evidence };
  });
  return [...sure, ...doubtful.values()];
}

function candidateAt(
  list: ListRows,
  row: number,
  covers: Span,
  totals: Totals,
  hasFormula: boolean,
): Candidate {
  const isRecord = (line: number): boolean =>
    !totals.has(line) &&
    !list.others.has(line) &&
    (list.shape.numbers(line) > 0 || (list.shape.filled(line) > 1 && !list.isSparse(line)));
  const records: number[] = [];
  for (let line = covers.first; line <= covers.last; line++) if (isRecord(line)) records.push(line);
  const labels = labelsOf(list, row, records);
  const meansSum = !labels.own.some(({ word }) => word === "closing");
  return { row, records, labels, hasFormula, typed: typedFigures(list, row, records, { meansSum }) };
}

/** A total of subtotals covers their rows too. */
function widened(totals: Totals): Totals {
  // The depth is limited because a total may read itself through others.
  const reach = (covers: Span, end: keyof Span): number => {
    let row = covers[end];
    for (let depth = 0; depth < MOST_LEVELS; depth++) {
      const inner = totals.get(row)?.[end] ?? row;
      if (end === "first" ? inner >= row : inner <= row) break;
      row = inner;
    }
    return row;
  };
  return new Map(
    [...totals].map(([row, covers]) => [row, { first: reach(covers, "first"), last: reach(covers, "last") }]),
  );
}

/** From the first record to the last. Under the last total, only a full row with a known key is one. */
function recordSpan(list: ListRows, totals: Totals): Span {
  const lastCovered = [...totals.values()].reduce((most, { last }) => Math.max(most, last), 0);
  const hasFigures = (row: number): boolean => list.shape.numbers(row) > 0 && !totals.has(row);
  const isLast = (row: number): boolean =>
    hasFigures(row) && (row <= lastCovered || (list.recurs(row) && !list.isSparse(row)));
  return { first: list.records.find(hasFigures) ?? Infinity, last: list.records.findLast(isLast) ?? 0 };
}
