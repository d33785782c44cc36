import type { Recipe, SheetRecipe } from "../../../src/engine/index.ts";
import { buildWorkbook, f, MAIN, SPREADSHEETML, type SheetSpec } from "../../support/build.ts";
import { everything, ordersOf } from "../../support/everything.ts";
import { attach } from "../../support/parts/attach.ts";
import type { Cached } from "../../support/parts/charts.ts";
import { list, partsLike } from "../../support/parts/sample.ts";
import { all } from "../../support/read.ts";
import { codes, reshape, run } from "../../support/run.ts";

const ROWS = [
  ["Team", "Price", "Secret", "Cost"],
  ["N", 10, 7001, 1],
  ["S", 20, 7002, 2],
  ["N", 30, 7004, 4],
];

/** North's copy without the column "Secret". */
async function north(master: Uint8Array, entry: Partial<SheetRecipe> = {}, recipe: Partial<Recipe> = {}) {
  const sheets = [{ name: "Data", splitBy: "Team", dropColumns: ["Secret"], ...entry }];
  return (await run(master, { sheets, exceptKeys: ["S"], ...recipe }))[0];
}
const data = (spec: Partial<SheetSpec>, book = {}) => buildWorkbook({ Data: { rows: ROWS, ...spec } }, book);
const withColumn = (header, cell): SheetSpec["rows"] =>
  ROWS.map((row, i) => [...row, i === 0 ? header : cell(i + 1)]);

describe("formulas", () => {
  test.each([
    ["SUM(Data!C2:C4)", 21_007, 14_005, undefined],
    ["SUM(Data!B2:D2)", 7011 + 1, 7012, undefined],
    ['VLOOKUP("N",Data!A2:D4,4,0)', 1, 1, undefined],
    ["SUM(Secrets)", 21_007, 14_005, undefined],
    ["SUM(T[Secret])", 21_007, 14_005, undefined],
    ["SUM(T[[Price]:[Cost]])", 21_074, 14_050, undefined],
    ["SUM(Data:More!D2)", 1, 1, undefined],
    ["SUM(OFFSET(Data!B2,0,2))", 1, 1, undefined],
    ["COLUMN(Data!D1)", 4, 4, undefined],
    ["SUM(Data!C2:C4)", undefined, 14_005, undefined],
    ["SUM(OFFSET(Data!D2,0,0))", 1, 1, "SUM(OFFSET(Data!C2,0,0))"],
    ["SUM(Data!D2:D4,T[Cost])", 14, 10, "SUM(Data!C2:C3,T[Cost])"],
  ])("%s", async (formula, stored, value, kept) => {
    const master = buildWorkbook(
      {
        Data: { rows: ROWS, tables: [{ name: "T", ref: "A1:D4" }] },
        More: [[0]],
        Cover: [[f(formula, stored), f("A1+1", stored && stored + 1)]],
      },
      { names: { Secrets: "Data!$C$2:$C$4" } },
    );
    const copy = await north(master);
    const cover = copy.sheet("Cover");
    expect([cover.formula("A1"), cover.rows[0], cover.formula("B1")]).toEqual([
      kept,
      [value, value + 1],
      "A1+1",
    ]);
    expect(copy.notes.some(({ message }) => message.includes("column that is left out"))).toBe(!kept);
    expect([codes(copy), copy.partsHolding("Secret"), copy.partsHolding("7001")]).toEqual([[], [], []]);
  });

  test("a balance of a dropped column is that of the copy's rows", async () => {
    const rows = withColumn("Sum", (r) =>
      f(r === 2 ? "C2" : `E${r - 1}+C${r}`, [7001, 14_003, 21_007][r - 2]),
    );
    const sheet = (await north(data({ rows }), {}, { lostReferences: "repair" })).sheet();
    expect([sheet.column("D"), sheet.formulas]).toEqual([["Sum", 7001, 14_005], {}]);
  });

  test("a removed row's figure is found behind a dropped column too", async () => {
    const rows = withColumn("Twice", (r) => f(`C${r}*2`, 2));
    rows[3][2] = f("B3*1", 20);
    expect(codes(await north(data({ rows })))).toContain("residue");
  });

  test("a result that cannot be calculated is left out, with a warning", async () => {
    const copy = await north(buildWorkbook({ Data: ROWS, Cover: [[f("MYSUM(Data!C2:C4)", 21_007)]] }));
    expect([copy.sheet("Cover").value("A1"), codes(copy)]).toEqual([null, ["lost-reference"]]);
  });

  test("a spill becomes the copy's values", async () => {
    const spill = {
      f: "Data!C2:C4*2",
      v: 14_002,
      fAttributes: 't="array" ref="A1:A3"',
      attributes: 'cm="1"',
    };
    const cover = (await north(buildWorkbook({ Data: ROWS, Cover: [[spill], [14_004], [14_008]] }))).sheet(1);
    expect([cover.column("A"), cover.formulas]).toEqual([[14_002, 14_008, null], {}]);
  });
});

