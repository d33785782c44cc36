import type { Area, Position, RangeChange, Span, Thing } from "../engine/index.ts";

/** What is to be done to a sheet of the open workbook, by whoever can reach Excel. */
export interface SheetEdit {
  readonly sheet: string;
  /** From the top down. */
  readonly deleteRows: readonly Span[];
  /** Only the cells of these columns are deleted, and those under them shift up. Left out, whole rows go. */
  readonly columns?: Span | undefined;
  /** From the top down. An edit adds rows or deletes them, never both. */
  readonly addRows?: readonly AddedRows[];
  /** At their addresses once rows are deleted or added, as are `fills`, `notes` and `links`. */
  readonly cells: readonly CellEntry[];
  readonly fills?: readonly FillEntry[];
  readonly notes?: readonly NoteEntry[];
  readonly links?: readonly LinkEntry[];
  /** The master's own formulas and names that Excel would leave with other ranges than planned. */
  readonly formulas?: readonly FormulaChange[];
  readonly names?: readonly NameChange[];
  /** What will miss the added rows, for the user to see to. */
  readonly leftBehind?: readonly Thing[];
  /** Nothing is changed unless the sheet holds these. */
  readonly expected?: ExpectedCells;
  /** What it must hold afterwards. */
  readonly outcome?: ExpectedCells;
}

export interface ExpectedCells {
  readonly firstRow: number;
  /** From column A on, each from `firstRow` down. */
  readonly columns: readonly (readonly Expected[])[];
}

export type Constant = string | number | boolean;

/** A constant, with "" for an empty cell; a formula, by its result or by its `rangeList`; or null for anything. */
export type Expected = Constant | { readonly result: Constant } | { readonly ranges: string } | null;

/** Empty rows under one of a list's. */
export interface AddedRows {
  /** Counted before any row is added. */
  readonly after: number;
  readonly count: number;
  /** Only the cells of these columns shift down. Left out, whole rows are inserted. */
  readonly columns?: Span | undefined;
  /** They are inserted above row `after`, which is then copied back up, so that Excel extends ranges over them. */
  readonly isInside: boolean;
  /** Whether row `after` is a record, whose formats they take. */
  readonly takesFormats: boolean;
  /** The table that they are inserted under, and its cells once it includes them. */
  readonly table?: { readonly name: string; readonly area: Area } | undefined;
}

/** A cell's formula, copied into some rows of its column. */
export interface FillEntry {
  readonly column: number;
  readonly fromRow: number;
  readonly rows: Span;
}

/** The text is Excel's own, read from the cell `from` before anything changes. Only its ranges are replaced. */
export interface FormulaChange extends RangeChange {
  readonly from: Position;
  readonly to: Position;
}

export interface NameChange extends RangeChange {
  readonly name: string;
  /** It belongs to the edit's sheet, and not to the workbook. */
  readonly isLocal: boolean;
}

export interface NoteEntry {
  readonly row: number;
  readonly column: number;
  /** All of it, with what the cell's note says already. */
  readonly text: string;
  /** Whether the cell has a note already. */
  readonly replaces: boolean;
}

/** A hyperlink for one of the `cells`. */
export interface LinkEntry extends Position {
  readonly target: string;
}

export interface CellEntry {
  readonly row: number;
  readonly column: number;
  readonly content: CellContent;
  /** Left as it is when undefined. */
  readonly numberFormat?: string | undefined;
}

export type CellContent = { readonly formula: string } | { readonly value: Constant | null };
