import { CopyCullError } from "../common/errors.ts";
import type { Platform } from "../common/platform.ts";
import { PasswordError } from "../encryption/index.ts";
import { readWorkbook, type Workbook } from "../master/workbook.ts";
import { isEncrypted } from "../package/identify.ts";
import { CONTENT_TYPES } from "../package/parts.ts";
import { readZip, unpack } from "../package/zipReader.ts";
import type { Password, ReturnedFile } from "./types.ts";

/** What Finder, Explorer and an open Excel leave in a folder, and the mail drafts that go out beside copies. */
const LITTER = /(^|\/)(__MACOSX\/|\.|~\$|Thumbs\.db$|desktop\.ini$)|\.eml$/i;

export type Opened = { readonly name: string } & (
  { readonly workbook: Workbook } | { readonly error: string }
);

/** A file's name without its folders. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}

/** Opens each file, and each workbook in a ZIP. A file that cannot be read is named, and the others go on. */
export async function* openReturned(
  files: readonly ReturnedFile[],
  platform: Platform,
  passwords: readonly Password[] = [],
  inArchive: boolean = false,
): AsyncGenerator<Opened> {
  // The next file is unpacked while this one is compared.
  let next = files[0] && open(files[0], platform, passwords, inArchive);
  for (let i = 1; next; i++) {
    const opened = await next;
    next = files[i] && open(files[i]!, platform, passwords, inArchive);
    if (Array.isArray(opened)) yield* openReturned(opened, platform, passwords, true);
    else yield opened;
  }
}

async function open(
  file: ReturnedFile,
  platform: Platform,
  passwords: readonly Password[],
  inArchive: boolean,
): Promise<Opened | ReturnedFile[]> {
  const { name } = file;
  try {
    const bytes = await file.read();
    if (isEncrypted(bytes)) return { name, workbook: await unlock(name, bytes, platform, passwords) };
    const entries = readZip(bytes).filter((entry) => !LITTER.test(entry.name));
    const isArchive =
      !inArchive &&
      !entries.some((entry) => entry.name === CONTENT_TYPES) &&
      entries.some((entry) => /\.xl\w+$/i.test(entry.name));
    if (isArchive)
      return entries.map((entry) => ({ name: `${name}/${entry.name}`, read: () => unpack(entry, platform) }));
    return { name, workbook: await readWorkbook(bytes, platform) };
  } catch (error) {
    return {
      name,
      error:
        error instanceof CopyCullError ? error.message : "The file cannot be read. Save it again from Excel.",
    };
  }
}

/** Each try is slow by design, so those for files of much the same name come first. */
async function unlock(
  name: string,
  bytes: Uint8Array,
  platform: Platform,
  passwords: readonly Password[],
): Promise<Workbook> {
  const wordsOf = (path: string): string[] =>
    baseName(path)
      .toLowerCase()
      .split(/[^\p{L}\p{N}]+/u);
  const words = new Set(wordsOf(name));
  const unlike = ({ file }: Password): number => wordsOf(file).filter((word) => !words.has(word)).length;
  const likeliest = passwords.toSorted((a, b) => unlike(a) - unlike(b)).map(({ password }) => password);
  for (const password of new Set([...likeliest.filter(Boolean), undefined])) {
    try {
      return await readWorkbook(bytes, platform, password);
    } catch (error) {
      if (!(error instanceof PasswordError)) throw error;
    }
  }
  throw new CopyCullError(
    passwords.length === 0
      ? "It has a password. Give the list of passwords that was made with the copies."
      : "No password in the list opens it. Give the list that was made with this copy, or ask for its password.",
  );
}
