import fc from "fast-check";
import { buildWorkbook, f } from "../../support/build.ts";
import { drop, run } from "../../support/run.ts";
import { resultOf, SALES, withSums, type Rows } from "./support.ts";

const TABLE = { rows: SALES, tables: [{ name: "Sales", ref: "A1:B5" }] };

describe("a result that removed rows change", () => {
  test.each([
    ["SUM(Data!B2:B5)", 100, 80],
    ["SUM(Data!B:B)", 100, 80],
    ["COUNTA(Data!A:A)-1", 4, 3],
    ["AVERAGE(Data!B2:B3)", 15, 10],
    ["SUM(Sales[Amount])", 100, 80],
    ["ROWS(Sales)", 4, 3],
    ["SUM(Amounts)*Rate", 200, 160],
    ["Doubled", 200, 160],
    ['SUMIF(Data!A2:A5,"south",Data!B2:B5)', 20, 0],
    ['SUMIF(Data!A2:A5,"s*",Data!B2:B5)', 20, 0],
    ['SUMIF(Data!B4:B5,">0",Data!B2)', 30, 40],
    ["MEDIAN(Data!B2:B5)", 25, 30],
    ['VLOOKUP("South",Data!A2:B5,2,FALSE)', 20, "#N/A"],
    ["INDEX(Data!B2:B5,2)", 20, 30],
    ["SUM(Data!B2:INDEX(Data!B4:B5,1))", 60, 40],
    ['INDIRECT("Data!B3")', 20, 30],
    ["OFFSET(Data!B1,2,0)", 20, 30],
    ["ROW(Data!B5)", 5, 4],
    ["Data!B3*2", 40, "#REF!"],
    ['IFERROR(Data!B3,"gone")', 20, "gone"],
    ['_xlfn.TEXTJOIN("/",TRUE,Data!A2:A5)', "North/South/North/West", "North/North/West"],
  ])("%s goes from %p to %p", async (formula, stored, expected) => {
    const names = { Amounts: "Data!$B$2:$B$5", Rate: "2", Doubled: "SUM(Amounts)*Rate" };
    expect(await resultOf(formula, stored, TABLE, { names })).toBe(expected);
  });

  test("reaches formulas that read it, whichever comes first", async () => {
    const copy = await withSums([[f("B1+1", 201), f("A2*2", 200)], [f("SUM(Data!B2:B5)", 100)]]);
    expect(copy.sheet("Sums").rows).toEqual([[161, 160], [80]]);
    expect(copy.warnings).toEqual([]);
  });

  test("a 3-D reference reads the row that has moved into its place", async () => {
    const master = buildWorkbook({ Data: SALES, More: SALES, Sums: [[f("SUM(Data:More!B4)", 60)]] });
    expect((await drop(master, "3")).sheet("Sums").value("A1")).toBe(70);
  });

  test("a formula that moves takes another cell of a range on another sheet", async () => {
    const master = buildWorkbook({ Data: [[], [1], [f("Rates!A1:A3*2", 6)]], Rates: [[1], [2], [3]] });
    expect((await drop(master, "2")).sheet().value("A2")).toBe(4);
  });

  test("a name for the cell above follows the rows", async () => {
    const rows = [[1], [5], [f("Above+1", 6)]];
    const master = buildWorkbook({ Data: rows }, { names: { Above: "Data!A1048576" } });
    expect((await drop(master, "2")).sheet().column("A")).toEqual([1, 2]);
  });

  test("an emptied table totals nothing", async () => {
    const master = buildWorkbook({
      Data: TABLE,
      Sums: [[f("SUM(Sales[Amount])", 100), f("ROWS(Sales)", 4)]],
    });
    expect((await drop(master, "2-5")).sheet("Sums").rows).toEqual([[0, 1]]);
  });

  test("any cull of a chain of formulas stores what plain arithmetic gives", async () => {
    const line = fc.record({ amount: fc.integer({ min: -50, max: 50 }), isKept: fc.boolean() });
    const figures = (amounts: number[]) =>
      amounts.map((amount, i) => {
        const running = amounts.slice(0, i + 1).reduce((a, b) => a + b);
        return [amount, running, amounts.filter((other) => other > amount).length + 1, running * (i + 2)];
      });
    const property = fc.asyncProperty(
      fc.array(line, { minLength: 1, maxLength: 60, size: "max" }),
      async (lines) => {
        const rows = figures(lines.map(({ amount }) => amount)).map(([amount, running, rank, product], i) => [
          amount,
          f(`SUM(A$1:A${i + 2})`, running),
          f(`RANK(A${i + 2},A:A)`, rank),
          f(`B${i + 2}*ROW()`, product),
        ]);
        const gone = lines.flatMap(({ isKept }, i) => (isKept ? [] : [i + 2]));
        const copy = await drop(buildWorkbook({ Data: [["Amount"], ...rows] }), [...gone, 99].join());
        const kept = lines.filter(({ isKept }) => isKept).map(({ amount }) => amount);
        expect(copy.sheet().rows.slice(1)).toEqual(
          figures(kept).map((row) => row.map((number) => number + 0 || 0)),
        );
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 15 });
  });
});

