import type { Span } from "../engine/index.ts";

/** What is to be done to a sheet of the open workbook, by whoever can reach Excel. */
export interface SheetEdit {
  readonly sheet: string;
  /** From the top down. */
  readonly deleteRows: readonly Span[];
  /** Only the cells of these columns are deleted, and those under them shift up. Left out, whole rows go. */
  readonly columns?: Span | undefined;
  /** At their addresses after the deletion. */
  readonly cells: readonly CellEntry[];
}

export interface CellEntry {
  readonly row: number;
  readonly column: number;
  readonly content: CellContent;
  /** Left as it is when undefined. */
  readonly numberFormat?: string | undefined;
}

export type CellContent = { readonly formula: string } | { readonly value: string | number | boolean | null };
