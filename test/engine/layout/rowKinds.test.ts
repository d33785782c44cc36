import { suggestRecipe } from "../../../src/engine/index.ts";
import { blocksOf } from "../../../src/engine/layout/blocksOf.ts";
import { otherRowsOf } from "../../../src/engine/layout/rowKinds/index.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { codes, run } from "../../support/run.ts";
import { fixAndSplit, grid, lines, open } from "../../support/suggest.ts";

const HEADER = "Region|Item|Amount";
const [NORTH, SOUTH] = [
  ["North|Bolts|11", "North|Nuts|23"],
  ["South|Tape|405", "South|Glue|310"],
];
const MIXED = [NORTH[0], SOUTH[0], NORTH[1], SOUTH[1]];

/** Each case is a master's rows, and what the copy for South must hold. */
const CASES: Record<string, [string[], string[]]> = {
  "a row of units": [
    [HEADER, "||kg", ...MIXED],
    [HEADER, "||kg", ...SOUTH],
  ],
  "a row of questions": [
    [HEADER, "Where are you?|What did you buy?|How much?", ...MIXED],
    [HEADER, "Where are you?|What did you buy?|How much?", ...SOUTH],
  ],
  "a translated header": [
    [HEADER, "Gebiet|Artikel|Betrag", ...MIXED],
    [HEADER, "Gebiet|Artikel|Betrag", ...SOUTH],
  ],
  "numbered columns": [
    [HEADER, "1|2|3", ...MIXED],
    [HEADER, "1|2|3", ...SOUTH],
  ],
  "the header on every page": [
    [HEADER, ...NORTH, HEADER, SOUTH[0], HEADER, SOUTH[1]],
    [HEADER, ...SOUTH],
  ],
  "a title and a header on every page": [
    ["Stock, page 1", HEADER, ...NORTH, SOUTH[0], "Stock, page 2", HEADER, SOUTH[1]],
    ["Stock, page 1", HEADER, ...SOUTH],
  ],
  "headings that name their group": [
    [HEADER, "Zone North", ...NORTH, "Zone South", ...SOUTH],
    [HEADER, "Zone South", ...SOUTH],
  ],
  "headings in another column": [
    [HEADER, "|Upper valley", ...NORTH, "|Lower valley", ...SOUTH],
    [HEADER, "|Lower valley", ...SOUTH],
  ],
  "headings of two cells": [
    [HEADER, "Zone:|North", ...NORTH, "Zone:|South", ...SOUTH],
    [HEADER, "Zone:|South", ...SOUTH],
  ],
  "subtotals that repeat the key": [
    [HEADER, ...NORTH, "North|Sum|34", ...SOUTH, "South|Sum|715", "All|Sum|749"],
    [HEADER, ...SOUTH, "South|Sum|715", "All|Sum|715"],
  ],
  "subtotals by SUMIF, and half the sum of everything": [
    [
      HEADER,
      ...NORTH,
      "North total||=SUMIF(A$2:A$6,A3,C$2:C$6)→34",
      ...SOUTH,
      "South total||=SUM(C5:C6)→715",
      "All||=SUM(C2:C7)/2→749",
    ],
    [HEADER, ...SOUTH, "South total||715", "All||715"],
  ],
  "a typed total that fills its row": [
    [HEADER, ...MIXED, "Total|all items|749"],
    [HEADER, ...SOUTH, "Total|all items|715"],
  ],
  "a typed total with typed tax under it": [
    [HEADER, ...MIXED, "Net||749", "Rate||0.2"],
    [HEADER, ...SOUTH, "Net||715", "Rate||0.2"],
  ],
  "typed tax with its rate, and a gross sum": [
    [HEADER, ...MIXED, "", "Netto||749", "MwSt 20 %||149.8", "Versand||12.9", "Brutto||911.7"],
    [HEADER, ...SOUTH, "", "Netto||715", "MwSt 20 %||143", "Versand||12.9", "Brutto||870.9"],
  ],
  "a typed discount whose rate has a cell, under a formula": [
    [HEADER, ...MIXED, "Sum||=SUM(C2:C5)→749", "Rate||0.1", "Discount||74.9", "Due||674.1"],
    [HEADER, ...SOUTH, "Sum||715", "Rate||0.1", "Discount||71.5", "Due||643.5"],
  ],
  "typed tax without its rate": [
    [HEADER, ...MIXED, "Net||749", "Tax||149.8", "Gross||898.8"],
    [HEADER, ...SOUTH, "Net||715", "Tax", "Gross"],
  ],
  "typed statistics without a sum": [
    [HEADER, ...MIXED, "Höchstwert||405", "Mittel||187.25", "Tiefstwert||11"],
    [HEADER, ...SOUTH, "Höchstwert||405", "Mittel||357.5", "Tiefstwert||310"],
  ],
  "typed statistics under a sum": [
    [HEADER, ...MIXED, "Sum||749", "Least||11", "Count||4"],
    [HEADER, ...SOUTH, "Sum||715", "Least||310", "Count||2"],
  ],
  "a typed count under each subtotal": [
    [HEADER, ...NORTH, "Subtotal||34", "|2", ...SOUTH, "Subtotal||715", "|2", "Total||749", "|4"],
    [HEADER, ...SOUTH, "Subtotal||715", "|2", "Total||715", "|2"],
  ],
  "an unfinished record whose amount counts the group before it": [
    [HEADER, ...NORTH, "Sum||34", "South||2", SOUTH[0], "Sum||407"],
    [HEADER, "South||2", SOUTH[0], "Sum||407"],
  ],
  "a total of amounts that are stored as text": [
    [
      HEADER,
      "North|Bolts|1.100,50",
      "South|Tape|405,25",
      "North|Nuts|23,00",
      "South|Glue|310,00",
      "Summe||1.838,75",
    ],
    [HEADER, "South|Tape|405,25", "South|Glue|310,00", "Summe||715.25"],
  ],
  "typed figures over the header": [
    ["Stock", "Value|749", "Lines|4", "", HEADER, ...MIXED],
    ["Stock", "Value|715", "Lines|2", "", HEADER, ...SOUTH],
  ],
  "lines drawn with characters": [
    [HEADER, "------|----|------", ...NORTH, "------", ...SOUTH, "══════|════|══════", "All||749"],
    [HEADER, "------|----|------", ...SOUTH, "══════|════|══════", "All||715"],
  ],
  "ditto marks": [
    [HEADER, NORTH[0], '"|Nuts|23', SOUTH[0], "〃|Glue|310", "North|Pins|7"],
    [HEADER, SOUTH[0], "〃|Glue|310"],
  ],
  "a line to sign, with a name and a date": [
    [HEADER, ...MIXED, "", "Approved by:|Finance|45000"],
    [HEADER, ...SOUTH, "", "Approved by:|Finance|45000"],
  ],
  "headings that alone give the key": [
    [HEADER, "North", "|Bolts|11", "|Nuts|23", "South", "|Tape|405", "|Glue|310"],
    [HEADER, "South", "|Tape|405", "|Glue|310"],
  ],
  "a heading and a header for each group": [
    ["North", HEADER, ...NORTH, "", "South", HEADER, ...SOUTH],
    ["South", HEADER, ...SOUTH],
  ],
  "subtotals as Excel inserts them": [
    [
      HEADER,
      ...NORTH,
      "North Ergebnis||=SUBTOTAL(9,C2:C3)→34",
      ...SOUTH,
      "South Ergebnis||=SUBTOTAL(9,C5:C6)→715",
      "Gesamtergebnis||=SUBTOTAL(9,C2:C6)→749",
    ],
    [HEADER, ...SOUTH, "South Ergebnis||715", "Gesamtergebnis||715"],
  ],
  "subtotals without labels, and a sum of them": [
    [HEADER, ...NORTH, "||=SUM(C2:C3)→34", "", ...SOUTH, "||=C6+C7→715", "", "合計||=C4+C8→749"],
    [HEADER, ...SOUTH, "||715", "", "合計||715"],
  ],
  "subtotals above their groups": [
    [HEADER, "All||=SUM(C3,C6)→749", "North||=SUM(C4:C5)→34", ...NORTH, "South||=SUM(C7:C8)→715", ...SOUTH],
    [HEADER, "All||715", "South||715", ...SOUTH],
  ],
  "typed subtotals and a typed total": [
    [HEADER, ...NORTH, "Sous-total||34", ...SOUTH, "Sous-total||715", "Total général||749"],
    [HEADER, ...SOUTH, "Sous-total||715", "Total général||715"],
  ],
  "a typed total under subtotal formulas": [
    [HEADER, ...NORTH, "Sum||=SUM(C2:C3)→34", ...SOUTH, "Sum||=SUM(C5:C6)→715", "All||749"],
    [HEADER, ...SOUTH, "Sum||715", "All||715"],
  ],
  "typed subtotals that fill their row": [
    [
      "Region|Amount",
      "North|11",
      "North|23",
      "North Σ|34",
      "South|405",
      "South|310",
      "South Σ|715",
      "West|7",
      "West Σ|7",
      "Σ|756",
    ],
    ["Region|Amount", "South|405", "South|310", "South Σ|715", "Σ|715"],
  ],
  "a typed total": [
    [HEADER, ...MIXED, "Итого||749"],
    [HEADER, ...SOUTH, "Итого||715"],
  ],
  "a typed total at the top": [
    [HEADER, "Country||749", ...MIXED],
    [HEADER, "Country||715", ...SOUTH],
  ],
  "a typed total without a label": [
    [HEADER, ...MIXED, "", "||749"],
    [HEADER, ...SOUTH, "", "||715"],
  ],
  "a typed sum, average and median": [
    [
      "Region|Item|A|B|C",
      "North|x|1|10|5",
      "South|y|2|20|6",
      "North|z|4|30|7",
      "South|w|8|60|90",
      "All||15|30|6.5",
    ],
    ["Region|Item|A|B|C", "South|y|2|20|6", "South|w|8|60|90", "All||10|40"],
  ],
  "a total with tax, a footnote and a line to sign": [
    [
      "Stock",
      "",
      HEADER,
      ...MIXED,
      "Net||=SUM(C4:C7)→749",
      "Tax||=C8*2→1498",
      "",
      "* Without returns",
      "Signed:||Date:",
    ],
    ["Stock", "", HEADER, ...SOUTH, "Net||715", "Tax||1430", "", "* Without returns", "Signed:||Date:"],
  ],
  "notes without a total": [
    [HEADER, ...MIXED, "", "Quelle Lager", "Geprüft|Datum"],
    [HEADER, ...SOUTH, "", "Quelle Lager", "Geprüft|Datum"],
  ],
  "a footnote right under the rows": [
    [HEADER, ...MIXED, "All amounts are before tax"],
    [HEADER, ...SOUTH, "All amounts are before tax"],
  ],
  "a remark among the rows": [
    [HEADER, NORTH[0], SOUTH[0], "(counted again in spring)", SOUTH[1], NORTH[1]],
    [HEADER, SOUTH[0], "(counted again in spring)", SOUTH[1]],
  ],
  "the key on a group's first row, with subtotals": [
    [HEADER, NORTH[0], "|Nuts|23", "Sum||=SUM(C2:C3)→34", SOUTH[0], "|Glue|310", "Sum||=SUM(C5:C6)→715"],
    [HEADER, SOUTH[0], "|Glue|310", "Sum||715"],
  ],
};