describe("other changes", () => {
  test("a constant from the recipe reaches its readers", async () => {
    const master = buildWorkbook({ Data: [[2, f("A1*3", 6), f("B1&A2", "6")]] });
    const copy = await drop(master, "9", {}, { cells: { A1: 5, A2: "!" } });
    expect(copy.sheet().rows[0]).toEqual([5, 15, "15!"]);
  });

  test("a rule's results reach the master's total", async () => {
    const master = buildWorkbook({ Data: SALES, Sums: [[f("SUM(Data!C:C)", 0)]] });
    const formulas = [{ column: "$C", formula: "=B{row}/SUM(B{first}:B{last})" }];
    const copy = await drop(master, "3", {}, { firstRow: 2, lastRow: 5, formulas });
    expect(copy.sheet().column("C")).toEqual([null, 0.125, 0.375, 0.5]);
    expect(copy.sheet("Sums").value("A1")).toBe(1);
  });

  test("a lost reference that keeps its value leaves its readers as they were", async () => {
    const master = buildWorkbook({ Data: SALES, Sums: [[f("Data!B3", 20), f("MACRO(A1)", 7)]] });
    expect((await drop(master, "3")).sheet("Sums").rows).toEqual([[20, 7]]);
  });

  test("a renamed sheet breaks an INDIRECT that spells its old name", async () => {
    const master = buildWorkbook({ Data: SALES, Sums: [[f('INDIRECT("Data!B2")', 10), f("Data!B2", 10)]] });
    expect((await drop(master, "9", {}, { rename: "Team" })).sheet("Sums").rows).toEqual([["#REF!", 10]]);
  });

  test("a deleted sheet takes its share out of a 3-D total, and its names with it", async () => {
    const sums = [[f("SUM(Data:More!B2)", 20), f("More!B2", 10), f("More!Rate", 3)]];
    const master = buildWorkbook({ Data: SALES, More: SALES, Sums: sums }, { names: { "Rate@1": "3" } });
    const copy = await drop(master, "9", { deleteSheets: ["More"], lostReferences: "error" });
    expect(copy.sheet("Sums").rows).toEqual([[10, "#REF!", undefined]]);
  });

  describe("subtotals", () => {
    const rows: Rows = [
      ...SALES,
      [],
      [f("SUBTOTAL(9,B2:B5)", 80), f("SUBTOTAL(109,B2:B5)", 80), f("SUBTOTAL(9,B2:B7)", 80)],
    ];
    const filter =
      '<autoFilter ref="A1:B5"><filterColumn colId="1"><filters><filter val="10"/><filter val="30"/><filter val="40"/></filters></filterColumn></autoFilter>';
    const master = buildWorkbook({ Data: { rows, rowAttributes: { 3: 'hidden="1"' }, after: filter } });

    test("pass over filtered rows and over each other", async () => {
      expect((await drop(master, "2")).sheet().rows.at(-1)).toEqual([70, 70, 70]);
    });

    test("count the rows that a split shows again, even if none is removed", async () => {
      const splitBy = { groups: [{ key: "All", keep: { all: [] } }] };
      const [copy] = await run(master, { sheets: [{ name: "Data", lastRow: 5, splitBy }] });
      expect(copy.sheet().rows.at(-1)).toEqual([100, 100, 100]);
    });

    test("tell a row hidden by hand from a filtered one", async () => {
      const totals = [
        f("SUBTOTAL(9,B2:B5)", 100),
        f("SUBTOTAL(109,B2:B5)", 80),
        f("_xlfn.AGGREGATE(12,5,B2:B5)", 30),
      ];
      const hidden = buildWorkbook({
        Data: { rows: [...SALES, totals], rowAttributes: { 3: 'hidden="1"' } },
      });
      expect((await drop(hidden, "2")).sheet().rows.at(-1)).toEqual([90, 70, 35]);
    });
  });
});

