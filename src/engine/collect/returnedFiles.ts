import { CopyCullError } from "../common/errors.ts";
import type { Platform } from "../common/platform.ts";
import { readWorkbook, type Workbook } from "../master/workbook.ts";
import { CONTENT_TYPES } from "../package/parts.ts";
import { readZip, unpack } from "../package/zipReader.ts";
import type { ReturnedFile } from "./types.ts";

/** What Finder, Explorer and an open Excel leave in a folder. */
const LITTER = /(^|\/)(__MACOSX\/|\.|~\$|Thumbs\.db$|desktop\.ini$)/i;

export type Opened = { readonly name: string } & (
  { readonly workbook: Workbook } | { readonly error: string }
);

/** Opens each file, and each workbook in a ZIP. A file that cannot be read is named, and the others go on. */
export async function* openReturned(
  files: readonly ReturnedFile[],
  platform: Platform,
  inArchive: boolean = false,
): AsyncGenerator<Opened> {
  // The next file is unpacked while this one is compared.
  let next = files[0] && open(files[0], platform, inArchive);
  for (let i = 1; next; i++) {
    const opened = await next;
    next = files[i] && open(files[i]!, platform, inArchive);
    if (Array.isArray(opened)) yield* openReturned(opened, platform, true);
    else yield opened;
  }
}

async function open(
  file: ReturnedFile,
  platform: Platform,
  inArchive: boolean,
): Promise<Opened | ReturnedFile[]> {
  const { name } = file;
  try {
    const bytes = await file.read();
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
