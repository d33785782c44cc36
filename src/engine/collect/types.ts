import type { Position, Span } from "../common/address.ts";
import type { Column } from "../recipe/types.ts";
import type { Doubt } from "./doubts.ts";
import type { CopyMemory, Memory, Outcome } from "./memory/memory.ts";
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
  /** The copies as they went out, loose or as rounds. Without them, `id` is needed and one sheet is collected. */
  readonly sent?: readonly ReturnedFile[];
  /** The column that identifies a row, or several that do so together. With `sent`, an evident one is the default. */
  readonly id?: Column | readonly Column[];
  /** The master's sheet; by default, those that were split. */
  readonly sheet?: string;
  readonly headerRow?: number;
  /** The columns to take; by default, all that both sides have. */
  readonly columns?: readonly Column[];
  readonly passwords?: readonly Password[];
  /** For columns that were renamed: the master's header for each header in the copies. */
  readonly headers?: Readonly<Record<string, Column>>;
  /** Where items that could not be taken go, by their keys. */
  readonly places?: Readonly<Record<string, Place>>;
  /** Names of returned files that the user vouches for: as the version to use, or as the copy that it seems to be. */
  readonly use?: readonly string[];
  /** Also offer, unticked, what earlier collections settled. */
  readonly again?: boolean;
  /** In Excel, the value of the workbook's setting `MEMORY_SETTING`. */
  readonly memory?: unknown;
}

/** One of the master's cells, or without a column one of its rows. */
export interface Place {
  readonly sheet: string;
  readonly row: number;
  readonly column?: number;
}

/** Something that the user can decide on. */
export interface Item {
  /** The same in each review of these files against this master. */
  readonly key: string;
}

/** Something that can be taken. */
export interface Choice extends Item {
  /** Whether it is taken unless the user says otherwise. */
  readonly ticked: boolean;
  /** Why it is not ticked. */
  readonly doubt?: Doubt;
}

export interface RowNames {
  /** The row's id, or else its name or its first few texts. */
  readonly id: string;
  /** What a person would call the row: "Ada Quill (E1004)". */
  readonly label: string;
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
  /** The target of a link that the reader added. */
  readonly link?: string;
}

/** What one or more copies have in a cell. */
export interface Offer extends Content {
  readonly files: readonly string[];
  /** What speaks against this value. */
  readonly doubt?: Doubt;
  /** It is the value that was sent, in place of an answer that was collected and has since been taken back. */
  readonly withdraws?: true;
}

/** A cell of the master, by its address and as a person would name it. */
export interface MasterCell extends RowNames {
  readonly sheet: string;
  readonly address: string;
  readonly row: number;
  readonly column: number;
  readonly header: string;
}

export interface Difference extends MasterCell, Choice {
  /**
   * A fill: the master's cell is empty. A change: it has another value. A conflict: the copies disagree, or the master
   * has changed too.
   */
  readonly kind: "fill" | "change" | "conflict";
  readonly old: Content;
  /** What the cell held when it was sent, if the master has changed since. */
  readonly sent?: Content;
  /** From the oldest file to the latest. Several only in a conflict, where the last may be the master's own value. */
  readonly offers: readonly Offer[];
}

/** A row of a file. */
export interface FileRow extends RowNames {
  readonly file: string;
  readonly sheet: string;
  readonly row: number;
}

/** One of the master's rows that a file no longer has. */
export interface DeletedRow extends FileRow, Item {}

