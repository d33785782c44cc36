// A pivot table never overwrites a neighbour.
import { LAST_COLUMN, LAST_ROW, overlaps, type Area } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Drawing } from "../draw/drawing.ts";
import type { Pivot } from "../model.ts";

/** The cells that a drawing fills, with its body here. */
export function areasAt({ pages }: Drawing, body: Area): Area[] {
  const filters = pages.map(({ row, column }) => {
    const [top, left] = [body.top + row, body.left + column];
    return { top, left, bottom: top, right: left + 1 };
  });
  return [...filters, body];
}

/** Whether some cells of a copy are empty, once the pivot table's own are cleared, and in no table or merged block. */
export function isFree(area: Area, pivot: Pivot, sheet: WorkingSheet): boolean {
  const { master, map } = sheet;
  if (area.top < 1 || area.bottom > LAST_ROW || area.right > LAST_COLUMN) return false;
  const objects = [
    ...master.merges.filter((merge) => !overlaps(merge, pivot.body)),
    ...master.tables.map((table) => table.area),
  ];
  if (objects.flatMap((each) => map.moveArea(each) ?? []).some((each) => overlaps(each, area))) return false;
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++)
      if (sheet.value(row, column) !== null) return false;
  }
  return true;
}
