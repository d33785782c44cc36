import type { Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { EMPTY, type CellWrite } from "../plan/copyPlan.ts";
import { lossesOf, type Cell } from "./losses.ts";

const reportOf = once(({ master, copy: { findings, options } }: WorkingSheet) => {
  const place = { sheet: master.name };
  return {
    values: findings.cells("lostAsValue", place),
    errors: findings.cells(
      "lostAsError",
      options.lostReferences === "error" ? place : { ...place, hasNoResult: true },
    ),
    sums: findings.cells("termsLost", place),
    emptied: findings.cells("lostEmptied", place),
  };
});

/** What takes the place of a formula that loses a cell, at `to` in the copy. Nothing, if it is to show #REF!. */
export function settleLost(
  sheet: WorkingSheet,
  formula: Formula,
  cell: Cell,
  to: Position,
): CellWrite | undefined {
  const { master, copy, totalRows } = sheet;
  const { row, column } = cell;
  const { lostReferences } = copy.options;
  const report = reportOf(sheet);
  const isTotal = totalRows?.has(row) ?? false;
  const isArray = master.cells.index.arrays.has(master.cells.find(row, column));
  const maySum = (isTotal || lostReferences === "repair") && !isArray;
  const terms = maySum ? lossesOf(copy).keptTerms(formula, cell) : undefined;
  if (terms || (terms === "" && isTotal)) {
    // That a total is the copy's own goes without saying.
    if (!isTotal) report.sums.add(row, column);
    return terms ? { formula: Formula.parse(terms, to) } : { value: 0 };
  }
  if (lostReferences === "repair") {
    report.emptied.add(row, column);
    return EMPTY;
  }
  const value = lostReferences === "error" ? undefined : master.value(row, column);
  (value === undefined ? report.errors : report.values).add(row, column);
  return value === undefined ? undefined : { value };
}
