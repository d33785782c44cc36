// Collecting 50 edited copies, by id and against the sent copies, beside the split that made them.
import * as XLSX from "@e965/xlsx";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { openWorkbook } from "../dist/index.js";
import { CLI, folder, target, time } from "./harness.js";
import { filesIn, measure } from "./measure.js";

export async function measureCollecting(path, base) {
  const [sent, returned, merged] = ["sent", "returned", "collected.xlsx"].map((name) => join(folder, name));
  measure([CLI, "run", path, "--split-by", "Team", "--out", sent], { runs: 1, out: sent });
  mkdirSync(returned);
  let edits = 0;
  for (const file of filesIn(sent)) {
    const book = await openWorkbook(readFileSync(file));
    const sheet = book.stage("Sales");
    const rows = [...sheet.modifiableRows()].filter((row) => row % 10 === 0);
    for (const row of rows) sheet.set(`L${row}`, "Checked");
    edits += rows.length;
    writeFileSync(join(returned, basename(file)), await book.save());
  }

  const ratio = (label, ...flags) => {
    const run = time(label, [CLI, "collect", path, returned, ...flags, "--out", merged, "--json"], {
      runs: 3,
      cleared: merged,
    });
    const applied = JSON.parse(run.output).differences.filter((difference) => difference.applied).length;
    if (applied !== edits) throw new Error(`${applied} of ${edits} edits were collected.`);
    return run.seconds / base.seconds;
  };
  const byId = ratio("Collecting 50 copies by id, every tenth row edited", "--id", "Order", "--overwrite");
  const withSent = ratio("The same against the sent copies, with no id", "--sent", sent);
  target("Collecting by id over splitting", byId, "≤", 3);
  target("Collecting with --sent over splitting", withSent, "≤", 4);
}

/**
 * A time sheet has no id and few distinct values, so each row is much like many others. Every row comes back edited, which
 * leaves none to be matched as it is.
 */
export async function measureLookAlikes() {
  const few = await collectLookAlikes(2000);
  const many = await collectLookAlikes(20_000);
  target("20,000 look-alike rows over 2,000", many.seconds / few.seconds, "≤", 12);
}

async function collectLookAlikes(count) {
  const [path, sent, returned, merged] = ["master.xlsx", "sent", "returned", "collected.xlsx"].map((name) =>
    join(folder, `alike-${count}-${name}`),
  );
  writeTimeSheet(path, count);
  measure([CLI, "run", path, "--split-by", "Team", "--out", sent], { runs: 1, out: sent });
  mkdirSync(returned);
  for (const file of filesIn(sent)) {
    const book = await openWorkbook(readFileSync(file));
    const sheet = book.stage("Hours");
    for (const row of sheet.modifiableRows()) sheet.set(`${row % 3 === 0 ? "F" : "G"}${row}`, 9.25);
    writeFileSync(join(returned, basename(file)), await book.save());
  }
  const label = `Collecting ${count.toLocaleString("en")} look-alike rows without an id`;
  return time(label, [CLI, "collect", path, returned, "--sent", sent, "--out", merged], {
    runs: 3,
    cleared: merged,
  });
}

function writeTimeSheet(path, count) {
  let seed = 1;
  const pick = (name, choices) => `${name} ${(seed = (seed * 48_271) % 2_147_483_647) % choices}`;
  const rows = Array.from({ length: count }, (_, i) => [
    `Team ${i % 2}`,
    pick("Project", 8),
    pick("Task", 6),
    pick("Day", 20),
    pick("Site", 4),
    1 + (seed % 7),
  ]);
  const book = XLSX.utils.book_new();
  const header = ["Team", "Project", "Task", "Day", "Site", "Hours", "Approved"];
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([header, ...rows]), "Hours");
  writeFileSync(path, XLSX.write(book, { type: "buffer", bookSST: true }));
}
