import { CopyCullError } from "../common/errors.ts";
import type { Platform } from "../common/platform.ts";
import { PasswordError } from "../encryption/index.ts";
import { drawnAreas, pivotAreas } from "../layout/objects.ts";
import { readWorkbook, type Workbook } from "../master/workbook.ts";
import { isEncrypted } from "../package/identify.ts";
import { UniqueNames } from "../recipe/names.ts";
import { notesOn } from "./notes/readNotes.ts";
import { isRoundFile } from "./round/round.ts";
import type { Password, ReturnedFile } from "./types.ts";
import { unpackReturn, type Unpacked } from "./unpack/unpackReturn.ts";

export type Opened = Pick<ReturnedFile, "name" | "modified"> &
  ({ readonly workbook: Workbook } | { readonly error: string });

/** A file's name without its folders. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}

/**
 * Opens each workbook, also those in ZIP files and saved mails. Any other file is named with the reason, and the rest go
 * on. No two have the same name: the second "a.xlsx" is "a.xlsx (2)".
 */
export async function* openReturned(
  files: readonly ReturnedFile[],
  platform: Platform,
  passwords: readonly Password[] = [],
): AsyncGenerator<Opened> {
  const opened = openInTurn(files, platform, passwords);
  // The next file is unpacked while this one is compared.
  for (let step = await opened.next(); !step.done;) {
    const next = opened.next();
    yield step.value;
    step = await next;
  }
}

/** As `openReturned`, without the mail drafts and the round.json that lie beside the copies. */
export async function* openSent(
  files: readonly ReturnedFile[],
  platform: Platform,
  passwords?: readonly Password[],
): AsyncGenerator<Opened> {
  for await (const file of openReturned(files, platform, passwords))
    if (!/\.eml$/i.test(file.name) && !isRoundFile(file.name)) yield file;
}

async function* openInTurn(
  files: readonly ReturnedFile[],
  platform: Platform,
  passwords: readonly Password[],
): AsyncGenerator<Opened> {
  const names = new UniqueNames((name, suffix) => name + suffix);
  for (const file of files) {
    for await (const unpacked of unpackReturn(file, platform))
      yield await open({ ...unpacked, name: names.take(unpacked.name) }, platform, passwords);
  }
}

async function open(file: Unpacked, platform: Platform, passwords: readonly Password[]): Promise<Opened> {
  const { name, modified } = file;
  try {
    if ("failure" in file) throw file.failure;
    const workbook = await (isEncrypted(file.bytes)
      ? unlock(name, file.bytes, platform, passwords)
      : readWorkbook(file.bytes, platform));
    readAhead(workbook);
    return { name, modified, workbook };
  } catch (error) {
    return { name, modified, error: whyUnreadable(error) };
  }
}

/** These parts are read on first use. Damage in them must show now, and not when half of the file has been compared. */
function readAhead({ sheets }: Workbook): void {
  for (const sheet of sheets) {
    notesOn(sheet);
    pivotAreas(sheet);
    drawnAreas(sheet);
  }
}

function whyUnreadable(error: unknown): string {
  return error instanceof CopyCullError
    ? error.message
    : "The file cannot be read. Save it again from Excel.";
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
