import { strFromU8, strToU8, zipSync } from "fflate";
import { CellMap } from "../../src/engine/common/cellMap.ts";
import { Formula } from "../../src/engine/formula/formula.ts";
import { CopyWriter, buildCopy, readWorkbook, writeZip } from "../../src/engine/index.ts";
import { wholeSheet, type CellWrite, type SheetPlan } from "../../src/engine/plan/copyPlan.ts";
import { mapSheet } from "../../src/engine/plan/mapSheet.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook, f } from "../support/build.ts";
import { everything, marksOf, ordersOf, revenue } from "../support/everything.ts";
import { attach } from "../support/parts/attach.ts";
import type { Cached } from "../support/parts/charts.ts";
import { connections, queryTable } from "../support/parts/externalLink.ts";
import { all, ReadBook, type ReadSheet } from "../support/read.ts";
import { defects } from "../support/soundness.ts";

/** A sheet of the master whole, or under a name with only some of the rows from `first` to `last`. */
type Tab =
  | string
  | ({ of: string; name: string; cut?: [first: number, last: number, kept: number[]] } & Partial<SheetPlan>);

async function copyWith(master: Uint8Array, tabs: Tab[]) {
  const workbook = await readWorkbook(master, nodePlatform);
  const sheets = tabs.map((tab) => {
    if (typeof tab === "string") return wholeSheet(workbook.sheet(tab));
    const { of, cut, ...rest } = tab;
    const sheet = workbook.sheet(of);
    const map = mapSheet(sheet, cut ? [{ rows: { first: cut[0], last: cut[1] }, kept: cut[2] }] : []);
    return { ...wholeSheet(sheet), map, ...rest };
  });
  const working = await buildCopy(workbook, { sheets, options: {} });
  const book = new ReadBook(await new CopyWriter(workbook).write(working));
  expect(defects(book)).toEqual([]);
  return Object.assign(book, { findings: working.findings.list() });
}

/** An attribute of the elements of a name, in all parts. */
const everywhere = (book: ReadBook, name: string, attribute: string) =>
  Object.keys(book.files)
    .filter((part) => /\.[xv]ml$/.test(part))
    .map((part) => book.xml(part))
    .flatMap((root) => [...(root.name === name ? [root] : []), ...all(root, name)])
    .flatMap(({ attributes }) => attributes[attribute] ?? []);
const twice = (values: string[]) => values.filter((value, i) => values.indexOf(value) !== i);

const chartsOn = ({ book, part }: ReadSheet, kind = "chart") =>
  book.related(book.related(part, "drawing")[0], kind).map((chart) => book.xml(chart));
const texts = (roots: ReturnType<ReadBook["xml"]>[], name: string) =>
  roots.flatMap((root) => all(root, name)).map(({ text }) => text);
const ownParts = (book: ReadBook, part: string): string[] => [
  part,
  ...book.relationships(part).flatMap(({ Target, TargetMode }) => (TargetMode ? [] : ownParts(book, Target))),
];

