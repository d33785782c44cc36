import * as copycull from "../../src/library/index.ts";
import { buildWorkbook, date, f } from "../support/build.ts";
import { ReadBook } from "../support/read.ts";

const MASTER = buildWorkbook({
  Data: [
    ["Team", "Price", "Count", "Total", "Day"],
    [1, 5, 1, f("B2*C2", 5), date("2024-03-01")],
    [7, 20, 2],
    [8, 30, 3],
    [7, 5, 4],
    [7, 40, 5, f("B6*C6", 200)],
    ["Sum", f("SUM(B2:B6)", 100)],
  ],
  Notes: [["note"]],
});

async function staged(options = {}, master = MASTER) {
  const book = await copycull.openWorkbook(master);
  return {
    book,
    sheet: book.stage("Data", options),
    saved: async (how?) => new ReadBook(await book.save(how)),
  };
}

const DEAR_SEVENS = { Price: (v) => Number(v) >= 10, Team: (v) => v === 7 };

test("the package exports just these", () => {
  expect(Object.keys(copycull).sort()).toEqual([
    "CopyCullError",
    "PasswordError",
    "collectCopies",
    "openWorkbook",
    "prepareMailing",
    "runRecipe",
    "suggestRecipe",
  ]);
});

test("stage, cull, add formulas and save give what the same recipe gives", async () => {
  const { sheet, saved } = await staged({ headerRow: 1, firstRow: 2, protectedRows: [2], rename: "Team 7" });
  sheet.cull(DEAR_SEVENS, { operator: "AND" });
  expect(
    sheet.addFormulas({ D: (row) => `=B${row}*C${row}` }, { numberFormats: { D: "accounting" } }),
  ).toEqual({ D: ["D3", "D4"] });
  const copy = await saved();
  expect(copy.sheet("Team 7").column("D")).toEqual(["Total", 5, 40, 200, null]);

  const keep = {
    all: [
      { column: "Price", op: ">=", value: 10 },
      { column: "Team", op: "=", value: 7 },
    ],
  };
  const formulas = [{ column: "$D", formula: "=B{row}*C{row}", numberFormat: "accounting" }];
  const { value } = await copycull
    .runRecipe(MASTER, {
      version: 1,
      sheets: [{ name: "Data", protectedRows: "2", rename: "Team 7", keep, formulas }],
    })
    .next();
  expect(copy.files).toEqual(new ReadBook(value.bytes).files);
});

test.each([
  ["OR", [20, 30, 5, 40]],
  ["XOR", [30, 5]],
])("conditions combine with %s", async (operator, prices) => {
  const { sheet } = await staged();
  expect(
    sheet
      .cull(DEAR_SEVENS, { operator })
      .modifiableRows()
      .map((row) => sheet.get(`B${row}`)),
  ).toEqual(prices);
});

test("culls repeat, and protected rows are renumbered after each", async () => {
  const { sheet, saved } = await staged({ protectedRows: "4,6" });
  sheet.cull({ Team: (v) => v === 7 });
  expect([sheet.protectedRows, sheet.modifiableRows()]).toEqual([
    [3, 5],
    [2, 4],
  ]);
  sheet.cull({ Price: (v) => v === 5 });
  expect([sheet.protectedRows, sheet.lastProtectedRows]).toEqual([
    [2, 4],
    [2, 4],
  ]);
  const copy = (await saved()).sheet();
  expect([copy.column("B"), copy.formula("B5")]).toEqual([["Price", 30, 5, 40, 75], "SUM(B2:B4)"]);
});

test("a call's own protected rows replace the sheet's, for that call", async () => {
  const { sheet } = await staged({ protectedRows: [2, 6] });
  sheet.cull({ Team: (v) => v === 8 }, { protectedRows: new Set([5, 6]) });
  expect([sheet.lastProtectedRows, sheet.protectedRows]).toEqual([[3, 4], [4]]);
  expect(sheet.addFormulas({ F: () => "=1" }, { protectedRows: [2] })).toEqual({ F: ["F3", "F4"] });
  expect(sheet.lastProtectedRows).toEqual([2]);
  expect(sheet.addFormulas({ Total: () => "=2" }, { rows: [4, 9] })).toEqual({ Total: ["D4", "D9"] });
});

