import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCommandLine } from "../../src/cli/program.ts";
import { ReadBook } from "./read.ts";

/** Runs the command line in this process. */
export async function copycull(args: string[], { isTTY = false } = {}) {
  const printed = { out: "", err: "" };
  const stream = (name: "out" | "err") => ({ isTTY, write: (text: string) => (printed[name] += text) });
  const status = await runCommandLine(args, { out: stream("out"), err: stream("err") });
  return { status, ...printed };
}

/** A folder that is new for each test of the calling file. */
export function scratchFolder() {
  let root: string;
  beforeEach(() => void (root = mkdtempSync(join(tmpdir(), "copycull-test-"))));
  afterEach(() => rmSync(root, { recursive: true }));
  const path = (...names: string[]) => join(root, ...names);
  return {
    path,
    /** Writes bytes, or an object as JSON, and gives the file's path. */
    put(name: string, content: Uint8Array | object) {
      writeFileSync(
        path(name),
        ArrayBuffer.isView(content) ? (content as Uint8Array) : JSON.stringify(content),
      );
      return path(name);
    },
    list: (...names: string[]) => readdirSync(path(...names)).sort(),
    book: (...names: string[]) => new ReadBook(readFileSync(path(...names))),
  };
}
