import { buildWorkbook } from "../../support/build.ts";
import { codes, plan, run } from "../../support/run.ts";
import { fixAndSplit, grid, lines } from "../../support/suggest.ts";

const STOCK = [
  "Region|Item|Amount",
  "North|Bolts|11",
  "South|Tape|405",
  "North|Nuts|23",
  "South|Glue|310",
  "West|Pins|7",
];
const SOUTH = [STOCK[0], STOCK[2], STOCK[4]];

/** Rows with others to their right, past an empty column. */
const beside = (left: string[], right: string[]) =>
  Array.from({ length: Math.max(left.length, right.length) }, (_, i) =>
    `${left[i] ?? "||"}||${right[i] ?? ""}`.replace(/\|+$/, ""),
  );

const southOf = async (rows: string[], sheet = {}) => {
  const { copies } = await fixAndSplit({ Data: { rows: grid(...rows), ...sheet } });
  expect(copies.South.warnings).toEqual([]);
  return lines(copies.South);
};

describe("a second list", () => {
  const BUDGET = ["Region|Budget", "West|900", "South|250", "North|120"];

  test("beside the first is cut by its own key", async () => {
    expect(await southOf(beside(STOCK, BUDGET))).toEqual(beside(SOUTH, ["Region|Budget", "South|250"]));
  });

  test("is found under another header, and at the same height", async () => {
    const five = ["Zone|Budget", "West|900", "South|250", "North|120"];
    expect(await southOf(beside(STOCK.slice(0, 3).concat(STOCK[5]), five))).toEqual(
      beside(SOUTH.slice(0, 2), ["Zone|Budget", "South|250"]),
    );
  });

  test("may be a table beside a table", async () => {
    const tables = [
      { name: "Stock", ref: "A1:C6" },
      { name: "Budget", ref: "E1:F4" },
    ];
    const { copies, recipe } = await fixAndSplit({ Data: { rows: grid(...beside(STOCK, BUDGET)), tables } });
    expect(recipe.sheets.map(({ table }) => table)).toEqual(["Stock", "Budget"]);
    expect(
      copies.South.sheet()
        .related("table")
        .map(({ attributes }) => attributes.ref),
    ).toEqual(["A1:C3", "E1:F2"]);
  });

  test("under the first keeps its title and header, and both keep their totals", async () => {
    const master = [...STOCK, "Sum||=SUM(C2:C6)→756", "", "Next year", ...BUDGET, "Sum|1270"];
    expect(await southOf(master)).toEqual([
      ...SOUTH,
      "Sum||715",
      "",
      "Next year",
      "Region|Budget",
      "South|250",
      "Sum|250",
    ]);
  });

  test("may stand on the left, begin lower down, or follow without a gap", async () => {
    const wide = (rows: string[], others: string[]) => rows.map((row, i) => `${others[i] ?? "|"}||${row}`);
    expect(await southOf(wide(STOCK, BUDGET))).toEqual(wide(SOUTH, ["Region|Budget", "South|250"]));
    expect(await southOf(beside(STOCK, ["", "", ...BUDGET]))).toEqual(
      beside(SOUTH, ["", "", "Region|Budget", "South|250"]),
    );
    expect(await southOf([...STOCK, "Budget|Region", "900|West", "250|South"])).toEqual([
      ...SOUTH,
      "Budget|Region",
      "250|South",
    ]);
  });

  test("under the first is found by its keys, in any language", async () => {
    expect(await southOf([...STOCK, "", "Gebiet|Plan", ...BUDGET.slice(1)])).toEqual([
      ...SOUTH,
      "",
      "Gebiet|Plan",
      "South|250",
    ]);
  });

  test("above the first is cut too", async () => {
    expect(await southOf([...BUDGET, "", ...STOCK])).toEqual(["Region|Budget", "South|250", "", ...SOUTH]);
  });

  test("without the column stays whole, under or beside", async () => {
    const rates = ["Currency|Rate", "EUR|1.1", "GBP|1.3"];
    expect(await southOf([...STOCK, "", ...rates])).toEqual([...SOUTH, "", ...rates]);
    expect(await southOf(beside(STOCK, rates))).toEqual(beside(SOUTH, rates));
  });

  test("that is wider than a shifted block above it is not torn", async () => {
    const wide = ["Day|a|b|c|d|e", "Mon|1|2|3|4|5", "Tue|1|2|3|4|5"];
    const rates = ["Currency|Rate", "EUR|1.1", "GBP|1.3"];
    expect(await southOf([...beside(STOCK, rates), "", ...wide])).toEqual([
      ...beside(SOUTH, rates),
      "",
      "",
      "",
      "",
      ...wide,
    ]);
  });
});

