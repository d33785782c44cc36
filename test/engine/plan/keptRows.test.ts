// What a cull must not do to a master, and to a copy.
import {
  applyFixes,
  buildCopy,
  CopyWriter,
  planJob,
  readWorkbook,
  toReport,
  type Recipe,
  type SheetRecipe,
} from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f, type SheetSpec } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { codes, plan, run } from "../../support/run.ts";

type Entry = Partial<SheetRecipe>;

/** The sheet "Data" as it is after a cull in place, with the fixes for its layout unless `fix` is false. */
async function inPlace(sheet: SheetSpec | SheetSpec["rows"], entry: Entry, { fix = true } = {}) {
  const workbook = await readWorkbook(buildWorkbook({ Data: sheet }), nodePlatform);
  const asked: Recipe = { version: 2, sheets: [{ name: "Data", ...entry }] };
  const recipe = fix
    ? (await applyFixes(workbook, asked, { through: "layout", staysMaster: true })).recipe
    : asked;
  const job = await planJob(workbook, { ...recipe, version: 1 }, { staysMaster: true });
  const bytes = await new CopyWriter(workbook).write(await buildCopy(workbook, job.copies[0].plan));
  return { sheet: new ReadBook(bytes).sheet(), ...toReport(job.findings.list()) };
}

const IN_STOCK = { column: "Boxes", op: ">", value: 0 } as const;

describe("a condition that keeps no row", () => {
  const rows = [["Depot", "Boxes"], ["Leeds", 3], [], ["York", 4]];

  test.each<[string, Entry]>([
    ["a mistyped value", { keep: { column: "Depot", op: "=", value: "Leesd" } }],
    ["one that only an empty row meets", { keep: { column: "Depot", op: "blank" } }],
    ["one beside a protected row", { keep: { column: "Boxes", op: ">", value: 9 }, protectedRows: "2" }],
  ])("is a warning for a copy and for the master: %s", async (_, entry) => {
    const job = await plan(buildWorkbook({ Data: rows }), { sheets: [{ name: "Data", ...entry }] });
    expect(codes(job)).toContain("no-rows");
    expect(codes(await inPlace(rows, entry))).toContain("no-rows");
  });

  test("is none if a row is kept, or the list has no rows to lose", async () => {
    expect(codes(await inPlace(rows, { keep: { rows: "4" } }))).toEqual([]);
    expect(codes(await inPlace([["Depot", "Boxes"]], { keep: IN_STOCK }))).toEqual([]);
  });
});

describe("a label on a removed row", () => {
  const rows = [
    ["Depot", "Aisle", "Part", "Boxes", "Remark"],
    ["Leeds", "A", "Bolt", 3, "Recount"],
    [null, null, "Nut", 1],
    [null, "B", "Pin", 0, "Lost"],
    [null, null, "Hook", 6],
    ["York", "A", "Rope", 0],
    [null, null, "Wire", 0],
    [null, null, "Tape", 8],
    [null, null, "Glue", 2],
  ];

  test("moves to its group's first kept row, and a remark does not", async () => {
    const { sheet, warnings } = await inPlace(rows, { keep: IN_STOCK });
    expect(warnings).toEqual([]);
    expect(sheet.rows.slice(1)).toEqual([
      ["Leeds", "A", "Bolt", 3, "Recount"],
      [null, null, "Nut", 1],
      [null, "B", "Hook", 6],
      ["York", "A", "Tape", 8],
      [null, null, "Glue", 2],
    ]);
  });

  test("is a warning for the master without the fix, and only a note for a stored recipe's copy", async () => {
    const { warnings } = await inPlace(rows, { keep: IN_STOCK }, { fix: false });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('"York" stands only in row 6'),
    ]);
    const job = await plan(buildWorkbook({ Data: rows }), { sheets: [{ name: "Data", keep: IN_STOCK }] });
    expect([codes(job), job.notes.some(({ message }) => message.includes('"York"'))]).toEqual([[], true]);
  });
});

test.each([
  ["", []],
  [" and its total", [["Total", null, f("SUM(C2:C5)", 15)]]],
])("a rate that stands apart under a list%s stays in the master", async (_, total) => {
  const rows = [
    ["Part", "Depot", "Boxes", "Price"],
    ["Bolt", "Leeds", 0, 11],
    ["Nut", "York", 4, 23],
    ["Pin", "York", 9, 35],
    ["Hook", "Leeds", 2, 17],
    ...total,
    [],
    ["Duty", 0.25],
  ];
  const { sheet } = await inPlace(rows, { keep: IN_STOCK });
  expect(sheet.rows.slice(-2)).toEqual([[], ["Duty", 0.25]]);
  expect(sheet.column("A")).not.toContain("Bolt");
});

