import { readFileSync } from "node:fs";
import { CopyCullError, readWorkbook, type Workbook } from "../engine/index.ts";
import { nodePlatform } from "../node/platform.ts";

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

export function readWorkbookFile(path: string): Promise<Workbook> {
  return readAs(path, (bytes) => readWorkbook(bytes, nodePlatform));
}
