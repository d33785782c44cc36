// What the benchmark's parts share: a scratch folder, the table of runs and the table of ratios.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeMaster } from "./master.js";
import { measure } from "./measure.js";

export const RUNS = 5;
export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const CLI = here("../dist/cli.js");
export const folder = mkdtempSync(join(tmpdir(), "copycull-bench-"));
export const out = join(folder, "out");
export const ratios = [];

/** Writes a master of 100,000 rows and 50 keys, but for what `options` says. */
export function master(options = {}) {
  const path = join(folder, `${["master", ...Object.entries(options).flat()].join("-")}.xlsx`);
  writeMaster(path, { rows: 100_000, keys: 50, ...options });
  return path;
}

export function row(label, seconds, megabytes) {
  console.log(`| ${label} | ${seconds.toFixed(2)} s | ${megabytes ? `${megabytes.toFixed(0)} MB` : ""} |`);
}

/** `cleared` is removed before each run. */
export function time(label, args, { runs = RUNS, cleared = out } = {}) {
  const result = measure(args, { runs, out: cleared });
  row(label, result.seconds, result.megabytes);
  return result;
}

/** Fails if a result is left out or a pivot table emptied, which would be less work. */
export function split(label, path, { entry, recipe, flags = [], runs } = {}) {
  const file = join(folder, "recipe.json");
  const sheets = [{ name: "Sales", splitBy: "Team", ...entry }];
  writeFileSync(file, JSON.stringify({ version: 1, sheets, ...recipe }));
  const result = time(label, [CLI, "run", path, "--recipe", file, "--out", out, "--json", ...flags], {
    runs,
  });
  const { warnings, notes } = JSON.parse(result.output);
  const shortcut = [...warnings, ...notes].find(
    ({ code }) => code === "not-calculated" || code === "pivot-refresh",
  );
  if (shortcut) throw new Error(`${label}: ${shortcut.message}`);
  return result;
}

export function target(label, figure, sign, limit) {
  const isMet = sign === "≥" ? figure >= limit : figure <= limit;
  ratios.push(
    `| ${label} | ${figure.toFixed(figure < 100 ? 2 : 0)} | ${sign} ${limit}${isMet ? "" : ", MISSED"} |`,
  );
}
