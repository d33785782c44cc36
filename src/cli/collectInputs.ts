// Finds the files that `collect` reads, among the paths that it is given.
import { readdirSync, statSync, type Stats } from "node:fs";
import { basename, join } from "node:path";
import { CopyCullError, isLitter, type ReturnedFile } from "../engine/index.ts";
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