describe("a recipe", () => {
  test("may drop its key and the column of a condition", async () => {
    const keep = { column: "Secret", op: ">", value: 7001 } as const;
    expect((await north(data({}), { keep, dropColumns: ["Team", "Secret"] })).sheet().rows).toEqual([
      ["Price", "Cost"],
      [30, 4],
    ]);
  });

  test("names the master's columns in rules, and the copy's cells", async () => {
    const formulas = [
      { column: "$E", header: "Net", formula: "=[@Price]-D{row}+SUM(D{first}:D{last})" },
      { column: "$F", header: "Less", formula: "=[@Secret]-7000" },
    ];
    const sheet = (await north(data({}), { formulas, cells: { F1: "{key}" } })).sheet();
    expect(sheet.rows).toEqual([
      ["Team", "Price", "Cost", "Net", "Less", "N"],
      ["N", 10, 1, 14, 1],
      ["N", 30, 4, 31, 4],
    ]);
    expect(sheet.formulas).toEqual({ D2: "B2-C2+SUM(C2:C3)", D3: "B3-C3+SUM(C2:C3)" });
  });

  test("gives a typed total its own column's figure", async () => {
    const rows = [...ROWS, ["Total", 60, 21_007, 7]];
    const sheet = (await north(data({ rows }), { recognize: ["totals"] })).sheet();
    expect(sheet.rows.at(-1)).toEqual(["Total", 40, 5]);
  });

  test("writes no header over the first record of a list that has none", async () => {
    const formulas = [{ column: "$C", header: "Twice", formula: "=B{row}*2" }];
    const master = buildWorkbook({
      Data: [
        ["N", 1],
        ["S", 2],
      ],
    });
    const copy = await north(master, { hasHeader: false, splitBy: "$A", dropColumns: [], formulas });
    expect(copy.sheet().rows).toEqual([["N", 1, 2]]);
  });
});

describe("tables", () => {
  const NET = "T[[#This Row],[Secret]]-7000";
  const rows = withColumn("Net", (r) => f(NET, [1, 2, 4][r - 2]));

  test("lose the column, and the formulas that read it", async () => {
    const total = "SUM(T[Secret])";
    const columns = {
      Cost: `totalsRowFunction="custom"><totalsRowFormula>${total}</totalsRowFormula>`,
      Net: `><calculatedColumnFormula>${NET}</calculatedColumnFormula>`,
    };
    const tables = [{ name: "T", ref: "A1:E5", totals: true, columns }];
    const copy = await north(data({ rows: [...rows, [null, null, null, f(total, 21_007)]], tables }));
    const [table] = copy.sheet().related("table");
    expect([
      table.attributes.ref,
      list(table, "tableColumn", "name"),
      list(table, "tableColumns", "count"),
    ]).toEqual(["A1:D4", ["Team", "Price", "Cost", "Net"], ["4"]]);
    expect([copy.sheet().value("C4"), copy.sheet().value("D3"), copy.partsHolding("Secret")]).toEqual([
      14_005,
      4,
      [],
    ]);
  });

  test("go with their last column", async () => {
    const copy = await north(data({ tables: [{ name: "T", ref: "C1:C4" }] }, { names: { All: "T[]" } }));
    expect([copy.sheet().list("tablePart"), partsLike(copy, /table/), copy.names]).toEqual([[], [], {}]);
  });

  test("lose the field of their query", async () => {
    const fields = ROWS[0].map((name, i) => `<queryTableField id="${i + 1}" name="${name}"/>`).join("");
    const query = {
      id: "query",
      type: "queryTable",
      name: "xl/queryTables/queryTable1.xml",
      contentType: `${SPREADSHEETML}.queryTable+xml`,
      content: `<queryTable xmlns="${MAIN}" name="Feed" connectionId="1"><queryTableRefresh><queryTableFields count="4">${fields}</queryTableFields></queryTableRefresh></queryTable>`,
    };
    const copy = await north(data({ parts: [query] }, { names: { "Feed@0": "Data!$A$1:$D$4" } }));
    expect(list(copy.xml(query.name), "queryTableField", "name")).toEqual(["Team", "Price", "Cost"]);
  });
});

