import type { ReturnedFile } from "../types.ts";

/** ZIP files and mails may lie this deep inside each other. A ZIP of forwarded replies with zipped answers needs 4. */
export const MAX_NESTING = 8;

/** A file inside a ZIP or a mail. Its `name` is the one that it has there. */
export interface Enclosed extends ReturnedFile {
  /** In bytes, once it is unpacked. */
  readonly size: number;
}

/** What Finder, Explorer and an open Excel leave in a folder: hidden files and folders, previews and lock files. */
const LITTER = /(^|\/)(__MACOSX\/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)/i;

/** Whether a path inside a folder or a ZIP is of a file that nobody put there, and that is not worth a mention. */
export function isLitter(path: string): boolean {
  return LITTER.test(path);
}
