import { readWorkbook } from "../../src/engine/index.ts";
import { stretched } from "../../src/excel/charts.ts";
import { expectedAfter } from "../../src/excel/checkCells.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { withExpectedCells } from "../../src/worker/expectedCells.ts";
import { buildWorkbook, f } from "../support/build.ts";

const NOTHING = { sheet: "My list", deleteRows: [], cells: [] };

test("the rows that an edit touches are expected, but for results that may change by themselves", async () => {
  const rows = [["Far"], ["Item"], ["Lamp", f("NOW()", 45_000.5), f("A3", "Lamp")], [null, 0.5], ["Far"]];
  const sheet = (await readWorkbook(buildWorkbook({ "My list": rows }), nodePlatform)).worksheet("My list");
  expect(withExpectedCells({ ...NOTHING, deleteRows: [{ first: 3, last: 3 }] }, sheet).expected).toEqual({
    firstRow: 2,
    columns: [
      ["Item", "Lamp", ""],
      ["", null, 0.5],
      ["", { result: "Lamp" }, ""],
    ],
  });
});

test("no result is expected among random numbers", async () => {
  const bytes = buildWorkbook({ "My list": [["Lamp", f("RANDBETWEEN(1,9)", 4), f("B1*2", 8)]] });
  const sheet = (await readWorkbook(bytes, nodePlatform)).worksheet("My list");
  const { expected } = withExpectedCells({ ...NOTHING, deleteRows: [{ first: 1, last: 1 }] }, sheet);
  expect(expected!.columns.map(([cell]) => cell)).toEqual(["Lamp", null, null]);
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
