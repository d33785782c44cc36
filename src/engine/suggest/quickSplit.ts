import type { Sheet } from "../master/sheet.ts";
import type { Workbook } from "../master/workbook.ts";
import { findLayout } from "../layout/layout.ts";
import type { Column, Recipe } from "../recipe/types.ts";

/** The recipe that splits one sheet by a column: the sheet named, else the first with that header, the active one first. */
export function quickSplit(workbook: Workbook, column: Column, sheetName?: string): Recipe {
  const active = workbook.sheets[workbook.xml.find("workbookView")?.number("activeTab") ?? 0];
  const rank = (sheet: Sheet): number => (sheet === active ? 0 : sheet.hidden ? 2 : 1);
  const sheets = workbook.sheets.filter(({ isWorksheet }) => isWorksheet).sort((a, b) => rank(a) - rank(b));
  const hasHeader = (sheet: Sheet): boolean =>
    findLayout(sheet, { columns: [column] }).headers.matches(column).length > 0;
  const sheet =
    sheetName === undefined
      ? (sheets.find(hasHeader) ?? sheets[0] ?? workbook.sheets[0]!)
      : workbook.worksheet(sheetName);

  return { version: 1, sheets: [{ name: sheet.name, splitBy: column }] };
}