test("a lookup beside the list stays in place, and formulas still find it", async () => {
  const rows = ["North|a", "South|b", "South|a"].map(
    (row, i) => `${row}|=VLOOKUP(B${i + 2},$E$2:$F$4,2,FALSE)→${row.endsWith("a") ? 5 : 6}`,
  );
  const prices = ["Code|Price", "a|5", "b|6", "c|7"];
  expect(await southOf(beside(["Region|Item|Price", ...rows], prices))).toEqual(
    beside(["Region|Item|Price", "South|b|6", "South|a|5"], prices),
  );
});

test("a note and a box of totals beside the list stay in place", async () => {
  expect(await southOf(beside(STOCK, ["", "Counted in May"]))).toEqual(beside(SOUTH, ["", "Counted in May"]));
  expect(await southOf(beside(STOCK, ["", "", "", "", "Sum|=SUM(C2:C6)→756"]))).toEqual(
    beside(SOUTH, ["", "", "", "", "Sum|715"]),
  );
});

test("columns past a spacer, and scattered remarks, go with their rows", async () => {
  expect(await southOf(beside(STOCK, ["Cost", "1", "2", "3", "4", "5"]))).toEqual(
    beside(SOUTH, ["Cost", "2", "4"]),
  );
  const { copies } = await fixAndSplit({
    Data: grid(...beside(STOCK, ["", "late", "", "", "", "call them"])),
  });
  expect(lines(copies.South)).toEqual(SOUTH);
  expect(copies.South.notes).toMatchObject([{ code: "beside-data", fixes: [{ recommended: false }] }]);
});

test("letters say which columns are the list's", async () => {
  const master = buildWorkbook({ Data: grid(...beside(STOCK, ["", "late", "", "", "", "call them"])) });
  const [, south] = await run(master, { sheets: [{ name: "Data", splitBy: "Region", block: "A:D" }] });
  expect(lines(south)).toEqual(beside(SOUTH, ["", "late", "", "", "", "call them"]));
});

test("a literal recipe removes whole rows, and says what goes with them", async () => {
  const [north] = await run(
    buildWorkbook({ Data: grid(...beside(STOCK, ["Currency|Rate", "EUR|1.1", "GBP|1.3"])) }),
    { sheets: [{ name: "Data", splitBy: "Region" }] },
  );
  expect([lines(north)[2], codes(north)]).toEqual(["North|Nuts|23", ["beside-data"]]);
});

test.each([
  [[{ table: "Stok" }], 'has no table "Stok". Did you mean "Stock"?'],
  [[{ headers: ["Cost"] }], 'No list on sheet "Data" has the headers "Cost"'],
  [[{}, { headers: ["Item"] }], "twice for the same list"],
  [[{ hasHeader: false }], 'name the column "Region" by its letter'],
  [[{ block: "A-C" }], 'true, false or column letters, such as "A:D"'],
  [[{ table: "Stock", splitBy: "$F" }], "lies outside the list"],
])("%j is refused with the way out", async (entries, message) => {
  const master = buildWorkbook({ Data: { rows: grid(...STOCK), tables: [{ name: "Stock", ref: "A1:C6" }] } });
  await expect(
    plan(master, { sheets: entries.map((entry) => ({ name: "Data", splitBy: "Region", ...entry })) }),
  ).rejects.toThrow(message);
});

test("a list that the recipe names by its headers ends the one above it, though it looks like more rows", async () => {
  const rows = grid(
    "Region|Item|Lead",
    "North|Pen|Ann",
    "South|Ink|Bo",
    "Area|Task|Who",
    "South|Count|Cy",
    "North|File|Di",
  );
  const sheets = [
    { name: "Data", splitBy: "Region" },
    { name: "Data", headers: ["Task"], splitBy: "Area" },
  ];
  const copies = await run(buildWorkbook({ Data: rows }), { sheets });
  expect(copies.map((copy) => lines(copy))).toEqual([
    ["Region|Item|Lead", "North|Pen|Ann", "Area|Task|Who", "North|File|Di"],
    ["Region|Item|Lead", "South|Ink|Bo", "Area|Task|Who", "South|Count|Cy"],
  ]);
});
