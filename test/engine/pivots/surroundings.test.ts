// What a redrawn pivot table means for its formats, its neighbours, and all that reads it.
import { buildWorkbook, f } from "../../support/build.ts";
import { attach } from "../../support/parts/attach.ts";
import type { Cached } from "../../support/parts/charts.ts";
import { drawingPart } from "../../support/parts/drawing.ts";
import {
  list,
  pivotArea,
  pivotCache,
  pivotCaches,
  pivotDefects,
  pivotLayout,
  readPivot,
} from "../../support/parts/pivot.ts";
import { slicer } from "../../support/parts/slicer.ts";
import { all, type ReadBook } from "../../support/read.ts";
import { reshape, run } from "../../support/run.ts";
import { copyFor, expectCells, SALES, salesRows, SUM, TABULAR, type Setup } from "./support.ts";

const BY_TEAM: Setup = {
  rows: ["Team"],
  cells: "Team | Sum \n North | 230 \n South | 150 \n West | 400 \n Grand Total | 780",
};
const CROSSED: Setup = {
  rows: ["Team"],
  columns: ["Item"],
  header: [2, 1],
  cells: `
    Sum | Column Labels
    Row Labels | Anvil | Bolt | Chain | Grand Total
    North | 210 | 20 | | 230
    South | 100 | 50 | | 150
    West | | | 400 | 400
    Grand Total | 310 | 70 | 400 | 780`,
};

/** The number format of each of some cells, by which these tests tell styles apart. */
function formatsAt(copy: ReadBook, addresses: string) {
  const styles = copy.xml("xl/styles.xml");
  const cells = all(copy.xml(copy.sheet("Report").part), "c");
  return addresses.split(" ").map((address) => {
    const style = cells.find(({ attributes }) => attributes.r === address)?.attributes.s ?? 0;
    const { numFmtId } = all(all(styles, "cellXfs")[0], "xf")[Number(style)].attributes;
    return all(styles, "numFmt").find(({ attributes }) => attributes.numFmtId === numFmtId)?.attributes
      .formatCode;
  });
}

describe("formats", () => {
  test("follow subtotals, totals and single items to their new rows", async () => {
    const cells = `
      Team | Sum
      North | 230~0.0
      Anvil | 210~0
      Bolt | 20~0
      South | 150~0.0
      Anvil | 100~0
      Bolt | 50~0.000
      West | 400~0.0
      Chain | 400~0
      Grand Total | 780~0.00`;
    const after = '<pivotTableStyleInfo name="PivotStyleLight16"/>';
    const copy = await copyFor("Ann", { rows: ["Team", "Item"], cells, after });
    expect(formatsAt(copy, "B5 B6 B7 B8 B9 B10 B11 B13")).toEqual([
      "0.0",
      "0",
      "0",
      "0.0",
      "0.000",
      "0.00",
      undefined,
      undefined,
    ]);
  });

  test("a conditional format covers the items and not the total", async () => {
    const copy = await copyFor("Ann", {
      ...BY_TEAM,
      after: list("conditionalFormats", [
        `<conditionalFormat priority="1">${list("pivotAreas", [pivotArea(1, [0, 1, 2])])}</conditionalFormat>`,
      ]),
      report: {
        after:
          '<conditionalFormatting pivot="1" sqref="B5:B7"><cfRule type="aboveAverage" dxfId="0" priority="1"/></conditionalFormatting>',
      },
    });
    expect(copy.sheet("Report").list("conditionalFormatting", "sqref")).toEqual(["B5:B6"]);
  });

  test("a column is widened for the grand total that moves into it", async () => {
    const before = '<cols><col min="2" max="4" width="5"/><col min="5" max="5" width="14"/></cols>';
    const sheet = (await copyFor("Bolt", { ...CROSSED, report: { before } }, { splitBy: "Item" })).sheet(
      "Report",
    );
    expect([sheet.list("col", "min"), sheet.list("col", "width")]).toEqual([
      ["2", "3", "4", "5"],
      ["5", "14", "5", "14"],
    ]);
  });

  test("merged labels span their new rows", async () => {
    const copy = await copyFor("Bob", {
      ...TABULAR,
      attributes: `${TABULAR.attributes} mergeItem="1"`,
      rows: ["Item", "Team"],
      header: [1, 2],
      fields: { Item: { subtotals: [] } },
      cells:
        "Item | Team | Sum \n Anvil | North | 210 \n | South | 100 \n Bolt | North | 20 \n | South | 50 \n Chain | West | 400 \n Grand Total | | 780",
      report: {
        after: list(
          "mergeCells",
          ["A5:A6", "A7:A8", "A10:B10"].map((ref) => `<mergeCell ref="${ref}"/>`),
        ),
      },
    });
    expect(copy.sheet("Report").list("mergeCell", "ref")).toEqual(["A5:A6", "A8:B8"]);
  });
});

