import type { Recipe } from "../../../src/engine/index.ts";
import { buildWorkbook, f, type SheetSpec } from "../../support/build.ts";
import { fixed, runFixed } from "../../support/fixed.ts";
import { attach } from "../../support/parts/attach.ts";
import { persons } from "../../support/parts/notes.ts";
import { codes, plan, run } from "../../support/run.ts";

type Rows = SheetSpec["rows"];

const ROWS: Rows = [
  ["Region", "Ticket", "Customer", "Amount", "Staff"],
  ["North", "T-1001", "Smith", 110, 70_412],
  ["North", "T-1002", "Globex", 220, 70_533],
  ["South", "T-1003", "Initech", 98_765.43, 70_648],
  ["West", "T-1004", "Umbrella", 440, 70_759],
];
const SPLIT = { sheets: [{ name: "Data", splitBy: "Region" }] };
const withOther = (other: Rows | SheetSpec, data: Partial<SheetSpec> = {}) =>
  buildWorkbook({ Data: { rows: ROWS, ...data }, Other: other });
const filled = (rows: unknown[][]) => rows.flat().filter((value) => value !== null);

/** Warned of without its fix, and not with it. Gives what is left on the sheet "Other" in each copy. */
async function cured(master: Uint8Array, recipe: Omit<Recipe, "version"> = SPLIT) {
  expect(codes(await plan(master, recipe))).toEqual(["residue"]);
  const copies = await runFixed(master, recipe);
  expect(copies.flatMap(codes)).toEqual([]);
  return copies.map((copy) => filled(copy.sheet("Other").rows));
}

test.each<[string, Rows, unknown[], unknown[]]>([
  ["a record", [["Largest"], ["Umbrella", 440]], ["Largest"], ["Largest", "Umbrella", 440]],
  ["an id", [["Check", null, "T-1004"]], ["Check"], ["Check", "T-1004"]],
  ["an id that is a number", [["On leave"], [70_759]], ["On leave"], ["On leave", 70_759]],
  ["an id in a sentence", [["Ticket T-1004 is disputed"]], [], ["Ticket T-1004 is disputed"]],
  ["a figure with many digits", [["Peak", 98_765.43]], [], []],
  ["the total of all rows", [["Sales"], [99_535.43]], ["Sales"], ["Sales"]],
  ["a key's figure, however far from it", [["West", null, null, f("400+12", 412)]], [], ["West", 412]],
  [
    "figures under keys",
    [
      ["Plan", "North", "West"],
      ["Hires", 3, 4],
    ],
    ["Plan", "North", "West", "Hires", 3],
    ["Plan", "North", "West", "Hires", 4],
  ],
])("%s stays only in the copies that have its rows", async (_, other, north, west) => {
  const copies = await cured(withOther(other));
  expect([copies[0], copies[2]]).toEqual([north, west]);
});

test("a typed sum of repeats is in no copy", async () => {
  const master = withOther([
    ["North", 15],
    ["West", 27],
    ["All", 42],
  ]);
  const [north] = await run(master, { ...SPLIT, redact: ["Other"] });
  expect(filled(north.sheet("Other").rows)).toEqual(["North", 15]);
});

test("keys that are numbers are found too", async () => {
  const data = [
    ["Branch", "Item"],
    [410, "a"],
    [420, "b"],
  ];
  const master = buildWorkbook({
    Data: data,
    Other: [
      [410, 7.5],
      [420, 9.5],
    ],
  });
  expect(await cured(master, { sheets: [{ name: "Data", splitBy: "Branch" }] })).toEqual([
    [410, 7.5],
    [420, 9.5],
  ]);
});

const lookup = {
  rows: ROWS.map((row, i) => [...row, i > 0 ? f(`VLOOKUP(C${i + 1},Other!$A$1:$B$4,2,0)`, 1) : "Rate"]),
};

test.each<[string, Rows, Partial<SheetSpec>?]>([
  [
    "a word on two sheets",
    [
      ["Prepared by", "Smith"],
      ["Pages", 12],
    ],
  ],
  ["a list of the keys", [["North"], ["South"], ["West"]]],
  ["keys beside formulas", [["West", f("SUMIF(Data!A:A,A1,Data!D:D)", 440)]]],
  [
    "small numbers",
    [
      [110, 220],
      [440, 1],
    ],
  ],
  [
    "a lookup's table",
    [
      ["Smith", 110],
      ["Globex", 220],
      ["Initech", 3],
      ["Umbrella", 440],
    ],
    lookup,
  ],
])("there is no warning of %s", async (_, other, data = {}) => {
  expect(codes(await plan(withOther(other, data), SPLIT))).not.toContain("residue");
});

test("a drop-down's list of ids keeps only the copy's own", async () => {
  const after =
    '<dataValidations><dataValidation type="list" sqref="B2:B5"><formula1>Other!$A$1:$A$3</formula1></dataValidation></dataValidations>';
  const master = withOther([["T-1001"], ["T-1003"], ["T-1004"]], { after });
  expect(await cured(master)).toEqual([["T-1001"], ["T-1003"], ["T-1004"]]);
});

