import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import { letteredColumn } from "../layout/headers.ts";
import { findLayout } from "../layout/layout.ts";
import { blocksWith, headersOf } from "../layout/pickBlock.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { entryFor } from "../plan/entryFor.ts";
import type { Column, SheetRecipe } from "../recipe/types.ts";
import { applyFixes, type Suggestion } from "./applyFixes.ts";
import { activeSheet, bySize, mainList } from "./mainList.ts";
import { rankSplitColumns } from "./splitColumns.ts";

export interface SplitChoice {
  readonly splitBy?: Column;
  readonly sheet?: string;
}

/** The recipe that splits by a column, with every recommended fix. What is not given is chosen. */
export async function suggestRecipe(workbook: Workbook, choice: SplitChoice): Promise<Suggestion> {
  return applyFixes(workbook, { version: 2, sheets: [splitEntry(workbook, choice)] });
}

/** As `suggestRecipe`, with only the fixes that read the split sheet's own layout rightly. */
export async function quickSplit(workbook: Workbook, choice: SplitChoice): Promise<Suggestion> {
  const entry = splitEntry(workbook, choice);
  const leftAlone = workbook.sheets.map(({ name }) => name).filter((name) => name !== entry.name);
  return applyFixes(workbook, { version: 1, sheets: [entry] }, { leftAlone, through: "lists" });
}

function splitEntry(workbook: Workbook, { splitBy, sheet }: SplitChoice): SheetRecipe {
  if (splitBy !== undefined)
    return entryWith(sheet === undefined ? sheetWith(workbook, splitBy) : workbook.worksheet(sheet), splitBy);
  const entry = mainList(workbook, { sheet });
  const [likeliest] = rankSplitColumns(workbook, entry);
  if (likeliest) return { ...entry, splitBy: likeliest.column };
  throw new CopyCullError(
    `No column of sheet ${quoted(entry.name)} has values that group its rows. Name the column to split by.`,
  );
}

/** The first sheet with a header, the active one first. */
function sheetWith(workbook: Workbook, column: Column): Sheet {
  const active = activeSheet(workbook);
  const rank = (sheet: Sheet): number => (sheet === active ? 0 : sheet.hidden ? 2 : 1);
  const sheets = workbook.sheets.filter(({ isWorksheet }) => isWorksheet).sort((a, b) => rank(a) - rank(b));
  if (letteredColumn(column) !== null) return sheets[0] ?? workbook.sheets[0]!;
  // A pivot table's or a form's label is no header of a list.
  const inList = sheets.find((sheet) => blocksWith(sheet, [column]).length > 0);
  const hasText = (sheet: Sheet): boolean =>
    findLayout(sheet, { columns: [column] }).headers.matches(column).length > 0;
  return inList ?? sheets.find(hasText) ?? sheets[0] ?? workbook.sheets[0]!;
}

/** The entry that splits the largest list with a column. */
function entryWith(sheet: Sheet, splitBy: Column): SheetRecipe {
  const lettered = letteredColumn(splitBy);
  const [block] = bySize(
    lettered
      ? blocksOf(sheet).filter(({ body }) => lettered >= body.left && lettered <= body.right)
      : blocksWith(sheet, [splitBy]),
  );
  if (!block) return { name: sheet.name, splitBy };
  const { entry } = entryFor(block, [lettered ?? headersOf(block).find(splitBy)], [splitBy]);
  // That a list has no header is for a finding to say, so that the user hears of it.
  return { ...(entry.hasHeader === false && !entry.block ? { name: entry.name } : entry), splitBy };
}