describe("a typed number in the master", () => {
  const records = [
    ["Part", "Boxes", "Weight"],
    ["Bolt", 0, 11],
    ["Nut", 4, 23],
    ["Pin", 9, 35],
    ["Hook", 2, 17],
  ];

  test("is worked out again in a row that is called a total, if it added up", async () => {
    const { sheet, warnings } = await inPlace([...records, ["Total", 15, 86]], { keep: IN_STOCK });
    expect([sheet.rows.at(-1), warnings]).toEqual([["Total", 15, 75], []]);
  });

  test.each([
    ["only its sums make it look like a total", [null, 15, 86]],
    ["it never added up", ["Total", 15, 90]],
    ["nothing says how it was worked out", ["Total", 15, 1234]],
  ])("stays, with a warning, if %s", async (_, last) => {
    const { sheet, warnings } = await inPlace([...records, last], { keep: IN_STOCK });
    expect(sheet.rows.at(-1)).toEqual(last);
    expect(warnings.map(({ message }) => message).join()).toContain(`C6 ("${last[2]}") may be a typed total`);
  });
});

describe("a formula rule", () => {
  const parts = {
    rows: [
      ["Part", "Boxes", "Price", "Worth"],
      ["Bolt", 0, 5, f("B2*C2", 0)],
      ["Nut", 4, 25, f("B3*C3", 100)],
      ["Pin", 2, 10, f("B4*C4", 20)],
      [],
      ["Duty", 0.5],
    ],
    tables: [{ name: "Parts", ref: "A1:D4" }],
  };
  const withRule = (column: string, formula: string, options?: { fix: boolean }) =>
    inPlace(parts, { keep: IN_STOCK, formulas: [{ column, formula }] }, options);

  test.each([
    ["=C{row}*1.1", "C2, and reads that very cell"],
    ["=[@Price]*1.1", "C2, and reads that very cell"],
    ["=Parts[@Price]*1.1", "C2, and reads that very cell"],
    ["=Data!$C$3", "C3, and reads that very cell"],
    ["=AVERAGE(C:C)", "C2, and reads that very cell"],
    ["=D{row}/B{row}", "C2, and reads D2, which is calculated from it"],
  ])("that needs its own result is refused: %s", async (formula, cause) => {
    await expect(withRule("Price", formula)).rejects.toMatchObject({
      message: expect.stringContaining(cause),
      field: ["sheets", 0, "formulas", 0, "formula"],
    });
  });

  test.each(["=ROWS(C${first}:C{row})", "=N(C{row-1})+1", "=N(OFFSET(C{row},-1,0))+1"])(
    "may ask where its cell is, or read the one above: %s",
    async (formula) => expect((await withRule("Price", formula)).sheet.formula("C3")).toBeDefined(),
  );

  test.each(["=D{row}*(1+{master:$B$6})", "=D{row}*(1+$B$6)"])(
    "follows a rate under the list: %s",
    async (formula) => {
      const { sheet } = await withRule("$F", formula);
      expect([sheet.formula("F2"), sheet.value("F2")]).toEqual(["D2*(1+$B$5)", 150]);
    },
  );

  test("of a stored recipe still counts in the copy's rows", async () => {
    const { sheet, notes } = await withRule("$F", "=D{row}*(1+$B$6)", { fix: false });
    expect(sheet.formula("F2")).toBe("D2*(1+$B$6)");
    expect(notes.map(({ message }) => message).join()).toContain("names a cell under the list");
  });

  test("follows cells on another sheet that is split too", async () => {
    const Limits = [
      ["Depot", "Limit"],
      ["Leeds", 10],
      ["York", 20],
    ];
    const master = buildWorkbook({ Data: [["Depot"], ["Leeds"], ["York"]], Limits });
    const formulas = [{ column: "$B", formula: "=SUM({master:Limits!$B$2:$B$3})" }];
    const [, york] = await run(master, {
      sheets: [
        { name: "Data", splitBy: "Depot", formulas },
        { name: "Limits", splitBy: "Depot", rename: "Own" },
      ],
    });
    expect([york.sheet().formula("B2"), york.sheet().value("B2")]).toEqual(["SUM(Own!$B$2:$B$2)", 20]);
  });

  test("is refused if {master:…} holds no address", async () => {
    await expect(withRule("$F", "={master:Duty}")).rejects.toThrow("names no cell or range");
  });
});
