import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { CopyCullError } from "../engine/index.ts";
import { onFile } from "./files.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** `mode` says who may read the file. */
export type WriteFile = (name: string, bytes: Uint8Array, mode?: number) => Promise<void>;

/** Refuses to replace an input ever, and any other file without `force`. */
export function checkFree(path: string, inputs: readonly string[], force: boolean): void {
  if (!onFile("write", path, () => lstatSync(path, { throwIfNoEntry: false }))) return;
  const target = statSync(path, { throwIfNoEntry: false, bigint: true });
  const isInput = inputs.some((input) => {
    const { dev, ino } = statSync(input, { throwIfNoEntry: false, bigint: true }) ?? {};
    return target && dev === target.dev && ino === target.ino;
  });
  if (isInput)
    throw new CopyCullError(
      `"${path}" is a file that is being read. Choose another name or folder to write to.`,
    );
  if (target?.isDirectory())
    throw new CopyCullError(`"${path}" is a folder. Choose another name to write to.`);
  if (!force)
    throw new CopyCullError(
      `"${path}" exists already. Add --force to overwrite it, or write somewhere else.`,
    );
}

/**
 * Writes files into a folder, all of them or none. They gather in a hidden folder inside it and are renamed once
 * `produce` has ended well, so a failure or an interruption leaves the folder as it was.
 */
export async function writeAllOrNothing(
  folder: string,
  produce: (write: WriteFile) => Promise<void>,
): Promise<void> {
  const created = onFile("write", folder, () => mkdirSync(resolve(folder), { recursive: true }));
  const staging = onFile("write", folder, () => mkdtempSync(join(folder, ".copycull-")));
  const names: string[] = [];

  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    rmSync(staging, { recursive: true, force: true });
    if (created) removeEmptyFolders(resolve(folder), created);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    await produce(async (name, bytes, mode) => {
      const [staged, target] = [join(staging, String(names.length)), join(folder, name)];
      onFile("write", target, () => {
        const replaced = statSync(target, { throwIfNoEntry: false });
        // What takes an older file's place must be on the disk first, and as private as that file was.
        writeFileSync(staged, bytes, { mode, flush: replaced !== undefined });
        if (replaced) chmodSync(staged, mode ?? replaced.mode);
      });
      names.push(name);
      // A signal is only heard between turns of the event loop.
      await setImmediate();
    });
    names.forEach((name, i) =>
      onFile("write", join(folder, name), () => renameSync(join(staging, String(i)), join(folder, name))),
    );
  } finally {
    cleanUp();
  }
}

function removeEmptyFolders(deepest: string, highest: string): void {
  try {
    for (let folder = deepest; folder.length >= highest.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds the files that were written.
  }
}
