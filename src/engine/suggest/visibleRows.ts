import type { Span } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import { planRecipe } from "../job/planRecipe.ts";
import type { Workbook } from "../master/workbook.ts";
import { hiddenRowsOf, visibleEntries } from "../privacy/visibleEntries.ts";
import { applyFixes, type Suggestion } from "./applyFixes.ts";

/**
 * The recipe for a copy in which a sheet has only what shows, with every recommended fix. `hiddenInExcel` adds to the
 * rows that the file hides, since the file may be a moment behind.
 */
export async function suggestVisibleRows(
  workbook: Workbook,
  name: string,
  hiddenInExcel: readonly Span[],
): Promise<Suggestion> {
  const sheet = workbook.worksheet(name);
  const sheets = visibleEntries(sheet, [...hiddenRowsOf(sheet), ...hiddenInExcel]);
  const { selections } = await planRecipe(workbook, { version: 2, sheets });
  if (selections.every(({ kept }) => kept.length === 0))
    throw new CopyCullError(
      `No data row of the sheet ${quoted(sheet.name)} is showing. Change the filter, then try again.`,
    );
  return applyFixes(workbook, { version: 2, sheets });
}
