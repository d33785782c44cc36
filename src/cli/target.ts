// The files that a command is going to write.
import { lstatSync, statSync } from "node:fs";
import { CopyCullError } from "../engine/index.ts";
import { identityOf, onFile } from "./files.ts";

/** A path to write to, with what stood there when the command looked. Nothing else is ever replaced. */
export interface Target {
  readonly path: string;
  /** Differs after each save of the file. It is null if there was no file. */
  readonly version: string | null;
}

export function targetAt(path: string): Target {
  const file = onFile("write", path, () => lstatSync(path, { throwIfNoEntry: false, bigint: true }));
  return { path, version: file ? `${file.ino} ${file.size} ${file.mtimeNs}` : null };
}

/** Refuses to replace an input ever, and any other file without `force`. */
export function freeTarget(path: string, inputs: readonly string[], force: boolean = false): Target {
  const target = targetAt(path);
  if (target.version === null) return target;
  const identity = identityOf(path);
  if (inputs.some((input) => identityOf(input) === identity))
    throw new CopyCullError(
      `"${path}" is a file that is being read. Choose another name or folder to write to.`,
    );
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new CopyCullError(`"${path}" is a folder. Choose another name to write to.`);
  if (!force)
    throw new CopyCullError(
      `"${path}" exists already. Add --force to overwrite it, or write somewhere else.`,
    );
  return target;
}

export function requireUnchanged({ path, version }: Target): void {
  if (targetAt(path).version === version) return;
  throw new CopyCullError(
    `"${path}" was ${version === null ? "created" : "changed"} by another run or program while this one was working, so nothing was written. Check that file, and run the command again.`,
  );
}