describe("a result that nothing reaches", () => {
  test.each(["MACRO(Data!B4:B5)", "[1]Other!A1+Data!B5", "RAND()", "NOW()", "Data!B5*2"])(
    "%s keeps the master's",
    async (formula) => {
      const copy = await withSums([[f(formula, 0.5)]]);
      expect([copy.sheet("Sums").value("A1"), copy.notes]).toEqual([0.5, []]);
    },
  );

  test("stays when its input comes out the same", async () => {
    const copy = await withSums([[f("MAX(Data!B2:B5)", 40), f("MACRO(A1)", 7)]]);
    expect(copy.sheet("Sums").rows).toEqual([[40, 7]]);
  });
});

describe("a result that is left out", () => {
  test.each([
    ["an unknown function", "MACRO(Data!B2:B5)", 7],
    ["an unknown function behind IFERROR", "IFERROR(MACRO(Data!B2:B5),0)", 0],
    ["another workbook", "[1]Other!A1+SUM(Data!B2:B5)", 100],
    ["chance", "RANDBETWEEN(1,1)*SUM(Data!B2:B5)", 100],
    ["a circle", "A1+SUM(Data!B2:B5)", 100],
    ["a stored result that cannot be reproduced", "SUM(Data!B2:B5)", 999],
    ["a sorted lookup in unsorted cells", 'MATCH("P",Data!A1:A5)', 2],
  ])("for %s, with what reads it, under one note", async (_, formula, stored) => {
    const copy = await withSums([
      [f(formula, stored), f("IFERROR(A1,0)", stored), f("SUM(A1:B1)", stored * 2)],
    ]);
    expect(copy.sheet("Sums").rows).toEqual([[undefined, undefined, undefined]]);
    expect(copy.notes.filter(({ code }) => code === "not-calculated")).toMatchObject([
      {
        code: "not-calculated",
        message: expect.stringMatching(/on sheet "Sums" .* Excel computes them on opening/),
      },
    ]);
  });

  test("does not matter in a branch that is not taken", async () => {
    const copy = await withSums([[f("MACRO(Data!B2:B5)", 7), f("IF(TRUE,SUM(Data!B2:B5),A1)", 100)]]);
    expect(copy.sheet("Sums").rows).toEqual([[undefined, 80]]);
  });

  test("is only the odd cell of a column whose others can be reproduced", async () => {
    const rows = [2, 3, 99, 5].map((stored, i) => [f("ROW()", stored), i]);
    expect((await drop(buildWorkbook({ Data: [["Head"], ...rows] }), "2")).sheet().column("A")).toEqual([
      "Head",
      2,
      undefined,
      4,
    ]);
  });

  test("is a macro's that is given no cells, and so finds its own", async () => {
    const parts = [
      {
        id: "vba",
        type: "http://schemas.microsoft.com/office/2006/relationships/vbaProject",
        name: "xl/vbaProject.bin",
        contentType: "application/vnd.ms-office.vbaProject",
        content: new Uint8Array(4),
      },
    ];
    expect(await resultOf('TeamTotal("South")', 20, SALES, { parts })).toBeUndefined();
  });

  test.each([
    ["a name that means a cell of any sheet", "SUM(Here)"],
    ["a column whose name is not understood", "SUM(Sales[Net '[']^&*@'#$,,<>])"],
  ])("is one that reads %s", async (_, formula) => {
    expect(
      await resultOf(
        formula,
        100,
        { rows: SALES, tables: [{ name: "Sales", ref: "A1:B5" }] },
        { names: { Here: "!$B$2:$B$5" } },
      ),
    ).toBeUndefined();
  });

  test("is a GETPIVOTDATA whose pivot table has other cells", async () => {
    const master = buildWorkbook({
      Data: [["Sum", 100]],
      Sums: [[f('GETPIVOTDATA("Amount",Data!A1)', 100)]],
    });
    expect((await drop(master, "9", {}, { cells: { B1: null } })).sheet("Sums").value("A1")).toBeUndefined();
  });

  test("is a fraction where Excel is set to round as displayed", async () => {
    expect(
      await resultOf("AVERAGE(Data!B2:B5)", 25, SALES, { after: '<calcPr fullPrecision="0"/>' }),
    ).toBeUndefined();
  });
});
