import { isOneCell, parseAddress } from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import type { Feature } from "./feature.ts";

/** Excel refuses to change part of an array, so one that would be cut becomes its values. */
export const arrayFormulas: Feature = {
  cells(draft) {
    for (const sheet of draft.sheets) {
      const cut = sheet.master.arrays.filter((array) => isCut(sheet, array));
      if (cut.length === 0) continue;
      const cells = draft.findings.cells("arrayCut", { sheet: sheet.master.name });
      for (const { area } of cut) {
        cells.add(area.top, area.left);
        const first = sheet.map.moveCell(area.top, area.left);
        // Its other cells are constants already.
        if (first && !sheet.writes.has(first.row, first.column))
          sheet.writes.set(first.row, first.column, {
            value: sheet.master.value(area.top, area.left) ?? null,
          });
      }
    }
  },
};

function isCut({ map, writes }: SheetDraft, { kind, area, attributes }: ArrayFormula): boolean {
  if (!map.keeps(area)) return false;
  const inputs = [attributes.r1, attributes.r2].flatMap((address) => parseAddress(address ?? "") ?? []);
  if (!map.has(area.top, area.left) || inputs.some(({ row, column }) => !map.has(row, column))) return true;
  // A spill finds its own size again.
  if (kind === "spill" || isOneCell(area)) return false;
  return map.removes(area) || map.pieces(area).length > 1 || writes.hasAnyIn(map.moveCells(area)!);
}
