import { CellError, type Sheet, type Span } from "../engine/index.ts";
import type { Expected, ExpectedCells, SheetEdit } from "./sheetEdit.ts";

const drawsRandom = (name: string): boolean => name.startsWith("RAND");

/** The edit, with what `sheet` holds in the rows that it touches. Excel is asked for those before anything changes. */
export function withExpectedCells(edit: SheetEdit, sheet: Sheet): SheetEdit {
  const { first, last } = touchedRows(edit);
  const length = Math.min(last, sheet.lastUsedRow + 1) - first + 1;
  const columns: Expected[][] = [];
  let isRandom = false;
  for (let at = 0; at < length; at++) {
    for (const column of sheet.filledColumns(first + at)) {
      while (columns.length < column) columns.push(new Array<Expected>(length).fill(""));
      columns[column - 1]![at] = expectedIn(sheet, first + at, column);
      isRandom ||= sheet.formula(first + at, column)?.functions.some(drawsRandom) ?? false;
    }
  }
  // Any formula may read a random number, which is drawn anew at every calculation.
  const constantsOf = (cells: Expected[]): Expected[] =>
    cells.map((cell) => (typeof cell === "object" ? null : cell));
  const expected: ExpectedCells = { firstRow: first, columns: isRandom ? columns.map(constantsOf) : columns };
  return columns.length > 0 ? { ...edit, expected } : edit;
}

/** As they are numbered before the edit, with a row to spare on each side, which shows a shift. */
function touchedRows({ deleteRows, addRows = [], cells, notes = [] }: SheetEdit): Span {
  const deleted = deleteRows.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const added = addRows.reduce((sum, { count }) => sum + count, 0);
  const spans = [
    ...deleteRows,
    ...addRows.map(({ after }) => ({ first: after, last: after })),
    ...[...cells, ...notes].map(({ row }) => ({ first: row - added, last: row + deleted })),
  ];
  return {
    first: Math.max(1, spans.reduce((top, { first }) => Math.min(top, first), Infinity) - 1),
    last: spans.reduce((bottom, { last }) => Math.max(bottom, last), 0) + 1,
  };
}

function expectedIn(sheet: Sheet, row: number, column: number): Expected {
  const value = sheet.value(row, column);
  // Excel may name an error in the user's language.
  if (value === undefined || value instanceof CellError) return null;
  if (!sheet.formula(row, column)) return value ?? "";
  // A fraction may come of NOW() or RAND(), and change with nothing edited.
  const isFraction = typeof value === "number" && !Number.isInteger(value);
  return value === null || isFraction ? null : { result: value };
}