test.each(Object.entries(CASES))("%s", async (_, [master, south]) => {
  const { copies, keys } = await fixAndSplit({ Data: grid(...master) });
  expect(keys.filter((key) => key !== "West")).toEqual(["North", "South"]);
  expect(lines(copies.South)).toEqual(south);
  expect(copies.South).toMatchObject({ rows: { Data: 2 }, warnings: [] });
});

test.each(Object.entries(CASES))("a literal recipe warns of %s", async (_, [master]) => {
  const [copy] = await run(buildWorkbook({ Data: grid(...master) }), {
    sheets: [{ name: "Data", splitBy: "Region" }],
  });
  expect(copy.warnings.some(({ fixes }) => fixes.some(({ recommended }) => recommended))).toBe(true);
});

test.each([
  [
    "a customer whose name begins with Total",
    [HEADER, "North|Bolts|10", "South|Nuts|20", "Total Wine|Corks|30"],
    ["North", "South", "Total Wine"],
  ],
  [
    "one whose amount is the sum of many",
    [HEADER, "North|Bolts|10", "South|Nuts|20", "North|Tape|30", "Total Wine|Bolts|60"],
    ["North", "South", "Total Wine"],
  ],
  [
    "amounts that happen to add up",
    [HEADER, "North|a|1", "North|b|1", "South|c|2", "South|d|3", "North|e|4", "West|f|7"],
    ["North", "South", "West"],
  ],
  ["a last row with the greatest amount", [HEADER, ...MIXED, "East||405"], ["East", "North", "South"]],
  [
    "a first row with an id, and words for its amounts",
    ["Region|Id|Sent|Paid", "East|A-9|soon|later", "North|A-10|1|2", "South|A-11|4|7"],
    ["East", "North", "South"],
  ],
  [
    "a last row with an id, whose amount is the sum of the rest",
    ["Region|Id|Item|Amount", "North|A-1|a|1", "South|A-2|b|2", "North|A-3|c|4", "East|A-4||7"],
    ["East", "North", "South"],
  ],
  ["a first row without its amount", [HEADER, "East|Pins|n/a", ...MIXED], ["East", "North", "South"]],
  ["a last row without its amount", [HEADER, ...MIXED, "East|Pins"], ["East", "North", "South"]],
  [
    "a row with nothing but an item",
    [HEADER, NORTH[0], "|Pins", ...SOUTH, NORTH[1]],
    ["North", "South", "(blank)"],
  ],
  [
    "a running total",
    ["Region|Amount|So far", "North|1|=SUM(B$2:B2)→1", "South|2|=SUM(B$2:B3)→3", "West|3|=SUM(B$2:B4)→6"],
    ["North", "South", "West"],
  ],
])("%s is data", async (_, master, keys) => {
  const split = await fixAndSplit({ Data: grid(...master) });
  expect([split.keys, split.recipe.sheets]).toEqual([keys, [{ name: "Data", splitBy: "Region" }]]);
});

