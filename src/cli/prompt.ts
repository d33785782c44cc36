import { createInterface } from "node:readline";
import { Writable } from "node:stream";

/** Reads a line from a terminal without showing it. Ctrl+C and Ctrl+D give an empty one. */
export function readHidden(input: NodeJS.ReadableStream): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input, output: nowhere, terminal: true, historySize: 0 });
  return new Promise<string>((resolve) => {
    lines.once("line", resolve).once("close", () => resolve(""));
  }).finally(() => lines.close());
}