describe("a source that has changed since the master was refreshed", () => {
  const formulas = [{ column: "Team", formula: '="Team "&[@Units]' }];
  const ONE_TEAM: Setup = {
    rows: ["Team"],
    cache: { fields: { ...SALES, Team: SALES.Team.map(() => "Old") } },
    fields: { Team: { attributes: 'sortType="descending"' } },
    cells: "Team | Sum \n Old | 780 \n Grand Total | 780",
  };

  test("is drawn from the copy's cells, new items in their order", async () => {
    const copy = await copyFor("Ann", ONE_TEAM, { formulas });
    expectCells(copy, "Team | Sum \n Team 5 | 50 \n Team 4 | 20 \n Team 1 | 10 \n Grand Total | 80");
    expect(readPivot(copy, "Report").ref).toBe("A4:B8");
  });

  test("is drawn without records if a column that it does not use has no stored results", async () => {
    const unknown = (column: string) => ({ formulas: [{ column, formula: '=INFO("osversion")' }] });
    const copy = await copyFor("Ann", BY_TEAM, unknown("Item"));
    expectCells(copy, "Team | Sum \n North | 30 \n South | 50 \n Grand Total | 80");
    expect(readPivot(copy, "Report").cache.attributes).toMatchObject({ saveData: "0", refreshOnLoad: "1" });
    expectCells(await copyFor("Ann", BY_TEAM, unknown("Price")), "");
  });

  test("does not grow over a neighbour", async () => {
    const copy = await copyFor("Ann", { ...ONE_TEAM, under: [[], [null, "Remark"]] }, { formulas });
    expectCells(copy, "| Remark");
    expect(copy.notes).toMatchObject([{ code: "pivot-refresh" }]);
  });
});

test("GETPIVOTDATA reads what the copy shows", async () => {
  const read = (items: string, value: number) => f(`GETPIVOTDATA("Price",Report!$A$4${items})`, value);
  const Notes = [
    [
      read("", 780),
      read(',"Team","north"', 230),
      read(',"Item","Bolt","Team","South"', 50),
      read(',"Team","South","Item","Anvil"', 100),
      read(',"Item","Chain"', 400),
    ],
  ];
  expect((await copyFor("Ann", { ...CROSSED, sheets: { Notes } })).sheet("Notes").rows).toEqual([
    [80, 30, 50, 0, "#REF!"],
  ]);
});

test("a pivot table of another's cells is drawn after it", async () => {
  const second = pivotCache({
    id: 2,
    source: 'ref="A4:B6" sheet="Report"',
    fields: { Team: ["North", "South"], Sum: [230, 150] },
  });
  const Again = {
    rows: [
      ["Team", "Twice"],
      ["North", 230],
      ["South", 150],
      ["Grand Total", 380],
    ],
    parts: [
      pivotLayout(second, "A1:B4", [1, 1], { name: "Again", rows: ["Team"], values: { Twice: ["Sum"] } }),
    ],
  };
  const edit = (xml: string) =>
    xml.replace("<pivotCaches>", pivotCaches(second).replace("</pivotCaches>", ""));
  const copy = await copyFor("Ann", { ...BY_TEAM, sheets: { Again }, book: { parts: [second.part], edit } });
  expect(copy.sheet("Again").column("B")).toEqual(["Twice", 30, 50, 80]);
});

