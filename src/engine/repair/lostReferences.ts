import type { Position } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { EMPTY, type CellWrite } from "../plan/copyPlan.ts";
import type { Feature } from "../copy/feature.ts";
import { lossesOf, type Cell } from "./losses.ts";
import { refillSeries } from "./refill.ts";
import { reviewLosses } from "./review.ts";
import { settleLost } from "./settleLost.ts";

/** Cell formulas that point at something removed. The others are moved as their rows are written. */
export const lostReferences: Feature = {
  review(job) {
    if (job.removesData && job.recipe.lostReferences !== "repair") reviewLosses(job);
  },

  cells(copy) {
    if (!copy.removesData) return;
    for (const sheet of copy.sheets) {
      if (copy.options.lostReferences === "repair") refillSeries(sheet);
      settleFormulas(sheet);
    }
  },
};

function settleFormulas(sheet: WorkingSheet): void {
  const { master, copy, writes } = sheet;
  const losses = lossesOf(copy);
  const repairs = copy.options.lostReferences === "repair";
  sheet.forEachFarFormula((formula, row, column, copyRow, copyColumn) => {
    const [cell, to] = [
      { sheet: master, row, column },
      { row: copyRow, column: copyColumn },
    ];
    const write = losses.isLost(formula, cell)
      ? settleLost(sheet, formula, cell, to)
      : repairs && losses.isDisplaced(formula, cell) && sheetBySheet(sheet, formula, cell, to);
    if (!write) return;
    writes.set(copyRow, copyColumn, write);
    const array = write === EMPTY && master.cells.index.arrays.get(master.cells.find(row, column));
    if (array) sheet.clear(array.area);
  });
}

/** `SUM(Jan:Mar!B9)` becomes `SUM(Jan!B4,Feb!B6,Mar!B5)`, which can follow each sheet's rows. */
function sheetBySheet(
  sheet: WorkingSheet,
  formula: Formula,
  cell: Cell,
  to: Position,
): CellWrite | undefined {
  const { cells } = sheet.master;
  const isArray = cells.index.arrays.has(cells.find(cell.row, cell.column));
  const text = !isArray && formula.respell((range) => lossesOf(sheet.copy).spell(formula, range, cell));
  return text ? { formula: Formula.parse(text, to) } : settleLost(sheet, formula, cell, to);
}