describe("a sheet with every feature, repeated for each team", () => {
  const orders = ordersOf(["North", "South", "North", "South", "North"]);
  const ordersFor = (team: string) => orders.filter((order) => order.team === team);
  const masters = ["Data", "Summary", "Report", "Scratch", "Ideas"];
  let book: Awaited<ReturnType<typeof copyWith>>;

  beforeAll(async () => {
    const repeats = ["North", "South"].map((name): Tab => ({
      of: "Data",
      name,
      cut: [3, 7, ordersFor(name).map(({ row }) => row)],
      clearsFilter: true,
    }));
    book = await copyWith(everything(orders), [...masters, ...repeats]);
  });

  it("leaves the master's sheets as they were", () => {
    const master = new ReadBook(everything(orders));
    expect(book.sheetNames).toEqual([...masters, "North", "South"]);
    for (const name of masters) {
      expect(book.sheet(name).rows).toEqual(master.sheet(name).rows);
      expect(book.sheet(name).formulas).toEqual(master.sheet(name).formulas);
    }
    expect(texts(chartsOn(book.sheet("Summary")), "f")).toContain("Data!$C$3:$C$7");
    expect(book.findings).toEqual([]);
  });

  it.each([
    ["North", "Orders_2"],
    ["South", "Orders_3"],
  ])("gives %s its own table, total and rows in every part", (team, table) => {
    const [sheet, own] = [book.sheet(team), ordersFor(team)];
    const total = `E${own.length + 3}`;
    expect(sheet.related("table")[0].attributes).toMatchObject({
      displayName: table,
      ref: `A2:K${own.length + 3}`,
    });
    expect(texts(sheet.related("table"), "calculatedColumnFormula")).toEqual([sheet.formula("E3")]);
    expect(sheet.formula("E3")).toBe(`${table}[[#This Row],[Price]]*${table}[[#This Row],[Quantity]]`);
    expect([sheet.formula(total), sheet.value(total)]).toEqual([
      `SUBTOTAL(109,${table}[Total])`,
      revenue(own),
    ]);
    expect(texts([sheet.root], "f")).toContain(`${team}!C4:E4`);

    const content = ownParts(book, sheet.part)
      .map((part) => book.text(part))
      .join();
    const isIn = (order: (typeof orders)[0]) => marksOf(order).some((mark) => content.includes(mark));
    expect(orders.filter(isIn)).toEqual(own);
  });

  it("shares nothing but pictures", () => {
    const parts = ["Data", "North", "South"].flatMap((name) => ownParts(book, book.sheet(name).part));
    expect(twice(parts).filter((part) => !part.includes("/media/"))).toEqual([]);
  });

  it.each([
    ["sheet", "sheetId"],
    ["table", "id"],
    ["table", "name"],
    ["threadedComment", "id"],
    ["shape", "id"],
    ["idmap", "data"],
    ["control", "shapeId"],
  ])("has no %s with another's %s", (name, attribute) => {
    const values = everywhere(book, name, attribute);
    expect(values.length).toBeGreaterThan(2);
    expect(twice(values)).toEqual([]);
  });

  it("keeps replies and notes with their threads, and controls with their shapes", () => {
    const sheet = book.sheet("South");
    const [thread, reply] = all(sheet.related("threadedComment")[0], "threadedComment");
    expect(reply.attributes.parentId).toBe(thread.attributes.id);
    expect(texts(sheet.related("comments"), "author")).toContain(`tc=${thread.attributes.id}`);
    const controls = sheet.list("control", "shapeId").map((id) => `_x0000_s${id}`);
    expect(
      all(sheet.related("vmlDrawing")[0], "shape")
        .slice(0, 2)
        .map(({ attributes }) => attributes.id),
    ).toEqual(controls);
    expect(all(sheet.related("drawing")[0], "compatExt").map(({ attributes }) => attributes.spid)).toEqual(
      controls,
    );
  });

  it("gives each its own of the names that lead to the sheet", () => {
    expect(Object.entries(book.names).filter(([name]) => /@6|Prices$/.test(name))).toEqual([
      ["Prices", "Data!$C$3:$C$7"],
      ["_xlnm.Print_Area@6", "South!$A$1:$K$5"],
      ["Prices@6", "South!$C$3:$C$4"],
    ]);
  });

  it("leaves a pivot table of a cube on the original alone", async () => {
    const { files } = new ReadBook(everything(orders));
    const cache = Object.keys(files).find((part) => /pivotCacheDefinition2\.xml$/.test(part))!;
    files[cache] = strToU8(strFromU8(files[cache]).replace("</cacheFields>", "$&<cacheHierarchies/>"));
    const copy = await copyWith(zipSync(files), [...masters, { of: "Ideas", name: "Again" }]);
    expect(["Ideas", "Again"].map((name) => copy.sheet(name).related("pivotTable").length)).toEqual([1, 0]);
    expect(copy.findings).toMatchObject([{ kind: "pivotNotRepeated", places: [{ sheet: "Ideas" }] }]);
  });

  it("repeats a pivot table on the same cache, with its chart and without its slicers", async () => {
    const copy = await copyWith(everything(orders), [...masters, { of: "Report", name: "Once more" }]);
    const [original, repeat] = [copy.sheet("Report"), copy.sheet("Once more")];
    const cacheOf = ({ part }: ReadSheet) =>
      copy.related(copy.related(part, "pivotTable")[0], "pivotCacheDefinition");
    expect(repeat.rows).toEqual(original.rows);
    expect(cacheOf(repeat)).toEqual(cacheOf(original));
    expect(texts(chartsOn(repeat), "name")).toEqual(["[Master.xlsx]Once more!Pivot"]);
    expect(
      [original, repeat].map((sheet) => sheet.related("slicer").length + sheet.related("timeline").length),
    ).toEqual([3, 0]);
    expect(all(repeat.related("drawing")[0], "slicer")).toEqual([]);
    expect(copy.findings).toMatchObject([{ kind: "slicerNotRepeated", isNote: true }]);
  });
});

