import { extname, resolve } from "node:path";
import { CopyCullError, type Job } from "../engine/index.ts";

const OWNER_ONLY = 0o600;

/** Where `--list` puts the sender's list, if there will be one. `copies` are the copies' paths. */
export function checkListPath(
  job: Job,
  copies: readonly string[],
  { list, dryRun }: { readonly list?: string; readonly dryRun?: boolean },
): string | undefined {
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
  return copies.length > 0 ? path : undefined;
}

/** Only its owner may read a list that has passwords. */
export function listMode(job: Job): number | undefined {
  return job.sending.passwords ? OWNER_ONLY : undefined;
}
