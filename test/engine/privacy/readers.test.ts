// Who gets the content that is no record of a split list, and why.
import { countRows, withheldItems, type Recipe } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { codes, plan, run } from "../../support/run.ts";
import { fixAndSplit, grid, lines } from "../../support/suggest.ts";

const ORDERS = [
  "Id|Region|Customer|Amount",
  "INV-2761|North|Raka Vedo|10276.89",
  "INV-7564|South|Muze Kiro|62990.71",
  "INV-8573|North|Loku Ramu|57806.49",
  "INV-2435|South|Vufi Kafe|75076.89",
];
const SPLIT = { sheets: [{ name: "Data", splitBy: "Region" }] };
const V2 = { ...SPLIT, version: 2 as const };

const withOther = (...other: string[]) => buildWorkbook({ Data: grid(...ORDERS), Other: grid(...other) });

/** What North gets of the sheet "Other", once the recommended fixes are applied. Null if it lacks the sheet. */
async function northOf(...other: string[]) {
  const { copies } = await fixAndSplit({ Data: grid(...ORDERS), Other: grid(...other) });
  expect(copies.North.warnings).toEqual([]);
  return copies.North.sheetNames.includes("Other") ? lines(copies.North, "Other") : null;
}

test.each([
  [
    "instructions with a date and a figure",
    ["Pay review 2025", "", "Reply within 14 days.", "1|Check each row", "2|Save"],
  ],
  ["captions beside formulas", ["Smallest|=MIN(Data!D2:D5)→10276.89"]],
  ["a rate that a formula reads", ["VAT|0.19", "Tax|=B1*100→19"]],
  ["the input of a lookup", ["From|Rate||Income|Rate", "0|0.1||46523|=VLOOKUP(D2,A2:B3,2)→0.2", "9700|0.2"]],
  [
    "a long paragraph that names a key",
    [`The North office wrote this. ${"It is long. ".repeat(9)}It has 23 parts.`],
  ],
])("every reader gets %s", async (_, other) => {
  const values = other.map((line) => line.replace(/=[^|]*→/g, ""));
  expect(await northOf(...other)).toEqual(values);
});

test.each([
  [
    "rows that keys label",
    ["Line|Target", "North total|5100", "South total|6200"],
    ["Line|Target", "North total|5100"],
  ],
  [
    "pairs of columns under keys",
    ["|North||South", "Month|Plan|Actual|Plan|Actual", "Jan|510|520|610|620"],
    ["|North||South", "Month|Plan|Actual", "Jan|510|520"],
  ],
  [
    "sections under keys",
    ["North", "Budget|5100", "Travel|320", "", "South", "Budget|6200", "Travel|430"],
    ["North", "Budget|5100", "Travel|320"],
  ],
  ["sentences about records", ["INV-2761 is late.", "", "Call Muze Kiro first."], ["INV-2761 is late."]],
  [
    "sentences with a title and a surname",
    ["Ms Vedo is away.", "", "Ask M. Kiro.", "", "Z. Kiro left."],
    ["Ms Vedo is away.", "", "", "", "Z. Kiro left."],
  ],
  [
    "forms about one person",
    ["Customer:|Raka Vedo", "Rating:|Good", "", "Customer:|Muze Kiro", "Remark:|Pays late"],
    ["Customer:|Raka Vedo", "Rating:|Good"],
  ],
  [
    "figures with their sum far under them",
    ["North|5100", "South|6200", "", "", "Both|11000"],
    ["North|5100"],
  ],
  [
    "names among settings",
    ["Days to show|120", "Lead 1|Raka Vedo", "Lead 2|Muze Kiro", "Lead 3"],
    ["Days to show|120", "Lead 1|Raka Vedo", "", "Lead 3"],
  ],
])("a reader gets only their own of %s", async (_, other, own) => {
  expect(await northOf(...other)).toEqual(own);
});

describe("a list of figures that nothing explains", () => {
  const PRICES = ["Item|Price", "Laptop|1249.95", "Screen|310", "Dock|185"];

  test("is a warning that leaks in version 2, and a note in version 1", async () => {
    expect((await plan(withOther(...PRICES), V2)).warnings).toMatchObject([{ code: "residue", leaks: true }]);
    const stored = await plan(withOther(...PRICES), SPLIT);
    expect([stored.warnings, stored.notes]).toMatchObject([[], [{ code: "residue", leaks: false }]]);
  });

  test("goes whole, also where one figure equals a record's", async () => {
    expect(await northOf(...PRICES, "Server|62990.71")).toBeNull();
  });

  test("stays whole once the recipe shares its sheet, or the list by its first row", async () => {
    const byName: Partial<Recipe>[] = [
      { shared: ["Other"] },
      { sharedContent: [{ sheet: "Other", text: "Item, Price" }] },
    ];
    for (const sharing of byName) {
      const [north] = await run(withOther(...PRICES), { ...V2, withhold: ["Other"], ...sharing });
      expect([codes(north), lines(north, "Other")]).toEqual([[], PRICES]);
    }
  });

  test("is an item that quotes its cells, with the change that shares it", async () => {
    const { findings } = await plan(withOther(...PRICES), { ...V2, withhold: ["Other"] });
    expect(withheldItems(findings.list())).toEqual([
      {
        sheet: "Other",
        where: "A2:B4",
        quote: "Laptop, 1249.95",
        isNobodys: true,
        sharing: { shared: ["Other"] },
      },
    ]);
  });
});

