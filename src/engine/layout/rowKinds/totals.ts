import { rowsIn, type Span } from "../../common/address.ts";
import { typedFigures } from "./figures.ts";
import { findFormulaTotals } from "./formulaTotals.ts";
import type { ListRows, OtherRow } from "./listRows.ts";
import { findTypedTotals } from "./typedTotals.ts";

/** The rows that total a group of records, and those that total them all. */
export function findTotals(list: ListRows): OtherRow[] {
  const { shape, block } = list;
  const byFormula = findFormulaTotals(list);
  if (block.table?.hasTotals)
    byFormula.set(block.body.bottom, { first: block.body.top, last: block.body.bottom - 1 });
  const typed = findTypedTotals(list, byFormula);
  const direct = new Map([...byFormula, ...(typed?.totals ?? [])]);
  if (direct.size === 0) return [];

  // A total of subtotals covers their rows too. A total may read itself through others.
  const widened = (covers: Span, depth: number): Span => {
    const [above, below] = [covers.first, covers.last].map((end) => {
      const inner = depth > 0 && direct.get(end);
      return inner ? widened(inner, depth - 1) : covers;
    });
    return { first: Math.min(covers.first, above!.first), last: Math.max(covers.last, below!.last) };
  };
  const spans = new Map([...direct].map(([row, covers]) => [row, widened(covers, 5)]));
  const isRecord = (row: number): boolean =>
    shape.numbers(row) > 0 && !direct.has(row) && !list.others.has(row);
  const records = list.records.filter(isRecord);
  const lastCovered = [...spans.values()].reduce((most, { last }) => Math.max(most, last), 0);
  // Under the last total, only a row as full as a record is one.
  const [first = 0, last = 0] = [
    records[0],
    records.findLast(
      (row) => row <= lastCovered || (list.recurs(row, list.labelColumn) && !list.isSparse(row)),
    ),
  ];

  return [...spans].map(([row, covers]): OtherRow => {
    const isGrand = covers.first <= first && covers.last >= last;
    const isTyped = !byFormula.has(row);
    const hasConstants = list
      .filled(row)
      .some(
        (column) => !list.sheet.formula(row, column) && typeof list.sheet.value(row, column) === "number",
      );
    const figures = hasConstants ? typedFigures(list, row, [...rowsIn([covers])].filter(isRecord)) : [];
    return {
      row,
      kind: isGrand ? "totals" : "subtotals",
      covers: isGrand ? undefined : covers,
      // Beside a formula, a number that adds up nothing may be a rate or a year.
      typed: figures.filter(({ is }) => is ?? isTyped),
      isDoubtful: isTyped && typed!.isDoubtful,
    };
  });
}
