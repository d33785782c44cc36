import { buildWorkbook, date, f, MAIN, type BookSpec, type SheetSpec } from "../../support/build.ts";
import { attach } from "../../support/parts/attach.ts";
import { points, type Cached } from "../../support/parts/charts.ts";
import {
  groupItems,
  list,
  pivotArea,
  pivotCache,
  pivotCaches,
  pivotDefects,
  pivotTable,
  readPivot,
  type CacheSpec,
  type PivotSpec,
} from "../../support/parts/pivot.ts";
import { all, ReadBook } from "../../support/read.ts";
import { drop, plan, run } from "../../support/run.ts";

const DAYS = ["2019-05-06", "2021-02-03", "2022-08-09", "2024-11-12"];
const FIELDS = {
  Team: ["North", "South", "East", "South"],
  Item: ["Anvil", "Bolt", "Chain", "Drill"],
  Price: [1111.5, 2222, 3333, 9999.5],
  Day: DAYS.map((day) => new Date(day)),
};
const DATA = [
  Object.keys(FIELDS),
  ...DAYS.map((day, i) => [FIELDS.Team[i], FIELDS.Item[i], FIELDS.Price[i], date(day)]),
];
const OUTPUT = [
  ["Team", "Sum of Price"],
  ["North", 1111.5],
  ["South", 12221.5],
  ["East", 3333],
  ["Grand Total", 16666],
];

interface Setup {
  cache?: Partial<CacheSpec>;
  pivot?: Partial<PivotSpec>;
  data?: Partial<SheetSpec>;
  report?: Partial<SheetSpec>;
  sheets?: Record<string, SheetSpec | SheetSpec["rows"]>;
  book?: BookSpec;
}

/** Four rows on "Data", and a pivot table of them in A3:B7 of "Report". */
function master({ cache: cacheSpec, pivot, data, report, sheets, book }: Setup = {}) {
  const cache = pivotCache({
    source: 'ref="A1:D5" sheet="Data"',
    fields: FIELDS,
    unlisted: ["Price"],
    ...cacheSpec,
  });
  const table = pivotTable(cache, { ref: "A3:B7", rows: "Team", sum: "Price", ...pivot });
  return buildWorkbook(
    {
      Data: { rows: DATA, ...data },
      Report: { rows: [[], [], ...OUTPUT], ...report, parts: [table, ...(report?.parts ?? [])] },
      ...sheets,
    },
    { after: pivotCaches(cache), parts: [cache.part], ...book },
  );
}

async function without(
  rows: string,
  setup?: Setup,
  ...rest: [Parameters<typeof drop>[2]?, Parameters<typeof drop>[3]?]
) {
  const copy = await drop(master(setup), rows, ...rest);
  expect(pivotDefects(copy)).toEqual([]);
  return Object.assign(copy, { pivot: () => readPivot(copy, "Report") });
}

const pivotParts = (book: ReadBook) => Object.keys(book.files).filter((part) => /pivot/i.test(part));
const picks = (root: Parameters<typeof all>[0], name: string) =>
  all(root, name).map((element) => all(element, "x").map(({ attributes }) => Number(attributes.v)));

