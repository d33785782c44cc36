import { formatArea, isOneCell, parseArea, rowsOf, type Area } from "../address.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import type { Feature } from "./feature.ts";

export const merges: Feature = {
  /** Excel loses the text of a merged block with its top row; a copy carries it down. */
  cells(draft) {
    for (const sheet of draft.cutSheets) {
      const { master, rows, writes } = sheet;
      for (const merge of master.merges) {
        const { top, left } = merge;
        if (top === merge.bottom || rows.has(top) || rows.countKept(rowsOf(merge)) === 0) continue;
        const row = rows.moveArea(merge)!.top;
        if (!writes.has(row, left)) writes.set(row, left, carriedDown(sheet, merge, row));
      }
    }
  },

  parts(draft) {
    for (const { xml, rows } of draft.cutSheets) {
      for (const merge of xml.child("mergeCells")?.children() ?? []) {
        const area = parseArea(merge.get("ref") ?? "");
        const moved = area && rows.moveArea(area);
        if (!moved || isOneCell(moved)) merge.remove();
        else merge.set("ref", formatArea(moved));
      }
    }
  },
};

/** A merged formula, such as a group's total, stays one if it can, lest it show a figure for the removed rows too. */
function carriedDown({ master, draft }: SheetDraft, { top, left: column }: Area, row: number): CellWrite {
  const { cells } = master;
  const cell = cells.find(top, column);
  const style = cells.style(cell);
  const formula = cells.formula(cell);
  const moved = formula && draft.mover.move(formula, { sheet: master.name, row: top, column });
  if (!moved || moved.lost)
    return { value: cells.value(cell) ?? null, style, vm: cells.index.metadata.get(cell)?.vm };
  return {
    formula: Formula.parse(moved.text, { row, column }),
    asArray: cells.index.arrays.has(cell),
    style,
  };
}
