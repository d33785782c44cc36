import type { Position, Span } from "../common/address.ts";
import type { Column } from "../recipe/types.ts";
import type { Reason } from "./reasons.ts";

/** A workbook, or a ZIP or a saved mail that holds some. It is read when its turn comes, so only a few are ever in memory. */
export interface ReturnedFile {
  readonly name: string;
  /** The date of the mail that it came in, else that of the file. */
  readonly modified?: Date;
  read(): Uint8Array | Promise<Uint8Array>;
}

/** A password to try, and the name of the file that it was made for. */
export interface Password {
  readonly file: string;
  readonly password: string;
}

export interface CollectOptions {
  /** The copies as they went out. Without them, `id` is needed and one sheet is collected. */
  readonly sent?: readonly ReturnedFile[];
  /** The column that identifies a row. */
  readonly id?: Column;
  /** The master's sheet; by default, those that were split. */
  readonly sheet?: string;
  readonly headerRow?: number;
  /** The columns to take; by default, all that both sides have. */
  readonly columns?: readonly Column[];
  readonly passwords?: readonly Password[];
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
  /** @internal The number of Excel's own format that `numberFormat` stands for. */
  readonly regionalFormat?: number;
}

/** What one or more copies have in a cell. */
export interface Offer extends Content {
  readonly files: readonly string[];
}

/** A cell of the master, by its address and as a person would name it. */
export interface MasterCell {
  readonly sheet: string;
  readonly address: string;
  readonly row: number;
  readonly column: number;
  /** The row's label: its id, or else its first few texts. */
  readonly id: string;
  readonly header: string;
}

export interface Difference extends MasterCell {
  /**
   * A fill: the master's cell is empty. A change: it has another value. A conflict: the copies disagree, or the master
   * has changed too.
   */
  readonly kind: "fill" | "change" | "conflict";
  readonly old: Content;
  /** What the cell held when it was sent, if the master has changed since. */
  readonly sent?: Content;
  /** Several only in a conflict, where one may be the master's own value. */
  readonly offers: readonly Offer[];
}

/** A row of a file. */
export interface FileRow {
  readonly file: string;
  readonly sheet: string;
  readonly row: number;
  readonly id: string;
}

/** A row that was added to a copy. */
export interface NewRow extends FileRow {
  /** The master's sheet, which of its lists, and the row that it would follow. */
  readonly into: { readonly sheet: string; readonly list: ListPlace; readonly after: number };
  /** By the master's columns. */
  readonly cells: readonly (Content & { readonly column: number; readonly header: string })[];
  readonly notes: readonly { readonly column: number; readonly text: string }[];
}

/** What it takes to give a list another row. */
export interface ListPlace {
  /** Only the cells of these columns shift down. Left out, whole rows are inserted. */
  readonly columns?: Span;
  /** It has no record whose formats a new one could take. */
  readonly isEmpty: boolean;
  /** The cells whose formulas are filled down. */
  readonly formulas: readonly Position[];
}

/** A note or a comment that was added to a copy. */
export interface AddedNote extends MasterCell {
  readonly file: string;
  readonly text: string;
}

/** Something that differs in a returned file and cannot be taken, at its place in that file. */
export interface NotTaken {
  readonly file: string;
  readonly sheet: string;
  /** A cell, or a row such as "7:7". Empty for a whole sheet. */
  readonly address: string;
  /** The row's label and the column's header, where there are such. */
  readonly id: string;
  readonly header: string;
  /** What the file has there. */
  readonly text: string;
  readonly reason: Reason;
  /** The reason in words. */
  readonly message: string;
}

export interface RowId {
  readonly id: string;
  readonly row: number;
}

export interface FileReport {
  readonly name: string;
  /** Why nothing could be taken from it. */
  readonly error: string | null;
  /** The sent copy that it comes from. */
  readonly sent: string | null;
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
  /** These three are of the first list that is collected. */
  readonly sheet: string;
  readonly headerRow: number;
  readonly idColumn: number | null;
  /** In reading order. */
  readonly differences: readonly Difference[];
  readonly files: readonly FileReport[];
  /** The sent copies that no file comes from. */
  readonly notReturned: readonly string[];
  readonly newRows: readonly NewRow[];
  /** The master's rows that were sent and have been deleted from a copy. They are only listed. */
  readonly deletedRows: readonly FileRow[];
  readonly addedNotes: readonly AddedNote[];
  readonly notTaken: readonly NotTaken[];
  /** Without the sent copies: the master's rows that no file has. */
  readonly missingIds: readonly RowId[];
  /** Without the sent copies: the master's rows that share their id, and so take nothing. */
  readonly repeatedIds: readonly RowId[];
}

/** An accepted value for one of the master's cells. */
export interface CellEdit {
  readonly difference: Difference;
  readonly offer: Offer;
}

/** What is to be written of a review. */
export interface Accepted {
  readonly edits: readonly CellEdit[];
  readonly rows: readonly NewRow[];
  readonly notes: readonly AddedNote[];
}