test("split by another column, a group's heading and subtotal go wherever one of its rows does", async () => {
  const master = grid(
    HEADER,
    "Zone North",
    "North|Bolts|1",
    "North|Nuts|2",
    "Sum||=SUM(C3:C4)→3",
    "Zone South",
    "South|Nuts|4",
    "South|Tape|8",
    "Sum||12",
    "Zone West",
    "West|Tape|16",
    "West|Nuts|32",
    "Sum||48",
  );
  const { copies } = await fixAndSplit({ Data: master }, "Item");
  expect(lines(copies.Tape)).toEqual([
    HEADER,
    "Zone South",
    "South|Tape|8",
    "Sum||8",
    "Zone West",
    "West|Tape|16",
    "Sum||16",
  ]);
});

test("subtotals of subtotals go with every group under them", async () => {
  const master = grid(
    "Land|Region|Amount",
    "X|North|1",
    "X|North|2",
    "|North sum|=SUM(C2:C3)→3",
    "X|South|4",
    "|South sum|=SUM(C5:C5)→4",
    "X sum||=C4+C6→7",
    "Y|West|8",
    "Y|West|9",
    "|West sum|=SUM(C8:C9)→17",
    "Y sum||=C10→17",
    "All||=C7+C11→24",
  );
  const { copies, keys } = await fixAndSplit({ Data: master });
  expect(keys).toEqual(["North", "South", "West"]);
  expect(lines(copies.South).slice(1)).toEqual(["X|South|4", "|South sum|4", "X sum||4", "All||4"]);
});

