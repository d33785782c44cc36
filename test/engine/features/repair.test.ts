import { readWorkbook, CopyWriter, buildCopy } from "../../../src/engine/index.ts";
import { planWith, wholeSheet } from "../../../src/engine/plan/copyPlan.ts";
import { mapSheet } from "../../../src/engine/plan/mapSheet.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { codes, drop, plan, reshape, run } from "../../support/run.ts";

const REPAIR = { lostReferences: "repair" } as const;
const AMOUNTS = [1, 20, 300, 4000, 50_000];
const cell = (content) => (typeof content === "string" ? f(content) : content);

/** Amounts in A2:A6, and beside each what `content` gives for its row. */
const ledger = (content: (row: number) => unknown, more = {}) =>
  buildWorkbook({
    Data: [["Amount", "Result"], ...AMOUNTS.map((amount, i) => [amount, cell(content(i + 2))])],
    ...more,
  });
const balance = (row) => (row === 2 ? "A2" : `B${row - 1}+A${row}`);
const results = (copy) => copy.sheet().column("B").slice(1);
const formulas = (copy) => Object.values(copy.sheet().formulas);

describe("a formula that reads neighbouring rows is filled again", () => {
  test.each([
    ["a balance", balance, "3,5", ["A2", "B2+A3", "B3+A4"], [1, 301, 50_301]],
    ["without its first row", balance, "2,4,6", ["A2", "B2+A3"], [20, 4020]],
    ["down to one row", balance, "2-5", ["A2"], [50_000]],
    ["from the header", (r) => `SUM(B${r - 1},A${r})`, "2,4-5", ["SUM(B1,A2)", "SUM(B2,A3)"], [20, 50_020]],
    ["from a typed figure", (r) => (r === 2 ? 777 : balance(r)), "2,4-5", ["A2", "B2+A3"], [20, 50_020]],
    ["a counter", (r) => (r === 2 ? 1 : `B${r - 1}+1`), "2,4-5", ["0+1", "B2+1"], [1, 2]],
    [
      "for each group",
      (r) => (r === 4 ? "A4" : balance(r)),
      "2,4",
      ["A2", "A3", "B3+A4"],
      [20, 4000, 54_000],
    ],
    [
      "over a gap",
      (r) => (r === 4 ? null : r === 5 ? "B3+A5" : balance(r)),
      "3,6",
      ["A2", "B2+A4"],
      [1, null, 4001],
    ],
    ["upwards", (r) => (r === 6 ? "A6" : `B${r + 1}+A${r}`), "3,5-6", ["B3+A2", "A3"], [301, 300]],
    ["a difference", (r) => (r === 2 ? null : `A${r}-A${r - 1}`), "2,4,6", ["A3-A2"], [null, 3980]],
    ["a window", (r) => (r === 2 ? "A2" : `SUM(A${r - 1}:A${r})`), "2,4,6", ["A2", "SUM(A2:A3)"], [20, 4020]],
    [
      "the rows so far",
      (r) => (r === 2 ? "0" : `SUM(A$2:A${r - 1})`),
      "2,4,6",
      ["0", "SUM(A$2:A2)"],
      [0, 20],
    ],
  ])("%s", async (_, content, rows, expected, values) => {
    const copy = await drop(ledger(content), rows, REPAIR);
    expect([formulas(copy), results(copy), codes(copy)]).toEqual([expected, values, []]);
  });

  test("the first formula keeps its opening figure, and follows its row's partner", async () => {
    const master = ledger((r) => (r === 2 ? "Other!B1+Other!A2" : `B${r - 1}+Other!A${r}`), {
      Other: [[0, 7], [1], [2], [3], [4], [5]],
    });
    expect(formulas(await drop(master, "2-3,5", REPAIR))).toEqual(["Other!B1+Other!A4", "B2+Other!A6"]);
  });

  test("dates that count on from a typed one stay their rows' own", async () => {
    const { v, format } = date("2024-03-01");
    const master = ledger((r) => ({ v: Number(v) + r, format, f: r > 2 ? `B${r - 1}+1` : undefined }));
    expect(results(await drop(master, "2,5", REPAIR))).toEqual([3, 4, 6].map((r) => Number(v) + r));
  });

  test("in a table, and in each of two blocks", async () => {
    const own = "T[[#This Row],[Amount]]";
    const rows = AMOUNTS.map((amount, i) => [
      ...[amount, f(i ? `B${i + 1}+${own}` : own), null],
      ...[amount, f(i ? `E${i + 1}+D${i + 2}` : "D2")],
    ]);
    const master = buildWorkbook({
      Data: {
        rows: [["Amount", "Sum", null, "Paid", "Sum"], ...rows],
        tables: [{ name: "T", ref: "A1:B6" }],
      },
    });
    const cut = (first, kept) => ({ rows: { first: 2, last: 6 }, kept, columns: { first, last: first + 1 } });
    const copy = await reshape(
      master,
      { cuts: [cut(1, [3, 5]), cut(4, [2, 6])], removedColumns: [] },
      REPAIR,
    );
    expect(copy.sheet().formulas).toEqual({ B2: own, B3: `B2+${own}`, E2: "D2", E3: "E2+D3" });
    expect(copy.sheet().rows[2]).toEqual([4000, 4020, null, 50_000, 50_001]);
  });

  test("subtotals that look alike are no fill", async () => {
    const master = buildWorkbook({ Data: [[1], [2], [f("SUM(A1:A2)", 3)], [4], [8], [f("SUM(A4:A5)", 12)]] });
    expect(formulas(await drop(master, "4", REPAIR))).toEqual(["SUM(A1:A2)", "SUM(A4:A4)"]);
  });
});

