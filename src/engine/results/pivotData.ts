import { overlaps, parseArea, type Area, type Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CellValue, Result } from "../master/values.ts";
import type { Range } from "./operands.ts";

/** The arguments of a GETPIVOTDATA. None is an error. */
export interface PivotQuestion {
  /** As the formula spells it: "Amount" or "Sum of Amount". */
  readonly dataField: string;
  readonly sheet: WorkingSheet;
  /** The first cell of the reference to the pivot table, at the copy's address. */
  readonly cell: Position;
  readonly items: readonly { readonly field: string; readonly item: CellValue }[];
}

/** Gives the figure that a pivot table shows in the copy, #REF! if it shows none, or `undefined` if that is not known. */
export type PivotReader = (question: PivotQuestion) => Result;

const pivotAreas = once(({ part, workbook: { parts } }: Sheet): Area[] =>
  (part ? parts.related(part, "pivotTable") : []).flatMap(
    (pivot) => parseArea(parts.xml(pivot).child("location")?.get("ref") ?? "") ?? [],
  ),
);

/** Whether the pivot table that a range points at may show other figures than in the master. */
export function isPivotChanged({ sheet: { master, map, writes }, area }: Range): boolean {
  const pivot = pivotAreas(master).find((each) => {
    const moved = map.moveArea(each);
    return moved !== null && overlaps(moved, area);
  });
  // A report filter's cell lies outside the area of its pivot table.
  if (!pivot) return writes.size > 0 || map.removes();
  const moved = map.moveArea(pivot)!;
  return map.alters(pivot) || writes.hasAnyIn({ ...moved, bottom: moved.bottom + 1, right: moved.right + 1 });
}
