import { contains, formatArea, isOneCell, parseArea, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import type { Feature } from "../copy/feature.ts";
import { lossesOf } from "../repair/losses.ts";
import { settleLost } from "../repair/settleLost.ts";

export const merges: Feature = {
  /** Excel loses the text of a merged block with its first cell; a copy carries it to the first that is left. */
  cells(copy) {
    for (const sheet of copy.movedSheets) {
      const { master, map, writes } = sheet;
      for (const { merge, moved } of carriedMerges(master, map)) {
        if (!writes.has(moved.top, moved.left))
          writes.set(moved.top, moved.left, carriedOver(sheet, merge, moved));
      }
    }
  },

  parts(copy) {
    for (const { xml, map } of copy.movedSheets) {
      for (const merge of xml.child("mergeCells")?.children() ?? []) {
        const area = parseArea(merge.get("ref") ?? "");
        const moved = area && moveMerge(area, map);
        if (!moved || isOneCell(moved)) merge.remove();
        else merge.set("ref", formatArea(moved));
      }
    }
  },
};

/** The blocks that lose their first cell and keep its content, and where they land. */
export function carriedMerges(master: Sheet, map: AddressMap): { merge: Area; moved: Area }[] {
  return master.merges.flatMap((merge) => {
    const moved = map.has(merge.top, merge.left) ? null : moveMerge(merge, map);
    return moved && (map.columns.has(merge.left) || isTitle(merge, master, map)) ? [{ merge, moved }] : [];
  });
}

/** The columns in which a sheet has any content. */
const usedColumns = once((sheet: Sheet) => {
  const columns = new Set<number>();
  for (let row = 1; row <= sheet.cells.lastRow; row++)
    for (const column of sheet.filledColumns(row)) columns.add(column);
  return columns;
});

/**
 * Whether a block that begins in a dropped column is about others too. If it is only a wide cell of that column, or of
 * a record, its content goes.
 */
function isTitle(merge: Area, master: Sheet, map: AddressMap): boolean {
  const headsOthers = [...usedColumns(master.original ?? master)].some(
    (column) => contains(merge, merge.top, column) && map.columns.has(column),
  );
  const isOutsideList = map.hasCuts && !map.isInCut(merge);
  return headsOthers && (isOutsideList || master.filledColumns(merge.top).length === 1);
}

/** A block that shifting cells tears apart stays merged as far as it moves with its text. */
function moveMerge(area: Area, map: AddressMap): Area | null {
  return map.moveCells(map.pieces(area)[0]!);
}

/** A merged formula, such as a group's total, stays one if it can, lest it show a figure for the removed rows too. */
function carriedOver(sheet: WorkingSheet, { top: row, left: column }: Area, to: Area): CellWrite {
  const { master, copy } = sheet;
  const { cells } = master;
  const cell = cells.find(row, column);
  const style = cells.style(cell);
  const formula = cells.formula(cell);
  if (!formula) return { value: cells.value(cell) ?? null, style, vm: cells.index.metadata.get(cell)?.vm };
  const from = { sheet: master, row, column };
  const home = { row: to.top, column: to.left };
  const settled = lossesOf(copy).isLost(formula, from) && settleLost(sheet, formula, from, home);
  if (settled) return { ...settled, style };
  const { text } = copy.mover.move(formula, { ...from, sheet: master.name });
  return { formula: Formula.parse(text, home), asArray: cells.index.arrays.has(cell), style };
}
