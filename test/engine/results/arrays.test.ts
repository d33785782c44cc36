import { buildWorkbook, f } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { drop } from "../../support/run.ts";
import { array, SALES, spill, withSums, type Rows } from "./support.ts";

const TEAMS: Rows = [[spill("_xlfn.UNIQUE(Data!A2:A5)", "A1:A3", "North")], ["South"], ["West"]];

async function sums(rows: Rows) {
  const sheet = (await withSums(rows)).sheet("Sums");
  return { sheet, ref: all(sheet.cells.get("A1")!.element, "f")[0].attributes.ref };
}

test("a spill shrinks, and leaves nothing where it was", async () => {
  const { sheet, ref } = await sums([
    [...TEAMS[0], f("ROWS(_xlfn.ANCHORARRAY(A1))", 3), f("A2", "South")],
    ...TEAMS.slice(1),
  ]);
  expect([ref, sheet.column("A")]).toEqual(["A1:A2", ["North", "West", null]]);
  expect([sheet.value("B1"), sheet.value("C1")]).toEqual([2, "West"]);
});

const GROWING = spill("_xlfn.SEQUENCE(6-COUNT(Data!B2:B5))", "A1:A2", 1);

test("a spill grows, and is seen by a formula that reads where it now reaches", async () => {
  const { sheet, ref } = await sums([[GROWING, f("A3*2", 0)], [2]]);
  expect([ref, sheet.column("A"), sheet.value("B1")]).toEqual(["A1:A3", [1, 2, 3], 6]);
});

test("a spill that would be blocked stores nothing, and spares what is in its way", async () => {
  const { sheet, ref } = await sums([[GROWING, f("SUM(A1:A2)", 3)], [2], ["in the way"]]);
  expect([ref, sheet.column("A"), sheet.value("B1")]).toEqual([
    "A1:A2",
    [undefined, null, "in the way"],
    undefined,
  ]);
});

test("a spill gives up its area to a cell that is written in it", async () => {
  const master = buildWorkbook({ Data: [[spill("_xlfn.SEQUENCE(3)", "A1:A3", 1)], [2], [3]] });
  const sheet = (await drop(master, "9", {}, { cells: { A2: "mine" } })).sheet();
  expect([sheet.list("f", "ref"), sheet.column("A")]).toEqual([["A1"], [undefined, "mine", null]]);
});

test("a spill that cannot be calculated is emptied", async () => {
  const { sheet } = await sums([[spill("MACRO(Data!A2:A5)", "A1:A2", "North")], ["South"]]);
  expect(sheet.column("A")).toEqual([undefined, null]);
});

test("a spill that loses one of its own rows fills again", async () => {
  const master = buildWorkbook({ Data: [[spill("_xlfn.SEQUENCE(3)", "A1:A3", 1)], [2], [3]] });
  expect((await drop(master, "2")).sheet().column("A")).toEqual([1, 2, 3]);
});

test("a spill that loses its formula is constants to its readers", async () => {
  const master = buildWorkbook({
    Data: [["Head"], [spill("_xlfn.SEQUENCE(3)", "A2:A4", 1)], [2], [3]],
    Sums: [[f("SUM(Data!A2:A4)", 6)]],
  });
  const copy = await drop(master, "2");
  expect([copy.sheet().column("A"), copy.sheet("Sums").value("A1")]).toEqual([["Head", 2, 3], 5]);
});

test("a spill whose formula is written over goes with it", async () => {
  const master = buildWorkbook({ Data: [[spill("_xlfn.SEQUENCE(2)", "A1:A2", 1), f("SUM(A1:A2)", 3)], [2]] });
  const sheet = (await drop(master, "9", {}, { cells: { A1: 7 } })).sheet();
  expect([sheet.column("A"), sheet.value("B1")]).toEqual([[7, null], 7]);
});

test("an array formula keeps its size, and shows #N/A where its results run out", async () => {
  const { sheet, ref } = await sums([[array("Data!B2:B5*2", "A1:A4", 20)], [40], [60], [80]]);
  expect([ref, sheet.column("A")]).toEqual(["A1:A4", [20, 60, 80, "#N/A"]]);
});

test("an array formula in one cell calculates over whole ranges", async () => {
  const { sheet } = await sums([[array('SUM(IF(Data!A:A<>"North",Data!B:B))', "A1", 60)]]);
  expect(sheet.value("A1")).toBe(40);
});

describe("a data table", () => {
  const whatIf = (formula: string, stored: number): Rows => [
    [0, f(formula, stored)],
    [1, { f: "", v: 100, fAttributes: 't="dataTable" ref="B2:B3" dt2D="0" dtr="0" r1="A1"' }],
    [2, 200],
  ];

  test("is emptied when its formula reads removed rows, even if that result stays", async () => {
    const copy = await withSums(whatIf("A1*SUM(Data!B2:B5)", 0));
    expect([copy.sheet("Sums").column("B"), copy.notes.map(({ code }) => code)]).toEqual([
      [0, undefined, null],
      ["not-calculated"],
    ]);
  });

  test("stays when nothing reaches it", async () => {
    expect((await withSums(whatIf("A1*100", 0), SALES)).sheet("Sums").column("B")).toEqual([0, 100, 200]);
  });
});
