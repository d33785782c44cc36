// Collecting has no limit of its own, so it meets the most copies, and rows that are hard to tell apart.
import { buildWorkbook } from "../../support/build.ts";
import { cappedRun, copycull, textOf } from "./capped.ts";
import { filled, rows, SHEET } from "./large.ts";

const { works, folder } = cappedRun();
const BASE = buildWorkbook({ Data: [["Team", "Item", "Size", "Answer"]] });

function collect(returned: string) {
  const files = [folder.path("Master.xlsx"), returned, "--sent", folder.path("out")];
  const { status, stderr, report } = copycull(["collect", ...files, "--out", folder.path("new.xlsx")], 2500);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return report;
}

test("10,000 sent copies, of which one comes back", () => {
  const record = (row: number) => [`Team ${row}`, `Item ${row % 7}`, row % 13];
  works(filled(BASE, { [SHEET]: rows(2, 10_001, record) }), "Team", { megabytes: 1000 });
  const returned = filled(BASE, { [SHEET]: rows(2, 2, () => [...record(5000), "yes"]) });
  const { differences, notReturned } = collect(folder.put("returned.xlsx", returned));
  expect(differences).toMatchObject([{ address: "D5000", applied: true }]);
  expect(notReturned).toHaveLength(9999);
});

test("140,000 rows without an id, each answered, and in the opposite order", () => {
  const LAST = 140_001;
  const record = (row: number) => ["North", `Item ${Math.floor(row / 20)}`, `Size ${row % 20}`];
  works(filled(BASE, { [SHEET]: rows(2, LAST, record) }), { sheets: [{ name: "Data", splitBy: "Team" }] });
  const answered = (row: number) => [...record(row), row];
  const returned = filled(BASE, { [SHEET]: rows(2, LAST, (row) => answered(LAST + 2 - row)) });
  const report = collect(folder.put("returned.xlsx", returned));
  expect(report.differences.length).toBe(LAST - 1);
  expect(textOf(report).slice(-200)).toContain(`<c r="D${LAST}"><v>${LAST}</v>`);
});