describe("a pivot table whose source loses rows", () => {
  test("holds nothing of them in its records, items, bounds or cells", async () => {
    const copy = await without("2,5");
    for (const marker of ["North", "Anvil", "Drill", "1111.5", "9999.5", "2019", "2024", "12221.5", "16666"])
      expect([marker, copy.partsHolding(marker)]).toEqual([marker, []]);
    expect(copy.pivot().items("Team")).toEqual(["South", "East"]);
    expect(copy.pivot().source).toEqual({ ref: "A1:D3", sheet: "Data" });
  });

  test("is emptied and refreshed on opening if its saved cells cannot be reproduced", async () => {
    const report = { rows: [["Team", "South"], [], ...OUTPUT.map((row) => [...row, null, "beside"])] };
    const copy = await without("2", { report, pivot: { page: { field: "Item" } } });
    expect(new Set(copy.sheet("Report").rows.flat())).toEqual(new Set([null, "beside"]));
    expect(copy.pivot().cache.attributes).toMatchObject({ refreshOnLoad: "1", saveData: "0" });
    expect(copy.pivot().cache.attributes).not.toHaveProperty("recordCount");
    expect(copy.notes).toMatchObject([
      { code: "pivot-refresh", message: expect.stringContaining('Pivot table "Pivot" on sheet "Report"') },
    ]);
  });

  test("and that cannot be redrawn is a warning on a protected sheet", async () => {
    const report = { rows: [[], [], ["Typed over"]], after: '<sheetProtection sheet="1"/>' };
    const { warnings } = await plan(master({ report }), { sheets: [{ name: "Data", splitBy: "Team" }] });
    expect(warnings).toMatchObject([
      { code: "pivot-refresh", fixes: [{ label: 'Leave out sheet "Report"' }] },
    ]);
    const copy = await without("2", { report });
    expect(copy.warnings[0].message).toContain("unprotect the sheet");
  });

  test("and that cannot be redrawn is a warning on a sheet that the recipe locks", async () => {
    const sheets = [
      { name: "Data", splitBy: "Team" },
      { name: "Report", editable: ["$H"] },
    ];
    const locked = master({ report: { rows: [[], [], ["Typed over"]] } });
    for (const { warnings } of [await plan(locked, { sheets }), (await run(locked, { sheets }))[0]])
      expect(warnings.map(({ message }) => message).join()).toContain("unprotect the sheet");
  });

  test("leaves no stale result in formulas that read it", async () => {
    const Notes = [[f("Report!B6", 3333), f('GETPIVOTDATA("Price",Report!A3)', 16666)]];
    expect((await without("2", { sheets: { Notes } })).sheet("Notes").rows).toEqual([[15554.5, 15554.5]]);
    const copy = await without("2", { sheets: { Notes }, pivot: { hidden: { Team: [1] } } });
    expect(copy.sheet("Notes").rows).toEqual([[undefined, undefined]]);
  });

  test("keeps the user's order, hidden items and page choice", async () => {
    const pivot = { order: { Team: [2, 0, 1] }, hidden: { Team: [2] }, page: { field: "Item", item: 3 } };
    const { items, table } = (await without("2", { pivot })).pivot();
    expect(items("Team")).toEqual(["(East)", "South"]);
    expect(items("Item")[all(table, "pageField")[0].attributes.item]).toBe("Drill");
  });

  test("chooses a stand-in where nothing that was chosen is left", async () => {
    const pivot = { hidden: { Team: [1, 2] }, page: { field: "Item", item: 0 } };
    const { items, table } = (await without("2", { pivot })).pivot();
    expect(items("Team")).toEqual(["(South)", "(East)", "(none)"]);
    expect(items("Item")[all(table, "pageField")[0].attributes.item]).toBe("(none)");
  });

  test("has type flags and bounds that agree with the items left", async () => {
    const { flags } = (await without("2,5", { cache: { unlisted: [] } })).pivot();
    expect(flags("Price")).toEqual({
      containsSemiMixedTypes: "0",
      containsString: "0",
      containsNumber: "1",
      containsInteger: "1",
      minValue: "2222",
      maxValue: "3333",
      count: "2",
    });
    expect(flags("Day")).toMatchObject({ minDate: "2021-02-03T00:00:00", maxDate: "2022-08-10T00:00:00" });
  });

  test("stops calling a field mixed or blank once it is not", async () => {
    const Item = ["Anvil", 7, null, 8];
    const rows = DATA.map((row, i) => (i === 0 ? row : [row[0], Item[i - 1], ...row.slice(2)]));
    const setup = { data: { rows }, cache: { fields: { ...FIELDS, Item } } };
    const flags = (await without("2,4", setup)).pivot().flags("Item");
    expect(Object.keys(flags).filter((name) => /Mixed|Blank/.test(name))).toEqual(["containsSemiMixedTypes"]);
    expect((await without("2", setup)).pivot().values("Item")).toEqual(["7", null, "8"]);
  });

  test("finds its dates in a 1904 workbook", async () => {
    const rows = DATA.map((row, i) =>
      i === 0 ? row : [...row.slice(0, 3), date(DAYS[i - 1], { date1904: true })],
    );
    const copy = await without("2-4", { data: { rows }, book: { date1904: true } });
    expect(copy.pivot().values("Day")).toEqual(["2024-11-12T00:00:00"]);
  });

  test("keeps a header, one row and a neutral item when all its rows go", async () => {
    const copy = await without("2-5", { pivot: { hidden: { Team: [0] } } });
    expect(copy.pivot().source.ref).toBe("A1:D2");
    expect(copy.pivot().items("Team")).toEqual(["(none)"]);
    expect(["North", "1111.5", "2019"].flatMap((marker) => copy.partsHolding(marker))).toEqual([]);
  });

  test("renumbers formats, and drops those of removed items", async () => {
    const format = (items: number[]) => `<format dxfId="0">${pivotArea(0, items)}</format>`;
    const after =
      list("formats", [format([0]), format([0, 2])]) +
      list("conditionalFormats", [
        `<conditionalFormat priority="1">${list("pivotAreas", [pivotArea(0, [0])])}</conditionalFormat>`,
      ]) +
      list("chartFormats", [`<chartFormat chart="0" format="0">${pivotArea(0, [1])}</chartFormat>`]);
    const rule =
      '<conditionalFormatting pivot="1" sqref="B4"><cfRule type="aboveAverage" dxfId="0" priority="1"/></conditionalFormatting>';
    const copy = await without("2", { pivot: { after }, report: { after: rule } });
    const { table } = copy.pivot();
    expect([picks(table, "format"), picks(table, "chartFormat")]).toEqual([[[1]], [[0]]]);
    expect(all(table, "conditionalFormats")).toEqual([]);
    expect(copy.sheet("Report").list("conditionalFormatting", "pivot")).toEqual([undefined]);
  });

  test.each([
    ["2", 0],
    ["3", 1],
  ])("without row %s keeps %i label filters that name North", async (rows, count) => {
    const after = list("filters", [
      '<filter fld="0" type="captionNotEqual" id="1" stringValue1="North"><autoFilter ref="A1"><filterColumn colId="0">' +
        '<customFilters><customFilter operator="notEqual" val="North"/></customFilters></filterColumn></autoFilter></filter>',
    ]);
    expect(all((await without(rows, { pivot: { after } })).pivot().table, "filters")).toHaveLength(count);
  });

  test.each([
    ["2", { showDataAs: "percent", baseItem: "1" }],
    ["4", { baseItem: "0" }],
  ])("without row %s follows the item that values are compared with", async (rows, expected) => {
    const pivot = { sumAttributes: 'showDataAs="percent" baseField="0" baseItem="2"' };
    const { showDataAs, baseItem } = all((await without(rows, { pivot })).pivot().table, "dataField")[0]
      .attributes;
    expect({ showDataAs, baseItem }).toEqual(expected);
  });

  test("keeps only the calculated items whose formulas still have their items", async () => {
    const calculated = { Team: { Cold: "North+East", Warm: "South*2", Colder: "'Cold'*2" } };
    const copy = await without("2", { cache: { calculated } });
    expect(copy.pivot().items("Team")).toEqual(["South", "East", "Warm"]);
    expect(picks(copy.pivot().cache, "calculatedItem")).toEqual([[2]]);
    expect(copy.partsHolding("North")).toEqual([]);
  });

  test("gives each copy of a split its own items, under the sheet's new name", async () => {
    const copies = await run(master(), { sheets: [{ name: "Data", splitBy: "Team", rename: "{key}'s" }] });
    expect(copies.flatMap(pivotDefects)).toEqual([]);
    expect(
      copies.map((copy) => readPivot(copy, "Report")).map(({ items, source }) => [items("Item"), source]),
    ).toEqual([
      [["Chain"], { ref: "A1:D2", sheet: "East's" }],
      [["Anvil"], { ref: "A1:D2", sheet: "North's" }],
      [["Bolt", "Drill"], { ref: "A1:D3", sheet: "South's" }],
    ]);
  });
});

