import { CopyCullError, openWorkbook, runRecipe } from "../../src/library/index.ts";
import { ReadBook } from "../support/read.ts";
import { codes, master } from "./master.ts";

const MASTER = master();
const BY_REGION = { version: 1, sheets: [{ name: "Orders", splitBy: "Region" }] };
const isNorth = (value) => value === "North";

async function staged(options?) {
  const book = await openWorkbook(MASTER);
  const sheet = book.stage("Orders", options);
  const ids = () => sheet.modifiableRows([]).map((row) => sheet.get(`A${row}`));
  return { book, sheet, ids, saved: async (how?) => new ReadBook(await book.save(how)) };
}

describe("the manual's examples", () => {
  test("running a recipe", async () => {
    const copies = [];
    for await (const copy of runRecipe(MASTER, BY_REGION, { workbookName: "Orders" })) copies.push(copy);
    expect(copies).toMatchObject([
      { key: "North", fileName: "Orders - North.xlsx", rows: { Orders: 3 }, warnings: expect.any(Array) },
      { key: "South" },
      { key: "West" },
    ]);
    expect(new ReadBook(copies[2].bytes).sheet().column("A")).toEqual(["Id", 104, "Total"]);
  });

  test("conditions and formulas as functions", async () => {
    const { sheet, saved } = await staged({ headerRow: 1, protectedRows: [3], rename: "North" });
    sheet.cull({ Region: isNorth, Units: (value) => value >= 10 });
    sheet.addFormulas({ J: (row) => `=F${row}*1.2` }, { numberFormats: { J: "accounting" } });
    const north = (await saved()).sheet("North");
    expect(north.column("A")).toEqual(["Id", 102, 103, 106, "Total"]);
    expect(north.column("J")).toEqual([null, null, 72, 252, null]);
    expect(north.cells.get("J3")).toMatchObject({
      formula: "F3*1.2",
      format: expect.stringContaining('_("$"*'),
    });
  });
});

test.each([
  ["a Uint8Array", () => MASTER.slice()],
  ["a Buffer", () => Buffer.from(MASTER)],
  ["an ArrayBuffer", () => MASTER.slice().buffer],
])("a master may be %s", async (_, bytes) => {
  expect((await runRecipe(bytes(), BY_REGION).next()).value.fileName).toBe("Workbook - North.xlsx");
  const { sheetNames, extension, warnings } = await openWorkbook(bytes());
  expect([sheetNames, extension, warnings]).toEqual([["Orders", "Targets", "Summary", "Codes"], "xlsx", []]);
});

describe("a book", () => {
  test("stage finds the data, or is told where it lies", async () => {
    const { book, sheet } = await staged();
    expect([sheet.name, sheet.headerRow, sheet.modifiableRows()]).toEqual(["Orders", 1, [2, 3, 4, 5, 6, 7]]);
    expect(book.stage("Targets").headerRow).toBe(3);
    expect(book.stage("Codes", { headerRow: 2, firstRow: 4, lastRow: 5 }).modifiableRows()).toEqual([4, 5]);
  });

  test("a list that ends at its header is empty", async () => {
    const { book } = await staged();
    const sheet = book.stage("Targets", { lastRow: 3 }).cull({ Region: isNorth });
    expect([sheet.headerRow, sheet.modifiableRows()]).toEqual([3, []]);
    expect(new ReadBook(await book.save()).sheet("Targets").rows).toHaveLength(6);
  });

  test("a sheet that has lost no row can be staged anew", async () => {
    const { book, sheet, saved } = await staged({ lastRow: 3 });
    sheet.cull({ Id: () => true });
    book.stage("Orders");
    expect((await saved()).sheet().column("A")).toEqual(["Id", 101, 102, 103, 104, 105, 106, "Total"]);
  });

  test("sheets go by their present names, which are made legal", async () => {
    const { book, sheet, saved } = await staged();
    expect(sheet.rename("{a}/b")).toBe(book.sheet("{a}_b"));
    expect(book.deleteSheet("Codes")).toBe(book);
    expect(book.sheetNames).toEqual(["{a}_b", "Targets", "Summary"]);
    expect((await saved()).sheet("Summary").formula("B1")).toBe("SUM('{a}_b'!F2:F7)");
  });

  test("copy forks the edits so far", async () => {
    const { book, sheet, ids } = await staged();
    sheet.cull({ Region: isNorth });
    expect(book.copy().sheet("Orders").cull({ Paid: Boolean }).modifiableRows()).toEqual([2, 3]);
    expect(ids()).toEqual([101, 103, 106]);
  });

  test("calculate works out results for get and cull", async () => {
    const { book, sheet, ids } = await staged();
    sheet.cull({ Region: isNorth }).addFormulas({ J: (row) => `=D${row}*2` });
    expect([sheet.get("F3"), sheet.get("F5"), sheet.get("J2")]).toEqual([60, undefined, undefined]);
    await book.calculate();
    expect([sheet.get("F5"), sheet.get("J2")]).toEqual([280, 10]);
    sheet.cull({ $J: (value) => value > 10 });
    expect(ids()).toEqual([103, 106]);
  });

  test("save takes a recipe's options, and leaves its warnings", async () => {
    const { book, saved } = await staged();
    book.deleteSheet("Targets");
    expect((await saved()).sheet("Summary").value("B2")).toBe(150);
    expect((await saved({ lostReferences: "value", flatten: true })).sheet().formulas).toEqual({});
    expect((await saved({ lostReferences: "error" })).sheet("Summary").value("B2")).toBe("#REF!");
    expect(book.warnings).toContainEqual(
      expect.objectContaining({ code: "lost-reference", message: expect.any(String) }),
    );
  });

  test("an added formula follows a later cull, or its loss is reported", async () => {
    const { book, sheet } = await staged();
    sheet.addFormulas({ J: () => "=D4+D3" }, { rows: [7] });
    expect(sheet.cull({ Region: isNorth }).getFormula("J4")).toBe("=D3+#REF!");
    await book.save();
    expect(codes(book)).toContain("lost-reference");
  });
});