describe("filters", () => {
  const by = (column, value) =>
    `<filterColumn colId="${column}"><filters><filter val="${value}"/></filters></filterColumn>`;
  const cull = async (column, value) => {
    const after = `<autoFilter ref="A1:D4">${by(column, value)}<sortState ref="A2:D4"><sortCondition ref="C2:C4"/></sortState></autoFilter>`;
    const master = data({ after, rowAttributes: { 3: 'hidden="1"', 4: 'hidden="1"' } });
    return (await run(master, { sheets: [{ name: "Data", dropColumns: ["Secret"] }] }))[0].sheet();
  };

  test("stay on their column", async () => {
    const sheet = await cull(3, 1);
    expect([
      sheet.list("autoFilter", "ref"),
      sheet.list("filterColumn", "colId"),
      sheet.list("sortState"),
    ]).toEqual([["A1:C4"], ["2"], []]);
  });

  test("on a dropped column hide no row", async () => {
    const sheet = await cull(2, 7001);
    expect([sheet.list("filterColumn"), sheet.list("row", "hidden").filter(Boolean)]).toEqual([[], []]);
  });
});

test("rules keep their partners, and go if they read the dropped column", async () => {
  const rule = (sqref, formula) =>
    `<conditionalFormatting sqref="${sqref}"><cfRule type="expression" priority="1"><formula>${formula}</formula></cfRule></conditionalFormatting>`;
  const sheet = (await north(data({ after: rule("A2:A4", "$C2=7001") + rule("A1:F1", "D1") }))).sheet();
  expect([sheet.list("conditionalFormatting", "sqref"), sheet.list("formula")]).toEqual([
    ["A1:B1", "C1:E1"],
    ["C1", "F1"],
  ]);
});