describe("groups", () => {
  const byHand = `<fieldGroup base="0">${list("discretePr", ['<x v="0"/>', '<x v="1"/>', '<x v="1"/>'])}${groupItems("North", "Others")}</fieldGroup>`;
  const dates = (unit: string, ...labels: string[]) =>
    `<fieldGroup base="3"><rangePr groupBy="${unit}" startDate="2019-05-06T00:00:00" endDate="2024-11-13T00:00:00"/>` +
    `${groupItems("<5/6/2019", ...labels, ">11/13/2024")}</fieldGroup>`;
  const prices = (range: string, ...labels: string[]) => ({
    cache: {
      unlisted: [],
      groups: {
        Price: `<fieldGroup base="2"><rangePr ${range} groupInterval="5000"/>${groupItems(...labels)}</fieldGroup>`,
      },
    },
    pivot: { hidden: { Price: [1] } },
  });

  test("made by hand stay while they have a member", async () => {
    const copy = await without("2", { cache: { groups: { Zone: byHand } }, pivot: { rows: "Zone" } });
    expect(copy.pivot().items("Zone")).toEqual(["Others"]);
    expect(copy.partsHolding("North")).toEqual([]);
  });

  test("of dates end at the dates that stay, and keep what was hidden", async () => {
    const groups = {
      Day: dates("quarters", "Qtr1", "Qtr2", "Qtr3", "Qtr4"),
      Years: dates("years", "2019", "2020", "2021", "2022", "2023", "2024"),
    };
    const copy = await without("2,5", {
      cache: { groups },
      pivot: { rows: "Years", hidden: { Years: [4], Day: [2] } },
    });
    expect(copy.pivot().items("Years")).toEqual(["<2021-02-03", "2021", "(2022)", ">2022-08-10"]);
    expect(copy.pivot().items("Day").slice(1, -1)).toEqual(["Qtr1", "(Qtr2)", "Qtr3", "Qtr4"]);
    expect([...copy.partsHolding("2019"), ...copy.partsHolding("2024")]).toEqual([]);
  });

  test("of numbers begin again at the least that stays, and show no value that was hidden", async () => {
    const setup = prices(
      'startNum="1111.5" endNum="9999.5"',
      "<1111.5",
      "1111.5-6111.5",
      "6111.5-11111.5",
      ">11111.5",
    );
    const copy = await without("2,5", setup);
    expect(copy.pivot().items("Price")).toEqual(["<2222", "(2222-7221)", ">7222"]);
    expect([...copy.partsHolding("1111.5"), ...copy.partsHolding("9999.5")]).toEqual([]);
  });

  test("of one number end a step after it", async () => {
    const setup = prices(
      'startNum="1111.5" endNum="9999.5"',
      "<1111.5",
      "1111.5-6111.5",
      "6111.5-11111.5",
      ">11111.5",
    );
    const [{ attributes }] = all((await without("2,4-5", setup)).pivot().cache, "rangePr");
    expect([attributes.startNum, attributes.endNum]).toEqual(["2222", "7222"]);
  });

  test("of numbers keep the ends that the user gave", async () => {
    const setup = prices(
      'autoStart="0" autoEnd="0" startNum="0" endNum="9999"',
      "<0",
      "0-4999",
      "5000-9999",
      ">10000",
    );
    expect((await without("2,5", setup)).pivot().items("Price")).toEqual([
      "<0",
      "(0-4999)",
      "5000-9999",
      ">10000",
    ]);
  });
});

