// The list that the pane starts on, and what it shows of a list's columns.
import {
  blocksOf,
  columnLetter,
  columnNumber,
  entryFor,
  formatAddress,
  inspectSheet,
  mainList,
  rankSplitColumns,
  type ColumnSummary,
  type Sheet,
  type SheetRecipe,
  type SheetRows,
  type SheetSummary,
  type SplitColumn,
  type Workbook,
} from "../engine/index.ts";

const MOST_SUGGESTED = 3;
/** A sheet with more lists than this is a report, whose small tables would flood the choice. */
const MOST_LISTS = 6;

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

/** A way to split a sheet by a column of another of its lists. */
export interface OtherSplit {
  readonly entry: SheetRecipe;
  readonly column: SplitColumn;
  /** Of the list's first cell. */
  readonly address: string;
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

/** The likely columns; failing those, the few that could be meant. */
export function suggestSplits(workbook: Workbook, rows: SheetRows): SplitColumn[] {
  const ranked = rankSplitColumns(workbook, rows);
  // Numbers that come back are mostly quantities. Unless they are the best guess, they only fill a spare place.
  const isSpare = (column: SplitColumn): number => Number(column.type === "number" && column !== ranked[0]);
  return ranked
    .filter(({ isLikely }) => isLikely === ranked[0]!.isLikely)
    .sort((a, b) => isSpare(a) - isSpare(b))
    .slice(0, MOST_SUGGESTED);
}

/** The columns that only the sheet's other lists have. */
export function otherSplits(workbook: Workbook, rows: SheetRows): OtherSplit[] {
  const blocks = blocksOf(workbook.sheet(rows.name));
  if (blocks.length < 2) return [];
  const own = new Set(inspectSheet(workbook, rows).columns.map(({ column }) => column));
  return blocks.slice(0, MOST_LISTS).flatMap((block) => {
    const { entry } = entryFor(block);
    const address = formatAddress(block.hasHeader ? block.headerRow : block.body.top, block.body.left);
    return rankSplitColumns(workbook, entry)
      .filter(({ column }) => !own.has(column))
      .map((column) => ({ entry: { ...entry, splitBy: column.column }, column, address }));
  });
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
