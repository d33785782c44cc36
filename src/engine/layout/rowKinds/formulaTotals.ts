import { rowsOf, rowTest, type Span } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Formula } from "../../formula/formula.ts";
import { addsCells, isAggregate, ownRanges } from "../totalRows.ts";
import type { ListRows } from "./listRows.ts";

const mayTotal = once(
  (formula: Formula) => !formula.staysInRow && (isAggregate(formula) || addsCells(formula)),
);

/** The rows whose formulas total other rows of the list, each with those rows. */
export function findFormulaTotals(list: ListRows): Map<number, Span> {
  const { sheet, block, records } = list;
  const { cells } = sheet;
  const totals = new Map<number, Span>();
  const mayHaveTotal = rowTest(
    sheet.fills.filter(({ formula }) => mayTotal(formula)).map(({ area }) => rowsOf(area)),
  );

  const single: [number, Span][] = [];
  for (const row of records.filter(mayHaveTotal)) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const [formula, column] = [cells.formula(cell), cells.column(cell)];
      if (!formula || !mayTotal(formula) || column < block.body.left || column > block.body.right) continue;
      const covers = coveredBy(list, formula, row, column);
      if (!covers) continue;
      const isRange =
        isAggregate(formula) &&
        formula.references.some((read) => read.kind === "range" && read.shape === "area");
      if (!isRange && !list.isSparse(row) && !isLabelled(list, row, covers)) continue;
      if (!isAggregate(formula) && formula.references.length === 1) single.push([row, covers]);
      else totals.set(row, covers);
      break;
    }
  }
  // =C7 is the total of a group of one, but only where other groups have totals.
  for (const [row, covers] of totals.size > 0 ? single : [])
    if (Math.abs(covers.first - row) === 1) totals.set(row, covers);
  return totals;
}

/** The rows of the list that a formula reads, if they lie all above it or all under it. */
function coveredBy(
  { sheet, block: { body, headerRow } }: ListRows,
  formula: Formula,
  row: number,
  column: number,
): Span | undefined {
  // A running total stands in row after row.
  if (sheet.formula(row - 1, column) === formula || sheet.formula(row + 1, column) === formula)
    return undefined;
  const areas = ownRanges(sheet, formula, row, column).filter(
    ({ left, right }) => left <= body.right && right >= body.left,
  );
  const isOwnColumn = areas.every(({ left, right }) => left <= column && right >= column);
  if (areas.length === 0 || !(isOwnColumn || areas.every(({ top, bottom }) => top < bottom)))
    return undefined;
  const first = Math.min(...areas.map(({ top }) => top));
  const last = Math.max(...areas.map(({ bottom }) => bottom));
  if (first < headerRow || first > body.bottom || (first <= row && last >= row)) return undefined;
  return last < body.top
    ? undefined
    : { first: Math.max(first, body.top), last: Math.min(last, body.bottom) };
}

/** Whether a row's label is a total's: its own, or the same words as other totals have, and not just a key. */
function isLabelled(list: ListRows, row: number, covers: Span): boolean {
  const label = list.label(row);
  return (
    label !== "" &&
    label !== list.label(covers.first) &&
    label !== list.label(covers.last) &&
    (label.includes(list.label(covers.first)) || !list.recurs(row))
  );
}
