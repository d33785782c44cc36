// Runs the built command under caps on memory and time. They catch a blow-up or a hang, and measure nothing: each is
// several times what the run needs.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { readZip } from "../../../src/engine/package/zipReader.ts";
import { scratchFolder } from "../../support/commandLine.ts";

const SECONDS = 600;
jest.setTimeout(3 * SECONDS * 1000);

/** A process's peak starts at the size of the one that started it, so a small one stands between. */
const STARTER = `
  const { status, signal } = require("node:child_process").spawnSync(process.execPath, process.argv.slice(1), {
    stdio: [0, 1, 2, 3],
    timeout: ${SECONDS * 1000},
    killSignal: "SIGKILL",
  });
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status;`;

/** `megabytes` caps the peak resident size. */
export function copycull(args: string[], megabytes = 800) {
  const node = [`--max-old-space-size=${megabytes}`, "--import", "./bench/peak.js", "dist/cli.js"];
  const { status, signal, stdout, stderr, output } = spawnSync(
    process.execPath,
    ["-e", STARTER, "--", ...node, ...args, "--json"],
    { encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 2 ** 28 },
  );
  expect(signal && `${signal}: ${stderr}`).toBeNull();
  expect(stderr).not.toContain("a fault of its own");
  expect(Number(output[3]) / 1024).toBeLessThan(megabytes);
  return { status, stderr, report: stdout && JSON.parse(stdout) };
}

interface Options {
  megabytes?: number;
  flags?: string[];
}

/** `copycull run`, in a folder that is new for each test. `how` is a recipe, or the column to split by. */
export function cappedRun() {
  const folder = scratchFolder();

  function run(master: Uint8Array, how: object | string, { megabytes, flags = [] }: Options) {
    const recipe =
      typeof how === "string"
        ? ["--split-by", how]
        : ["--recipe", folder.put("recipe.json", { version: 1, ...how })];
    const files = [folder.put("Master.xlsx", master), "--out", folder.path("out")];
    return copycull(["run", ...files, ...recipe, ...flags], megabytes);
  }

  return {
    folder,

    /** Gives the report. */
    works(master: Uint8Array, how: object | string, options: Options = {}) {
      const { status, report, stderr } = run(master, how, options);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      return report;
    },

    /** Checks that nothing is written, and gives the message. */
    refuses(master: Uint8Array, how: object | string, options: Options = {}) {
      const { status, stderr } = run(master, how, options);
      expect(status).toBe(1);
      expect(existsSync(folder.path("out"))).toBe(false);
      return stderr;
    },
  };
}

export const partsOf = ({ file }: { file: string }) => readZip(readFileSync(file));

/** A part of a copy that is too large to read back as a tree. */
export function textOf(copy: { file: string }, part = "xl/worksheets/sheet1.xml"): string {
  const { data, stored } = partsOf(copy).find(({ name }) => name === part)!;
  return Buffer.from(stored ? data : inflateRawSync(data)).toString();
}
