import { countRows } from "../../../src/engine/index.ts";
import { buildWorkbook, date } from "../../support/build.ts";
import { codes, plan, run } from "../../support/run.ts";

const ORDERS = [
  ["Order", "Region", "Year", "Amount"],
  [1, "South", 2023, 10],
  [2, "North", 2024, 20],
  [3, "North", 2023, 30],
  [4, "East", 2024, 40],
];
const master = buildWorkbook({
  Data: ORDERS,
  Staff: [
    ["Region", "Desk"],
    ["north", 7],
    ["West", 8],
  ],
  Notes: [["Read me"]],
});

const byKey = (copies, sheet = "Data") =>
  Object.fromEntries(copies.map((copy) => [copy.key, copy.sheet(sheet).column("A").slice(1)]));
const split = (entry, recipe = {}, bytes = master) =>
  run(bytes, { sheets: [{ name: "Data", ...entry }], ...recipe });
const splitCells = (cells, recipe = {}, entry = {}) =>
  split(
    { splitBy: "K", ...entry },
    recipe,
    buildWorkbook({ Data: [["N", "K"], ...cells.map((cell, i) => [i, cell])] }),
  );

test("a column gives one copy for each value, sorted, with the other sheets whole", async () => {
  const copies = await split({ splitBy: "Region" });
  expect(copies.map(({ fileName, rows }) => [fileName, rows])).toEqual([
    ["Master - East.xlsx", { Data: 1 }],
    ["Master - North.xlsx", { Data: 2 }],
    ["Master - South.xlsx", { Data: 1 }],
  ]);
  expect(copies[1].sheet().rows).toEqual([ORDERS[0], ORDERS[2], ORDERS[3]]);
  expect(copies.map((copy) => copy.sheet("Notes").rows)).toEqual(Array(3).fill([["Read me"]]));
});

test("a recipe without a split gives one culled copy", async () => {
  expect(await split({})).toMatchObject([{ key: null, fileName: "Master - culled.xlsx" }]);
});

test.each([
  [["Region", "Year"], { "East - 2024": [4], "North - 2023": [3], "North - 2024": [2], "South - 2023": [1] }],
  [{ every: 3 }, { 1: [1, 2, 3], 2: [4] }],
  [
    {
      groups: [
        { key: "Large", keep: { column: "Amount", op: ">=", value: 30 } },
        { key: "None", keep: { any: [] } },
        { key: "Early", keep: { column: "Year", op: "=", value: 2023 } },
      ],
    },
    { Large: [3, 4], Early: [1, 3] },
  ],
])("splitBy %j", async (splitBy, expected) => {
  expect(Object.entries(byKey(await split({ splitBy })))).toEqual(Object.entries(expected));
});

test("protected rows are in every copy and give no key; the count accounts for every row", async () => {
  const entry = {
    splitBy: "Region",
    protectedRows: "2",
    keep: { column: "Amount", op: ">", value: 20 },
  } as const;
  expect(byKey(await split(entry))).toEqual({ East: [1, 4], North: [1, 3] });
  const { workbook, lists, readers } = await plan(master, { sheets: [{ name: "Data", ...entry }] });
  expect(countRows(workbook.sheet("Data"), lists, readers)).toEqual({
    sheet: "Data",
    total: 4,
    inCopies: 2,
    inEveryCopy: 1,
    leftOut: 1,
  });
});

test("sheets that are each split share one set of keys", async () => {
  const copies = await run(master, {
    sheets: ["Data", "Staff"].map((name) => ({ name, splitBy: "Region" })),
  });
  expect(byKey(copies)).toEqual({ East: [4], North: [2, 3], South: [1], West: [] });
  expect(byKey(copies, "Staff")).toEqual({ East: [], North: ["north"], South: [], West: ["West"] });
});

test("`keys` makes only those copies, and one with no rows is said", async () => {
  const copies = await split({ splitBy: "Region" }, { keys: ["Moon", "NORTH"] });
  expect(Object.entries(byKey(copies))).toEqual([
    ["Moon", []],
    ["North", [2, 3]],
  ]);
  expect(codes(copies[0])).toContain("no-rows");
});

test("`keys` may name a value or its displayed text", async () => {
  const cells = [
    { v: 7, format: "000" },
    { v: 8, format: "000" },
    date("2024-03-01", { format: "d mmm" }),
    null,
    9,
  ];
  expect(byKey(await splitCells(cells, { keys: [7, "008", "2024-03-01", "(blank)"] }))).toEqual({
    "007": [0],
    "008": [1],
    "1 Mar": [2],
    "(blank)": [3],
  });
});

test.each([
  [["North", "north ", "\u00a0NORTH"], { North: [0, 1, 2] }],
  [["Zürich", "Zu\u0308rich"], { Zürich: [0, 1] }],
  [[7, "7", "007", "1.10", "1.1"], { 7: [0, 1], "007": [2], "1.10": [3], "1.1": [4] }],
  [[123456789012345, 123456789012346], { 123456789012345: [0], 123456789012346: [1] }],
  [[date("2024-03-01T09:00:00"), date("2024-03-01T17:00:00"), "2024-03-01"], { "2024-03-01": [0, 1, 2] }],
  [[null, " ", "a", { error: "#N/A" }, true], { "(blank)": [0, 1], a: [2], "#N/A": [3], TRUE: [4] }],
])("the keys of %j", async (cells, expected) => {
  expect(byKey(await splitCells(cells))).toEqual(expected);
});

