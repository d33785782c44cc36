// Finds the files that `collect` reads, among the paths that it is given.
import { readdirSync, statSync, type Stats } from "node:fs";
import { basename, join } from "node:path";
import {
  CopyCullError,
  isCollectOutput,
  isLitter,
  readWorkbook,
  type ReturnedFile,
  type Workbook,
} from "../engine/index.ts";
import { identityOf, onFile, readFile } from "./files.ts";

/** Each file, and all files in each folder and its subfolders, but for `others` and what lies in those. */
export function returnedFiles(paths: readonly string[], others: readonly string[]): ReturnedFile[] {
  // A link may lead back to a folder above it, and a file may be given both by itself and in its folder.
  const seen = new Set([...others, ...paths].map(identityOf));

  function filesAt(path: string): ReturnedFile[] {
    if (!statsOf(path)?.isDirectory()) return [fileAt(path)];
    try {
      return pathsIn(path).flatMap(filesFoundAt);
    } catch (error) {
      return [unreadable(path, error)];
    }
  }
  function filesFoundAt(path: string): ReturnedFile[] {
    const identity = identityOf(path);
    if (seen.has(identity)) return [];
    seen.add(identity);
    const stats = statsOf(path);
    if (!stats || stats.isFile() || stats.isDirectory()) return filesAt(path);
    // Reading a pipe or a device might never end.
    return [unreadable(path, new CopyCullError("It is neither a file nor a folder."))];
  }
  return paths.flatMap(filesAt);
}

/**
 * Each file, and the workbooks and the round.json in each folder but for `others`. A subfolder may hold an older round,
 * and is not read.
 */
export function sentFiles(paths: readonly string[], others: readonly string[]): ReturnedFile[] {
  const skipped = new Set(others.map(identityOf));
  const copiesIn = (folder: string): string[] =>
    pathsIn(folder).filter(
      (path) => /^round\.json$|\.xl\w+$/i.test(basename(path)) && !skipped.has(identityOf(path)),
    );
  return paths.flatMap((path) => (statsOf(path)?.isDirectory() ? copiesIn(path) : [path])).map(fileAt);
}

/** The paths that hold what an earlier `collect` wrote. A folder that is being read may have these, and they are no answers. */
export async function earlierOutputs(paths: readonly string[], master: Workbook): Promise<string[]> {
  const outputs: string[] = [];
  for (const path of paths.filter((each) => statsOf(each)?.isFile())) {
    try {
      const file = await readWorkbook(readFile(path), master.platform, master.password ?? undefined);
      if (isCollectOutput(file, master)) outputs.push(path);
    } catch (error) {
      // A file that cannot be opened proves nothing.
      if (!(error instanceof CopyCullError)) throw error;
    }
  }
  return outputs;
}

/** The names that the review has for some paths, which may be written in another way: "./late/a.xlsx" → "late/a.xlsx". */
export function namesInReview(paths: readonly string[], returned: readonly ReturnedFile[]): string[] {
  return paths.map((path) => {
    const identity = identityOf(path);
    return returned.find(({ name }) => identityOf(name) === identity)?.name ?? path;
  });
}

function pathsIn(folder: string): string[] {
  return onFile("read", folder, () => readdirSync(folder))
    .filter((name) => !isLitter(name))
    .sort()
    .map((name) => join(folder, name));
}

function fileAt(path: string): ReturnedFile {
  return { name: path, modified: statsOf(path)?.mtime, read: () => readFile(path) };
}

function unreadable(path: string, error: unknown): ReturnedFile {
  return {
    name: path,
    read() {
      throw error;
    },
  };
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Reading it will fail too, and say why.
    return undefined;
  }
}