test("a typed total under the last row that a recipe gives is warned of, and then the copy's own", async () => {
  const master = buildWorkbook({ Data: grid(HEADER, ...MIXED, "Total||749") });
  const entry = { name: "Data", splitBy: "Region", lastRow: 5 };
  expect(codes((await run(master, { sheets: [entry] }))[0])).toContain("layout");
  const [north] = await run(master, { sheets: [{ ...entry, recognize: ["totals"] }] });
  expect([lines(north).at(-1), north.warnings]).toEqual(["Total||34", []]);
});

test("a typed total under a table is the copy's own, and rows typed under a table are split", async () => {
  const table = (...rest) => ({
    Data: { rows: grid(HEADER, ...MIXED, ...rest), tables: [{ name: "T", ref: "A1:C5" }] },
  });
  expect(lines((await fixAndSplit(table("", "Total||749"))).copies.South)).toEqual([
    HEADER,
    ...SOUTH,
    "",
    "Total||715",
  ]);
  const { copies } = await fixAndSplit(table("North|Pins|5", "South|Wire|6"));
  expect(lines(copies.South)).toEqual([HEADER, ...SOUTH, "South|Wire|6"]);
});

test("typed totals are found in a list too long to be read whole on suspicion", async () => {
  const groups = ["North", "South"].map((key, k) =>
    Array.from({ length: 3000 }, (_, i) => [key, `item ${i}`, 1 + k + (i % 2)]),
  );
  const header = HEADER.split("|");
  const kinds = async (rows) =>
    (await suggestRecipe(await open({ Data: [header, ...rows] }), { splitBy: "Region" })).recipe.sheets[0]
      .recognize;
  expect(await kinds([...groups.flat(), ["All", null, 12_000]])).toEqual(["totals"]);
  expect(await kinds([...groups[0], ["Sum", null, 4500], ...groups[1], ["Sum", null, 7500]])).toEqual([
    "subtotals",
  ]);
  expect(await kinds(groups.flat())).toBeUndefined();
});