test("a merged key counts for each of its rows, and empty rows go to no copy", async () => {
  const rows = [["N", "K"], [1, "a"], [2], [], [3, "b"]];
  const bytes = buildWorkbook({
    Data: { rows, after: '<mergeCells count="1"><mergeCell ref="B2:B3"/></mergeCells>' },
  });
  expect(byKey(await split({ splitBy: "K" }, {}, bytes))).toEqual({ a: [1, 2], b: [3] });
});

test("file names are made legal and distinct", async () => {
  const keys = [
    "../x",
    "CON",
    "a/b",
    "a:b",
    "nul.txt",
    "end.",
    "~$lock",
    "evil\u202egpj",
    "é".repeat(300),
    "tab\there",
  ];
  const copies = await splitCells(keys, { fileName: "{key}", keys });
  expect(copies.map(({ fileName }) => fileName.replace(/\.xlsx$/, ""))).toEqual([
    "_x",
    "CON_",
    "a_b",
    "a_b (2)",
    "nul_.txt",
    "end",
    "lock",
    "evil gpj",
    "é".repeat(115),
    "tab here",
  ]);
});

test("names that differ only in case are told apart", async () => {
  const copies = await splitCells(["a/b", "A:B", "a_b (2)"], {
    fileName: "{key}",
    keys: ["a/b", "A:B", "a_b (2)"],
  });
  expect(copies.map(({ fileName }) => fileName)).toEqual(["a_b.xlsx", "A_B (2).xlsx", "a_b (2) (2).xlsx"]);
});

test.each([
  ["a[1]/b?", "a_1__b_"],
  ["'quoted'", "quoted"],
  ["History", "History_"],
  ["notes", "notes (2)"],
  ["x".repeat(300), "x".repeat(31)],
  ["<b>&", "<b>&"],
])("the key %j names a sheet %j", async (key, name) => {
  const bytes = buildWorkbook({ Data: [["K"], [key]], Notes: [] });
  const [copy] = await split({ splitBy: "K", rename: "{key}" }, {}, bytes);
  expect(copy.sheetNames).toEqual([name, "Notes"]);
});

test("templates give the workbook, the key in any format, and the date", async () => {
  const [copy] = await splitCells(
    [7],
    { fileName: "{workbook} {key:000} {date} {date:mmm yy} {{x}}" },
    { cells: { D1: "Team {key}", E1: 3, A1: null } },
  );
  expect(copy.fileName).toBe("Master 007 2024-03-01 Mar 24 {x}.xlsx");
  expect(copy.sheet().rows[0]).toEqual([null, "K", null, "Team 7", 3]);
});

test("a key's text stays text in a cell", async () => {
  const key = '=HYPERLINK("x")\u0007_x0041_ {workbook}';
  const [copy] = await splitCells(
    [key.replace("_x", "_x005F_x").replace("\u0007", "_x0007_")],
    {},
    { cells: { C5: "{key}" } },
  );
  expect(copy.sheet().cells.get("C5")).toMatchObject({ value: key, formula: undefined });
});

test.each([
  [{ name: "Dta" }, {}, 'The workbook has no sheet "Dta". Did you mean "Data"?', ["sheets", 0, "name"]],
  [
    { splitBy: "Regoin" },
    {},
    'Sheet "Data" has no column "Regoin" in row 1. Did you mean "Region"?',
    ["sheets", 0, "splitBy"],
  ],
  [{ splitBy: "B" }, {}, 'write "$B"', ["sheets", 0, "splitBy"]],
  [
    { splitBy: "Colour" },
    {},
    'Its headers are "Order", "Region", "Year" and "Amount".',
    ["sheets", 0, "splitBy"],
  ],
  [{ rename: "{key}" }, {}, "no sheet is split", ["sheets", 0, "rename"]],
  [{ splitBy: "Region" }, { fileName: "{kye}" }, 'Did you mean "{key}"?', ["fileName"]],
  [{ cells: { B0: 1 } }, {}, "not a cell's address", ["sheets", 0, "cells", "B0"]],
  [{ firstRow: 4, lastRow: 2 }, {}, "is above the first", ["sheets", 0, "lastRow"]],
  [{}, { keys: ["a"] }, "splits no sheet", ["keys"]],
  [{}, { deleteSheets: ["Data"] }, "both worked on and deleted", ["sheets", 0, "name"]],
])("%j with %j is refused", async (entry, recipe, message, field) => {
  await expect(split(entry, recipe)).rejects.toMatchObject({
    message: expect.stringContaining(message),
    field,
  });
});

test("more than 10,000 copies are refused", async () => {
  const bytes = buildWorkbook({ Data: [["K"], ...Array.from({ length: 10_001 }, (_, i) => [i])] });
  await expect(plan(bytes, { sheets: [{ name: "Data", splitBy: "K" }] })).rejects.toThrow(
    "more than 10,000 copies",
  );
  expect(
    (await plan(bytes, { sheets: [{ name: "Data", splitBy: "K", lastRow: 10_001 }] })).copies,
  ).toHaveLength(10_000);
});

test("the master's bytes are untouched", async () => {
  const before = Buffer.from(master);
  await split({ splitBy: "Region", rename: "x", cells: { A1: "y" } });
  expect(before.equals(master)).toBe(true);
});
