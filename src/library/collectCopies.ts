import {
  accept,
  readSenderList,
  readWorkbook,
  reviewReturned,
  writeCollected,
  type AddedNote,
  type Column,
  type Difference,
  type FileReport,
  type FileRow,
  type NewRow,
  type NotTaken,
  type ReturnedFile,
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
}

export interface CollectCopiesOptions {
  /** The copies as they went out. */
  readonly sent?: Iterable<NamedFile>;
  /** The sender's list of each batch, as `prepareMailing` gives it. Its passwords open encrypted files. */
  readonly lists?: Iterable<Uint8Array | ArrayBuffer>;
  /** The column that identifies a row. It is needed without `sent`. */
  readonly id?: Column;
  readonly sheet?: string;
  readonly columns?: readonly Column[];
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
  readonly files: readonly Pick<FileReport, "name" | "error" | "sent" | "matchedRows">[];
  readonly notReturned: readonly string[];
  readonly differences: readonly (Difference & { readonly applied: boolean })[];
  readonly newRows: readonly Omit<NewRow, "into">[];
  readonly deletedRows: readonly FileRow[];
  readonly addedNotes: readonly AddedNote[];
  readonly notTaken: readonly NotTaken[];
  readonly warnings: readonly Warning[];
}

/**
 * Brings what people typed into their copies back into a new master. A conflict is listed and never applied.
 *
 * ```ts
 * const { bytes, notReturned } = await collectCopies(master, returned, { sent, addRows: true });
 * ```
 */
export async function collectCopies(
  master: Uint8Array | ArrayBuffer,
  returned: Iterable<NamedFile>,
  { id, sheet, columns, overwrite, addRows, notes, password, ...options }: CollectCopiesOptions,
): Promise<Collected> {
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
    passwords,
  });
  const accepted = accept(review, { changes: sent !== undefined || overwrite, addRows, notes });
  const applied = new Set(accepted.edits.map(({ difference }) => difference));
  const { bytes, warnings } = await writeCollected(workbook, accepted);
  const { notReturned, newRows, deletedRows, addedNotes, notTaken } = review;
  const differences = review.differences.map((each) => ({ ...each, applied: applied.has(each) }));
  return {
    bytes,
    files: review.files,
    notReturned,
    differences,
    newRows,
    deletedRows,
    addedNotes,
    notTaken,
    warnings,
  };
}

function toRead({ fileName, bytes }: NamedFile): ReturnedFile {
  return { name: fileName, read: () => ownCopy(bytes) };
}