test("a typed total as bold as the header begins no other list", async () => {
  const bold = (line) => grid(line)[0].map((v) => (v === null ? v : { v, format: "0.0" }));
  const master = [bold(HEADER), ...grid(...MIXED, ""), bold("Sous-total||749"), ...grid("TVA 20 %||149.8")];
  const { copies } = await fixAndSplit({ Data: master });
  expect(lines(copies.South)).toEqual([HEADER, ...SOUTH, "", "Sous-total||715", "TVA 20 %||143"]);
});

test("a typed total of few digits on another sheet reaches no copy", async () => {
  const { copies } = await fixAndSplit({ Data: grid(HEADER, ...MIXED), Cover: grid("Stock", "Value|749") });
  expect(lines(copies.South, "Cover").join()).not.toContain("749");
});

test("a row's number is no sum of the two before it", async () => {
  const numbered = [
    ["Id", "Team", "Amount", "Twice"],
    ...[null, 5, null].map((amount, i) => [i + 1, "aab"[i], amount, f(`C${i + 2}*2`, 2 * (amount ?? 0))]),
    ["Total", null, f("SUM(C2:C4)", 5)],
  ];
  const [block] = blocksOf((await open({ Data: numbered })).sheet("Data"));
  expect(otherRowsOf(block).map(({ row, kind }) => [row, kind])).toEqual([[5, "totals"]]);
});

test("weak evidence is offered and not applied", async () => {
  const { copies, keys } = await fixAndSplit({
    Data: grid(HEADER, "East|Pins|several", "North|Bolts|1", "South|Nuts|5"),
  });
  expect(keys).toEqual(["East", "North", "South"]);
  expect(copies.North.notes).toMatchObject([
    { code: "layout", fixes: [{ recommended: false }, { recommended: false }] },
  ]);
});

test("a list without a header has all its rows as data", async () => {
  const { copies, keys, recipe } = await fixAndSplit(
    { Data: grid("7|West|Pins|5", "9|North|Bolts|11", "4|North|Nuts|23") },
    "$B",
  );
  expect([keys, lines(copies.North), recipe.sheets]).toEqual([
    ["North", "West"],
    ["9|North|Bolts|11", "4|North|Nuts|23"],
    [{ name: "Data", splitBy: "$B", hasHeader: false }],
  ]);
});

test("years over the columns are a header", async () => {
  const { keys } = await fixAndSplit({ Data: grid("Region|2023|2024", "North|1|2", "South|3|4") }, "$A");
  expect(keys).toEqual(["North", "South"]);
});