describe("other formulas", () => {
  test.each([
    ["Data!A2+Data!A3-Data!A4", "Data!A2-Data!A3", -299],
    ["Data!A3 - Data!A4", "-Data!A3", -300],
    ["SUM(Data!A3,Data!A4,Data!A5:A6)", "SUM(Data!A3,Data!A4:A5)", 54_300],
    ["+Data!A2-(Data!A3+Data!A4)+SUM(Data!A3)", "Data!A2-(Data!A3)", -299],
    ["SUM(Data:More!A4)", "SUM(Data!A3,More!A4)", 309],
    ["Data!A3", undefined, null],
    ["Data!A3+1", undefined, null],
    ["Data!A3*Data!A2", undefined, null],
    ["AVERAGE(Data!A2,Data!A3)", undefined, null],
    ["Second*2", undefined, null],
    ["Gone!A1", undefined, null],
  ])("%s", async (formula, expected, value) => {
    const master = buildWorkbook(
      {
        Data: [["Amount"], ...AMOUNTS.map((amount) => [amount])],
        More: [[], [], [], [9]],
        Cover: [[f(formula, 0.5), f("A1*2", 1)]],
        Gone: [[0.5]],
      },
      { names: { Second: "Data!$A$3" } },
    );
    const copy = await drop(master, "3", { ...REPAIR, deleteSheets: ["Gone"] });
    const cover = copy.sheet("Cover");
    expect([cover.formula("A1"), cover.rows[0], codes(copy)]).toEqual([
      expected,
      [value, 2 * Number(value)],
      [],
    ]);
    if (!expected) expect(copy.notes.map(({ message }) => message).join()).toMatch(/A1 .* will be empty/);
  });

  test("a total row's sum loses its terms whatever the option", async () => {
    const master = buildWorkbook({
      Data: [
        [1, 5],
        [2, 6],
        [f("A1+A2", 3), f("SUM(B1)", 5)],
      ],
    });
    const workbook = await readWorkbook(master, nodePlatform);
    const sheet = workbook.sheet("Data");
    const map = mapSheet(sheet, [{ rows: { first: 1, last: 2 }, kept: [2] }]);
    const working = await buildCopy(
      workbook,
      planWith(workbook, [{ ...wholeSheet(sheet), map, totalRows: new Set([3]) }]),
    );
    const copy = new ReadBook(await new CopyWriter(workbook).write(working)).sheet();
    expect([copy.formulas, copy.rows[1], working.findings.list()]).toEqual([{ A2: "A1" }, [2, 0], []]);
  });

  test("a merged block carries no figure of a removed row", async () => {
    const after = '<mergeCells count="1"><mergeCell ref="B1:B2"/></mergeCells>';
    const master = buildWorkbook({ Data: { rows: [[7, f("A1*A2", 14)], [2]], after } });
    expect(codes(await drop(master, "1"))).toEqual(["residue", "lost-reference"]);
    expect((await drop(master, "1", REPAIR)).sheet().value("B1")).toBeNull();
  });

  test("a rule that has lost its cell is left out", async () => {
    const rule = (formula, priority) =>
      `<cfRule type="expression" priority="${priority}"><formula>${formula}</formula></cfRule>`;
    const after =
      `<conditionalFormatting sqref="A1">${rule("$A$2", 1)}${rule("$A$3", 2)}</conditionalFormatting>` +
      '<dataValidations count="1"><dataValidation type="list" sqref="A1"><formula1>$A$2</formula1></dataValidation></dataValidations>';
    const sheet = (
      await drop(buildWorkbook({ Data: { rows: [[1], [2], [3]], after } }), "2", REPAIR)
    ).sheet();
    expect([sheet.list("formula"), sheet.list("dataValidations")]).toEqual([["$A$2"], []]);
  });
});

