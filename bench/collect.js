// Collecting 50 edited copies, by id and against the sent copies, beside the split that made them.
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
    for (const row of rows) sheet.set(`I${row}`, "Checked");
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
