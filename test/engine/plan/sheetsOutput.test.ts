import { applyFixes } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { plan, run } from "../../support/run.ts";
import { grid, lines, open } from "../../support/suggest.ts";

const ROWS = ["Region|Amount", "North|1", "a/b|2", "North|4", "Plan|8"];
const SHEETS = {
  Data: grid(...ROWS, "Sum|=SUM(B2:B5)→15"),
  Plan: grid("Region|Target", "North|=Data!B6→15", "a/b|7"),
};
const entry = { name: "Data", splitBy: "Region" };
const oneWorkbook = (recipe) => run(buildWorkbook(SHEETS), { output: "sheets", sheets: [entry], ...recipe });

test("one workbook has the master's sheets whole, and a sheet for each key with its own total", async () => {
  const [book, ...others] = await oneWorkbook({});
  expect(others).toEqual([]);
  expect(book).toMatchObject({ key: null, fileName: "Master - split.xlsx", rows: { Data: 4 }, warnings: [] });
  expect(book.sheetNames).toEqual(["Data", "Plan", "a_b", "North", "Plan (2)"]);
  expect([lines(book, "Data"), lines(book, "North")]).toEqual([
    [...ROWS, "Sum|15"],
    ["Region|Amount", "North|1", "North|4", "Sum|5"],
  ]);
  expect(book.sheet("Plan").formula("B2")).toBe("Data!B6");
  expect(book.notes).toMatchObject([{ message: expect.stringContaining("keeps everyone's rows") }]);
});

test("names, rules, cells and dropped columns hold for the keys' sheets alone", async () => {
  const formulas = [{ column: "$C", header: "Share", formula: "=[@Amount]/SUM(Data!B{first}:B{last})" }];
  const [book] = await oneWorkbook({
    sheets: [{ ...entry, rename: "For {key}", formulas, dropColumns: ["Region"], cells: { D1: "{key}" } }],
    exceptKeys: ["Plan", "a/b"],
  });
  expect([book.sheetNames, lines(book, "Data")[1]]).toEqual([["Data", "Plan", "For North"], "North|1"]);
  expect(lines(book, "For North").slice(1, 3)).toEqual(["1|0.2", "4|0.8"]);
});

test("several split sheets give each key a set, and no other sheet is suggested for splitting", async () => {
  const [book] = await oneWorkbook({ sheets: [entry, { name: "Plan", splitBy: "Region" }], keys: ["North"] });
  expect(book.sheetNames.slice(2)).toEqual(["North - Data", "North - Plan"]);
  expect(
    (await applyFixes(await open(SHEETS), { version: 1, output: "sheets", sheets: [entry] })).decisions,
  ).toEqual([]);
});

test.each([
  [{ sheets: [{ name: "Data" }] }, "splits no sheet"],
  [{ sheets: [entry], fileName: "{key}" }, "{key} has no value"],
])("%j is refused", async (recipe, message) => {
  await expect(plan(buildWorkbook(SHEETS), { output: "sheets", ...recipe })).rejects.toThrow(message);
});
