import { f, type BookSpec, type SheetSpec } from "../../support/build.ts";
import { C15, points, type Cached, type ChartSpec, type SeriesSpec } from "../../support/parts/charts.ts";
import { list, REGIONS, sample } from "../../support/parts/sample.ts";
import { all, ReadBook } from "../../support/read.ts";
import { drop } from "../../support/run.ts";

const PART = "xl/charts/charts2n2.xml";
const regions: Cached = ["Data!$A$2:$A$5", "North", "South", "East", "West"];
const sales: Cached = ["Data!$B$2:$B$5", 10, 20, 30, 40];
const series: SeriesSpec = { name: ["Data!$B$1", "Sales"], categories: regions, values: sales };
const byRow = (row: number): SeriesSpec => ({
  name: [`Data!$A$${row}`, REGIONS[row - 1][0]],
  values: [`Data!$B$${row}`, REGIONS[row - 1][1]],
});
const indexed = (tag: string, index: number, rest = "") =>
  `<c:${tag}><c:idx val="${index}"/>${rest}</c:${tag}>`;
const hidden = (tag: string, index: number) => indexed(tag, index, '<c:delete val="1"/>');

const withChart = (chart: ChartSpec, book?: BookSpec, sheet?: Partial<SheetSpec>) =>
  sample({}, { drawings: [{ from: "D2", to: "J18", chart }] }, book, sheet);
const chartWithout = async (rows: string, ...master: Parameters<typeof withChart>) =>
  (await drop(withChart(...master), rows)).xml(PART);
const indexesOf = (root: ReturnType<ReadBook["xml"]>, name: string) =>
  all(root, name).map((element) => list(element, "idx", "val")[0]);

test("a series follows its rows and its sheet's name, and stores the copy's values", async () => {
  const root = (await drop(withChart({ series: [series] }), "3", {}, { rename: "Team 7" })).xml(PART);
  expect(list(root, "f")).toEqual(["'Team 7'!$B$1", "'Team 7'!$A$2:$A$4", "'Team 7'!$B$2:$B$4"]);
  expect(list(root, "v")).toEqual(["Sales", "North", "East", "West", "10", "30", "40"]);
  expect(list(root, "ptCount", "val")).toEqual(["1", "3", "3"]);
});

test("a chart that nothing reaches keeps its bytes", async () => {
  const master = withChart({ series: [series] });
  expect((await drop(master, "9")).text(PART)).toBe(new ReadBook(master).text(PART));
});

test("a chart of a total stores the copy's total", async () => {
  const rows = [...REGIONS, ["Total", f("SUM(B2:B5)", 100)]];
  const root = await chartWithout("3", { series: [{ values: ["Data!$B$6", 100] }] }, {}, { rows });
  expect(list(root, "v")).toEqual(["80"]);
});

test.each([
  ["[0]!Amounts", ["10", "30", "40"]],
  ["Data!Column", ["10", "30", "40"]],
  ["(Data!$B$2,Data!$B$3,Data!$B$5)", ["10", "40"]],
  ["[0]!Growing", []],
  ["Data!#REF!", []],
  ["[1]Data!$B$2:$B$5", ["10", "20", "30", "40"]],
])("without row 3, the values of %s are stored as %j", async (formula, stored) => {
  const names = {
    Amounts: sales[0],
    "Column@0": "Regions[Sales]",
    Growing: "OFFSET(Data!$B$1,1,0,COUNT(Data!$B:$B))",
  };
  const tables = [{ name: "Regions", ref: "A1:B5" }];
  const root = await chartWithout(
    "3",
    { series: [{ values: [formula, 10, 20, 30, 40] }] },
    { names },
    { tables },
  );
  expect(list(root, "v")).toEqual(stored);
});

test("a list of ranges closes up", async () => {
  const root = await chartWithout("3", {
    series: [{ values: ["(Data!$B$2,Data!$B$3,Data!$B$5)", 10, 20, 40] }],
  });
  expect(list(root, "f")).toEqual(["(Data!$B$2,Data!$B$4)"]);
});

test("hidden rows are not plotted", async () => {
  const formats = indexed("dPt", 2);
  const root = await chartWithout(
    "2",
    { series: [{ values: [sales[0], 10, 20, 40], formats }] },
    {},
    { rowAttributes: { 4: 'hidden="1"' } },
  );
  expect([list(root, "v"), indexesOf(root, "dPt")]).toEqual([["20", "40"], ["1"]]);
});

test("categories keep their levels, the innermost first", async () => {
  const categories =
    '<c:multiLvlStrRef><c:f>Data!$A$2:$B$5</c:f><c:multiLvlStrCache><c:ptCount val="4"/></c:multiLvlStrCache></c:multiLvlStrRef>';
  const root = await chartWithout("2-4", { series: [{ categories, values: sales }] });
  expect(all(root, "lvl").map((level) => list(level, "v"))).toEqual([["40"], ["West"]]);
});

