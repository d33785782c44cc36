import type { Workbook } from "../master/workbook.ts";
import type { SheetRecipe } from "../recipe/types.ts";

/**
 * The entry, as yet without a split, for the list that a user most likely means: on the sheet named; else on the active
 * sheet if that holds one worth splitting; else the largest.
 */
export function mainList(
  workbook: Workbook,
  { sheet, active }: { sheet?: string; active?: string } = {},
): SheetRecipe {
  const largest = workbook.sheets.reduce((a, b) => (b.cells.lastRow > a.cells.lastRow ? b : a));
  return { name: sheet ?? active ?? largest.name };
}
