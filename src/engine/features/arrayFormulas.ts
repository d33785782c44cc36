import { isOneCell, overlaps, parseAddress, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { areasRead } from "../map/areasRead.ts";
import type { Sheet } from "../master/workbook.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import type { Feature } from "../copy/feature.ts";

/** Functions that give one result for each cell of a range, from that cell alone. */
const CELL_BY_CELL =
  /^(IF(S|ERROR|NA)?|IS\w+|ABS|INT|MOD|ROUND(UP|DOWN)?|SQRT|LEFT|RIGHT|MID|LEN|TRIM|UPPER|LOWER|PROPER|TEXT|VALUE|SUBSTITUTE|DATE|YEAR|MONTH|DAY|WEEKDAY)$/;

/** Excel refuses to change part of an array, so one that would be cut becomes its values. */
export const arrayFormulas: Feature = {
  review({ workbook, recipe, lists, deleted, findings, commonTo, mapsOf }) {
    if (recipe.lostReferences === "repair") return;
    const loses = (sheet: Sheet, area: Area): boolean =>
      deleted.has(sheet) || commonTo(sheet).withAllColumns.removes(area);
    for (const sheet of workbook.sheets.filter((each) => lists.some((list) => list.sheet === each))) {
      for (const array of sheet.arrays) {
        if (isOneCell(array.area) || !mayHoldRemoved(array, sheet, loses)) continue;
        if (mapsOf(sheet).some((map) => map.keeps(array.area) && isCut(array, map.withAllColumns)))
          findings.cells("arrayFigureStays", { sheet: sheet.name }).add(array.area.top, array.area.left);
      }
    }
  },

  cells(copy) {
    for (const sheet of copy.sheets) {
      const { master, map, writes } = sheet;
      for (const array of master.arrays) {
        const { kind, area } = array;
        const moved = kind !== "spill" && !isOneCell(area) && map.moveCells(area);
        const isWrittenInto = !!moved && writes.hasAnyIn(moved);
        if (isWrittenInto || isCut(array, map)) settle(array, sheet, isWrittenInto);
      }
    }
  },
};

function isCut({ kind, area, attributes }: ArrayFormula, map: AddressMap): boolean {
  if (!map.keeps(area)) return false;
  const inputs = [attributes.r1, attributes.r2].flatMap((address) => parseAddress(address ?? "") ?? []);
  if (!map.has(area.top, area.left) || inputs.some(({ row, column }) => !map.has(row, column))) return true;
  // A spill finds its own size again.
  return kind !== "spill" && !isOneCell(area) && (map.removes(area) || map.pieces(area).length > 1);
}

function settle(array: ArrayFormula, sheet: WorkingSheet, isWrittenInto: boolean): void {
  const { master, map, writes, copy } = sheet;
  const { kind, area } = array;
  const place = { sheet: master.name };
  const first = map.moveCell(area.top, area.left);
  const loses = (other: Sheet, read: Area): boolean =>
    copy.sheet(other)?.map.withAllColumns.removes(read) ?? true;
  if (copy.options.lostReferences === "repair" && copy.removesData && mayHoldRemoved(array, master, loses)) {
    // While it has its first cell and is in one piece, it can shrink and be calculated again.
    if (first && kind === "array" && !isWrittenInto && map.pieces(area).length === 1) return;
    const { size } = writes;
    sheet.clear(area);
    if (writes.size > size) copy.findings.cells("lostEmptied", place).add(area.top, area.left);
    return;
  }
  copy.findings.cells("arrayCut", place).add(area.top, area.left);
  // Its other cells are constants already.
  if (first && !writes.has(first.row, first.column))
    writes.set(first.row, first.column, { value: master.value(area.top, area.left) ?? null });
}

const farFills = once(({ fills }: Sheet) => fills.filter(({ formula }) => !formula.staysInRow));

/** Whether the master's values in an array's kept rows may have been worked out from cells that are removed. */
function mayHoldRemoved(
  { kind, area: own }: ArrayFormula,
  master: Sheet,
  loses: (sheet: Sheet, area: Area) => boolean,
): boolean {
  const formula = master.formula(own.top, own.left);
  if (!formula || kind === "dataTable" || formula.functions.some((name) => /^(INDIRECT|OFFSET)$/.test(name)))
    return true;
  const isCellByCell = formula.functions.every((name) => CELL_BY_CELL.test(name));
  const place = { workbook: master.workbook, sheet: master, row: own.top, column: own.left };
  return areasRead(formula, place).some(({ sheet, area, reference }) => {
    if (farFills(sheet).some((fill) => overlaps(fill.area, area))) return true;
    const before = formula.pieces[formula.pieces.indexOf(reference) - 1];
    const isLookedUp =
      formula.functions.length === 1 && typeof before === "string" && /LOOKUP\($/i.test(before);
    const isRowByRow = sheet === master && area.top === own.top && area.bottom === own.bottom;
    return loses(sheet, area) && !(isRowByRow && (isCellByCell || isLookedUp));
  });
}
