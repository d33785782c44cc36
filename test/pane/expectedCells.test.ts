import { moverOf, readWorkbook } from "../../src/engine/index.ts";
import { planWith, wholeSheet } from "../../src/engine/plan/copyPlan.ts";
import { mapSheet } from "../../src/engine/plan/mapSheet.ts";
import { stretched } from "../../src/excel/charts.ts";
import { expectedAfter } from "../../src/excel/checkCells.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { withExpectedCells } from "../../src/worker/expectedCells.ts";
import { buildWorkbook, f, type SheetSpec } from "../support/build.ts";

const NOTHING = { sheet: "My list", deleteRows: [], cells: [] };

/** What is expected around the deletion of one row. */
async function deleting(row: number, rows: SheetSpec["rows"], others = {}) {
  const workbook = await readWorkbook(buildWorkbook({ "My list": rows, ...others }), nodePlatform);
  const sheet = workbook.worksheet("My list");
  const span = { first: row, last: row };
  const plan = { ...wholeSheet(sheet), map: mapSheet(sheet, [{ rows: span, kept: [] }]) };
  const { sheets } = planWith(workbook, [plan]);
  return withExpectedCells({ ...NOTHING, deleteRows: [span] }, plan, moverOf(workbook, sheets));
}

test("the rows that an edit touches are expected before it by their values, and after it by their formulas", async () => {
  const rows = [["Far"], ["Item"], ["Lamp", f("1/8", 0.125)], [0.5, f("SUM(A2:A4)", 0.5)], ["Near"], ["Far"]];
  const { expected, outcome } = await deleting(3, rows);
  expect(expected).toEqual({
    firstRow: 2,
    columns: [
      ["Item", "Lamp", 0.5],
      ["", { result: 0.125 }, { result: 0.5 }],
    ],
  });
  expect(outcome).toEqual({
    firstRow: 2,
    columns: [
      ["Item", 0.5, "Near"],
      ["", { ranges: "A2:A3" }, ""],
    ],
  });
});

test("no result is expected that comes of the time or of a random number, by whatever way", async () => {
  const row = ["Lamp", f("RANDBETWEEN(1,9)", 4), f("B1*2", 8), f("INT(Clock!A2)", 3), f("A1", "Lamp")];
  const { expected } = await deleting(1, [row], { Clock: [[f("NOW()", 1.5)], [f("A1*2", 3)]] });
  expect(expected!.columns.map(([cell]) => cell)).toEqual(["Lamp", null, null, null, { result: "Lamp" }]);
});

test("what is expected follows the part of an edit that is made", () => {
  const expected = {
    firstRow: 2,
    columns: [
      ["a", "b", "c"],
      [1, { result: 2 }, 3],
    ],
  };
  const columns = { first: 1, last: 1 };
  const after = (edit: object) => expectedAfter(expected, { ...NOTHING, ...edit }).columns;
  expect(after({ deleteRows: [{ first: 3, last: 3 }], columns })).toEqual([
    ["a", "c"],
    [1, null, 3],
  ]);
  expect(after({ addRows: [{ after: 2, count: 1, columns }], cells: [{ row: 2, column: 2 }] })).toEqual([
    ["a", null, "b", "c"],
    [null, null, 3],
  ]);
});

test.each([
  ["'My list'!$B$6:$B$9", { first: 7, last: 12 }],
  ["='My list'!$B$2:$B$9", { first: 2, last: 12 }],
  ["'My list'!$B$6:$B$8", undefined],
  ["'My list'!$A$9:$C$9", undefined],
  ["'My list'!$F$6:$F$9", undefined],
  ["Other!$B$6:$B$9", undefined],
  ["{1,2,3}", undefined],
])("a chart's range %s is stretched to %j", (address, rows) => {
  const addRows = [
    { after: 3, count: 1 },
    { after: 9, count: 2, columns: { first: 1, last: 3 } },
  ];
  expect(stretched(address, [{ ...NOTHING, addRows }])?.rows).toEqual(rows);
});
