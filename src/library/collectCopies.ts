import {
  accept,
  decisionsOn,
  readSenderList,
  readWorkbook,
  reviewReturned,
  withOutcomes,
  writeCollected,
  type AddedNote,
  type Applied,
  type Column,
  type CopyStatus,
  type Difference,
  type DeletedRow,
  type FileReport,
  type NewRow,
  type NotTaken,
  type OpenItem,
  type ReturnedFile,
  type UnmatchedHeader,
  type Warning,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import { ownCopy } from "./book.ts";

/** A workbook, or a ZIP or a saved mail (.eml, .msg) that holds some. A `Copy` is one. */
export interface NamedFile {
  readonly fileName: string;
  readonly bytes: Uint8Array | ArrayBuffer;
  /** It is tried on every encrypted file, so a sent copy's also opens what comes back. */
  readonly password?: string | null;
  /** When it arrived. This orders versions of one answer that do not say when they were saved. */
  readonly modified?: Date;
}

export interface CollectCopiesOptions {
  /** The round, or the copies as they went out. */
  readonly sent?: Iterable<NamedFile>;
  /** The sender's list of each batch, as `prepareMailing` gives it. Its passwords open encrypted files. */
  readonly lists?: Iterable<Uint8Array | ArrayBuffer>;
  /** The column that identifies a row, or several that do so together. It is needed without `sent`. */
  readonly id?: Column | readonly Column[];
  readonly sheet?: string;
  readonly columns?: readonly Column[];
  /** For renamed columns: what the master calls each header of the copies now. */
  readonly headers?: Readonly<Record<string, Column>>;
  /** Names of returned files to use, though they are older versions or weak matches. */
  readonly use?: readonly string[];
  /** Settles every conflict: for the latest file, or for the master. */
  readonly prefer?: "latest" | "master";
  /** The keys of edits to apply, though they are held back. */
  readonly take?: readonly string[];
  /** The keys of edits to reject. The new master remembers them, so they are not offered again. */
  readonly reject?: readonly string[];
  /** Without `sent`: also apply changes to cells that the master has filled. */
  readonly overwrite?: boolean;
  readonly addRows?: boolean;
  /** Bring along the notes and comments that were added. */
  readonly notes?: boolean;
  /** The master's, which the new master keeps. */
  readonly password?: string;
}

export interface Collected {
  /** The new master. */
  readonly bytes: Uint8Array;
  readonly files: readonly Pick<
    FileReport,
    "name" | "error" | "sent" | "matchedRows" | "state" | "message" | "versions" | "saved" | "settled"
  >[];
  /** A line for each sent copy, as the new master remembers it. */
  readonly status: readonly CopyStatus[];
  readonly notReturned: readonly string[];
  readonly differences: readonly Applied<Difference>[];
  readonly newRows: readonly Applied<Omit<NewRow, "into">>[];
  readonly deletedRows: readonly DeletedRow[];
  readonly addedNotes: readonly Applied<AddedNote>[];
  readonly notTaken: readonly NotTaken[];
  readonly unmatchedHeaders: readonly UnmatchedHeader[];
  /** All that was neither taken nor rejected, each with the reason. */
  readonly open: readonly OpenItem[];
  readonly warnings: readonly Warning[];
}

/**
 * Brings what people typed into their copies back into a new master. A conflict or a doubtful edit is only listed,
 * unless an option settles it.
 *
 * ```ts
 * const { bytes, notReturned } = await collectCopies(master, returned, { sent, addRows: true });
 * ```
 */
export async function collectCopies(
  master: Uint8Array | ArrayBuffer,
  returned: Iterable<NamedFile>,
  options: CollectCopiesOptions,
): Promise<Collected> {
  const { id, sheet, columns, headers, use, prefer, overwrite, addRows, notes, password } = options;
  const [files, sent] = [[...returned], options.sent && [...options.sent]];
  const passwords = [...files, ...(sent ?? []), { fileName: "", password }].flatMap((file) =>
    file.password ? { file: file.fileName, password: file.password } : [],
  );
  for (const list of options.lists ?? [])
    passwords.push(...readSenderList(await readWorkbook(ownCopy(list), nodePlatform)));
  const workbook = await readWorkbook(ownCopy(master), nodePlatform, password);
  const review = await reviewReturned(workbook, files.map(toRead), {
    sent: sent?.map(toRead),
    id,
    sheet,
    columns,
    headers,
    use,
    passwords,
  });
  const items = decisionsOn(review, options);
  const accepted = accept(review, {
    changes: sent !== undefined || overwrite,
    addRows,
    notes,
    prefer,
    items,
  });
  const { bytes, warnings } = await writeCollected(workbook, accepted);
  const outcomes = withOutcomes(review, accepted);
  return {
    bytes,
    files: outcomes.files,
    status: outcomes.status,
    notReturned: outcomes.notReturned,
    differences: outcomes.differences,
    newRows: outcomes.newRows,
    deletedRows: outcomes.deletedRows,
    addedNotes: outcomes.addedNotes,
    notTaken: outcomes.notTaken,
    unmatchedHeaders: outcomes.unmatchedHeaders,
    open: outcomes.open,
    warnings,
  };
}

function toRead({ fileName, bytes, modified }: NamedFile): ReturnedFile {
  return { name: fileName, modified, read: () => ownCopy(bytes) };
}
