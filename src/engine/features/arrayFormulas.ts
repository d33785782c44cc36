import { isOneCell, parseAddress, rowsOf, type Area } from "../address.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";
import type { ArrayFormula } from "../sheet/sheetIndex.ts";
import { quoted } from "../wording.ts";
import type { Feature } from "./feature.ts";

/** Excel refuses to change part of an array, so one that would be cut becomes its values. */
export const arrayFormulas: Feature = {
  cells(draft) {
    for (const sheet of draft.sheets) {
      const cut = sheet.master.arrays.filter((array) => isCut(sheet, array));
      if (cut.length === 0) continue;
      const cells = draft.warnings.about(
        "array-cut",
        (where) =>
          `On sheet ${quoted(sheet.master.name)}, the array formula in ${where} would lose some of its cells, so the copy has its values instead.`,
      );
      for (const { area } of cut) {
        cells.add(area.top, area.left);
        const row = sheet.rows.move(area.top);
        // Its other cells are constants already.
        if (row && !sheet.writes.has(row, area.left)) {
          sheet.writes.set(row, area.left, { value: sheet.master.value(area.top, area.left) ?? null });
        }
      }
    }
  },
};

function isCut(sheet: SheetDraft, { kind, area, attributes }: ArrayFormula): boolean {
  const { rows } = sheet;
  if (rows.countKept(rowsOf(area)) === 0) return false;
  const inputs = [attributes.r1, attributes.r2].flatMap((address) => parseAddress(address ?? "") ?? []);
  if (!rows.has(area.top) || inputs.some(({ row }) => !rows.has(row))) return true;
  // A spill finds its own size again.
  return (
    kind !== "spill" &&
    !isOneCell(area) &&
    (rows.removesAny(rowsOf(area)) || isWrittenIn(sheet, rows.moveArea(area)!))
  );
}

function isWrittenIn({ writes }: SheetDraft, { top, left, bottom, right }: Area): boolean {
  for (let row = top; writes.size > 0 && row <= bottom; row++) {
    for (let column = left; column <= right; column++) if (writes.has(row, column)) return true;
  }
  return false;
}
