import type { Span } from "../engine/index.ts";

/** What is to be done to a sheet of the open workbook, by whoever can reach Excel. */
export interface SheetEdit {
  readonly sheet: string;
  /** From the top down. */
  readonly deleteRows: readonly Span[];
  /** Only the cells of these columns are deleted, and those under them shift up. Left out, whole rows go. */
  readonly columns?: Span | undefined;
  /** From the top down. An edit adds rows or deletes them, never both. */
  readonly addRows?: readonly AddedRows[];
  /** At their addresses once rows are deleted or added, as are `notes`. */
  readonly cells: readonly CellEntry[];
  readonly notes?: readonly NoteEntry[];
  /** Defined names that take in added rows. */
  readonly names?: readonly NameEntry[];
  /** Nothing is changed unless the sheet holds these. See `withExpectedCells`. */
  readonly expected?: ExpectedCells;
}

export interface ExpectedCells {
  readonly firstRow: number;
  /** From column A on, each from `firstRow` down. */
  readonly columns: readonly (readonly Expected[])[];
}

/** A constant, with "" for an empty cell; a formula's result; or null for anything. */
export type Expected = string | number | boolean | { readonly result: string | number | boolean } | null;

/** Empty rows under one of a list's, with that row's formats. */
export interface AddedRows {
  /** Counted before any row is added. */
  readonly after: number;
  readonly count: number;
  /** Only the cells of these columns shift down. Left out, whole rows are inserted. */
  readonly columns?: Span | undefined;
  /** The table whose last row is `after`, and which takes them in. */
  readonly table?: string | undefined;
}

export interface NoteEntry {
  readonly row: number;
  readonly column: number;
  /** All of it, with what the cell's note says already. */
  readonly text: string;
  /** Whether the cell has a note already. */
  readonly replaces: boolean;
}

export interface NameEntry {
  readonly name: string;
  /** It belongs to the edit's sheet, and not to the workbook. */
  readonly isLocal: boolean;
  /** With its "=". */
  readonly formula: string;
}

export interface CellEntry {
  readonly row: number;
  readonly column: number;
  readonly content: CellContent;
  /** Left as it is when undefined. */
  readonly numberFormat?: string | undefined;
}

export type CellContent = { readonly formula: string } | { readonly value: string | number | boolean | null };