describe("sources", () => {
  const tables = [{ name: "Sales", ref: "A1:D5" }];

  test.each<[string, string, Setup]>([
    ["whole columns", 'ref="A1:D1048576" sheet="Data"', {}],
    ["a table", 'name="Sales"', { data: { tables } }],
    ["a name for a table", 'name="Rows"', { data: { tables }, book: { names: { Rows: "Sales[#All]" } } }],
    ["a name", 'name="Rows"', { book: { names: { Rows: "Data!$A$1:$D$5" } } }],
    ["a sheet's own name", 'name="Rows" sheet="Data"', { book: { names: { "Rows@0": "Data!$A$1:$D$5" } } }],
    [
      "a name that grows",
      'name="Rows"',
      { book: { names: { Rows: "OFFSET(Data!$A$1,0,0,COUNTA(Data!$A:$A),4)" } } },
    ],
  ])("%s: only kept items stay", async (_, source, setup) => {
    const copy = await without("2", { ...setup, cache: { source } }, {}, { rename: "Mine" });
    const emptyRows = source.includes("1048576") ? [null] : [];
    expect(copy.pivot().items("Item")).toEqual(["Bolt", "Chain", "Drill", ...emptyRows]);
    expect(copy.sheet("Report").value("B4")).toBe(12221.5);
    expect(copy.pivot().source.sheet).toBe(source.includes("sheet") ? "Mine" : undefined);
  });

  test("a consolidation loses the ranges and items that are removed", async () => {
    const sets = ["Data", "More"].map((sheet) => `<rangeSet ref="B1:C5" sheet="${sheet}"/>`);
    const setup = {
      sheets: {
        More: [
          [null, "Item", "Price"],
          [null, "Easel", 5],
        ],
      },
      cache: {
        source: `<cacheSource type="consolidation"><consolidation autoPage="0">${list("rangeSets", sets)}</consolidation></cacheSource>`,
        fields: { Row: [...FIELDS.Item, "Easel"], Price: [...FIELDS.Price, 5] },
      },
      pivot: { rows: "Row" },
    };
    const { items, cache } = (await without("2", setup, { deleteSheets: ["More"] })).pivot();
    expect(items("Row")).toEqual(["Bolt", "Chain", "Drill"]);
    expect(all(cache, "rangeSet").map(({ attributes }) => attributes.ref)).toEqual(["B1:C4"]);
  });

  test("formulas that read a cut sheet, however indirectly, count as changed", async () => {
    const setup = {
      sheets: {
        Step: [[f("INDEX(Teams,1)", "North")]],
        Top: [
          ["Team", "Price"],
          [f("Step!A1", "North"), 1],
        ],
      },
      book: { names: { Teams: "Data!$A$2:$A$5" } },
      cache: { source: 'ref="A1:B2" sheet="Top"', fields: { Team: ["North"], Price: [1] } },
    };
    const copy = await without("2", setup);
    expect(copy.notes).toContainEqual(expect.objectContaining({ code: "pivot-refresh" }));
    expect(copy.partsHolding("North")).toEqual([]);
  });

  test("a pivot table of another's cells is cleaned with it", async () => {
    const second = pivotCache({
      id: 2,
      source: 'ref="A3:B6" sheet="Report"',
      fields: { Team: ["North", "South", "East"], Total: [1, 2, 3] },
    });
    const Again = {
      rows: OUTPUT,
      parts: [pivotTable(second, { name: "Again", ref: "A1:B5", rows: "Team", sum: "Total" })],
    };
    const first = pivotCache({ source: 'ref="A1:D5" sheet="Data"', fields: FIELDS, unlisted: ["Price"] });
    const book = { after: pivotCaches(second, first), parts: [second.part, first.part] };
    expect((await without("2", { sheets: { Again }, book })).partsHolding("North")).toEqual([]);
  });

  test("an untouched one leaves every pivot part and cell as it was", async () => {
    const setup = { data: { rows: [...DATA, [], ["Remark"]] } };
    const [before, copy] = [new ReadBook(master(setup)), await without("7", setup)];
    for (const part of pivotParts(before)) expect(copy.text(part)).toBe(before.text(part));
    expect(copy.sheet("Report").rows).toEqual(before.sheet("Report").rows);
    expect(copy.warnings).toEqual([]);
  });

  test("one that only moves keeps its records", async () => {
    const copy = await without("1", {
      data: { rows: [["Title"], ...DATA] },
      cache: { source: 'ref="A2:D6" sheet="Data"' },
    });
    expect(copy.pivot().source.ref).toBe("A1:D5");
    expect(copy.pivot().cache.attributes.recordCount).toBe("4");
  });

  test.each([
    ["behind a connection", '<cacheSource type="external" connectionId="1"/>', "queries"],
    ["that is no longer there", 'ref="A1:D5" sheet="Old"', "externalLinks"],
  ] as const)("one %s is warned of, and its fix leaves the pivot table out", async (_, source, extra) => {
    const sheets = [{ name: "Data", splitBy: "Team" }];
    const said = async (recipe: object) =>
      (await plan(master({ cache: { source } }), { sheets, ...recipe })).findings
        .list()
        .filter(({ kind }) => kind === "outsidePivot");
    const [{ code, fixes }] = await said({});
    expect([code, fixes]).toMatchObject(["residue", [{ recommended: true, change: { leaveOut: [extra] } }]]);
    expect(await said(fixes[0].change)).toEqual([]);
    const copy = await without("2", { cache: { source } }, { leaveOut: [extra] });
    expect([...pivotParts(copy), ...copy.partsHolding("North"), ...copy.partsHolding("16666")]).toEqual([]);
  });

  test("one whose header is removed takes its pivot table with it", async () => {
    const copy = await without("1");
    expect([...pivotParts(copy), ...copy.partsHolding("Team")]).toEqual([]);
    expect(copy.notes[0].message).toContain('row 1 of sheet "Data"');
  });
});

