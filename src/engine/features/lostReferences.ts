import type { Position } from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import { EMPTY, type CellWrite } from "../plan/copyPlan.ts";
import type { Feature } from "./feature.ts";
import { lossesOf, type Cell } from "./repair/losses.ts";
import { refillSeries } from "./repair/refill.ts";
import { reviewLosses } from "./repair/review.ts";
import { settleLost } from "./repair/settleLost.ts";

/** Cell formulas that point at something removed. The others are moved as their rows are written. */
export const lostReferences: Feature = {
  review(job) {
    if (job.removesData && job.recipe.lostReferences !== "repair") reviewLosses(job);
  },

  cells(draft) {
    if (!draft.removesData) return;
    for (const sheet of draft.sheets) {
      if (draft.options.lostReferences === "repair") refillSeries(sheet);
      settleFormulas(sheet);
    }
  },
};

function settleFormulas(sheet: SheetDraft): void {
  const { master, draft, writes } = sheet;
  const losses = lossesOf(draft);
  const repairs = draft.options.lostReferences === "repair";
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
function sheetBySheet(sheet: SheetDraft, formula: Formula, cell: Cell, to: Position): CellWrite | undefined {
  const { cells } = sheet.master;
  const isArray = cells.index.arrays.has(cells.find(cell.row, cell.column));
  const text = !isArray && formula.respell((range) => lossesOf(sheet.draft).spell(formula, range, cell));
  return text ? { formula: Formula.parse(text, to) } : settleLost(sheet, formula, cell, to);
}
