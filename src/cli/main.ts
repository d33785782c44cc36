#!/usr/bin/env node
import { runCommandLine } from "./program.ts";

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
