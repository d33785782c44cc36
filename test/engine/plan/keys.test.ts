import { buildWorkbook, date } from "../../support/build.ts";
import { codes, plan, run } from "../../support/run.ts";
import { fixAndSplit, grid, lines } from "../../support/suggest.ts";

const listOf = (...keys) => ({ Data: [["Region", "Amount"], ...keys.map((key, i) => [key, 3 ** i])] });
const counts = ({ copies }) =>
  Object.fromEntries(Object.values(copies).map(({ key, rows }: never) => [key, rows["Data"]]));
const fixed = async (...keys) => counts(await fixAndSplit(listOf(...keys)));
const literal = (keys, recipe = {}, entry = {}) =>
  plan(buildWorkbook(listOf(...keys)), {
    sheets: [{ name: "Data", splitBy: "Region", ...entry }],
    ...recipe,
  });

describe("an empty key", () => {
  test("under a label that stands once takes that label", async () => {
    expect(await fixed("North", null, null, "South", null, "West")).toEqual({ North: 3, South: 2, West: 1 });
  });

  test.each([
    ["an unsorted list", ["North", null, "South", "North", null, "South"], 2],
    ["a sorted list that spells out its keys", ["North", "North", null, "South", "South", null], 2],
    ["a list of single keys with one gap", ["North", "South", null, "West", "East"], 1],
  ])("in %s is just blank", async (_, keys, blanks) => {
    expect((await fixed(...keys))["(blank)"]).toBe(blanks);
  });

  test("takes the label when the row that had it is removed", async () => {
    const keep = { column: "Amount", op: ">", value: 1 } as const;
    const [north] = await run(buildWorkbook(listOf("North", null, null, "South")), {
      sheets: [{ name: "Data", splitBy: "Region", fillDown: true, keep }],
    });
    expect(lines(north)).toEqual(["Region|Amount", "North|3", "|9"]);
  });
});

test.each([
  [["North", "North; South", "South;North", "Northeast"], { North: 3, Northeast: 1, South: 2 }],
  [["North", "South", "North, South"], { North: 2, South: 2 }],
  [["North", "South", "North / South", "South\nNorth"], { North: 3, South: 3 }],
  [["東京", "大阪", "東京、大阪"], { 東京: 2, 大阪: 2 }],
  [["North", "North; East"], { North: 2, East: 1 }],
  [["Smith, Jones", "Smith", "Lee"], { "Smith, Jones": 1, Smith: 1, Lee: 1 }],
  [["R&D", "N/A", "Sales"], { "R&D": 1, "N/A": 1, Sales: 1 }],
])("the cells %j make the copies %j", async (keys, expected) => {
  expect(await fixed(...keys)).toEqual(expected);
});

describe("keys that look alike", () => {
  test("are joined if they differ in case, with a note and a way to part them", async () => {
    const job = await literal(["North", "NORTH", "McLeod", "Mcleod", "ab12", "AB12"]);
    expect([job.copies.length, job.warnings]).toEqual([3, []]);
    expect(job.notes).toMatchObject([{ code: "keys", fixes: [{ label: "Match case", recommended: false }] }]);
    expect(
      (await literal(["North", "NORTH"], { matchCase: true })).copies.map(({ fileName }) =>
        fileName.toLowerCase(),
      ),
    ).toEqual(["master - north.xlsx", "master - north (2).xlsx"]);
  });

  test("stay apart if they are ids", async () => {
    expect(await fixed("a7Kq0Zx", "a7kQ0Zx", "a7Kq0Zx")).toEqual({ a7Kq0Zx: 2, a7kQ0Zx: 1 });
  });

  test("stay apart if they differ in width or a dot, with a warning and a way to merge them", async () => {
    const keys = ["Acme Inc.", "Acme Inc", "ＡＢＣ", "ABC"];
    const job = await literal(keys);
    const [{ fixes }] = job.findings.list();
    expect([job.copies.length, job.warnings.length]).toEqual([4, 1]);
    expect((await literal(keys, fixes[0].change)).copies.map(({ rows }) => rows.Data)).toEqual([2, 2]);
  });
});

test("exceptKeys leaves some keys out and lets new ones in, and keys warns of those that it leaves out", async () => {
  const keys = ["North", "South", "East"];
  const except = await literal(keys, { exceptKeys: ["south", "Gone"] });
  expect([except.copies.map(({ key }) => key), except.warnings]).toEqual([["East", "North"], []]);
  expect((await literal(keys, { keys: ["North"], exceptKeys: ["South"] })).warnings).toMatchObject([
    { code: "keys", message: expect.stringMatching(/^"East" has rows but gets no copy/) },
  ]);
});

test("a protected row that holds a key gives a warning, and one that holds none does not", async () => {
  const job = await literal(["Example", "North", "South", "North"], {}, { protectedRows: "2-3" });
  expect(job.findings.list()).toMatchObject([
    { code: "keys", fixes: [{ change: { sheets: [{ protectedRows: "2" }] } }] },
  ]);
  expect(codes(await literal(["Example", "North", "South"], {}, { protectedRows: "2" }))).toEqual([]);
});

test.each([
  ["day", ["2023-12-31", "2024-01-15", "2024-03-31", "2024-04-01", "soon"]],
  ["month", ["2023-12", "2024-01", "2024-03", "2024-04", "soon"]],
  ["quarter", ["2023-Q4", "2024-Q1", "2024-Q2", "soon"]],
  ["year", ["2023", "2024", "soon"]],
])("dates split by %s, in both date systems and as text", async (period, expected) => {
  for (const date1904 of [false, true]) {
    const days = [
      date("2024-03-31T23:30", { format: "yyyy-mm-dd h:mm", date1904 }),
      date("2023-12-31", { date1904 }),
      "2024-01-15",
      date("2024-04-01", { date1904 }),
      "soon",
    ];
    const { copies } = await plan(buildWorkbook(listOf(...days), { date1904 }), {
      sheets: [{ name: "Data", splitBy: "Region", period } as never],
    });
    expect(copies.map(({ key }) => key)).toEqual(expected);
  }
});

test("a rule without {row} stays the same in every row, with a warning and a way to fill it down", async () => {
  const rule = (formula) => literal(["North", "North"], {}, { formulas: [{ column: "$C", formula }] });
  const { findings } = await rule("=B2*$B$2+B1");
  expect(findings.list()).toMatchObject([
    {
      code: "same-formula",
      fixes: [{ change: { sheets: [{ formulas: [{ formula: "=B{row}*$B$2+B{row-1}" }] }] } }],
    },
  ]);
  for (const formula of ["=B{row}*2", "=$B$2", "=SUM(B2:B3)", "=B1"])
    expect(codes(await rule(formula))).toEqual([]);
});

test("rows of two key columns are filled down each", async () => {
  const master = buildWorkbook({ Data: grid("Land|Town|Amount", "X|a|1", "||2", "|b|4", "Y|a|8") });
  const { copies } = await plan(master, {
    sheets: [{ name: "Data", splitBy: ["Land", "Town"], fillDown: true }],
  });
  expect(copies.map(({ key, rows }) => [key, rows.Data])).toEqual([
    ["X - a", 2],
    ["X - b", 1],
    ["Y - a", 1],
  ]);
});