describe("a cut array", () => {
  const array = (formula, [first, ...values]) =>
    buildWorkbook({
      Data: [
        [1, { f: formula, v: first, fAttributes: 't="array" ref="B1:B3"' }],
        [3, values[0]],
        [4, values[1]],
      ],
    });
  const shares = array("A1:A3/SUM(A1:A3)", [0.125, 0.375, 0.5]);

  test("that mixes rows is calculated again, or emptied without its first cell", async () => {
    expect((await drop(shares, "2")).warnings).toMatchObject([
      { code: "array-cut", fixes: [{ recommended: true }] },
    ]);
    expect((await drop(shares, "2", REPAIR)).sheet().column("B")).toEqual([0.2, 0.8]);
    expect((await drop(shares, "1", REPAIR)).sheet().column("B")).toEqual([null, null]);
  });

  test("that goes row by row keeps its values", async () => {
    const copy = await drop(array("ABS(A1:A3)*2", [2, 6, 8]), "1", REPAIR);
    expect([copy.sheet().column("B"), codes(copy)]).toEqual([[6, 8], []]);
  });
});

describe("the review", () => {
  const split = { sheets: [{ name: "Data", splitBy: "Team" }] };
  const teams = (content: (row: number) => string) =>
    buildWorkbook({
      Data: [
        ["Team", "Amount", "Result"],
        ...["N", "N", "S", "S"].map((team, i) => [team, 1, f(content(i + 2), 1)]),
      ],
    });

  test("names the cells that some copy keeps without what they read, and recommends repair", async () => {
    const master = teams((r) => (r === 2 ? "B2" : `C${r - 1}+B${r}`));
    expect((await plan(master, split)).warnings).toMatchObject([
      {
        code: "residue",
        message: expect.stringContaining('"Data", C4 would'),
        fixes: [{ recommended: true }, {}],
      },
    ]);
    expect((await run(master, { ...split, ...REPAIR })).flatMap(codes)).toEqual([]);
  });

  test.each([
    ["its own group", (r) => (r % 2 ? `C${r - 1}+B${r}` : `B${r}`)],
    ["all the rows", () => "COUNT(B$2:B$5)/4"],
    ["the rows so far", (r) => `MAX(B$2:B${r})`],
  ])("is silent on a formula that reads %s", async (_, content) => {
    expect(codes(await plan(teams(content), split))).toEqual([]);
  });
});