test("a pivot chart has the copy's series and points", async () => {
  const categories: Cached = ["Report!$A$6:$A$9", "North", "South", "West"];
  const series = ["Anvil", "Bolt", "Chain"].map((name, i) => ({
    name: [`Report!$${"BCD"[i]}$4:$${"BCD"[i]}$5`, name] as Cached,
    categories,
    values: [`Report!$${"BCD"[i]}$6:$${"BCD"[i]}$9`, 1, 2, 3] as Cached,
    formats: '<c:dPt><c:idx val="1"/></c:dPt>',
  }));
  const chart = {
    pivotSource: "[Master.xlsx]Report!Pivot",
    series,
    title: ["Report!$A$9", "Grand Total"] as Cached,
  };
  const copy = await copyFor(
    "Bolt",
    { ...CROSSED, report: attach({ drawings: [{ from: "H1", to: "M9", chart }] }) },
    { splitBy: "Item" },
  );
  const root = copy.xml(Object.keys(copy.files).find((part) => /charts\/chart/.test(part))!);
  expect(
    all(root, "ser").map((each) => [...all(each, "f"), ...all(each, "v")].map(({ text }) => text)),
  ).toEqual([
    ["Report!$B$4:$B$5", "Report!$A$6:$A$8", "Report!$B$6:$B$8", "Bolt", "North", "South", "20", "50"],
  ]);
  expect(all(root, "dPt")).toHaveLength(1);
  expect(["West", "Chain"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
});

/** A slicer of "Item" that has only "Anvil" selected, and one of "Team". */
function withSlicers(setup: Setup): Setup {
  const cache = pivotCache({ source: "", fields: SALES });
  const slicers = [slicer(cache, "Item", { Pivot: 2 }, [0]), slicer(cache, "Team", { Pivot: 2 })];
  const joined = (piece: "anchor" | "sheetExtension" | "bookExtension") =>
    slicers.map((each) => each[piece]).join("");
  return {
    ...setup,
    fields: { Item: { items: { 1: 'h="1"', 2: 'h="1"' } } },
    report: {
      after: '<drawing r:id="drawing"/>',
      extensions: joined("sheetExtension"),
      parts: [drawingPart(2, [], joined("anchor")), ...slicers.map(({ view }) => view)],
    },
    book: {
      names: Object.assign({}, ...slicers.map(({ names }) => names)),
      after: `<extLst>${joined("bookExtension")}</extLst>`,
      parts: slicers.map((each) => each.cache),
    },
  };
}
const SLICED = withSlicers({
  rows: ["Team"],
  cells: "Team | Sum \n North | 210 \n South | 100 \n Grand Total | 310",
});

test("a slicer filters by a field that is not in the layout, and greys what it leaves no data for", async () => {
  const copy = await copyFor("Ann", SLICED);
  expectCells(copy, "Team | Sum \n North | 10 \n Grand Total | 10");
  expect(
    all(copy.xml("xl/slicerCaches/slicerCacheTeam.xml"), "i").map(({ attributes }) => attributes.nd),
  ).toEqual([undefined, "1"]);
});

describe("a dropped column", () => {
  const without = async (column: string, setup: Setup, ...traces: string[]) => {
    const copy = await copyFor("Ann", setup, { dropColumns: [column] });
    expect([`"${column}"`, `>${column}<`, ...traces].flatMap((text) => copy.partsHolding(text))).toEqual([]);
    return copy;
  };

  test("that is not shown leaves the figures as they are", async () => {
    const copy = await without("Owner", BY_TEAM, '"Ann"');
    expectCells(copy, "Team | Sum \n North | 30 \n South | 50 \n Grand Total | 80");
    expect(readPivot(copy, "Report").source.ref).toBe("A1:E4");
    expect(copy.notes).toEqual([]);
  });

  test("leaves its axis", async () => {
    const copy = await without("Item", CROSSED, "Anvil", "Bolt");
    expectCells(copy, "Row Labels | Sum \n North | 30 \n South | 50 \n Grand Total | 80");
    expect(copy.notes).toMatchObject([{ code: "removed", message: expect.stringContaining('"Item"') }]);
  });

  test("takes its value fields, and the calculated fields that use it", async () => {
    const setup: Setup = {
      rows: ["Team"],
      columns: ["Values"],
      cache: { formulas: { Markup: "Price*2" } },
      values: { ...SUM, Twice: ["Markup"], Count: ["Units"] },
      after: list(
        "formats",
        [0, 2].map((value) => `<format dxfId="0">${pivotArea(4_294_967_294, [value])}</format>`),
      ),
      cells:
        "Row Labels | Sum | Twice | Count \n North | 230 | 460 | 13 \n South | 150 | 300 | 7 \n West | 400 | 800 | 10 \n Grand Total | 780 | 1560 | 30",
    };
    const copy = await without("Price", setup, "Markup", "Twice", '"50"');
    expectCells(copy, "Row Labels | Count \n North | 5 \n South | 5 \n Grand Total | 10");
    expect(
      all(readPivot(copy, "Report").table, "format").map((format) => all(format, "x")[0].attributes.v),
    ).toEqual(["0"]);
  });

  test("takes its report filter and its slicer", async () => {
    const copy = await without(
      "Item",
      { ...SLICED, pages: { Item: undefined }, above: [["Item", "(Multiple Items)"]] },
      "Anvil",
    );
    expect(copy.sheet("Report").value("A2")).toBeNull();
    expect(Object.keys(copy.names)).toEqual(["Slicer_Team"]);
  });
});

describe("a pivot table beside its source", () => {
  const cache = pivotCache({ source: 'ref="A1:F7" sheet="Data"', fields: SALES });
  const cells = [
    [],
    ["Team", "Sum"],
    ["North", 230],
    ["South", 150],
    ["West", 400],
    ["Grand Total", 780],
    [],
  ];
  const master = buildWorkbook(
    {
      Data: {
        rows: salesRows().map((row, i) => [...row, null, ...cells[i]]),
        parts: [pivotLayout(cache, "H2:I6", [1, 1], { rows: ["Team"], values: SUM })],
      },
    },
    { after: pivotCaches(cache), parts: [cache.part] },
  );
  const rows = { first: 2, last: 7 };

  test.each([
    ["whole rows go", { cuts: [{ rows, kept: [7] }] }, "H2:I4"],
    ["cells shift up", { cuts: [{ rows, kept: [7], columns: { first: 1, last: 6 } }] }, "H2:I4"],
    ["a column before it goes too", { cuts: [{ rows, kept: [7] }], removedColumns: [3] }, "G2:H4"],
  ])("stays whole where %s", async (_, edit, ref) => {
    const copy = await reshape(master, edit);
    expect(pivotDefects(copy)).toEqual([]);
    expect(readPivot(copy, "Data").ref).toBe(ref);
    expect(copy.sheet().column(ref[0]).filter(Boolean)).toEqual(["Team", "West", "Grand Total"]);
    expect(copy.sheet().value(ref.slice(3))).toBe(400);
  });

  test("is said to show the whole list on each key's sheet", async () => {
    const [book] = await run(master, {
      sheets: [{ name: "Data", splitBy: "$A", block: "A:F" }],
      output: "sheets",
    });
    expect(book.notes).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining("not their own") }),
    );
  });

  test("is drawn in every copy of a split", async () => {
    const copies = await run(master, { sheets: [{ name: "Data", splitBy: "$A" }] });
    expect(copies.map((copy) => copy.sheet().column("I").filter(Boolean).at(-1))).toEqual([80, 700]);
  });
});
