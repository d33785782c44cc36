import type { Column } from "../recipe/types.ts";

/** A returned workbook, or a ZIP of them. It is read when its turn comes, so only a few are ever in memory. */
export interface ReturnedFile {
  readonly name: string;
  read(): Uint8Array | Promise<Uint8Array>;
}

export interface CollectOptions {
  /** The column that identifies a row. */
  readonly id: Column;
  /** The master's sheet; by default, the one whose headers match. */
  readonly sheet?: string;
  readonly headerRow?: number;
  /** The columns to take; by default, all that both sides have. */
  readonly columns?: readonly Column[];
}

/** A cell's content as plain data. Dates are serial numbers in the master's date system. */
export interface Content {
  readonly value: string | number | boolean | null;
  /** `value` is the code of an error, not text. */
  readonly isError?: true;
  /** As the cell displays it. */
  readonly text: string;
  /** To give the master's cell too, where its own format would hide that the value is a date or a percentage. */
  readonly numberFormat?: string;
}

/** What one or more copies have in a cell. */
export interface Offer extends Content {
  readonly files: readonly string[];
}

export interface Difference {
  /** A fill: the master's cell is empty. A change: it has another value. A conflict: the copies disagree. */
  readonly kind: "fill" | "change" | "conflict";
  /** In the master, as are `row` and `column`. */
  readonly address: string;
  readonly row: number;
  readonly column: number;
  readonly id: string;
  readonly header: string;
  readonly old: Content;
  /** Several only in a conflict, where one may be the master's own value. */
  readonly offers: readonly Offer[];
}

export interface RowId {
  readonly id: string;
  readonly row: number;
}

export interface FileReport {
  readonly name: string;
  /** Why nothing could be taken from it. */
  readonly error: string | null;
  readonly sheet: string | null;
  readonly matchedRows: number;
  /** Rows whose id the master does not have. */
  readonly unknownIds: readonly RowId[];
  /** Rows whose id is in this file, or in the master, more than once. */
  readonly repeatedIds: readonly RowId[];
  readonly rowsWithoutId: readonly number[];
  /** Headers that it has and the master has not. */
  readonly unknownColumns: readonly string[];
  /** Headers to take that it does not have, or not just once. */
  readonly missingColumns: readonly string[];
}

/** All that the returned copies would do to the master. Plain data; nothing has been written. */
export interface CollectReview {
  readonly sheet: string;
  readonly headerRow: number;
  readonly idColumn: number;
  /** In reading order. */
  readonly differences: readonly Difference[];
  readonly files: readonly FileReport[];
  /** The master's rows that no file has. */
  readonly missingIds: readonly RowId[];
  /** The master's rows that share their id, and so take nothing. */
  readonly repeatedIds: readonly RowId[];
}

/** An accepted value for one of the master's cells. */
export interface CellEdit extends Content {
  readonly row: number;
  readonly column: number;
}
