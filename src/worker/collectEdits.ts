import {
  CellError,
  notesOn,
  planCollected,
  planInsertions,
  type Accepted,
  type CellWrite,
  type CollectedPlan,
  type Insertion,
  type SheetPlan,
  type Workbook,
} from "../engine/index.ts";
import { withExpectedCells } from "./expectedCells.ts";
import type { AddedRows, CellEntry, FillEntry, NoteEntry, SheetEdit } from "./sheetEdit.ts";

/** Excel takes these codes for its own formats of these numbers, which it shows in the way of the user's region. */
const REGIONAL_CODES: Readonly<Record<number, string>> = { 14: "m/d/yyyy", 22: "m/d/yyyy h:mm" };

/** What is accepted of a review, as edits of the open workbook: one for each sheet that changes. */
export function collectedEdits(master: Workbook, accepted: Accepted): SheetEdit[] {
  const collected = planCollected(master, accepted);
  const { insertions, formulas, names, leftBehind } = planInsertions(master, collected);
  // What belongs to the whole workbook goes with the first sheet that grows.
  const firstGrown = insertions[0]?.sheet;
  return collected.plan.sheets.flatMap((plan) => {
    const isOwn = ({ sheet }: { sheet: unknown }): boolean => sheet === plan.master;
    const parts = {
      addRows: insertions.filter(isOwn).map(addedRows),
      cells: cellsOf(plan),
      fills: fillsOf(plan),
      notes: notesOf(collected, plan),
      links: collected.links.filter(({ sheet }) => sheet === plan.name),
      formulas: formulas.filter(isOwn).map(({ row, column, before, after }) => ({
        from: { row, column },
        to: plan.map.nearest(row, column),
        before,
        after,
      })),
      names: names
        .filter(({ name }) => (name.sheet ?? firstGrown) === plan.master)
        .map(({ name: { name, sheet }, before, after }) => ({
          name,
          isLocal: sheet !== null,
          before,
          after,
        })),
      leftBehind: plan.master === firstGrown ? leftBehind : [],
    };
    if (Object.values(parts).every(({ length }) => length === 0)) return [];
    return withExpectedCells({ sheet: plan.name, deleteRows: [], ...parts }, plan, collected.mover);
  });
}

function addedRows({ sheet, lastRow, growth: { after, rows, list }, isInside }: Insertion): AddedRows {
  // Above a totals row, as above a record, the rows are inside the table.
  const table = sheet.tables.find(
    ({ area }) =>
      !isInside && area.bottom === after && area.left >= lastRow.left && area.right <= lastRow.right,
  );
  return {
    after,
    count: rows.length,
    columns: list.columns,
    isInside,
    takesFormats: !list.isEmpty,
    table: table && { name: table.name, area: { ...table.area, bottom: after + rows.length } },
  };
}

function cellsOf({ writes, map }: SheetPlan): CellEntry[] {
  const cells: CellEntry[] = [];
  writes.forEach((write, row, column) => {
    if (write.formula) return;
    const numberFormat = formatOf(write);
    // Typed without an apostrophe, an error's code is the error.
    if (write.value instanceof CellError)
      cells.push({ row, column, numberFormat, content: { formula: write.value.code } });
    else if (write.value !== null || map.origin(row, column))
      cells.push({ row, column, numberFormat, content: { value: write.value } });
  });
  return cells;
}

function formatOf({ numberFormat, regionalFormat }: CellWrite): string | undefined {
  return regionalFormat === undefined ? numberFormat : REGIONAL_CODES[regionalFormat];
}

/** Each formula that collecting writes is one of the master's, filled down from the cell that is its home. */
function fillsOf({ writes }: SheetPlan): FillEntry[] {
  const fills: FillEntry[] = [];
  writes.forEach(({ formula }, row, column) => {
    if (!formula) return;
    const fromRow = formula.home.row;
    const last = fills.at(-1);
    const continues = last?.column === column && last.fromRow === fromRow && last.rows.last === row - 1;
    if (continues) fills.pop();
    fills.push({ column, fromRow, rows: { first: continues ? last.rows.first : row, last: row } });
  });
  return fills;
}

function notesOf({ notes }: CollectedPlan, { master, map }: SheetPlan): NoteEntry[] {
  const entries = new Map<string, NoteEntry>();
  for (const { sheet, row, column, text } of notes) {
    if (sheet !== master.name) continue;
    const origin = map.origin(row, column);
    const old = origin ? notesOn(master).get(origin.row, origin.column)?.texts[0] : undefined;
    const before = entries.get(`${row} ${column}`)?.text ?? old;
    const all = before ? `${before}\n${text}` : text;
    entries.set(`${row} ${column}`, { row, column, text: all, replaces: old !== undefined });
  }
  return [...entries.values()];
}
