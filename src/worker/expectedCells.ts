// What a sheet holds before an edit, and what it must hold afterwards. Excel is asked for both.
import {
  CellError,
  isSteady,
  rangeList,
  rangesIn,
  rangesOf,
  type CellValue,
  type Mover,
  type Sheet,
  type SheetPlan,
  type Span,
} from "../engine/index.ts";
import type { Expected, ExpectedCells, SheetEdit } from "./sheetEdit.ts";

/** The edit, with its `expected` and `outcome` for the rows that it touches. Without a `mover`, formulas go unchecked. */
export function withExpectedCells(edit: SheetEdit, plan: SheetPlan, mover: Mover | undefined): SheetEdit {
  const { master } = plan;
  const rows = touchedRows(edit);
  const end = master.lastUsedRow + 1;
  let width = edit.cells.reduce((most, { column }) => Math.max(most, column), 0);
  for (let row = rows.first; row <= Math.min(rows.last, end); row++)
    width = Math.max(width, master.filledColumns(row).at(-1) ?? 0);
  if (width === 0) return edit;

  const cellsTo = (last: number, expectedIn: (row: number, column: number) => Expected): ExpectedCells => ({
    firstRow: rows.first,
    columns: Array.from({ length: width }, (_, across) =>
      Array.from({ length: last - rows.first + 1 }, (_, down) => expectedIn(rows.first + down, across + 1)),
    ),
  });
  const lastWritten = edit.cells.reduce((last, { row }) => Math.max(last, row), 0);
  const added = addedCount(edit);
  const plannedIn = plannedCells(plan, mover);
  return {
    ...edit,
    expected: cellsTo(Math.min(rows.last, Math.max(end, lastWritten)), (row, column) =>
      heldIn(master, row, column),
    ),
    outcome: cellsTo(Math.min(rows.last + added, Math.max(end + added, lastWritten)), plannedIn),
  };
}

function addedCount({ addRows = [] }: SheetEdit): number {
  return addRows.reduce((sum, { count }) => sum + count, 0);
}

/** As they are numbered before the edit, with a row to spare on each side, which shows a shift. */
function touchedRows(edit: SheetEdit): Span {
  const { deleteRows, addRows = [], cells, notes = [], formulas = [] } = edit;
  const deleted = deleteRows.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const added = addedCount(edit);
  const spans = [
    ...deleteRows,
    ...addRows.map(({ after }) => ({ first: after, last: after })),
    ...formulas.map(({ from: { row } }) => ({ first: row, last: row })),
    ...[...cells, ...notes].map(({ row }) => ({ first: row - added, last: row + deleted })),
  ];
  return {
    first: Math.max(1, spans.reduce((top, { first }) => Math.min(top, first), Infinity) - 1),
    last: spans.reduce((bottom, { last }) => Math.max(bottom, last), 0) + 1,
  };
}

/** Excel may name an error in the user's language, so none is compared. */
function constant(value: CellValue | undefined): Expected {
  return value === undefined || value instanceof CellError ? null : (value ?? "");
}

function heldIn(sheet: Sheet, row: number, column: number): Expected {
  const value = isSteady(sheet, row, column) ? constant(sheet.value(row, column)) : null;
  return typeof value !== "object" && sheet.formula(row, column) ? { result: value } : value;
}

function plannedCells(
  { master, map, writes }: SheetPlan,
  mover: Mover | undefined,
): (row: number, column: number) => Expected {
  const spills = master.arrays
    .map(({ area }) => area)
    .filter(({ top, left, bottom, right }) => top < bottom || left < right);
  return (row, column) => {
    const write = writes.get(row, column);
    if (write)
      return write.formula
        ? { ranges: rangeList(rangesOf(write.formula, { row, column })) }
        : constant(write.value);
    const origin = map.origin(row, column);
    const formula = origin && master.formula(origin.row, column);
    // Most formulas read only their own row, and this spares parsing each of them again.
    if (formula?.staysInRow && map.keepsRowsWhole)
      return { ranges: rangeList(rangesOf(formula, { row, column })) };
    if (formula) {
      const moved = mover?.move(formula, { ...origin, sheet: master.name });
      return moved ? { ranges: rangeList(rangesIn(moved.text)) } : null;
    }
    // A spill grows and shrinks with the list, and a table names a new column by itself.
    const line = origin?.row ?? row;
    if (spills.some(({ top, left, right }) => top <= line && left <= column && column <= right)) return null;
    const value = origin && master.value(origin.row, column);
    return value === null && master.tables.some(({ area }) => area.top === line) ? null : constant(value);
  };
}