test("a note or a text box that tells of another copy's rows goes, and the others stay", async () => {
  const data = attach({
    notes: [
      { cell: "B2", text: "South got 35 more" },
      { cell: "B3", text: "North got 35 more" },
    ],
    threads: [{ cell: "A1", text: "What of T-1004?", author: "Audit" }],
    drawings: [{ from: "H1", to: "J1+9", shape: "Umbrella owes 440" }],
  });
  const master = buildWorkbook({ Data: { rows: ROWS, ...data } }, { parts: [persons("Audit")] });
  const [north, , west] = await runFixed(master, SPLIT);
  const texts = ["South got", "North got", "T-1004?", "Audit", "Umbrella owes"];
  expect(texts.filter((text) => north.partsHolding(text).length > 0)).toEqual(["North got"]);
  expect(texts.filter((text) => west.partsHolding(text).length > 0)).toEqual(texts.slice(2));
  expect(codes(north)).toEqual([]);
});

test("a long sheet of sentences about records keeps each copy's own", async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [i % 2 ? "North" : "South", `Client ${i}x`, 1000 + i]);
  const sentences = rows.map(([, client, sum]) => `${client} owes ${sum}`);
  const master = buildWorkbook({
    Data: [["Region", "Client", "Sum"], ...rows],
    Other: sentences.map((sentence) => [sentence]),
  });
  expect(await cured(master)).toEqual([1, 0].map((odd) => sentences.filter((_, i) => i % 2 === odd)));
});

test("a sheet that is named after a key goes to that key alone", async () => {
  const master = buildWorkbook({
    Data: ROWS,
    North: [["Bonus", 31]],
    South: [["Bonus", 32]],
    West: [["No figures"]],
  });
  expect(codes(await plan(master, SPLIT))).toEqual(["residue"]);
  const copies = await runFixed(master, SPLIT);
  expect(copies.map(({ sheetNames }) => sheetNames.join())).toEqual([
    "Data,North,West",
    "Data,South,West",
    "Data,West",
  ]);
  expect(copies.flatMap(codes)).toEqual([]);
});

describe("a dropped column's values", () => {
  const recipe = { sheets: [{ ...SPLIT.sheets[0], dropColumns: ["Amount"] }] };

  test("are in no copy, not even their own row's", async () => {
    expect(await cured(withOther([["Largest"], ["Umbrella", 440]]), recipe)).toEqual(
      Array(3).fill(["Largest"]),
    );
  });

  test.each(["Amount", "Sum"])(
    "take with them the column %s of another list that is split",
    async (header) => {
      const other = [["Region", "Count", header], ...ROWS.slice(1).map((row, i) => [row[0], i + 2, row[3]])];
      const [north] = await runFixed(withOther(other), recipe);
      expect(north.sheet("Other").rows).toEqual([
        ["Region", "Count"],
        ["North", 2],
        ["North", 3],
      ]);
    },
  );

  test("take with them a column that has the same", async () => {
    const master = buildWorkbook({ Data: ROWS.map((row, i) => [...row, i > 0 ? row[3] : "Billed"]) });
    expect((await fixed(master, recipe)).sheets[0].dropColumns).toEqual(["Amount", "Billed"]);
  });
});

describe("results from Google Sheets", () => {
  const exported = (source: string, v: string | number) =>
    f(`IFERROR(__xludf.DUMMYFUNCTION("${source.replaceAll('"', '""')}"),${JSON.stringify(v)})`, v);
  const spilled = (v: string | number) => exported('"COMPUTED_VALUE"', v);

  test("are emptied where they came from removed rows, directly or not", async () => {
    const other = [
      [
        exported('QUERY(Data!A2:D,"select C, D")', "Smith"),
        spilled(110),
        null,
        exported('SPLIT("x y"," ")', "x"),
        spilled("y"),
      ],
      [spilled("Initech"), spilled(7)],
      [],
      [f("COUNTA(Data!A2:A5)", 4), exported("TO_TEXT(A4)", "4")],
    ];
    expect((await cured(withOther(other)))[0]).toEqual(["x", "y", 2]);
  });

  test("stay in a list that is split, and go from under it", async () => {
    const list = ROWS.map((row, i) =>
      row.map((value, k) => (i + k > 0 ? spilled(value as string) : exported("SORT(Raw!A:E)", "Region"))),
    );
    const master = buildWorkbook({ Data: [...list, [spilled("4 rows")]], Raw: [[1]] });
    const recipe = { sheets: [{ ...SPLIT.sheets[0], lastRow: 5 }], deleteSheets: ["Raw"], redact: ["Data"] };
    expect((await run(master, recipe))[0].sheet().rows).toEqual([...ROWS.slice(0, 3), [null]]);
  });

  test("stay where they came from their own row", async () => {
    const rows = ROWS.map((row, i) => [...row, i > 0 ? exported(`TO_TEXT(D${i + 1})`, `${i}`) : "Text"]);
    expect(codes(await plan(buildWorkbook({ Data: rows }), SPLIT))).toEqual([]);
  });
});

test("an unknown sheet to redact is refused", async () => {
  await expect(run(withOther([]), { ...SPLIT, redact: ["Othr"] })).rejects.toThrow('Did you mean "Other"?');
});