describe("a pivot table on a cut sheet", () => {
  async function standing(rows: string) {
    const cache = pivotCache({ source: 'ref="A1:D5" sheet="Source"', fields: FIELDS });
    const table = pivotTable(cache, { ref: "A5:B9", rows: "Team", sum: "Price", page: { field: "Item" } });
    const Data = { rows: [["Title"], [], ["Item", "(All)"], [], ...OUTPUT, ["End"]], parts: [table] };
    const copy = await drop(
      buildWorkbook({ Data, Source: DATA }, { after: pivotCaches(cache), parts: [cache.part] }),
      rows,
    );
    expect(pivotDefects(copy)).toEqual([]);
    return copy;
  }

  test("moves up with its rows", async () => {
    const copy = await standing("1-2");
    expect(readPivot(copy, "Data").ref).toBe("A3:B7");
    expect(copy.sheet().value("A4")).toBe("North");
  });

  test("is emptied and refreshed if it loses some, and keeps room for its filters", async () => {
    const copy = await standing("1-4,6");
    expect(readPivot(copy, "Data").ref).toBe("A3:B4");
    expect(readPivot(copy, "Data").cache.attributes.refreshOnLoad).toBe("1");
    expect(copy.sheet().column("A")).toEqual([null, null, null, null, "End"]);
  });

  test("goes with its cache if it loses all", async () => {
    const copy = await standing("5-9");
    expect(pivotParts(copy)).toEqual([]);
    expect(copy.notes).toMatchObject([{ code: "removed" }]);
  });
});