/** A row that was added to a copy. */
export interface NewRow extends FileRow, Choice {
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
export interface AddedNote extends MasterCell, Choice {
  readonly file: string;
  readonly text: string;
}

/** Something that differs in a returned file and cannot be taken, at its place in that file. */
export interface NotTaken extends RowNames, Item {
  readonly file: string;
  readonly sheet: string;
  /** A cell, a row such as "7:7" or a column such as "D:D". Empty for a whole sheet. */
  readonly address: string;
  /** Empty where there is none, as the row's names are. */
  readonly header: string;
  /** What the file has there. */
  readonly text: string;
  readonly reason: Reason;
  /** The reason in words. */
  readonly message: string;
  /** Whether the option `places` can say where it goes. */
  readonly canPlace: boolean;
}

/** A header of the copies that has answers under it and no column in the master. */
export interface UnmatchedHeader {
  /** The master's. */
  readonly sheet: string;
  readonly header: string;
  /** The master's headers that the copies lack. */
  readonly choices: readonly string[];
}

export interface RowId {
  readonly id: string;
  readonly row: number;
}

export interface FileReport {
  readonly name: string;
  /** Why nothing could be taken from it. */
  readonly error: string | null;
  /** An unsure file may not be the copy that it fits best, so nothing of it is ticked. A refused one has an `error`. */
  readonly state: "used" | "unsure" | "otherVersion" | "refused";
  /** Why it is unsure or not used, or that the order of its versions is unknown. */
  readonly message: string | null;
  /** All files of the same copy, from the oldest, if there are several. */
  readonly versions: readonly string[];
  /** When its reader saved it, in ISO form, if it says. */
  readonly saved: string | null;
  readonly hasStamp: boolean;
  /** How many of its answers earlier collections settled. */
  readonly settled: number;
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

/** A line of the status list. */
export interface CopyStatus {
  /** The sent copy's name. */
  readonly file: string;
  /** Only a round.json tells these two. */
  readonly key: string | null;
  readonly to: readonly string[];
  readonly state: "notReturned" | "unchanged" | "returned" | "collected";
  /** The returned files at hand that come from it. */
  readonly returned: readonly string[];
  /** In ISO form. */
  readonly collectedOn: string | null;
  /** How many of its items are neither taken nor rejected. */
  readonly open: number;
}

/** An item of a review, or one offer of a difference, with the mark by which the master will remember it. */
export interface MarkedItem extends Item {
  readonly offer?: number;
  readonly mark: string;
  readonly ifTaken: Outcome;
}

/** What it takes to remember a file that is used. */
export interface FileAnswers {
  readonly file: string;
  /** The id of its sent copy. Without one, nothing is remembered. */
  readonly copy: string | null;
  readonly addressee: string;
  readonly isSure: boolean;
  readonly saved: string | null;
  /** Digests of the versions that it replaces, and its own last. None if it may be out of date. */
  readonly versions: readonly string[];
  readonly before: CopyMemory | null;
  /** The marks of the answers that the master has already. */
  readonly alreadyThere: readonly string[];
  readonly items: readonly MarkedItem[];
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
  /** One for each sent copy. */
  readonly status: readonly CopyStatus[];
  /** The sent copies that no file comes from, now or in an earlier collection. */
  readonly notReturned: readonly string[];
  readonly newRows: readonly NewRow[];
  /** The master's rows that were sent and have been deleted from a copy. They are only listed. */
  readonly deletedRows: readonly DeletedRow[];
  readonly addedNotes: readonly AddedNote[];
  readonly notTaken: readonly NotTaken[];
  readonly unmatchedHeaders: readonly UnmatchedHeader[];
  /** Only for `accept`, and no part of any report. */
  readonly answers: readonly FileAnswers[];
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

/** Something that is neither taken nor rejected. Its place is in the master if it has one there, else in its file. */
export interface OpenItem extends Item {
  readonly file: string;
  readonly sheet: string;
  readonly address: string;
  readonly label: string;
  readonly header: string;
  readonly text: string;
  /** Why it is open. */
  readonly message: string;
}

/** What is to be written of a review. */
export interface Accepted {
  readonly edits: readonly CellEdit[];
  readonly rows: readonly NewRow[];
  readonly notes: readonly AddedNote[];
  readonly open: readonly OpenItem[];
  readonly files: readonly FileReport[];
  /** The status list once this is written. */
  readonly status: readonly CopyStatus[];
  /** In ISO form. */
  readonly date: string;
  /** What the master's memory gains. */
  readonly remembered: Memory["copies"];
}
