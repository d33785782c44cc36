import { readWorkbook } from "../../../src/engine/index.ts";
import { supplyResults } from "../../../src/engine/results/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { drop, run } from "../../support/run.ts";
import { array, SALES } from "./support.ts";

const ROWS = [
  ["Code", "Team", "Double"],
  ...["n1", "s1", "n2"].map((code, i) => [code, f(`UPPER(LEFT(A${i + 2}))`), f(`ROW()*2`)]),
];

test("a key formula with no stored result splits by its computed one", async () => {
  const copies = await run(buildWorkbook({ Data: ROWS }), { sheets: [{ name: "Data", splitBy: "Team" }] });
  expect(copies.map(({ key, rows }) => [key, rows.Data])).toEqual([
    ["N", 2],
    ["S", 1],
  ]);
});

test("results are supplied for the columns asked for, or for all", async () => {
  const workbook = await readWorkbook(buildWorkbook({ Data: ROWS }), nodePlatform);
  const sheet = workbook.sheet("Data");
  await supplyResults(workbook, { sheet, columns: [2] });
  expect([sheet.value(3, 2), sheet.value(3, 3)]).toEqual(["S", undefined]);
  await supplyResults(workbook);
  expect(sheet.value(3, 3)).toBe(6);
});

test("a total computes the missing results that it adds", async () => {
  const master = buildWorkbook({
    Data: [
      [1, f("A1*2")],
      [2, f("A2*2")],
      [3, f("A3*2")],
      [null, f("SUM(B1:B3)")],
    ],
  });
  expect((await drop(master, "2")).sheet().column("B")).toEqual([2, 6, 8]);
});

test("placeholder zeros are not read as results, in an array's other cells either", async () => {
  const sums = [[array("Data!B4:B5", "A1:A2", 0), f("SUM(A1:A2,Data!B2:B3)", 0), f("MACRO(B1)", 0)], [0]];
  const master = buildWorkbook({ Data: SALES, Sums: sums }, { after: '<calcPr fullCalcOnLoad="1"/>' });
  expect((await drop(master, "3")).sheet("Sums").rows).toEqual([[30, 80, undefined], [40]]);
});

test("flatten computes every missing result, and warns of a formula that stays", async () => {
  const master = buildWorkbook({ Data: [[2, f("SQRT(A1*8)"), f("MACRO(A1)")]] });
  const [copy] = await run(master, { flatten: true, sheets: [{ name: "Data" }] });
  expect([copy.sheet().value("B1"), copy.sheet().formulas]).toEqual([4, { C1: "MACRO(A1)" }]);
  expect(copy.warnings).toContainEqual(
    expect.objectContaining({
      code: "not-calculated",
      message: expect.stringContaining("stay formulas"),
      fixes: [{ label: "Keep all formulas", recommended: false }],
    }),
  );
});
