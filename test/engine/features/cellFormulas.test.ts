import { buildWorkbook, f } from "../../support/build.ts";
import { codes, drop } from "../../support/run.ts";

const shared = (formula, v) => ({
  f: formula,
  v,
  fAttributes: `t="shared" si="0"${formula ? ' ref="B2:B4"' : ""}`,
});
const SHARED = buildWorkbook({
  Data: [["N"], [1, shared("A2*2", 2)], [2, shared("", 4)], [3, shared("", 6)]],
});

test.each([
  ["its defining row", "2", { B2: "A2*2", B3: "A3*2" }, [4, 6]],
  ["a middle row", "3", { B2: "A2*2", B3: "A3*2" }, [2, 6]],
  ["a row above", "1", { B1: "A1*2", B2: "A2*2", B3: "A3*2" }, [4, 6]],
])("a shared formula survives the loss of %s", async (_, rows, formulas, values) => {
  const sheet = (await drop(SHARED, rows)).sheet();
  expect([sheet.formulas, sheet.column("B").slice(1)]).toEqual([formulas, values]);
  expect(sheet.list("f", "ref").filter(Boolean)).toEqual([]);
});

test("a sheet that nothing reaches keeps its bytes, shared formulas and all", async () => {
  const copy = await drop(SHARED, "", {}, { keep: undefined });
  expect(copy.sheet().list("f", "si")).toEqual(["0", "0", "0"]);
});

test("other sheets follow the deletion, and a range's edge is clipped", async () => {
  const master = buildWorkbook({
    Data: [[f("SUM(A2:A9)", 8)], ...Array(9).fill([1])],
    Other: [[f("SUM(Data!A2:A4)", 3), f("_xlfn.XLOOKUP(1,A1:A2,A1:A2,0)", 0)]],
  });
  const copy = await drop(master, "3,8-10");
  expect([copy.sheet().formula("A1"), copy.sheet().value("A1")]).toEqual(["SUM(A2:A6)", 5]);
  expect(copy.sheet("Other").formulas).toEqual({
    A1: "SUM(Data!A2:A3)",
    B1: "_xlfn.XLOOKUP(1,A1:A2,A1:A2,0)",
  });
});

describe("lost references", () => {
  const master = buildWorkbook(
    {
      Data: [
        [1, f("A1", 1)],
        [2, f("B1+A2", 3)],
        [3, f("B2+A3", 6)],
        [4, f("B3+A4", 10)],
        [f("Second*2", 4), f("Rates!A1", 9), f("A2")],
      ],
      Rates: [[9]],
    },
    { names: { Raw: "Data!$A$2", Second: "Raw+0" } },
  );

  test("keep the master's result by default, through names and deleted sheets too", async () => {
    const copy = await drop(master, "2", { deleteSheets: ["Rates"] });
    expect(copy.sheet().formulas).toEqual({ B1: "A1", B3: "B2+A3", C4: "#REF!" });
    expect(copy.sheet().rows.slice(1, 3)).toEqual([
      [3, 6],
      [4, 10],
    ]);
    expect(copy.sheet().rows[3].slice(0, 2)).toEqual([4, 9]);
    expect(
      copy.warnings.filter(({ code }) => code === "lost-reference").map(({ message }) => message),
    ).toEqual([
      expect.stringMatching(/C5.*#REF!/),
      expect.stringMatching(/3 cells \(B3, A5 and B5\).*as a value/),
    ]);
  });

  test("give #REF! on request, and never the master's figure", async () => {
    const copy = await drop(master, "2", { lostReferences: "error" });
    expect(copy.sheet().formula("B2")).toBe("#REF!+A2");
    expect(["B2", "B3", "A4"].map((address) => copy.sheet().value(address))).toEqual([
      "#REF!",
      "#REF!",
      "#REF!",
    ]);
    expect(codes(copy)).toContain("lost-reference");
  });
});

test("a 3-D reference over a cut sheet stays, with a warning", async () => {
  const copy = await drop(
    buildWorkbook({ Data: [[1], [2]], Feb: [[10], [20]], All: [[f("SUM(Data:Feb!A1)", 11)]] }),
    "1",
  );
  expect(copy.sheet("All").formula("A1")).toBe("SUM(Data:Feb!A1)");
  expect([12, undefined]).toContain(copy.sheet("All").value("A1"));
  expect(codes(copy)).toContain("3d-reference");
});

describe("array formulas", () => {
  const array = { f: "A5:A7*2", v: 2, fAttributes: 't="array" ref="C5:C7"' };
  const master = buildWorkbook({ Data: [[], [0], [], [], [1, null, array], [2, null, 4], [3, null, 6]] });

  test("move with their cells", async () => {
    const sheet = (await drop(master, "2")).sheet();
    expect([sheet.formulas, sheet.list("f", "ref"), sheet.column("C").slice(3)]).toEqual([
      { C4: "A4:A6*2" },
      ["C4:C6"],
      [2, 4, 6],
    ]);
  });

  test.each([
    ["5", [4, 6]],
    ["6", [2, 6]],
  ])("become values when row %s is cut out", async (rows, values) => {
    const copy = await drop(master, rows);
    expect([copy.sheet().formulas, copy.sheet().column("C").slice(4)]).toEqual([{}, values]);
    expect(copy.notes.map(({ code }) => code)).toContain("array-cut");
  });

  test("a spilling formula keeps its mark", async () => {
    const spill = { f: "_xlfn.SEQUENCE(1)", v: 1, fAttributes: 't="array" ref="A2"', attributes: 'cm="1"' };
    const sheet = (await drop(buildWorkbook({ Data: [[0], [spill]] }), "1")).sheet();
    expect([sheet.list("c", "cm"), sheet.list("f", "ref")]).toEqual([["1"], ["A1"]]);
  });

  test("a data table's input cell moves", async () => {
    const table = { f: "", v: 5, fAttributes: 't="dataTable" ref="B4:B5" dt2D="0" dtr="0" r1="A2"' };
    const sheet = (
      await drop(buildWorkbook({ Data: [[0], [1], [null, f("A2*5", 5)], [1, table], [2, 10]] }), "1")
    ).sheet();
    expect([sheet.list("f", "ref")[1], sheet.list("f", "r1")[1]]).toEqual(["B3:B4", "A1"]);
  });
});

test("the calculation chain goes, and Excel is asked to calculate on load", async () => {
  const chain = {
    id: "chain",
    type: "calcChain",
    name: "xl/calcChain.xml",
    content: '<calcChain><c r="B3" i="1"/></calcChain>',
  };
  const copy = await drop(
    buildWorkbook({ Data: [[1], [2, f("A2", 2)], [3, f("A3", 3)]] }, { parts: [chain] }),
    "3",
  );
  expect(copy.files["xl/calcChain.xml"]).toBeUndefined();
  expect(copy.text("xl/workbook.xml")).toContain('<calcPr fullCalcOnLoad="1"/>');
});
