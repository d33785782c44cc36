import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import {
  CopyCullError,
  PasswordError,
  readSenderList,
  readWorkbook,
  type Password,
  type Workbook,
} from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";
import type { Terminal } from "./terminal.ts";

const PASSWORD_VARIABLE = "COPYCULL_PASSWORD";
const MOST_TRIES = 3;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the name",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "part of that path is a file, not a folder. Choose another folder",
  EEXIST: "a file is in the way. Choose another name",
  EACCES: "permission is denied. Choose a place that you may use",
  EPERM: "permission is denied. Close the file in Excel, or choose a place that you may use",
  EBUSY: "another program has it open. Close it in Excel",
  EROFS: "the disk is read-only. Choose another folder",
  ENOSPC: "the disk is full. Free some space, or choose another folder",
  EDQUOT: "your disk quota is used up. Free some space, or choose another folder",
  EFBIG: "it is larger than the system allows. Choose another disk",
  ENAMETOOLONG: "the path is too long. Choose a shorter folder or file name",
  ERR_FS_FILE_TOO_LARGE:
    "it is larger than 2 GiB, which is CopyCull's limit. Move some sheets to another workbook",
};

/** Runs some file work, and turns the system's refusal into a sentence. */
export function onFile<T>(verb: "read" | "write", path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new CopyCullError(`Cannot ${verb} "${path}": ${CAUSES[code] ?? `the system reports ${code}`}.`);
  }
}

/** The same text for every path to one file, through links or in another case of letters. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? resolve(path) : `${dev} ${ino}`;
  } catch {
    return resolve(path);
  }
}

export function readFile(path: string): Uint8Array {
  return onFile("read", path, () => readFileSync(path));
}

/** Reads a file with `read`, and names the file in any fault found in it. */
export async function readAs<T>(path: string, read: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  const bytes = readFile(path);
  try {
    return await read(bytes);
  } catch (error) {
    throw error instanceof CopyCullError
      ? new CopyCullError(`${path}: ${error.message}`, error.field)
      : error;
  }
}

export function readWorkbookFile(path: string, terminal: Terminal): Promise<Workbook> {
  return readAs(path, (bytes) => openWorkbook(path, bytes, terminal));
}

export function readPasswordList(path: string, terminal: Terminal): Promise<Password[]> {
  return readAs(path, async (bytes) => readSenderList(await openWorkbook(path, bytes, terminal)));
}

/** Opens a file that may be encrypted, with the password in the environment or else one that is asked for. */
async function openWorkbook(name: string, bytes: Uint8Array, terminal: Terminal): Promise<Workbook> {
  let password = terminal.variable(PASSWORD_VARIABLE);
  for (let tries = 0; ; tries++) {
    try {
      return await readWorkbook(bytes, nodePlatform, password);
    } catch (error) {
      if (!(error instanceof PasswordError) || tries === MOST_TRIES) throw error;
      const again = error.reason === "wrong" ? "That password is wrong. " : "";
      password = await terminal.askHidden(`${again}Password for ${name}: `);
      if (password === undefined)
        throw new PasswordError(
          error.reason,
          `${error.message} Type it when asked in a terminal, or set ${PASSWORD_VARIABLE}.`,
        );
    }
  }
}
