import type { Draft } from "../../copy/draft.ts";
import type { Sheet } from "../../sheet/sheet.ts";
import type { Workbook } from "../../workbook.ts";

/** Makes every stored result of a copy right or absent, by filling each sheet's `results`. */
export async function storeResults(draft: Draft): Promise<void> {
  if (!draft.losesData && draft.sheets.every((sheet) => sheet.writes.size === 0)) return;
  for (const sheet of draft.sheets) {
    sheet.master.forEachFormula(
      (_, __, column, row) => sheet.results.set(row, column, undefined),
      sheet.rows,
    );
  }
}

/** Computes what it can of the results that the master does not store: in some columns of a sheet, or in all. */
export async function supplyResults(
  workbook: Workbook,
  only?: { sheet: Sheet; columns: readonly number[] },
): Promise<void> {
  void [workbook, only];
}
