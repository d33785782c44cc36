import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { CopyCullError, listed } from "../engine/index.ts";
import { onFile } from "./files.ts";
import { lockFolder } from "./folderLock.ts";
import { requireUnchanged, type Target } from "./target.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** `mode` says who may read the file. */
export type WriteFile = (target: Target, bytes: Uint8Array, mode?: number) => Promise<void>;

/**
 * Writes files into one or more folders, all of them or none. They gather in a hidden folder beside their places, and
 * are renamed once `produce` has ended well. A failure or an interruption leaves every folder as it was.
 */
export async function writeAllOrNothing(produce: (write: WriteFile) => Promise<void>): Promise<void> {
  const batch = new Batch();
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    batch.cleanUp();
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    await produce(async (target, bytes, mode) => {
      batch.add(target, bytes, mode);
      // A signal is only heard between turns of the event loop.
      await setImmediate();
    });
    await batch.lockFolders();
    batch.putInPlace();
  } finally {
    cleanUp();
  }
}

interface Move {
  readonly from: string;
  readonly to: string;
}

/** Files that wait in hidden folders to take their places. */
class Batch {
  private readonly files: { readonly target: Target; readonly staged: string }[] = [];
  /** The hidden folder inside each folder that is written to. */
  private readonly stagingFolders = new Map<string, string>();
  private readonly locks: string[] = [];
  private readonly newFolders: { readonly deepest: string; readonly highest: string }[] = [];

  add(target: Target, bytes: Uint8Array, mode: number | undefined): void {
    const staged = join(this.stagingIn(resolve(dirname(target.path))), String(this.files.length));
    onFile("write", target.path, () => {
      const replaced = statSync(target.path, { throwIfNoEntry: false });
      // What takes an older file's place must be on the disk first, and as private as that file was.
      writeFileSync(staged, bytes, { mode, flush: replaced !== undefined });
      if (replaced) chmodSync(staged, mode ?? replaced.mode);
    });
    this.files.push({ target, staged });
  }

  /** Every run takes its locks in the same order, so that no two wait for each other. */
  async lockFolders(): Promise<void> {
    const folders = [...this.stagingFolders.keys()].map((folder) =>
      onFile("write", folder, () => realpathSync.native(folder)),
    );
    for (const folder of new Set(folders.sort())) await lockFolder(folder, (lock) => this.locks.push(lock));
  }

  /** Never waits, so that no signal is heard halfway. Old files are moved aside, to be put back after a failure. */
  putInPlace(): void {
    const moves: Move[] = [];
    try {
      for (const [index, { target, staged }] of this.files.entries()) {
        const move = (from: string, to: string): void => {
          onFile("write", target.path, () => renameSync(from, to));
          moves.push({ from, to });
        };
        requireUnchanged(target);
        // Nothing can fail after the last file, so it is replaced in one step. A master is thus never missing.
        if (target.version !== null && index < this.files.length - 1)
          move(target.path, join(dirname(staged), basename(target.path)));
        move(staged, target.path);
      }
    } catch (error) {
      this.undo(moves, error);
      throw error;
    }
  }

  cleanUp(): void {
    for (const folder of [...this.stagingFolders.values(), ...this.locks])
      rmSync(folder, { recursive: true, force: true });
    for (const { deepest, highest } of this.newFolders.toReversed()) removeEmptyFolders(deepest, highest);
  }

  private stagingIn(folder: string): string {
    const known = this.stagingFolders.get(folder);
    if (known) return known;
    const highest = onFile("write", folder, () => mkdirSync(folder, { recursive: true }));
    if (highest) this.newFolders.push({ deepest: folder, highest });
    const staging = onFile("write", folder, () => mkdtempSync(join(folder, ".copycull-")));
    this.stagingFolders.set(folder, staging);
    return staging;
  }

  private undo(moves: readonly Move[], cause: unknown): void {
    let isUndone = true;
    for (const { from, to } of moves.toReversed()) {
      try {
        renameSync(to, from);
      } catch {
        isUndone = false;
      }
    }
    if (isUndone) return;
    // The hidden folders may now hold the only version of an old file, so they must stay.
    const kept = [...this.stagingFolders.values()].map((folder) => `"${folder}"`);
    this.stagingFolders.clear();
    throw new CopyCullError(
      `${cause instanceof Error ? cause.message : String(cause)} Not every file could be put back as it was, so old and new files may be mixed: do not send them. The old files that are missing are in ${listed(kept)}.`,
    );
  }
}

function removeEmptyFolders(deepest: string, highest: string): void {
  try {
    for (let folder = deepest; folder.length >= highest.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds the files that were written.
  }
}