describe("deleted and renamed sheets", () => {
  const chart = attach({
    drawings: [
      {
        from: "D2",
        to: "H9",
        chart: {
          pivotSource: "[Master.xlsx]Report!Pivot",
          series: [
            {
              categories: ["Report!$A$4:$A$6", "North", "South", "East"],
              values: ["Report!$B$4:$B$6", 1, 2, 3],
            },
          ],
        },
      },
    ],
  });
  const withChart = master({ sheets: { Chart: { rows: [["Chart"]], ...chart } } });
  const pivotNames = (copy: ReadBook) =>
    all(copy.xml("xl/charts/charts1n2.xml"), "pivotSource").map(({ text }) => text);

  test.each(["Report", "Data"])(
    "without sheet %s, the pivot table and its cache go and its chart is let loose",
    async (name) => {
      const [copy] = await run(withChart, { sheets: [{ name: "Chart" }], deleteSheets: [name] });
      expect(pivotParts(copy)).toEqual([]);
      expect(copy.text(copy.part)).not.toContain("pivotCache");
      expect(pivotNames(copy)).toEqual([]);
    },
  );

  test("a chart of the data model loses its values, and its hidden pivot table, with the model", async () => {
    const source = '<cacheSource type="external" connectionId="1"/>';
    const cache = pivotCache({ source, fields: FIELDS });
    const table = pivotTable(cache, { ref: "A1:B5", rows: "Team", sum: "Price" });
    const series = [
      { categories: `<c:strLit>${points(["North"])}</c:strLit>`, values: ["", 1111.5] as Cached },
    ];
    const chart = { pivotSource: "[Master.xlsx]Pivot", series };
    const model =
      '<connection id="1" name="Model"><extLst><ext><connection id="" model="1"/></ext></extLst></connection>';
    const book = buildWorkbook(
      { Chart: { rows: [["Chart"]], ...attach({ drawings: [{ from: "D2", to: "H9", chart }] }) } },
      {
        after: `${pivotCaches(cache)}<extLst><ext><pivotTableReferences><pivotTableReference r:id="${table.id}"/></pivotTableReferences></ext></extLst>`,
        parts: [
          cache.part,
          table,
          { id: "model", type: "powerPivotData", name: "xl/model/item.data", content: "rows" },
          {
            id: "links",
            type: "connections",
            name: "xl/connections.xml",
            content: `<connections xmlns="${MAIN}">${model}</connections>`,
          },
        ],
      },
    );
    const [copy] = await run(book, { sheets: [{ name: "Chart" }], leaveOut: ["dataModel"] });
    expect([
      ...pivotParts(copy),
      ...["North", "1111.5", "pivot"].flatMap((text) => copy.partsHolding(text)),
    ]).toEqual([]);
  });

  test("a pivot table does not carry the data of a deleted source", async () => {
    const [copy] = await run(master(), { sheets: [{ name: "Report" }], deleteSheets: ["Data"] });
    expect([...copy.partsHolding("North"), ...copy.partsHolding("16666")]).toEqual([]);
    expect(copy.notes).toMatchObject([
      { code: "removed", message: expect.stringContaining("its source is removed") },
    ]);
  });

  test("a pivot chart follows its table's sheet to a new name", async () => {
    const [copy] = await run(withChart, { sheets: [{ name: "Report", rename: "My report" }] });
    expect(pivotNames(copy)).toEqual(["[Master.xlsx]My report!Pivot"]);
  });
});
