// A sheet of a copy as it will look, for the pane to draw.
import {
  columnLetter,
  buildCopy,
  foldName,
  rowsIn,
  type Job,
  type Recipe,
  type Span,
} from "../engine/index.ts";
import { typedFormula } from "./formulaText.ts";
import type { Jobs } from "./jobs.ts";
import { hiddenColumns } from "./lists.ts";

const ABOVE_HEADER = 6;
const TOP_ROWS = 30;
/** The end of a sheet has its totals and notes. */
const BOTTOM_ROWS = 6;
const MOST_COLUMNS = 60;

export interface ViewedCell {
  readonly text: string;
  readonly isNumber: boolean;
}

export interface ViewedRow {
  readonly number: number;
  readonly isHeader: boolean;
  readonly cells: readonly ViewedCell[];
}

export interface SheetView {
  /** The master's name of the sheet that is shown. */
  readonly shown: string;
  readonly sheets: readonly { readonly master: string; readonly name: string; readonly hidden: boolean }[];
  readonly columns: readonly { readonly letter: string; readonly hidden: boolean }[];
  /** From the top and from the bottom, with a gap in a long sheet. */
  readonly rows: readonly ViewedRow[];
}

/** Of the copy with that file name, else of the first; and of the sheet named, else of the first that shows. */
export async function viewSheet(
  jobs: Jobs,
  recipe: Recipe,
  sheet: string,
  fileName?: string,
): Promise<SheetView | undefined> {
  const all = await jobs.planAll(recipe);
  const named = ({ copies }: Job) => copies.find((copy) => copy.fileName === fileName);
  // A key of the recipe's that no row has is not among all.
  const copy =
    named(all) ?? (recipe.keys?.length ? named(await jobs.plan(recipe)) : undefined) ?? all.copies[0];
  if (!copy) return undefined;
  const { sheets } = await buildCopy(all.workbook, copy.plan);
  const working =
    sheets.find(({ master }) => master.name === sheet) ??
    sheets.find(({ master }) => foldName(master.name) === foldName(sheet)) ??
    sheets.find(({ master }) => !master.hidden) ??
    sheets[0]!;
  const { master, map } = working;

  const headerRows = all.lists
    .filter((list) => list.sheet === (master.original ?? master) && list.layout.block.hasHeader)
    .map(({ layout }) => map.rowsIn(layout.headers.list[0]?.column ?? 1).nearest(layout.headerRow));
  let lastRow = Math.max(...map.lanes.map(({ rows }) => rows.countBefore(master.lastUsedRow + 1)));
  let lastColumn = 0;
  working.writes.forEach((_write, row, column) => {
    lastRow = Math.max(lastRow, row);
    lastColumn = Math.max(lastColumn, column);
  });
  const numbers = [...rowsIn(rowsToShow(headerRows[0] ?? 1, lastRow))];
  for (const row of numbers) {
    for (const { rows } of map.lanes) {
      const column = master.filledColumns(rows.origin(row) ?? 0).at(-1) ?? 0;
      lastColumn = Math.max(lastColumn, map.columns.countBefore(column + 1));
    }
  }
  const columns = Array.from({ length: Math.min(lastColumn, MOST_COLUMNS) }, (_, at) => at + 1);

  function cell(row: number, column: number): ViewedCell {
    const value = working.value(row, column);
    const formula = value === undefined && working.formula(row, column);
    const text = formula ? typedFormula(formula.textAt(row, column)) : working.text(row, column);
    return { text, isNumber: typeof value === "number" };
  }
  const isHidden = hiddenColumns(master);
  return {
    shown: master.name,
    sheets: sheets.map(({ master: { name: original, hidden }, name }) => ({
      master: original,
      name,
      hidden,
    })),
    columns: columns.map((column) => ({
      letter: columnLetter(column),
      hidden: isHidden(map.columns.origin(column) ?? 0),
    })),
    rows: numbers.map((number) => ({
      number,
      isHeader: headerRows.includes(number),
      cells: columns.map((column) => cell(number, column)),
    })),
  };
}

function rowsToShow(headerRow: number, lastRow: number): Span[] {
  const first = Math.max(1, headerRow - ABOVE_HEADER);
  if (lastRow - first <= TOP_ROWS + BOTTOM_ROWS) return [{ first, last: lastRow }];
  return [
    { first, last: first + TOP_ROWS - 1 },
    { first: lastRow - BOTTOM_ROWS + 1, last: lastRow },
  ];
}
