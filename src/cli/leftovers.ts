// What an earlier run may have left in the copies' folder, such as the copy for a team that no longer exists.
import { readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { counted, listed } from "../engine/index.ts";
import { identityOf } from "./files.ts";

/** A copy or a mail draft, but no hidden file, nor the "~$" file that Excel keeps beside an open workbook. */
const LIKE_OUTPUT = /^(?!\.|~\$).*\.(xl\w+|eml|pdf|csv)$/i;
const MOST_NAMES = 20;

/** The files in a folder that look like a run's, but for those that this run has read or written. */
export function findLeftovers(folder: string, own: readonly string[]): string[] {
  const known = new Set(own.map(identityOf));
  return namesIn(folder)
    .filter((name) => LIKE_OUTPUT.test(name))
    .sort()
    .map((name) => resolve(folder, name))
    .filter((path) => !known.has(identityOf(path)));
}

export function describeLeftovers(folder: string, paths: readonly string[]): string {
  const names = paths.slice(0, MOST_NAMES).map((path) => `"${basename(path)}"`);
  return `${folder} also holds ${counted(paths.length, "file")} that this run did not make: ${listed(names, paths.length)}. Remove what an earlier run left before you send the copies or collect against them.`;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // After a dry run there may be no folder, and a drop box takes files without showing them.
    return [];
  }
}
