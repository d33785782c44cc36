import type { WorkbookFile } from "../worker/session.ts";
import { call, ExcelFault, run, toFault } from "./faults.ts";
import { retried } from "./retried.ts";

// A slice arrives as an array of numbers, which office.js unpacks on the page's own thread.
// At the default of 4 MB that stalls the page.
const SLICE_SIZE = 512 * 1024;

let lastRead: Promise<unknown> = Promise.resolve();
/** The latest files that Excel has lent, which it may not have taken back. */
let lent: Office.File[] = [];

/** The open workbook as it is now. Reads take turns, because Excel lends only two files at a time. */
export function readOpenWorkbook(): Promise<WorkbookFile> {
  const read = lastRead.then(async () => ({ name: await workbookName(), bytes: await workbookBytes() }));
  lastRead = read.catch(() => undefined);
  return read;
}

/** Also fails while a cell is being edited, when the file would lack what the user has just typed. */
function workbookName(): Promise<string> {
  return run(async (context) => {
    context.workbook.load("name");
    await context.sync();
    return context.workbook.name;
  });
}

/** With a UserForm in the workbook, closing a file may not free it, and a later read is refused. */
function workbookBytes(): Promise<Uint8Array<ArrayBuffer>> {
  return retried(readFile, ({ kind }) => {
    if (kind !== "readRefused") return false;
    for (const file of lent) file.closeAsync();
    return lent.length > 0;
  });
}

async function readFile(): Promise<Uint8Array<ArrayBuffer>> {
  const file = await call<Office.File>("readRefused", (done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_SIZE }, done),
  );
  lent = [file, ...lent].slice(0, 2);
  try {
    const bytes = new Uint8Array(file.size);
    let filled = 0;
    for (let index = 0; index < file.sliceCount; index++) {
      const slice = await call<Office.Slice>("readInterrupted", (done) => file.getSliceAsync(index, done));
      const data = slice.data as ArrayLike<number>;
      bytes.set(data, filled);
      filled += data.length;
    }
    if (filled !== file.size) throw new ExcelFault("readInterrupted");
    return bytes;
  } finally {
    await new Promise((closed) => file.closeAsync(closed));
  }
}

/** Opens a file as a new, unnamed workbook. Excel gives no handle on it. */
export async function openAsNewWorkbook(file: Blob): Promise<void> {
  const base64 = await toBase64(file);
  try {
    await Excel.createWorkbook(base64);
  } catch (error) {
    throw toFault(error, "openRefused");
  }
}

function toBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => {
      const dataUrl = reader.result as string;
      resolve(dataUrl.slice(dataUrl.indexOf(",") + 1));
    };
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
