import {
  CellError,
  notesOn,
  planCollected,
  stretchedFormulas,
  stretchedNames,
  type Accepted,
  type CollectedPlan,
  type Sheet,
  type Workbook,
} from "../engine/index.ts";
import { typedFormula } from "./formulaText.ts";
import type { AddedRows, CellEntry, NoteEntry, SheetEdit } from "./sheetEdit.ts";

type SheetPlan = CollectedPlan["plan"]["sheets"][number];

/** What is accepted of a review, as edits of the open workbook: one for each sheet that changes. */
export function collectedEdits(master: Workbook, accepted: Accepted): SheetEdit[] {
  const collected = planCollected(master, accepted);
  const names = stretchedNames(collected, master);
  return collected.plan.sheets
    .map((plan) => ({
      sheet: plan.name,
      deleteRows: [],
      addRows: addedRows(collected, plan.master),
      cells: cellsOf(collected, plan),
      notes: notesOf(collected, plan),
      names: names
        .filter(({ sheet }) => (sheet?.name ?? collected.growths[0]!.sheet) === plan.name)
        .map(({ name, sheet, formula }) => ({
          name,
          isLocal: sheet !== null,
          formula: typedFormula(formula),
        })),
    }))
    .filter(
      ({ addRows, cells, notes, names: own }) =>
        addRows.length + cells.length + notes.length + own.length > 0,
    );
}

function addedRows({ growths }: CollectedPlan, { name, tables }: Sheet): AddedRows[] {
  return growths
    .filter(({ sheet }) => sheet === name)
    .map(({ after, rows, list: { columns } }) => ({
      after,
      count: rows.length,
      columns,
      table: tables.find(
        ({ body }) =>
          body.bottom === after && (!columns || (body.left >= columns.first && body.left <= columns.last)),
      )?.name,
    }));
}

function cellsOf(collected: CollectedPlan, plan: SheetPlan): CellEntry[] {
  const cells: CellEntry[] = stretchedFormulas(collected, plan).map(({ row, column, text }) => ({
    row,
    column,
    content: { formula: typedFormula(text) },
  }));
  plan.writes.forEach((write, row, column) => {
    const { numberFormat } = write;
    if (write.formula) {
      cells.push({ row, column, content: { formula: typedFormula(write.formula.textAt(row, column)) } });
    } else if (write.value instanceof CellError) {
      // Typed without an apostrophe, an error's code is the error.
      cells.push({ row, column, numberFormat, content: { formula: write.value.code } });
    } else if (write.value !== null || plan.map.origin(row, column)) {
      cells.push({ row, column, numberFormat, content: { value: write.value } });
    }
  });
  return cells;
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