test("what was written follows later culls and renames", async () => {
  const { book, sheet, saved } = await staged();
  sheet.set("F4", "kept").set("F3", "gone");
  sheet.addFormulas({ G: (row) => `=B${row}/SUM(Data!B$2:B$6)`, H: () => "=B3" });
  sheet.cull({ Team: (v) => v === 8 }).rename("Eight: team");
  expect([book.sheet("Eight_ team"), sheet.getFormula("G2")]).toEqual([
    sheet,
    "=B2/SUM('Eight_ team'!B$2:B$2)",
  ]);
  expect((await saved()).sheet().rows[1].slice(5)).toEqual(["kept", 1, "#REF!"]);
  expect(book.warnings.map(({ code }) => code)).toContain("lost-reference");
});

test("a fork has the edits so far, and its own from then on", async () => {
  const { book, sheet, saved } = await staged();
  sheet.set("F1", "both");
  const fork = book.copy().deleteSheet("Notes");
  fork
    .sheet("Data")
    .cull({ Team: (v) => v === 8 })
    .set("G1", "fork");
  const [original, forked] = await Promise.all([saved(), fork.save().then((bytes) => new ReadBook(bytes))]);
  expect([original.sheetNames, original.sheet().rows.length, original.sheet().rows[0].slice(5)]).toEqual([
    ["Data", "Notes"],
    7,
    ["both"],
  ]);
  expect([forked.sheetNames, forked.sheet().rows.length, forked.sheet().rows[0].slice(5)]).toEqual([
    ["Data"],
    3,
    ["both", "fork"],
  ]);
});

test("get and set keep each kind of value, and text stays text", async () => {
  const { sheet, saved } = await staged();
  expect(["A1", "B2", "D2", "E2", "Z9"].map((address) => sheet.get(address))).toEqual([
    "Team",
    5,
    5,
    new Date("2024-03-01"),
    null,
  ]);
  const values = ["=1+1", 2.5, false, new Date("2024-05-06"), null];
  values.forEach((value, i) => sheet.set(`A${i + 2}`, value));
  expect(values.map((_, i) => sheet.get(`A${i + 2}`))).toEqual(values);
  expect((await saved()).sheet().cells.get("A2")).toMatchObject({ value: "=1+1", formula: undefined });
  expect(sheet.findColumn("count")).toBe("C");
});

test("a result that an edit may have changed is unknown until it is calculated", async () => {
  const { book, sheet } = await staged();
  sheet.cull({ Price: (v) => Number(v) >= 30 }).addFormulas({ F: (row) => `=B${row}+1` });
  expect(["D3", "B4", "F2"].map((address) => sheet.get(address))).toEqual([200, undefined, undefined]);
  expect(() => sheet.cull({ $F: Boolean })).toThrow("Call book.calculate()");
  await book.calculate();
  expect(["B4", "F2"].map((address) => sheet.get(address))).toEqual([70, 31]);
  expect(sheet.cull({ $F: (v) => v === 41 }).get("B2")).toBe(40);
});

test("an emptied table has no modifiable row, however often it is culled", async () => {
  const { sheet, saved } = await staged(
    {},
    buildWorkbook({
      Data: { rows: [["K"], ["a"], ["b"], [], ["end"]], tables: [{ name: "T", ref: "A1:A3" }] },
    }),
  );
  expect(
    sheet
      .set("B5", 1)
      .cull({ K: () => false })
      .cull({ K: () => false })
      .modifiableRows(),
  ).toEqual([]);
  expect((await saved()).sheet().rows).toEqual([["K"], [], [], ["end", 1]]);
});

test("a faulty call says what is wrong, and changes nothing", async () => {
  const { book, sheet, saved } = await staged();
  const before = (await saved()).files;
  expect(() => book.stage("Dat")).toThrow('Did you mean "Data"?');
  expect(() => book.sheet("Notes")).toThrow("is not staged");
  expect(() => sheet.cull({ Prize: Boolean })).toThrow('Did you mean "Price"?');
  expect(() => sheet.cull({}, { operator: "NOR" })).toThrow("not an operator");
  expect(() => sheet.addFormulas({ F: () => "=1", G: () => "=(" })).toThrow(copycull.CopyCullError);
  expect(() => sheet.set("A1", NaN)).toThrow("cannot hold NaN");
  expect(() => sheet.get("1A")).toThrow("not a cell's address");
  await expect(copycull.openWorkbook("master.xlsx")).rejects.toThrow("given as its bytes");
  expect((await saved()).files).toEqual(before);
});

test("a formula that reads its own cell is refused, and the sheet stays as it was", async () => {
  const { sheet, saved } = await staged();
  expect(() => sheet.addFormulas({ Price: (row) => `=B${row}*2` })).toThrow("circular reference");
  expect((await saved()).sheet().value("B3")).toBe(20);
});
