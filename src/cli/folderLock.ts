// Lets one run at a time put its files into a folder. The lock is a hidden folder, since making one is a single step
// on every kind of disk.
import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CopyCullError } from "../engine/index.ts";
import { onFile } from "./files.ts";

const LOCK = ".copycull-lock";
/** A lock is held only while finished files are renamed. One that is older was left by a run that was killed. */
const LONGEST_HOLD_MS = 60_000;
const RETRY_MS = 25;

/** Waits for the folder's lock, and gives it to `onLocked`, whose owner must remove it. */
export async function lockFolder(folder: string, onLocked: (lock: string) => void): Promise<void> {
  const lock = join(folder, LOCK);
  const start = Date.now();
  while (!onFile("write", folder, () => tryToMake(lock))) {
    const heldSince = Math.min(start, statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? start);
    if (Date.now() - heldSince > LONGEST_HOLD_MS) {
      throw new CopyCullError(
        `Another run has not finished putting its files into "${folder}", so nothing was written. If that run was stopped, delete "${lock}" and run the command again.`,
      );
    }
    await setTimeout(RETRY_MS);
  }
  onLocked(lock);
}

function tryToMake(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}
