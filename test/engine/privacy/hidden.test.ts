import { buildWorkbook, f, type BookSpec, type SheetSpec } from "../../support/build.ts";
import { copycull, scratchFolder } from "../../support/commandLine.ts";
import { fixed, runFixed } from "../../support/fixed.ts";
import { attach } from "../../support/parts/attach.ts";
import { plan } from "../../support/run.ts";

const ROWS = [
  ["Region", "Amount", "Margin", "Cost"],
  ["North", 10, 0.11, 7],
  ["South", 300, 0.13, 8],
];
const SPLIT = { sheets: [{ name: "Data", splitBy: "Region" }] };
const hide = (min: number, max = min) => `<cols><col min="${min}" max="${max}" width="9" hidden="1"/></cols>`;
const saying = (words: string) => [
  expect.objectContaining({ code: "residue", message: expect.stringContaining(words) }),
];

describe("a hidden sheet", () => {
  const master = (cover: SheetSpec, book?: BookSpec) =>
    buildWorkbook(
      {
        Data: ROWS,
        Cover: cover,
        Rates: { rows: [[f("Base!A1", 2)]], state: "hidden" },
        Base: { rows: [[2]], state: "veryHidden" },
      },
      book,
    );

  test("is named, and left out, though a name or another such sheet refers to it", async () => {
    const unused = master({ rows: [] }, { names: { Rate: "Rates!$A$1" } });
    expect((await plan(unused, SPLIT)).warnings).toEqual(saying('Hidden sheets "Rates" and "Base"'));
    expect((await runFixed(unused, SPLIT))[0]).toMatchObject({ sheetNames: ["Data", "Cover"], warnings: [] });
  });

  const series = [{ categories: ["Rates!$A$1", "2"], values: ["Rates!$A$1", 2] }] as never;
  test.each<[string, SheetSpec]>([
    ["a formula", { rows: [[f("Rates!A1", 2)]] }],
    ["a name that is used", { rows: [[f("Rate*2", 4)]] }],
    ["INDIRECT", { rows: [["Rate", f("INDIRECT(A1)", 2)]] }],
    ["a 3-D reference", { rows: [[f("SUM(Data:Base!A1)", 4)]] }],
    [
      "a drop-down",
      {
        rows: [],
        after:
          '<dataValidations><dataValidation type="list" sqref="A1"><formula1>Rate</formula1></dataValidation></dataValidations>',
      },
    ],
    ["a chart", { rows: [], ...attach({ drawings: [{ from: "A1", to: "F9", chart: { series } }] }) }],
    ["a control", { rows: [], ...attach({ controls: [{ from: "A1", to: "B2", list: "Rates!$A$1" }] }) }],
  ])("that %s needs stays, with a note", async (_, cover) => {
    const [copy] = await runFixed(master(cover, { names: { Rate: "Rates!$A$1" } }), SPLIT);
    expect(copy).toMatchObject({ sheetNames: ["Data", "Cover", "Rates", "Base"], warnings: [] });
    expect(copy.notes).toEqual(expect.arrayContaining(saying('Hidden sheets "Rates" and "Base"')));
  });

  test("that is needed loses other people's figures", async () => {
    const staff = [
      ["Region", "Name", "Pay"],
      ...["Planner", "Buyer"].map((name, i) => [
        ROWS[i + 1][0],
        name,
        f(`VLOOKUP(B${i + 2},Pay!A:B,2,0)`, 4100 + i),
      ]),
    ];
    const book = buildWorkbook({
      Data: staff,
      Pay: {
        rows: [
          ["Planner", 4100],
          ["Buyer", 4101],
        ],
        state: "hidden",
      },
    });
    const [north] = await runFixed(book, SPLIT);
    expect(["Buyer", "4101"].flatMap((text) => north.partsHolding(text))).toEqual([]);
    expect(north.sheet().value("C2")).toBe(4100);
  });

  test("stays if it is the one that is split", async () => {
    const book = buildWorkbook({ Cover: [["Hello"]], Data: { rows: ROWS, state: "hidden" } });
    expect((await fixed(book, SPLIT)).deleteSheets).toBeUndefined();
  });
});

describe("a hidden column", () => {
  const master = (
    before: string,
    cover: SheetSpec | SheetSpec["rows"] = [],
    rows: SheetSpec["rows"] = ROWS,
  ) => buildWorkbook({ Data: { rows, before }, Cover: cover });
  const dropped = async (book: Uint8Array) =>
    (await fixed(book, SPLIT)).sheets.map(({ dropColumns }) => dropColumns);

  test("is named, and left out", async () => {
    expect((await plan(master(hide(3)), SPLIT)).warnings).toEqual(
      saying('Hidden column "Margin" on sheet "Data"'),
    );
    const [north] = await runFixed(master(hide(3)), SPLIT);
    expect(north.sheet().rows).toEqual([
      ["Region", "Amount", "Cost"],
      ["North", 10, 7],
    ]);
    expect(north.warnings).toEqual([]);
  });

  test("goes by its letter on a sheet without a list", async () => {
    expect(await dropped(master("", { rows: [["a", "b"]], before: hide(2) }))).toEqual([undefined, ["$B"]]);
  });

  test("stays if something kept reads it, or reads a column that does", async () => {
    const rows = ROWS.map((row, i) => (i > 0 ? [row[0], row[1], f(`D${i + 1}/B${i + 1}`, 1), row[3]] : row));
    expect(await dropped(master(hide(3, 4), [], rows))).toEqual([["Margin", "Cost"]]);
    expect(await dropped(master(hide(3, 4), [[f("SUM(Data!D:D)", 15)]], rows))).toEqual([["Margin"]]);
    const read = master(hide(3, 4), [[f("SUM(Data!C:C)", 2)]], rows);
    expect(await plan(read, SPLIT)).toMatchObject({ warnings: [], notes: saying('"Margin" and "Cost"') });
  });

  test("is no secret if it is the split column, or empty", async () => {
    expect(await plan(master(hide(1)), SPLIT)).toMatchObject({
      warnings: [],
      notes: saying("whose copy it is"),
    });
    expect(await plan(master(hide(5, 16_384)), SPLIT)).toMatchObject({ warnings: [], notes: [] });
  });
});

describe("where the result takes the master's place", () => {
  const folder = scratchFolder();

  test("nothing hidden is warned of or left out", async () => {
    const master = folder.put(
      "Book.xlsx",
      buildWorkbook({ Data: { rows: ROWS, before: hide(3) }, Old: { rows: [[1]], state: "hidden" } }),
    );
    const recipe = folder.put("recipe.json", { version: 1, sheets: [{ name: "Data", keep: { rows: "2" } }] });
    expect(
      (await copycull(["run", master, "--recipe", recipe, "--in-place", "--fix", "--strict"])).status,
    ).toBe(0);
    expect(folder.book("Book.xlsx").sheetNames).toEqual(["Data", "Old"]);
    expect(folder.book("Book.xlsx").sheet().rows).toEqual(ROWS.slice(0, 2));
  });
});
