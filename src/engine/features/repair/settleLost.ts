import type { Position } from "../../common/address.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import { Formula } from "../../formula/formula.ts";
import { EMPTY, type CellWrite } from "../../plan/copyPlan.ts";
import { lossesOf, type Cell } from "./losses.ts";

/** What takes the place of a formula that loses a cell, at `to` in the copy. Nothing, if it is to show #REF!. */
export function settleLost(
  { master, draft, totalRows }: SheetDraft,
  formula: Formula,
  cell: Cell,
  to: Position,
): CellWrite | undefined {
  const { row, column } = cell;
  const { lostReferences } = draft.options;
  const place = { sheet: master.name };
  const isTotal = totalRows?.has(row) ?? false;
  const isArray = master.cells.index.arrays.has(master.cells.find(row, column));
  const maySum = (isTotal || lostReferences === "repair") && !isArray;
  const terms = maySum ? lossesOf(draft).keptTerms(formula, cell) : undefined;
  if (terms || (terms === "" && isTotal)) {
    // That a total is the copy's own goes without saying.
    if (!isTotal) draft.findings.cells("termsLost", place).add(row, column);
    return terms ? { formula: Formula.parse(terms, to) } : { value: 0 };
  }
  if (lostReferences === "repair") {
    draft.findings.cells("lostEmptied", place).add(row, column);
    return EMPTY;
  }
  const value = lostReferences === "error" ? undefined : master.value(row, column);
  const cells =
    value !== undefined
      ? draft.findings.cells("lostAsValue", place)
      : draft.findings.cells(
          "lostAsError",
          lostReferences === "error" ? place : { ...place, hasNoResult: true },
        );
  cells.add(row, column);
  return value === undefined ? undefined : { value };
}