describe("a sheet", () => {
  test.each([
    [undefined, [101, 103]],
    ["AND", [101, 103]],
    ["OR", [101, 103, 105, 106]],
    ["XOR", [105, 106]],
  ])("cull with the operator %s", async (operator, expected) => {
    const { sheet, ids } = await staged();
    expect(sheet.cull({ Region: isNorth, $H: (paid) => paid }, { operator })).toBe(sheet);
    expect(ids()).toEqual(expected);
  });

  test("a condition is given the value and the present row", async () => {
    const { sheet } = await staged();
    const condition = jest.fn();
    sheet.cull({ Region: (value) => value === "West" }).cull({ Date: condition });
    expect(condition.mock.calls).toEqual([[new Date("2024-02-01"), 2]]);
  });

  test.each([[[5, 6]], [new Set([6, 5])], ["5-6"]])(
    "protected rows as %p are renumbered",
    async (protectedRows) => {
      const { sheet, ids } = await staged({ protectedRows });
      sheet.cull({ Region: isNorth });
      expect(ids()).toEqual([101, 103, 104, 105, 106]);
      expect([sheet.protectedRows, sheet.lastProtectedRows, sheet.modifiableRows()]).toEqual([
        [4, 5],
        [4, 5],
        [2, 3, 6],
      ]);
    },
  );

  test("a call's protected rows replace the sheet's, for that call", async () => {
    const { sheet, ids } = await staged({ protectedRows: [3, 7] });
    sheet.cull({ Region: isNorth }, { protectedRows: [5] });
    expect([ids(), sheet.protectedRows, sheet.lastProtectedRows]).toEqual([[101, 103, 104, 106], [5], [4]]);
    expect(sheet.addFormulas({ J: () => "=1" }, { protectedRows: "2-3" })).toEqual({ J: ["J4", "J5"] });
  });

  test("addFormulas takes letters or headers, and rows that override protection", async () => {
    const { sheet, saved } = await staged({ protectedRows: [2] });
    const formulas = { Price: (row) => `=D${row}`, K: () => "=1/4" };
    const written = sheet.addFormulas(formulas, { rows: "2", numberFormats: { K: "0.0%" } });
    expect(written).toEqual({ Price: ["E2"], K: ["K2"] });
    expect([sheet.findColumn("Price"), sheet.getFormula("E2"), sheet.getFormula("E3")]).toEqual([
      "E",
      "=D2",
      undefined,
    ]);
    expect((await saved()).sheet().cells.get("K2")).toMatchObject({ value: 0.25, format: "0.0%" });
  });

  test("get gives each kind of value", async () => {
    const { book, sheet } = await staged();
    expect([..."ABFGHI"].map((column) => sheet.get(`${column}3`))).toEqual([
      102,
      "South",
      30,
      new Date("2024-01-31"),
      false,
      null,
    ]);
    sheet.addFormulas({ J: () => "=1/0" });
    await book.calculate();
    expect(sheet.get("J3")).toBe("#DIV/0!");
  });

  test.each([
    ["=1+1", "=1+1"],
    [1.5, 1.5],
    [true, true],
    [new Date("2024-03-01"), 45352],
    [null, null],
  ])("set writes %p as a constant", async (value, stored) => {
    const { sheet, saved } = await staged();
    expect(sheet.set("F2", value).get("F2")).toEqual(value);
    const copy = (await saved()).sheet();
    expect([copy.value("F2"), copy.formula("F2")]).toEqual([stored, undefined]);
  });
});

describe("a fault is a CopyCullError", () => {
  test.each([
    ["a path for bytes", () => openWorkbook("Sales.xlsx")],
    ["no workbook", () => openWorkbook(new Uint8Array(9))],
    ["an unknown sheet", ({ book }) => book.stage("Nothing")],
    ["a sheet that is not staged", ({ book }) => book.sheet("Codes")],
    ["staging after a cull", ({ book, sheet }) => book.stage(sheet.cull({ Region: isNorth }).name)],
    ["a deleted sheet", ({ book, sheet }) => book.deleteSheet("Orders") && sheet.get("A1")],
    ["an unknown header", ({ sheet }) => sheet.findColumn("Nothing")],
    ["an unknown operator", ({ sheet }) => sheet.cull({}, { operator: "NOR" })],
    ["a faulty formula", ({ sheet }) => sheet.addFormulas({ J: () => "=SUM(" })],
    ["a faulty address", ({ sheet }) => sheet.get("1A")],
    ["a value that no cell holds", ({ sheet }) => sheet.set("A2", NaN)],
  ])("%s", async (_, call) => {
    await expect(staged().then(call)).rejects.toBeInstanceOf(CopyCullError);
  });

  test.each([
    [{ version: 0, sheets: [] }, ["version"]],
    [{ version: 1, sheets: [], nothing: 1 }, ["nothing"]],
    [{ version: 1, sheets: [{ name: "Nothing" }] }, ["sheets", 0, "name"]],
    [
      { version: 1, sheets: [{ name: "Orders", keep: { column: "Nothing", op: "blank" } }] },
      ["sheets", 0, "keep", "column"],
    ],
  ])("that names the field of %j", async (recipe, field) => {
    const error = await runRecipe(MASTER, recipe)
      .next()
      .catch((error) => error);
    expect(error).toBeInstanceOf(CopyCullError);
    expect(error).toMatchObject({ name: "CopyCullError", message: expect.any(String), field });
  });
});