test("a merged title stays, and a merged cell of the dropped column does not", async () => {
  const rows = [["Title"], ["Secret", null, "Team"], ["s1", null, "N"]];
  const after = `<mergeCells count="3">${["A1:C1", "A2:B2", "A3:B3"].map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
  const sheet = (await north(data({ rows, after }))).sheet();
  expect([sheet.column("A"), sheet.list("mergeCell", "ref")]).toEqual([["Title", null, null], ["A1:B1"]]);
});

test("widths, frozen panes, breaks and print ranges follow", async () => {
  const before =
    '<sheetViews><sheetView workbookViewId="0"><pane xSplit="3" topLeftCell="D1" state="frozen"/></sheetView></sheetViews>' +
    '<cols><col min="3" max="3" width="30" hidden="1"/><col min="4" max="5" width="40" outlineLevel="1"/></cols>';
  const after = '<colBreaks count="1" manualBreakCount="1"><brk id="4" man="1"/></colBreaks>';
  const names = { "_xlnm.Print_Area@0": "Data!$A$1:$D$4", "_xlnm.Print_Titles@0": "Data!$C:$C,Data!$1:$1" };
  const copy = await north(data({ before, after }, { names }));
  const read = (name, attribute) => copy.sheet().list(name, attribute).join();
  expect([read("pane", "xSplit"), read("col", "min"), read("col", "max"), read("brk", "id")]).toEqual([
    "2",
    "3",
    "4",
    "3",
  ]);
  expect(Object.values(copy.names)).toEqual(["Data!$A$1:$C$3", "Data!$1:$1"]);
});

const columnsOf = (drawing) => all(drawing, "col").map(({ text }) => Number(text));

describe("objects", () => {
  test("move left, and those in the column go", async () => {
    const drawings = [
      { from: "C2", to: "D2+10", editAs: "oneCell", picture: "Secret photo" },
      { from: "B1", to: "F1+10", shape: "shrinks" },
      { from: "B1", to: "F1+10", editAs: "oneCell", shape: "keeps its size" },
      { from: "F1", to: "G1+10", editAs: "absolute", shape: "fixed" },
    ] as const;
    const copy = await north(data(attach({ drawings: [...drawings] })));
    expect(columnsOf(copy.sheet().related("drawing")[0])).toEqual([1, 4, 1, 5, 5, 6]);
    expect(copy.partsHolding("Secret")).toEqual([]);
  });

  test("a note's box goes with its cell", async () => {
    const master = data(
      attach({
        notes: [
          { cell: "C2", text: "Secret note" },
          { cell: "D2", text: "kept" },
        ],
      }),
    );
    const lefts = async (dropColumns) =>
      list((await north(master, { dropColumns })).sheet().related("vmlDrawing")[0], "Anchor").map((text) =>
        parseInt(text),
      );
    expect(await lefts(["Secret"])).toEqual((await lefts([])).slice(0, 1));
  });

  test("a chart loses the series of the column", async () => {
    const series = (column): { name: Cached; values: Cached } => ({
      name: ["Data!$A$1", "Team"],
      values: [`Data!$${column}$2:$${column}$4`, 7001, 7002, 7004],
    });
    const drawings = [{ from: "F1", to: "K20", chart: { series: [series("C"), series("D")] } }];
    const copy = await north(data(attach({ drawings })));
    const chart = copy.xml(copy.related(copy.related(copy.sheet().part, "drawing")[0], "chart")[0]);
    expect([list(chart, "f"), list(chart, "v")]).toEqual([
      ["Data!$A$1", "Data!$C$2:$C$3"],
      ["Team", "1", "4"],
    ]);
    expect(columnsOf(copy.sheet().related("drawing")[0])).toEqual([4, 9]);
  });

  test("nothing of them stays in a workbook that has everything", async () => {
    const orders = ordersOf(["N", "S", "N"]);
    const dropColumns = ["$B", "$C", "$I", "$J", "$M", "$N", "$O", "$P", "$Q"];
    const [copy] = await run(everything(orders), { sheets: [{ name: "Data", dropColumns }] });
    const texts = ["note", "question", "photo", "remark", "picture", "shape", "box"];
    expect(
      orders.flatMap(({ mark }) => texts.flatMap((text) => copy.partsHolding(`${mark} ${text}`))),
    ).toEqual([]);
  });
});

describe("where only a block's cells shift up", () => {
  const shift = (spec) =>
    reshape(data(spec), {
      cuts: [{ rows: { first: 2, last: 4 }, kept: [3, 4], columns: { first: 1, last: 2 } }],
      removedColumns: [],
    });

  test("what stands beside it stays in place, and what is in its columns follows", async () => {
    const copy = await shift({
      ...attach({
        notes: ["B2", "B4", "D2"].map((cell) => ({ cell, text: cell })),
        drawings: [
          ...["B2", "B4", "D2"].map((from) => ({ from, picture: `on ${from}` })),
          { from: "F2", to: "K20", chart: { series: [{ values: ["Data!$D$2:$D$4", 1, 2, 4] as Cached }] } },
        ],
      }),
      tables: [{ name: "T", ref: "C1:D4" }],
    });
    const sheet = copy.sheet();
    expect([sheet.column("B"), sheet.column("D")]).toEqual([
      ["Price", 20, 30, null],
      ["Cost", 1, 2, 4],
    ]);
    expect(list(sheet.related("comments")[0], "comment", "ref").sort()).toEqual(["B3", "D2"]);
    expect(list(sheet.related("drawing")[0], "row")).toEqual(["2", "1", "1", "19"]);
    expect([sheet.related("table")[0].attributes.ref, copy.partsHolding("on B2")]).toEqual(["C1:D4", []]);
  });

  test("a hidden row does not hide the record that moves into it", async () => {
    const sheet = (await shift({ rowAttributes: { 3: 'hidden="1"', 9: 'hidden="1"' } })).sheet();
    expect(sheet.list("row", "hidden").slice(0, 4)).toEqual([undefined, undefined, undefined, undefined]);
  });

  test("a rule fills the block's rows", async () => {
    const rows = ROWS.map(([team, price], i) => [team, price, null, null, null, i < 3 ? `x${i}` : null]);
    const formulas = [{ column: "$C", formula: "=[@Price]*2" }];
    const copy = await north(data({ rows }), { block: "A:B", dropColumns: [], formulas });
    expect([copy.sheet().formulas, copy.sheet().value("F3")]).toEqual([{ C2: "B2*2", C3: "B3*2" }, "x2"]);
  });
});
