import {
  crc32,
  HeldBack,
  roundFile,
  runJob,
  writeZip,
  type Copy,
  type Finding,
  type Job,
  type MailDraft,
  type PlannedCopy,
  type Round,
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

/** The round.json, which goes into the ZIP. */
export interface FinishedRound extends NamedFile {
  /** In ISO form. */
  readonly date: string;
}

export interface FinishedCopies {
  /** A leak among the findings is not accepted, so there are no files. */
  readonly isHeldBack: boolean;
  readonly copies: readonly FinishedCopy[];
  readonly drafts: readonly FinishedDraft[];
  /** The sender's list, if the copies have recipients or passwords. */
  readonly list: Blob | undefined;
  readonly round?: FinishedRound;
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

const NO_FILES: FinishedCopies = { isHeldBack: false, copies: [], drafts: [], list: undefined, findings: [] };

/** `accepted` has the ids of the leaks that the user has accepted. A run that is told to stop gives no files. */
export async function createCopies(
  job: Job,
  accepted: readonly string[],
  goOn: GoOn = () => true,
): Promise<FinishedCopies> {
  const copies: FinishedCopy[] = [];
  const drafts: FinishedDraft[] = [];
  let list: Blob | undefined;
  let round: FinishedRound | undefined;
  let findings: readonly Finding[] = [];
  let askedAt = -Infinity;
  async function isWanted(): Promise<boolean> {
    if (Date.now() - askedAt < ASK_EVERY_MS) return true;
    askedAt = Date.now();
    return goOn({ done: copies.length, total: job.copies.length });
  }

  if (!(await isWanted())) return NO_FILES;
  const withList = job.copies.length > 0 && (job.sending.recipients ?? job.sending.passwords) !== undefined;
  try {
    for await (const step of runJob(job, { handOver: { accepted }, makes: "copiesAndDrafts", withList })) {
      if (step.type === "copy") copies.push(finishedCopy(step.copy));
      if (step.type === "draft") drafts[step.index] = finishedDraft(step.draft);
      if (step.type === "cleared") {
        findings = step.findings;
        round = finishedRound(step.round);
      }
      if (step.type === "list") list = toBlob(step.bytes);
      if (!(await isWanted())) return NO_FILES;
    }
  } catch (error) {
    if (error instanceof HeldBack) return { ...NO_FILES, isHeldBack: true, findings: error.findings };
    throw error;
  }
  return { isHeldBack: false, copies, drafts, list, round, findings };
}

function finishedCopy(copy: Copy): FinishedCopy {
  const { key, fileName, password, warnings, notes, bytes } = copy;
  const hasEmptyPivot = [...warnings, ...notes].some(({ code }) => code === "pivot-refresh");
  return { key, fileName, rows: rowCount(copy), hasEmptyPivot, password, file: toBlob(bytes) };
}

function finishedDraft({ fileName, attachments, bytes }: MailDraft): FinishedDraft {
  return { fileName, attachments, file: toBlob(bytes) };
}

function finishedRound(round: Round): FinishedRound {
  const { fileName, bytes } = roundFile(round);
  return { fileName, date: round.date, file: toBlob(bytes) };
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
