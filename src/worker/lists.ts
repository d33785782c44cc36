// The list that the pane starts on, and what it shows of a list's columns.
import {
  columnLetter,
  columnNumber,
  inspectSheet,
  mainList,
  type ColumnSummary,
  type Sheet,
  type SheetRecipe,
  type SheetRows,
  type SheetSummary,
  type Workbook,
} from "../engine/index.ts";

/** Where the user is. */
export interface Whereabouts {
  /** A sheet that they have chosen. */
  readonly sheet?: string;
  /** The sheet that happened to be active when the pane opened. */
  readonly active?: string;
  /** The column of `sheet` to split by. */
  readonly column?: number;
}

export interface ListSummary extends SheetSummary {
  readonly columns: readonly (ColumnSummary & { readonly hidden?: boolean })[];
}

export function startingEntry(workbook: Workbook, { column, ...where }: Whereabouts): SheetRecipe {
  const main = mainList(workbook, where);
  if (!column) return main;
  // The column may belong to a list beside the main one.
  for (const entry of [main, { name: main.name }]) {
    const found = inspectSheet(workbook, entry).columns.find(({ letter }) => letter === columnLetter(column));
    if (found) return { ...entry, splitBy: found.column };
  }
  return main;
}

export function inspectList(workbook: Workbook, rows: SheetRows): ListSummary {
  const summary = inspectSheet(workbook, rows);
  const isHidden = hiddenColumns(workbook.sheet(rows.name));
  const columns = summary.columns.map((found) => ({
    ...found,
    hidden: isHidden(columnNumber(found.letter)!),
  }));
  return { ...summary, columns };
}

export function hiddenColumns({ xml }: Sheet): (column: number) => boolean {
  const hidden = xml.children("cols").flatMap((list) => list.children().filter((run) => run.flag("hidden")));
  return (column) =>
    hidden.some((run) => column >= (run.number("min") ?? 0) && column <= (run.number("max") ?? 0));
}
