// Times whole processes side by side and prints each target as a ratio. `npm run bench -- peers scale` runs some parts.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measureBrowser } from "./browser.js";
import { measureCollecting } from "./collect.js";
import { measureEncryption } from "./encryption.js";
import { writeMaster } from "./master.js";
import { measure, sizeRatio } from "./measure.js";

const RUNS = 3;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = here("../dist/cli.js");
const folder = mkdtempSync(join(tmpdir(), "copycull-bench-"));
const out = join(folder, "out");
const targets = [];

function master(options) {
  const path = join(folder, `${Object.entries(options).flat().join("-")}.xlsx`);
  writeMaster(path, options);
  return path;
}

function time(label, args, runs = RUNS, cleared = out) {
  const result = measure(args, { runs, out: cleared });
  const codes =
    args[0] === CLI ? [...new Set(JSON.parse(result.output).warnings.map(({ code }) => code))] : [];
  console.log(
    `| ${label} | ${result.seconds.toFixed(2)} s | ${result.megabytes.toFixed(0)} MB | ${codes.join(", ")} |`,
  );
  return result;
}

function split(label, path, entry = {}) {
  const recipe = join(folder, "recipe.json");
  writeFileSync(
    recipe,
    JSON.stringify({ version: 1, sheets: [{ name: "Sales", splitBy: "Team", ...entry }] }),
  );
  return time(label, [CLI, "run", path, "--recipe", recipe, "--out", out, "--json"]);
}

function target(label, figure, sign, limit) {
  const isMet = sign === "≥" ? figure >= limit : figure <= limit;
  targets.push(
    `| ${label} | ${figure.toFixed(figure < 100 ? 2 : 0)} | ${sign} ${limit} | ${isMet ? "met" : "MISSED"} |`,
  );
}

const PARTS = {
  peers(path, base) {
    const sheetJs = time("SheetJS, values only", [here("peers/sheetjs.js"), path, out]);
    const excelJs = time("ExcelJS, values only", [here("peers/exceljs.js"), path, out], 1);
    time("The floor", [here("peers/floor.js"), path]);
    const formulas = [{ column: "$M", header: "Net", formula: "=[@Total]*(1-[@Discount])" }];
    const withRule = split("With a formula rule on every row", path, { formulas });
    target("SheetJS's time over CopyCull's", sheetJs.seconds / base.seconds, "≥", 4);
    target("ExcelJS's time over CopyCull's", excelJs.seconds / base.seconds, "≥", 4);
    target("CopyCull's memory over SheetJS's", base.megabytes / sheetJs.megabytes, "≤", 0.7);
    target("SheetJS's time over CopyCull's with a rule", sheetJs.seconds / withRule.seconds, "≥", 1);
  },

  scale(_, base) {
    const million = split("1,000,000 rows", master({ rows: 1_000_000, keys: 50 }));
    const thousand = split("1,000 copies", master({ rows: 100_000, keys: 1000 }));
    target("1,000,000 rows over 100,000, time", million.seconds / base.seconds, "≤", 12);
    target("1,000,000 rows, megabytes", million.megabytes, "≤", 1500);
    target("1,000 copies over 50, time", thousand.seconds / base.seconds, "≤", 3);
  },

  /** Twice the rows would take four times as long if a cost were quadratic. */
  results() {
    for (const [label, options] of Object.entries({
      "A running balance": { runningBalance: true },
      "1,000 SUMIFS": { sumifs: 1000 },
    })) {
      const [single, double] = [100_000, 200_000].map((rows) =>
        split(`${label}, ${rows.toLocaleString("en")} rows`, master({ rows, keys: 50, ...options })),
      );
      target(`${label}, twice the rows, time`, double.seconds / single.seconds, "≤", 2.5);
    }
  },

  pivots(_, base) {
    const run = split("Three pivot tables, redrawn", master({ rows: 100_000, keys: 50, pivots: true }));
    if (JSON.parse(run.output).notes.some(({ code }) => code === "pivot-refresh"))
      throw new Error("A pivot table was emptied, and not redrawn.");
    target("Three pivot tables over none, time", run.seconds / base.seconds, "≤", 2);
  },

  encryption: (path, base) => measureEncryption(path, base, { cli: CLI, folder, out, time, target }),

  async browser(path, base) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measureBrowser(path));
    const median = (figure) => runs.map((run) => run[figure]).sort((a, b) => a - b)[RUNS >> 1];
    const row = (label, figure) =>
      console.log(`| In Chromium: ${label} | ${(median(figure) / 1000).toFixed(2)} s | | |`);
    row("opening the pane on the master", "openMs");
    row("from Create to the finished copies", "runMs");
    row("of these two, the stand-in's handing over the bytes", "transferMs");
    target("In Chromium over the command line, time", median("jobMs") / 1000 / base.seconds, "≤", 2);
    target("The page's longest block, milliseconds", median("longestBlockMs"), "≤", 200);
    target("The preview after a changed condition, milliseconds", median("previewMs"), "≤", 300);
    const calculator = runs.some((run) => run.calculatorInFirstLoad) ? "MISSED" : "met";
    targets.push(
      `| The pane's first load, kilobytes gzipped | ${Math.round(median("firstLoadBytes") / 1000)} | no calculation engine | ${calculator} |`,
    );
  },

  collect: (path, base) => measureCollecting(path, base, { cli: CLI, folder, time, target }),
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (!chosen.every((name) => name in PARTS))
    throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n\n| Run | Time | Peak memory | Warnings |\n| --- | --- | --- | --- |`,
  );
  const path = master({ rows: 100_000, keys: 50 });
  const base = split("CopyCull, 100,000 rows into 50 copies", path);
  target("Size of the copies over deflate level 6", sizeRatio(out), "≤", 1.3);
  for (const name of chosen) await PARTS[name](path, base);
  console.log(`\n| Ratio | Measured | Target | |\n| --- | --- | --- | --- |\n${targets.join("\n")}`);
} finally {
  rmSync(folder, { recursive: true });
}