test("where most numbers are order numbers, a rule's threshold and a count name no order", async () => {
  const rows = Array.from({ length: 400 }, (_, i) => [101 + i, i % 2 ? "North" : "South", `Client ${i}`]);
  const after =
    '<conditionalFormatting sqref="A2:A9"><cfRule type="expression" priority="1"><formula>$A2&gt;200</formula></cfRule></conditionalFormatting>';
  const master = buildWorkbook({
    Data: { rows: [["Order", "Region", "Customer"], ...rows], after },
    Other: grid("Item|Stock", "Bolts|102", "Nuts|214", "Pins|316"),
  });
  expect((await plan(master, SPLIT)).warnings).toEqual([]);
  const [north] = await run(master, { ...V2, withhold: ["Other"] });
  expect([north.sheetNames, north.partsHolding("&gt;200").length, north.warnings]).toEqual([["Data"], 1, []]);
});

describe("on the list's own sheet", () => {
  const northWith = async (...under: string[]) => {
    const { copies, keys } = await fixAndSplit({ Data: grid(...ORDERS, ...under) });
    expect([keys, copies.North.warnings]).toEqual([["North", "South"], []]);
    return lines(copies.North).slice(3);
  };

  test("a summary without a header makes no copies of its own", async () => {
    expect(
      await northWith("", "", "North", "Budget|5100", "Travel|320", "", "South", "Budget|6200", "Travel|430"),
    ).toEqual(["", "", "North", "Budget|5100", "Travel|320"]);
  });

  test("a side table with number keys is split by its own", async () => {
    const rows = [
      "A-1|4100|5||4100|45027.71",
      "A-2|4200|6||4200|92066.71",
      "A-3|4100|7||4350|25712.49",
      "A-4|4350|8",
      "A-5|4350|9",
    ];
    const { copies } = await fixAndSplit({ Data: grid("Id|Region|Sum||Unit|Budget", ...rows) });
    expect(lines(copies["4100"]).slice(1)).toEqual(["A-1|4100|5||4100|45027.71", "A-3|4100|7"]);
  });

  test("a record under a table's total row goes to its own key", async () => {
    const rows = grid(...ORDERS, "Total|||=SUM(D2:D5)→206150.98", "INV-9911|West|Zora Peli|31415.92");
    const tables = [{ name: "Orders", ref: "A1:D6", totals: true }];
    const { copies } = await fixAndSplit({ Data: { rows, tables } });
    expect([copies.North.partsHolding("Zora"), lines(copies.West).at(-1)]).toEqual([
      [],
      "INV-9911|West|Zora Peli|31415.92",
    ]);
  });
});

describe("the model of readers", () => {
  const master = buildWorkbook({
    Data: grid("Orders of March", "", ...ORDERS, "Total|||=SUM(D4:D7)→206150.98", "", "Ask about INV-7564."),
    Other: grid("VAT|0.19", "Tax|=B1*Data!D8→39168.6862", "", "Name|Pay", "Xi Moor|12345", "Yu Nash|23456"),
    Prices: grid("Laptop|1249.95"),
  });
  const recipe = {
    ...V2,
    sheets: [{ ...SPLIT.sheets[0], lastRow: 7 }],
    withhold: ["Data", "Other"],
    shared: ["Prices"],
  };

  test.each([
    ["Data", 1, 1, "North South", "text"],
    ["Data", 3, 2, "North South", "header"],
    ["Data", 5, 3, "South", "record"],
    ["Data", 8, 4, "North South", "formula"],
    ["Data", 10, 1, "South", "mention"],
    ["Other", 1, 2, "North South", "needed"],
    ["Other", 5, 2, "", "list"],
    ["Prices", 1, 2, "North South", "named"],
  ])("knows who gets the cell of %s in row %i, column %i", async (sheet, row, column, keys, reason) => {
    const { readers, workbook, copies } = await plan(master, recipe);
    const access = readers.ofCell(workbook.sheet(sheet), row, column);
    expect([[...access.copies].map((copy) => copies[copy].key).join(" "), access.reason]).toEqual([
      keys,
      reason,
    ]);
  });

  test("lists what everyone gets", async () => {
    const { readers } = await plan(master, recipe);
    expect(readers.sharedWithAll().map(({ sheet, cells, reason }) => `${sheet} ${cells} ${reason}`)).toEqual([
      "Data A1 text",
      "Data A8:D8 formula",
      "Other A1:B2 needed",
      "Other A4:B4 text",
      "Prices all named",
    ]);
  });

  test("accounts for every filled row but the header, also outside the list", async () => {
    const { readers, workbook, lists } = await plan(master, { ...recipe, keys: ["North"] });
    expect(countRows(workbook.sheet("Data"), lists, readers)).toEqual({
      sheet: "Data",
      total: 7,
      inCopies: 2,
      inEveryCopy: 2,
      leftOut: 3,
    });
  });
});
