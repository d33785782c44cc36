import type { CellEntry, SheetEdit } from "../worker/sheetEdit.ts";
import { inBatches } from "./blocks.ts";
import { ExcelFault, run, toFault } from "./faults.ts";
import type { Host } from "./host.ts";

const DELETIONS_PER_BATCH = 200;

/** Changes the open workbook, as one undo step where the host has those. Checks what it can beforehand. */
export function editSheet(host: Host, edit: SheetEdit): Promise<void> {
  return run(
    async (context) => {
      const sheet = context.workbook.worksheets.getItem(edit.sheet);
      const { locked, filtered } = await stateOf(context, sheet);
      if (locked) throw new ExcelFault("protectedSheet");
      // Under a filter, Excel deletes only the rows that show.
      if (filtered && edit.deleteRows.length > 0) throw new ExcelFault("filteredSheet");

      try {
        await deleteRows(context, sheet, edit);
        // A range that spans filtered-out rows does not take its values one for one.
        await writeCells(context, sheet, edit.cells, { join: !filtered });
      } catch (error) {
        const { kind, message } = toFault(error);
        throw new ExcelFault(kind, message, true);
      }
    },
    host.canUndo ? { mergeUndoGroup: true } : {},
  );
}

async function stateOf(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
): Promise<{ locked: boolean; filtered: boolean }> {
  sheet.protection.load("protected");
  sheet.tables.load("items/id");
  await context.sync();
  const filters = [sheet, ...sheet.tables.items].map((owner) => owner.autoFilter.load("isDataFiltered"));
  await context.sync();
  return { locked: sheet.protection.protected, filtered: filters.some((filter) => filter.isDataFiltered) };
}

/** From the bottom up, so that no deletion moves the rows of the next. */
async function deleteRows(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { deleteRows: spans, columns }: SheetEdit,
): Promise<void> {
  const upwards = [...spans].reverse();
  for (let at = 0; at < upwards.length; at += DELETIONS_PER_BATCH) {
    context.application.suspendApiCalculationUntilNextSync();
    for (const { first, last } of upwards.slice(at, at + DELETIONS_PER_BATCH)) {
      const rows = columns
        ? sheet.getRangeByIndexes(
            first - 1,
            columns.first - 1,
            last - first + 1,
            columns.last - columns.first + 1,
          )
        : sheet.getRange(`${first}:${last}`);
      rows.delete("Up");
      rows.untrack();
    }
    await context.sync();
  }
}

async function writeCells(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  cells: readonly CellEntry[],
  options: { join: boolean },
): Promise<void> {
  for (const batch of inBatches(cells, options)) {
    for (const { row, column, numberFormat, entries } of batch) {
      const range = sheet.getRangeByIndexes(row - 1, column - 1, entries.length, 1);
      // The format goes first: a cell formatted as text would take a formula for text.
      if (numberFormat !== undefined) range.numberFormat = entries.map(() => [numberFormat]);
      range.formulas = entries.map((entry) => [entry]);
      range.untrack();
    }
    await context.sync();
  }
}
