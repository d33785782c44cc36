// Finds the columns that a header does not: those that have none, or another than they had.
import type { Headers } from "../../layout/headers.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { List } from "./list.ts";

/** How many rows show what a column holds. */
const SAMPLE = 200;

/** The column of each field, where it has been found. */
export type Alignment = (number | undefined)[];

interface Search {
  readonly sheet: Sheet;
  readonly firstRow: number;
  readonly columns: Alignment;
  /** The sheet's columns that may be the list's. */
  readonly free: readonly number[];
}

/** Gives each field whose old header the user has named the column with that header. */
export function alignByOldHeaders({ master }: List, columns: Alignment, headers: Headers): void {
  for (const [field, names] of master.oldHeaders) {
    const [column] = names.flatMap((name) => headers.matches(name));
    if (column === undefined) continue;
    if (columns.includes(column)) columns[columns.indexOf(column)] = undefined;
    columns[field] = column;
  }
}

/** Gives each field that has no column yet the one whose values are mostly the field's. */
export function alignByContent(model: List, { sheet, firstRow, columns, free }: Search): void {
  const samples = free
    .filter((column) => !columns.includes(column))
    .map((column) => ({
      column,
      values: Array.from({ length: SAMPLE }, (_, i) => sheet.value(firstRow + i, column) ?? "").filter(
        (value) => value !== "",
      ),
    }));
  if (samples.length === 0) return;
  const pairs = model.fields
    .filter((field) => columns[field] === undefined)
    .flatMap((field) => {
      const own = model.columns[field]!;
      const known = new Set(model.rows.map((row) => own.result(row)));
      return samples.map(({ column, values }) => ({
        field,
        column,
        share: values.filter((value) => known.has(value)).length / (values.length || 1),
        distance: Math.abs(column - own.column),
      }));
    })
    .filter(({ share }) => share > 0.5)
    .sort((a, b) => b.share - a.share || a.distance - b.distance);
  for (const { field, column } of pairs) if (!columns.includes(column)) columns[field] ??= column;
}

/** Gives each field that is left the column where it would stand, if the fields on both sides of it agree on that. */
export function alignByPosition(
  model: List,
  columns: Alignment,
  mayTake: (field: number, column: number) => boolean,
): void {
  const shiftOf = (field: number): number => columns[field]! - model.cells.columns[field]!;
  const found = model.fields.filter((field) => columns[field] !== undefined);
  for (const field of model.fields.filter((other) => !found.includes(other))) {
    const sides = [found.findLast((other) => other < field), found.find((other) => other > field)];
    const [shift, other = shift] = sides.filter((side) => side !== undefined).map(shiftOf);
    const column = model.cells.columns[field]! + (shift ?? NaN);
    if (shift === other && column >= 1 && !columns.includes(column) && mayTake(field, column))
      columns[field] = column;
  }
}
