// Where the files of a run go.
import { extname, resolve } from "node:path";
import { CopyCullError, listDrafts, type Job, type MailDraft } from "../engine/index.ts";

export interface PathFlags {
  readonly out?: string;
  readonly list?: string;
  readonly round?: string;
  readonly dryRun?: boolean;
}

/** All paths are absolute. */
export interface RunPaths {
  /** Without `--out`, each is the copy's name after the round's path. */
  readonly copies: readonly string[];
  readonly drafts: readonly (Omit<MailDraft, "bytes" | "fileName"> & { readonly file: string })[];
  readonly list?: string;
  readonly round?: string;
  /** Those that are written as files of their own. */
  readonly written: readonly string[];
}

export function runPaths(job: Job, flags: PathFlags): RunPaths {
  const { out } = flags;
  const copies = job.copies.map(({ fileName }) => resolve(out ?? flags.round ?? "", fileName));
  const drafts =
    out === undefined
      ? []
      : listDrafts(job).map(({ fileName, ...draft }) => ({ file: resolve(out, fileName), ...draft }));
  const list = listPath(job, copies, flags);
  const round = roundPath(flags);
  if (copies.length === 0) return { copies, drafts, written: [] };
  const loose = out === undefined ? [] : [...copies, ...drafts.map(({ file }) => file)];
  return { copies, drafts, list, round, written: [...loose, list ?? [], round ?? []].flat() };
}

/** The one copy takes the master's place. */
export function inPlacePaths(job: Job, master: string): RunPaths {
  const copies = job.copies.map(() => master);
  return { copies, drafts: [], written: copies };
}

function listPath(job: Job, copies: readonly string[], { list, dryRun }: PathFlags): string | undefined {
  if (list === undefined) {
    if (job.sending.passwords !== "random" || dryRun) return undefined;
    throw new CopyCullError(
      "Nobody could open the copies, since their random passwords would be kept nowhere. Add --list passwords.xlsx.",
    );
  }
  const path = resolve(list);
  if (extname(path).toLowerCase() !== ".xlsx")
    throw new CopyCullError(
      `Excel would not open "${list}", since the list is a workbook. End --list with .xlsx.`,
    );
  if (copies.some((copy) => copy.toLowerCase() === path.toLowerCase()))
    throw new CopyCullError(`"${list}" is the name of a copy. Choose another name for --list.`);
  return path;
}

function roundPath({ round }: PathFlags): string | undefined {
  if (round !== undefined && extname(round).toLowerCase() !== ".zip")
    throw new CopyCullError(
      `"${round}" would be hard to open, since a round is a ZIP. End --round with .zip.`,
    );
  return round && resolve(round);
}
