import { buildWorkbook } from "../../support/build.ts";
import { plan, run } from "../../support/run.ts";
import { fixAndSplit, grid, lines } from "../../support/suggest.ts";

const Orders = grid(
  "Order|Region|Product",
  "1001|North|Bolts",
  "1002|South|Bolts",
  "1003|North|Nuts",
  "1004|South|Nuts",
);
const dropDown = (range) =>
  `<dataValidations count="1"><dataValidation type="list" sqref="B2:B5"><formula1>${range}</formula1></dataValidation></dataValidations>`;

test("sheets with the split column are split too, under any header, as one finding", async () => {
  const { copies, fixed } = await fixAndSplit({
    Orders,
    Plan: grid("Plan for the year", "", "region|Target", "North|5", "South|7", "Sum|12"),
    Staff: grid("Name|Works in", "A. B.|South", "C. D.|North"),
  });
  expect(fixed.filter((kind) => kind === "unsplitList")).toHaveLength(1);
  expect(lines(copies.North, "Plan")).toContain("North|5");
  expect(lines(copies.North, "Plan")).not.toContain("South|7");
  expect(lines(copies.North, "Staff")).toEqual(["Name|Works in", "C. D.|North"]);
});

test("a sheet with the same columns is split too, even if its keys are all others", async () => {
  const { keys } = await fixAndSplit({
    Orders,
    Abroad: grid("Order|Region|Product", "2001|Alps|Rope", "2002|Alps|Tape"),
  });
  expect(keys).toEqual(["Alps", "North", "South"]);
});

test("the typed total of a short summary is told by its label, which is no key", async () => {
  const { copies, keys } = await fixAndSplit({
    Orders,
    Sums: grid("Region|Sum", "North|15", "South|27", "All|42"),
  });
  expect([keys, lines(copies.North, "Sums")]).toEqual([
    ["North", "South"],
    ["Region|Sum", "North|15", "All|15"],
  ]);
});

test("detail sheets follow by id, in several steps, and rows that follow nothing are counted", async () => {
  const { copies, recipe } = await fixAndSplit({
    Orders,
    Parcels: grid("Parcel|Line id|Weight", "P-1|L-01|3.5", "P-2|L-02|4.5", "P-3|L-03|5.5", "P-4|L-03|6.5"),
    Lines: grid(
      "Line|Order no.|Qty",
      "L-01|1001|2",
      "L-02|1002|3",
      "L-03|1003|4",
      "L-04|1001|5",
      "L-05|9999|6",
    ),
  });
  expect(recipe.sheets.slice(1)).toEqual([
    { name: "Lines", follows: { column: "Order no.", sheet: "Orders", to: "Order" } },
    { name: "Parcels", follows: { column: "Line id", sheet: "Lines", to: "Line" } },
  ]);
  expect([lines(copies.South, "Lines").slice(1), lines(copies.South, "Parcels").slice(1)]).toEqual([
    ["L-02|1002|3"],
    ["P-2|L-02|4.5"],
  ]);
  expect(copies.North.notes).toMatchObject([{ message: expect.stringMatching(/^1 row is in no copy.*B6/) }]);
});

test("ids tie sheets together whether they are numbers or text", async () => {
  const { copies } = await fixAndSplit({
    Orders,
    Lines: [
      ["Order", "Qty"],
      ["1001", 2],
      ["1002", 3],
    ],
  });
  expect(lines(copies.South, "Lines").slice(1)).toEqual(["1002|3"]);
});

test.each([
  ["a price list that every region buys from", grid("Product|Price", "Bolts|2", "Nuts|3", "Tape|4"), {}],
  ["the names of the regions", grid("Region", "North", "South"), {}],
  [
    "lists for drop-downs",
    grid("Region|State", "North|Open", "South|Closed"),
    { after: dropDown("Other!$A$2:$A$3") },
  ],
  ["small numbers under another header", grid("Step|Text", "1|Open it", "2|Close it"), {}],
  [
    "a top list that formulas work out",
    grid(
      "Best|Order",
      "=INDEX(Orders!B2:B5,1)→North|=INDEX(Orders!A2:A5,1)→1001",
      "=INDEX(Orders!B2:B5,2)→South|=INDEX(Orders!A2:A5,2)→1002",
    ),
    {},
  ],
])("%s stays whole", async (_, Other, sheet) => {
  const { recipe } = await fixAndSplit({ Orders: { rows: Orders, ...sheet }, Other });
  expect([recipe.sheets, recipe.deleteSheets]).toEqual([[{ name: "Orders", splitBy: "Region" }], undefined]);
});

describe("following", () => {
  const master = buildWorkbook({ Orders, Lines: grid("Order|Qty", "1001|1", "1002|2", "1003|3", "|4") });
  const lines1 = { name: "Lines", follows: { column: "Order", sheet: "Orders" } };
  const quantities = async (orders, recipe = {}) =>
    (await run(master, { sheets: [lines1, { name: "Orders", ...orders }], ...recipe })).map((copy) =>
      lines(copy, "Lines").slice(1).join(),
    );

  test("takes account of conditions, protected rows and keys that are left out", async () => {
    expect(await quantities({ keep: { column: "Product", op: "=", value: "Bolts" } })).toEqual([
      "1001|1,1002|2",
    ]);
    expect(await quantities({ splitBy: "Region", protectedRows: "2" })).toEqual([
      "1001|1,1003|3",
      "1001|1,1002|2",
    ]);
    expect(await quantities({ splitBy: "Region" }, { exceptKeys: ["North"] })).toEqual(["1002|2"]);
  });

  test.each([
    [[lines1], "which keeps all of its rows"],
    [[lines1, { name: "Orders", follows: { column: "Order", sheet: "Lines" } }], "follows itself"],
    [
      [
        { ...lines1, splitBy: "Qty" },
        { name: "Orders", splitBy: "Region" },
      ],
      "both split and following",
    ],
    [
      [
        { name: "Lines", follows: { column: "Qty", sheet: "Orders" } },
        { name: "Orders", splitBy: "Region" },
      ],
      'has no column "Qty"',
    ],
  ])("is refused where it leads nowhere: %#", async (sheets, message) => {
    await expect(plan(master, { sheets })).rejects.toThrow(message);
  });
});
