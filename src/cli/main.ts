#!/usr/bin/env node
// Starts the built command. Compiling it would take longer than splitting most workbooks, so the build keeps what V8
// has compiled. Another version of Node ignores that, and compiles.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Program from "./program.ts";

/** See scripts/build-node.js. */
type Command = (require: NodeJS.Require, moduleUrl: string) => typeof Program;

const beside = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));
const script = new Script(beside("command.js").toString(), {
  filename: "command.js",
  cachedData: beside("command.cache"),
});
const { runCommandLine } = (script.runInThisContext() as Command)(
  createRequire(import.meta.url),
  import.meta.url,
);

// A reader that stops early, such as `head`, is no failure.
process.stdout.on("error", () => undefined);

process.exitCode = await runCommandLine(process.argv.slice(2), {
  out: process.stdout,
  err: process.stderr,
  env: process.env,
  get in() {
    return process.stdin;
  },
});