describe("a repeat", () => {
  const rows = [["Amount"], [1], [20], [300]];
  const tail: Tab = { of: "Data", name: "Bob's", cut: [2, 4, [3, 4]] };

  it("reads itself where its original did, and other sheets as before", async () => {
    const master = buildWorkbook(
      {
        Data: [
          ...rows,
          [
            f("SUM(data!A2:A4)", 321),
            f("Double", 642),
            f("Other!A1", 321),
            f("SUM(Sales)", 321),
            f("Local", 300),
          ],
          [f('"Data!A2"&Data!A4', "Data!A2300")],
        ],
        Other: [[f("SUM(Data!A2:A4)", 321)]],
      },
      {
        names: { Double: "SUM(Sales)*2", Sales: "Data!$A$2:$A$4", "Local@0": "Data!$A$4", Far: "Other!$A$1" },
      },
    );
    const book = await copyWith(master, ["Data", "Other", tail]);
    const sheet = book.sheet(2);
    expect(sheet.rows[3]).toEqual([320, 640, 321, 320, 300]);
    expect(sheet.formulas).toMatchObject({ A4: "SUM('Bob''s'!A2:A3)", A5: `"Data!A2"&'Bob''s'!A3` });
    expect(
      Object.keys(book.names)
        .filter((name) => name.endsWith("@2"))
        .sort(),
    ).toEqual(["Double@2", "Local@2", "Sales@2"]);
    expect(book.sheet("Data").rows[4]).toEqual([321, 642, 321, 321, 300]);
  });

  it("has charts, shapes, controls, links and rules that point at itself", async () => {
    const values: Cached = ["Data!$A$2:$A$4", 1, 20, 300];
    const attached = attach({
      links: [{ ref: "A1", location: "Data!A4", display: "Data!A4" }],
      controls: [{ from: "C1", to: "D1+9", link: "Data!$A$4" }],
      drawings: [
        { from: "E6", to: "H9", chart: { series: [{ values }, { values: ["[0]!Sales", 1, 20, 300] }] } },
        { from: "E10", to: "H14", chartEx: { categories: values, values: ["_xlchart.v1.2", 1, 20, 300] } },
        { from: "E16", to: "F17", shape: "300", textLink: "Data!$A$4" },
      ],
    });
    const rule =
      '<dataValidations count="1"><dataValidation type="list" sqref="B1"><formula1>Data!$A$2:$A$4</formula1></dataValidation></dataValidations>';
    const master = buildWorkbook(
      { Data: { rows, ...attached, after: rule + attached.after } },
      { names: { Sales: values[0], "_xlchart.v1.2": values[0] } },
    );
    const book = await copyWith(master, ["Data", { ...tail, name: "B" }]);
    const sheet = book.sheet("B");
    expect(texts(chartsOn(sheet), "f")).toEqual(["B!$A$2:$A$3", "B!Sales"]);
    expect(texts(chartsOn(sheet), "v")).toEqual(["20", "300", "20", "300"]);
    expect(texts(chartsOn(sheet, "chartEx"), "f")).toEqual(["B!$A$2:$A$3", "_xlchart.v1.3"]);
    expect(book.names["_xlchart.v1.3"]).toBe("B!$A$2:$A$3");
    expect(sheet.list("hyperlink", "location")).toEqual(["B!A3"]);
    expect(ownParts(book, sheet.part).filter((part) => book.text(part).includes("Data!"))).toEqual([]);
    expect(texts(chartsOn(book.sheet("Data")), "v")).toHaveLength(6);
  });

  it("may stand anywhere among the tabs, unselected and with no code name", async () => {
    const uid = 'xmlns:xr="urn:revision" xr:uid="{00000000-0001-0000-0000-000000000000}"';
    const before =
      '<sheetPr codeName="Sheet1"/><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>';
    const master = buildWorkbook(
      { Data: { rows, before }, Other: [[1]] },
      {
        before: '<bookViews><workbookView activeTab="1"/></bookViews>',
        names: { "Own@1": "Other!$A$1" },
        edit: (xml) => xml.replace("<worksheet ", `$&${uid} `),
      },
    );
    const book = await copyWith(master, ["Data", tail, "Other"]);
    expect(book.sheetNames).toEqual(["Data", "Bob's", "Other"]);
    expect(book.sheet(1).column("A")).toEqual(["Amount", 20, 300]);
    expect(book.names).toEqual({ "Own@2": "Other!$A$1" });
    expect(everywhere(book, "workbookView", "activeTab")).toEqual(["2"]);
    expect(everywhere(book, "sheetView", "tabSelected")).toEqual(["1"]);
    expect(everywhere(book, "sheetPr", "codeName")).toEqual(["Sheet1"]);
    expect(book.sheet(1).root.attributes["xr:uid"]).toMatch(/^\{(?!0{8})[\dA-F]{8}-0001-/);
  });

  it("can take the name that its original gives up", async () => {
    const master = buildWorkbook({
      Data: [...rows, [f("SUM(Data!A2:A4)", 321)]],
      Other: [[f("Data!A5", 321)]],
    });
    const book = await copyWith(master, [
      { of: "Data", name: "Head", cut: [2, 4, [2]] },
      "Other",
      { ...tail, name: "Data" },
    ]);
    expect(book.sheetNames).toEqual(["Head", "Other", "Data"]);
    expect([book.sheet("Other").formula("A1"), book.sheet("Other").value("A1")]).toEqual(["Head!A3", 1]);
    expect([book.sheet("Data").formula("A4"), book.sheet("Data").value("A4")]).toEqual([
      "SUM(Data!A2:A3)",
      320,
    ]);
  });

  it("cannot have the name of another sheet of the copy", async () => {
    const copy = copyWith(buildWorkbook({ Data: rows }), ["Data", { ...tail, name: "DATA" }]);
    await expect(copy).rejects.toThrow('two sheets named "DATA"');
  });

  it("means its own table in a formula that is written on it", async () => {
    const master = buildWorkbook(
      { Data: { rows, tables: [{ name: "T", ref: "A1:A4" }] } },
      { names: { T_2: "1" } },
    );
    const writes = new CellMap<CellWrite>();
    writes.set(1, 3, { formula: Formula.parse("SUM(T[Amount])-Data!A2", { row: 1, column: 3 }) });
    const sheet = (await copyWith(master, ["Data", { ...tail, writes }])).sheet(1);
    expect([sheet.formula("C1"), sheet.value("C1")]).toEqual(["SUM(T_3[Amount])-Data!A2", 319]);
  });

  it("is not refreshed by its original's query", async () => {
    const master = buildWorkbook(
      { Data: { rows, parts: [queryTable(1)] } },
      { parts: [connections({ Amounts: '<dbPr connection="DSN=Sales" command="SELECT 1"/>' })] },
    );
    const book = await copyWith(master, ["Data", tail]);
    expect([0, 1].map((i) => book.sheet(i).related("queryTable").length)).toEqual([1, 0]);
    expect(book.findings).toMatchObject([{ kind: "queryNotRepeated", places: [{ sheet: "Data" }] }]);
  });

  it("has a plain table where its original's is filled by a query", async () => {
    const master = buildWorkbook(
      {
        Data: {
          rows,
          tables: [{ name: "T", ref: "A1:A4", columns: { Amount: 'uniqueName="1" queryTableFieldId="1">' } }],
        },
      },
      { edit: (xml) => xml.replace("<table ", '$&tableType="queryTable" ') },
    );
    const book = await copyWith(master, ["Data", tail]);
    expect(everywhere(book, "table", "tableType")).toEqual(["queryTable"]);
    expect(all(book.sheet(1).related("table")[0], "tableColumn")[0].attributes).toEqual({
      id: "1",
      name: "Amount",
    });
  });

  it("is warned of where it stands inside a 3-D reference", async () => {
    const master = buildWorkbook({ Data: rows, Other: [[f("SUM(Data:Other!A2)", 1)]] });
    expect((await copyWith(master, ["Data", "Other", tail])).findings).toEqual([]);
    expect((await copyWith(master, ["Data", tail, "Other"])).findings).toMatchObject([
      { kind: "repeatInRun", places: [{ run: "Data:Other" }] },
    ]);
  });

  it("has its findings said once, of the master's sheet", async () => {
    const master = buildWorkbook({ Data: [...rows, [f("A2", 1)]] });
    const book = await copyWith(master, ["Data", tail, { ...tail, name: "Again" }]);
    expect(book.findings).toMatchObject([
      { kind: "lostAsValue", places: [{ sheet: "Data", cells: { count: 1, first: ["A5"] } }] },
    ]);
  });
});

it("refuses more parts than a zip file can count", () => {
  const entry = { name: "part", data: new Uint8Array(), crc: 0, size: 0 };
  expect(() => writeZip(Array(65_535).fill(entry))).toThrow("Make fewer sheets or copies");
});
