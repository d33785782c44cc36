import { columnValues, inspectSheet, quickSplit, readWorkbook } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { codes, plan, run } from "../../support/run.ts";

const HEADER = ["Region", "Amount", "Note"];
const DATA = [
  ["North", 1, "a"],
  ["South", 2, "b"],
  ["North", 3, "c"],
];
const merged = (...refs) =>
  `<mergeCells count="${refs.length}">${refs.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;

async function layoutOf(sheet, entry = {}) {
  const job = await plan(buildWorkbook({ Data: sheet }), {
    sheets: [{ name: "Data", splitBy: "Region", ...entry }],
  });
  const { headerRow, firstRow, lastRow } = job.lists[0].layout;
  return { rows: [headerRow, firstRow, lastRow], keys: job.copies.map(({ key }) => key) };
}

test.each([
  ["a plain list", [HEADER, ...DATA], [1, 2, 4]],
  ["titles above the header", [["Sales by region"], [], HEADER, ...DATA], [3, 4, 6]],
  ["a merged title", { rows: [["Sales"], HEADER, ...DATA], after: merged("A1:C1") }, [2, 3, 5]],
  ["a header in another case, with stray spaces", [[" REGION\u00a0", "Amount"], ...DATA], [1, 2, 4]],
  [
    "a header merged over two rows",
    { rows: [["Region", "Sales"], [null, "Q1", "Q2"], ...DATA], after: merged("A1:A2", "B1:C1") },
    [1, 3, 5],
  ],
  [
    "a second header row under a merged group",
    { rows: [["Region", "Sales"], [null, "Q1", "Q2"], ...DATA], after: merged("B1:C1") },
    [1, 3, 5],
  ],
  ["groups over the header", { rows: [[null, "Sales"], HEADER, ...DATA], after: merged("B1:C1") }, [2, 3, 5]],
  [
    "a note merged down beside the data",
    { rows: [[...HEADER, "Remark"], ...DATA], after: merged("D1:D4") },
    [1, 2, 4],
  ],
  ["empty rows among the data", [HEADER, [], DATA[0], [], ...DATA], [1, 2, 7]],
  ["formatted empty rows at the end", [HEADER, ...DATA, ...Array(50).fill([{ format: "0.0" }])], [1, 2, 4]],
  ["a total row", [HEADER, ...DATA, ["Total", f("SUM(B2:B4)", 6)]], [1, 2, 4]],
  [
    "totals with tax, a gap and a footnote",
    [
      HEADER,
      ...DATA,
      [],
      ["Net", f("SUBTOTAL(9,B2:B5)", 6)],
      ["Tax", f("B6*0.5", 3)],
      ["Gross", f("B6+B7", 9)],
      [],
      ["All in euros"],
    ],
    [1, 2, 4],
  ],
  [
    "a running total",
    [HEADER, ...DATA.map(([key, n], i) => [key, n, f(`SUM(B$1:B${i + 1})`, 0)])],
    [1, 2, 4],
  ],
  [
    "shares of a total",
    [HEADER, ...DATA.map(([key, n], i) => [key, n, f(`B${i + 2}/SUM(B$2:B$4)`, 0)])],
    [1, 2, 4],
  ],
  [
    "a table with notes under it",
    {
      rows: [["Title"], HEADER, ...DATA, ["Total"], [], ["x", 1]],
      tables: [{ name: "T", ref: "A2:C6", totals: true }],
    },
    [2, 3, 5],
  ],
])("the data is found in %s", async (_, sheet, rows) => {
  expect(await layoutOf(sheet)).toEqual({ rows, keys: ["North", "South"] });
});

test("the subtotal of the last group is data, so that it does not reach every copy", async () => {
  const sheet = [HEADER, ...DATA, ["South", 4], ["South", f("SUM(B5:B5)", 4)], ["All", f("SUM(B2:B6)", 10)]];
  expect((await layoutOf(sheet)).rows).toEqual([1, 2, 6]);
});

test("a column under a two-row header is named by either row, or by both", async () => {
  const sheet = {
    rows: [
      ["Region", "Sales", null, "Costs"],
      [null, "Q1", "Q2", "Q1", "Q3"],
      ["North", 1, 2, 3, 4],
    ],
    after: merged("A1:A2", "B1:C1", "D1:E1"),
  };
  expect((await layoutOf(sheet, { splitBy: ["Region", "Q2", "Costs Q1"] })).keys).toEqual(["North - 2 - 3"]);
  await expect(layoutOf(sheet, { splitBy: "Q1" })).rejects.toThrow("in columns B and D");
});

test("an exact header wins, and two equal ones are an error that names both", async () => {
  const sheet = [
    ["region", "Region", "Unit\nprice"],
    ["a", "b", 3],
  ];
  expect((await layoutOf(sheet, { splitBy: ["Region", "$A", "unit  price"] })).keys).toEqual(["b - a - 3"]);
  await expect(layoutOf(sheet, { splitBy: "REGION" })).rejects.toThrow(
    'has the header "REGION" in columns A and B of row 1',
  );
});

test("a missing header is reported for the row that has the others", async () => {
  await expect(layoutOf([["Title"], HEADER, ...DATA], { splitBy: ["Region", "Amont"] })).rejects.toThrow(
    'no column "Amont" in row 2. Did you mean "Amount"?',
  );
});

test("a key formula with no stored result is worked out, or else named", async () => {
  const sheet = (formula) => [
    ["Region", "Raw"],
    [f(formula), "north"],
  ];
  expect((await layoutOf(sheet("UPPER(B2)"))).keys).toEqual(["NORTH"]);
  await expect(layoutOf(sheet("MyMacro(B2)"))).rejects.toThrow(
    'Cell A2 of sheet "Data" has a formula whose result is not stored',
  );
});

test("zeros that a library stored in place of results are not taken for keys", async () => {
  const bytes = buildWorkbook(
    {
      Data: [
        ["K", "Raw"],
        [f("UPPER(B2)", 0), "a"],
        [f("UPPER(B3)", 0), "b"],
      ],
    },
    { after: '<calcPr fullCalcOnLoad="1"/>' },
  );
  expect(
    (await plan(bytes, { sheets: [{ name: "Data", splitBy: "K" }] })).copies.map(({ key }) => key),
  ).toEqual(["A", "B"]);
});

test("content beside the data in removed rows gets a warning; a spacer column does not", async () => {
  const warningsFor = async (rows) =>
    (await run(buildWorkbook({ Data: rows }), { sheets: [{ name: "Data", splitBy: "Region" }] }))[0];
  const { warnings } = await warningsFor([HEADER, DATA[0], [...DATA[1], null, "VAT", 0.2], DATA[2]]);
  expect(warnings).toMatchObject([
    { code: "beside-data", message: expect.stringContaining("2 cells (E3 and F3)") },
  ]);
  expect(codes(await warningsFor([HEADER, ...DATA].map(([key, ...rest]) => [key, null, ...rest])))).toEqual(
    [],
  );
});

describe("inspecting", () => {
  const open = () =>
    readWorkbook(
      buildWorkbook({
        Cover: [["Report"]],
        Data: [
          ["Orders"],
          [],
          ["Code", "Day", "Sum", "Sum"],
          ["007", date("2024-03-01"), 1, true],
          [7, date("2024-03-01"), "2", false],
          [null, null, 3],
          ["Total", null, f("SUM(C4:C6)", 4)],
        ],
      }),
      nodePlatform,
    );

  test("finds the header, the totals and each column's type", async () => {
    expect(inspectSheet(await open(), { name: "Data" })).toMatchObject({
      headerRow: 3,
      firstRow: 4,
      lastRow: 6,
      totalRows: [7],
      columns: [
        { column: "Code" },
        { column: "Day", type: "date" },
        { column: "$C", type: "number" },
        { column: "$D", type: "boolean" },
      ],
    });
  });

  test("lists values in a form that picks just their rows", async () => {
    const workbook = await open();
    const values = (column) =>
      columnValues(workbook, { name: "Data" }, column).map(({ value, count }) => [value, count]);
    expect(values("Code")).toEqual([
      ["7", 1],
      ["007", 1],
      [null, 1],
    ]);
    expect(values("Day")).toEqual([
      ["2024-03-01", 2],
      [null, 1],
    ]);
  });

  test("a quick split finds the sheet that has the column", async () => {
    expect((await quickSplit(await open(), { splitBy: "day" })).recipe.sheets).toEqual([
      { name: "Data", splitBy: "day" },
    ]);
  });
});