test("a slice's colour, label and legend entry follow it", async () => {
  const formats = `${indexed("dPt", 1)}${indexed("dPt", 3)}<c:dLbls>${hidden("dLbl", 1)}${hidden("dLbl", 2)}<c:delete val="1"/></c:dLbls>`;
  const legend = hidden("legendEntry", 1) + hidden("legendEntry", 3);
  const root = await chartWithout("3", { pie: true, series: [{ ...series, formats }], legend });
  expect(["dPt", "dLbl", "legendEntry"].map((name) => indexesOf(root, name))).toEqual([["2"], ["1"], ["2"]]);
});

test("a series goes with its row, and legend entries follow the others", async () => {
  const legend = hidden("legendEntry", 1) + hidden("legendEntry", 2);
  const root = await chartWithout("3", { series: [2, 3, 4].map(byRow), legend });
  expect([list(root, "v"), indexesOf(root, "legendEntry")]).toEqual([["North", "10", "East", "30"], ["1"]]);
});

test.each([
  ["in columns", [series], ["Data!$B$1"], ["Sales"]],
  ["in rows", [2, 3].map(byRow), [], []],
])("a chart of series %s keeps an empty one when all rows go", async (_, spec, formulas, stored) => {
  const root = await chartWithout("2-5", { series: spec, title: ["Data!$A$2", "North"] });
  expect([list(root, "f"), list(root, "v"), all(root, "ser").length]).toEqual([formulas, stored, 1]);
});

test("a chart holds nothing of a deleted sheet", async () => {
  const chart: ChartSpec = {
    series: [{ name: ["Other!$A$1", "Budget"], values: ["Other!$B$1", 77] }],
    textBox: ["Other!$A$1", "Budget"],
  };
  const copy = await drop(sample({ drawings: [{ from: "D2", to: "J18", chart }] }), "3", {
    deleteSheets: ["Other"],
  });
  expect(["Other", "Budget", ">77<"].flatMap((text) => copy.partsHolding(text))).toEqual([]);
});

test("label ranges and series that are filtered out follow too", async () => {
  const extension = (content: string) =>
    `<c:extLst><c:ext uri="{02D57815-91ED-43cb-92C2-25804820EDAC}" ${C15}>${content}</c:ext></c:extLst>`;
  const labels = `<c15:datalabelsRange><c15:f>${regions[0]}</c15:f><c15:dlblRangeCache>${points(regions.slice(1))}</c15:dlblRangeCache></c15:datalabelsRange>`;
  const filtered = (formula: string, ...values: (string | number)[]) =>
    `<c15:filteredBarSeries><c15:ser><c:val><c:numRef>${extension(`<c15:formulaRef><c15:sqref>${formula}</c15:sqref></c15:formulaRef>`)}` +
    `<c:numCache>${points(values)}</c:numCache></c:numRef></c:val></c15:ser></c15:filteredBarSeries>`;
  const after = extension(filtered(...sales) + filtered("Data!$B$3", 20));
  const root = await chartWithout("3", { series: [{ values: sales, after: extension(labels) }], after });
  expect(list(root, "sqref")).toEqual(["Data!$B$2:$B$4"]);
  expect(list(root, "v")).toEqual(["10", "30", "40", "North", "East", "West", "10", "30", "40"]);
});

test("a pivot chart forgets its values when its cells change", async () => {
  const root = await chartWithout("3", { series: [series], pivotSource: "[Master.xlsx]Data!Summary" });
  expect(list(root, "v")).toEqual(["Sales"]);
});

describe("a waterfall chart", () => {
  const chartEx = {
    categories: regions,
    values: sales,
    formats: '<cx:dataPt idx="1"/><cx:dataPt idx="2"/>',
    subtotals: [1, 3],
  };
  const without = async (rows: string) =>
    (await drop(sample({}, { drawings: [{ from: "D2", to: "J18", chartEx }] }), rows)).xml(
      "xl/charts/chartExs2n2.xml",
    );

  test("follows its rows, with its formats and subtotals", async () => {
    const root = await without("3");
    expect(list(root, "f")).toEqual(["Data!$A$2:$A$4", "Data!$B$2:$B$4"]);
    expect(list(root, "pt")).toEqual(["North", "East", "West", "10", "30", "40"]);
    expect([list(root, "dataPt", "idx"), list(root, "idx", "val")]).toEqual([["1"], ["2"]]);
  });

  test("is left empty when they all go", async () => {
    const root = await without("2-5");
    expect(list(root, "f")).toEqual(Array(2).fill(expect.stringMatching(/^Data!\$XFD\$\d+$/)));
    expect(list(root, "lvl", "ptCount")).toEqual(["0", "0"]);
  });
});
