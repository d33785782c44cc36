import {
  crc32,
  Findings,
  writeCopies,
  writeDrafts,
  writeSenderList,
  writeZip,
  type Finding,
  type Job,
  type ListedCopy,
  type PlannedCopy,
} from "../engine/index.ts";

// Each question waits for the page to answer.
const ASK_EVERY_MS = 200;

export interface NamedFile {
  readonly fileName: string;
  /** A Blob passes between threads without copying, and the browser may keep it on disk. */
  readonly file: Blob;
}

export interface FinishedCopy extends NamedFile {
  readonly rows: number;
  readonly key: string | null;
  /** It has a pivot table that is empty until Excel refreshes it. */
  readonly hasEmptyPivot: boolean;
  readonly password: string | undefined;
}

export interface FinishedDraft extends NamedFile {
  /** The file names of its copies. */
  readonly attachments: readonly string[];
}

export interface FinishedCopies {
  readonly copies: readonly FinishedCopy[];
  readonly drafts: readonly FinishedDraft[];
  /** The sender's list, if the copies have recipients or passwords. */
  readonly list: Blob | undefined;
  readonly findings: readonly Finding[];
}

export interface CopyProgress {
  readonly done: number;
  readonly total: number;
}

/** Hears of progress, and answers whether to go on. */
export type GoOn = (progress: CopyProgress) => boolean | Promise<boolean>;

/** The data rows of a copy, over all its sheets. */
export function rowCount({ rows }: Pick<PlannedCopy, "rows">): number {
  return Object.values(rows).reduce((sum, count) => sum + count, 0);
}

/** Once told to stop, it gives the copies made so far, and no draft. */
export async function createCopies(job: Job, goOn: GoOn = () => true): Promise<FinishedCopies> {
  const copies: FinishedCopy[] = [];
  const listed: ListedCopy[] = [];
  const report = new Findings(job.findings);
  const total = job.copies.length;
  let askedAt = -Infinity;
  async function isWanted(): Promise<boolean> {
    if (Date.now() - askedAt < ASK_EVERY_MS) return true;
    askedAt = Date.now();
    return goOn({ done: copies.length, total });
  }

  for await (const copy of (await isWanted()) ? writeCopies(job, job.copies, report) : []) {
    const { key, fileName, rows, to, password, warnings, notes, bytes } = copy;
    const hasEmptyPivot = [...warnings, ...notes].some(({ code }) => code === "pivot-refresh");
    copies.push({ key, fileName, rows: rowCount(copy), hasEmptyPivot, password, file: toBlob(bytes) });
    if (to ?? password) listed.push({ key, fileName, rows, to, password });
    if (!(await isWanted())) break;
  }

  const drafts: FinishedDraft[] = [];
  for await (const draft of copies.length === total ? writeDrafts(job, (i) => bytesOf(copies[i]!.file)) : [])
    drafts.push({ fileName: draft.fileName, attachments: draft.attachments, file: toBlob(draft.bytes) });
  const list = listed.length > 0 ? toBlob(await writeSenderList(listed, job.workbook.platform)) : undefined;
  return { copies, drafts, list, findings: report.list() };
}

/** Workbooks are compressed already, so they are only stored. */
export async function zipFiles(files: readonly NamedFile[]): Promise<Blob> {
  const entries = [];
  for (const { fileName, file } of files) {
    const data = await bytesOf(file);
    entries.push({ name: fileName, data, size: data.length, crc: crc32(data), stored: true });
  }
  return toBlob(writeZip(entries), "application/zip");
}

async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

/** Without a type, a browser would guess one from the content and might add ".zip" to a workbook's name. */
export function toBlob(bytes: Uint8Array, type = "application/octet-stream"): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
}
