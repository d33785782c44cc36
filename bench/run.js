// Times whole processes side by side and prints each target as a ratio. `npm run bench -- peers scale` runs some parts.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { measureBrowser } from "./browser.js";
import { measureCollecting, measureLookAlikes } from "./collect.js";
import { folder, here, master, out, ratios, row, RUNS, split, target, time } from "./harness.js";
import { measure, median, sizeRatio } from "./measure.js";

/** Each is given the usual master, and the plain split of it. */
const PARTS = {
  peers(path, base) {
    const floor = time("The floor", [here("peers/floor.js"), path]);
    const formulas = [{ column: "$M", header: "Net", formula: "=[@Total]*(1-[@Discount])" }];
    const withRule = split("With a formula rule on every row", path, { entry: { formulas } });
    const sheetJs = time("SheetJS, values only", [here("peers/sheetjs.js"), path, out], { runs: 3 });
    const excelJs = time("ExcelJS, values only", [here("peers/exceljs.js"), path, out], { runs: 1 });
    target("SheetJS's time over CopyCull's", sheetJs.seconds / base.seconds, "≥", 8);
    target("ExcelJS's time over CopyCull's", excelJs.seconds / base.seconds, "≥", 4);
    target("CopyCull's time over the floor", base.seconds / floor.seconds, "≤", 2.5);
    target("CopyCull's memory over SheetJS's", base.megabytes / sheetJs.megabytes, "≤", 0.7);
    target("SheetJS's time over CopyCull's with a rule", sheetJs.seconds / withRule.seconds, "≥", 1);
  },

  shapes(path, base) {
    const narrow = split("Dropping two columns", path, { entry: { dropColumns: ["Customer", "Note"] } });
    const block = split("A block beside another list", master({ beside: true }), { entry: { block: true } });
    target("Dropping two columns over the plain split", narrow.seconds / base.seconds, "≤", 1.5);
    target("A block beside another list over the plain split", block.seconds / base.seconds, "≤", 1.5);
  },

  pivots(_, base) {
    const run = split("Three pivot tables, redrawn", master({ pivots: true }));
    target("Three pivot tables over the plain split", run.seconds / base.seconds, "≤", 2);
  },

  scale(_, base) {
    const thousand = split("1,000 copies", master({ keys: 1000 }), { runs: 3 });
    const million = split("1,000,000 rows", master({ rows: 1_000_000 }), { runs: 3 });
    const [few, many] = [50, 1000].map((keys) =>
      split(`A link in every row, ${keys.toLocaleString("en")} copies`, master({ keys, links: true }), {
        runs: 3,
      }),
    );
    target("1,000 copies over 50", thousand.seconds / base.seconds, "≤", 3);
    target("The same with a link in every row", many.seconds / few.seconds, "≤", 3);
    target("1,000,000 rows over 100,000", million.seconds / base.seconds, "≤", 12);
    target("1,000,000 rows, megabytes", million.megabytes, "≤", 800);
  },

  /** Twice the rows would take four times as long if a cost were quadratic. */
  results() {
    for (const [label, options] of Object.entries({
      "A running balance": { runningBalance: true },
      "1,000 SUMIFS": { sumifs: 1000 },
    })) {
      const [single, double] = [100_000, 200_000].map((rows) =>
        split(`${label}, ${rows.toLocaleString("en")} rows`, master({ rows, ...options }), { runs: 3 }),
      );
      target(`${label}, twice the rows`, double.seconds / single.seconds, "≤", 2.5);
    }
  },

  /** Timed inside the process, since its start is no part of either. */
  suggest() {
    const path = master({ moreSheets: 10 });
    const [reading, both] = [[], ["suggest"]].map((more) => {
      const once = () => Number(measure([here("read.js"), path, ...more], { runs: 1, out }).output);
      return median(Array.from({ length: RUNS }, once));
    });
    row("Reading a master of 12 sheets", reading);
    row("Suggesting its recipe, after that", both - reading);
    target("Suggesting over reading", (both - reading) / reading, "≤", 1);
  },

  encryption(path, base) {
    const flags = ["--list", join(folder, "list.xlsx"), "--force"];
    const run = split("With a password for each copy", path, {
      recipe: { passwords: "random" },
      flags,
      runs: 3,
    });
    const count = JSON.parse(run.output).copies.length;
    const bare = time(
      `Deriving ${count} keys, and nothing else`,
      [here("peers/keyDerivation.js"), String(count)],
      { runs: 3 },
    );
    target(
      "What passwords add over the bare key derivation",
      (run.seconds - base.seconds) / bare.seconds,
      "≤",
      1.2,
    );
  },

  collect: measureCollecting,

  lookAlikes: measureLookAlikes,

  async browser(path, base) {
    const runs = [];
    while (runs.length < 3) runs.push(await measureBrowser(path));
    const middle = (figure) => median(runs.map((run) => run[figure]));
    if (runs.some((run) => run.calculatorInFirstLoad))
      throw new Error("The first load has the calculation engine.");
    row("In Chromium: opening the pane on the master", middle("openMs") / 1000);
    row("In Chromium: the first preview", middle("planMs") / 1000);
    row("In Chromium: from Create to the finished copies", middle("runMs") / 1000);
    row(
      "In Chromium: of opening and creating, the stand-in's handing over the bytes",
      middle("transferMs") / 1000,
    );
    target("In Chromium over the command line", middle("jobMs") / 1000 / base.seconds, "≤", 1.3);
    target(
      "The page's longest block, milliseconds",
      Math.max(...runs.map((run) => run.longestBlockMs)),
      "≤",
      200,
    );
    target("The preview after a changed condition, milliseconds", middle("previewMs"), "≤", 300);
    ratios.push(
      `| The pane's first load, kilobytes gzipped | ${Math.round(middle("firstLoadBytes") / 1000)} | |`,
    );
  },
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (!chosen.every((name) => name in PARTS))
    throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log("| Run | Time | Peak memory |\n| --- | --- | --- |");
  const path = master();
  const base = split("CopyCull, 100,000 rows into 50 copies", path);
  target("Size of the copies over deflate level 6", sizeRatio(out), "≤", 1.3);
  for (const name of chosen) await PARTS[name](path, base);
  console.log(`\n| Ratio | Measured | Target |\n| --- | --- | --- |\n${ratios.join("\n")}`);
} finally {
  rmSync(folder, { recursive: true });
}
