// Takes returned files out of the ZIP files and saved mails that they come in.
import { CopyCullError } from "../../common/errors.ts";
import { MAX_UNPACKED_BYTES } from "../../common/limits.ts";
import type { Platform } from "../../common/platform.ts";
import { formatCount } from "../../common/wording.ts";
import { isEncrypted } from "../../package/identify.ts";
import { MAX_ENTRIES } from "../../package/zipFormat.ts";
import type { ReturnedFile } from "../types.ts";
import { readArchive } from "./archive.ts";
import { MAX_NESTING, type Enclosed } from "./enclosed.ts";
import { isMimeMail, readMimeMail } from "./mimeMail.ts";
import { isOutlookMail, readOutlookMail } from "./outlookMail.ts";

/** A file that holds no others, or why it cannot be had. Its name is its whole way: "all.zip/Re.eml/North.xlsx". */
export type Unpacked = Pick<ReturnedFile, "name" | "modified"> &
  ({ readonly bytes: Uint8Array } | { readonly failure: unknown });

/** What has come out of one given file so far. The limits of a single ZIP hold for all of it together. */
interface Tally {
  bytes: number;
  files: number;
}

/** Gives the file itself, or else each file inside it, one at a time. It never throws. */
export function unpackReturn(file: ReturnedFile, platform: Platform): AsyncGenerator<Unpacked> {
  return unpackAt(0, file, platform, { bytes: 0, files: 0 });
}

async function* unpackAt(
  depth: number,
  file: ReturnedFile,
  platform: Platform,
  tally: Tally,
): AsyncGenerator<Unpacked, void, void> {
  const { name, modified } = file;
  let enclosed: Enclosed[] | undefined;
  try {
    const bytes = await file.read();
    enclosed = await filesIn(bytes, platform);
    if (!enclosed) return yield { name, modified, bytes };
    requireRoom(depth, enclosed, tally);
  } catch (failure) {
    return yield { name, modified, failure };
  }
  for (const inner of enclosed) {
    const located = { ...inner, name: `${name}/${inner.name}`, modified: inner.modified ?? modified };
    yield* unpackAt(depth + 1, located, platform, tally);
  }
}

/** Goes by the content, since a file's name may say anything. */
async function filesIn(bytes: Uint8Array, platform: Platform): Promise<Enclosed[] | undefined> {
  if (isOutlookMail(bytes)) return readOutlookMail(bytes);
  if (isEncrypted(bytes)) return undefined;
  return isMimeMail(bytes) ? readMimeMail(bytes) : readArchive(bytes, platform);
}

function requireRoom(depth: number, enclosed: readonly Enclosed[], tally: Tally): void {
  const bytes = enclosed.reduce((sum, { size }) => sum + size, tally.bytes);
  const files = tally.files + enclosed.length;
  if (depth >= MAX_NESTING) throw beyondLimit(`lies inside ${MAX_NESTING} other ZIP files or mails`);
  if (bytes > MAX_UNPACKED_BYTES) throw beyondLimit("takes what is unpacked to more than 2 GiB");
  if (files > MAX_ENTRIES)
    throw beyondLimit(`takes what is unpacked to more than ${formatCount(MAX_ENTRIES)} files`);
  Object.assign(tally, { bytes, files });
}

function beyondLimit(fault: string): CopyCullError {
  return new CopyCullError(
    `The file ${fault}, which is CopyCull's limit. Take the workbooks out of it, and add those.`,
  );
}
