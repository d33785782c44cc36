// Adding rows, names and notes, without the pane: the functions run in a page that has office.js.
import { buildSync } from "esbuild";
import ExcelJS from "exceljs";
import type { SheetEdit } from "../../../src/worker/sheetEdit.ts";
import { ReadBook } from "../../support/read.ts";
import type { ExcelOptions } from "./host/desk.ts";
import type { StandInExcel } from "./host/standInExcel.ts";
import { desk, excelWith, withBrowser } from "./pane.ts";

withBrowser();

const CODE = buildSync({
  stdin: {
    contents: `export * from "./editSheet.ts"; export * from "./host.ts";`,
    resolveDir: "src/excel",
  },
  bundle: true,
  write: false,
  globalName: "addIn",
}).outputFiles[0]!.text;

/** Gives the outcome, or the kind of the fault. */
async function edit(excel: StandInExcel, edits: SheetEdit[], options?: ExcelOptions): Promise<unknown> {
  const { frame } = await desk.inExcel(excel, "windows", { ...options, page: "commands.html" });
  return frame.evaluate(`(async () => { ${CODE}
    return addIn.editSheets(await addIn.connect(), ${JSON.stringify(edits)}).catch((fault) => fault.kind);
  })()`);
}

async function master(): Promise<StandInExcel> {
  const book = new ExcelJS.Workbook();
  const stock = book.addWorksheet("Stock");
  stock.addRows([
    ["Item", "Units"],
    ["Lamp", 1],
    ["Desk", 2],
    ["Total", 3],
  ]);
  stock.getCell("B3").numFmt = "0.0";
  stock.getCell("A2").note = "Old";
  book.definedNames.add("Stock!$B$2:$B$3", "Units");
  const columns = [{ name: "Name" }, { name: "Team" }];
  book.addWorksheet("Staff").addTable({ name: "People", ref: "A1", columns, rows: [["Ann", "North"]] });

  const excel = excelWith(new Uint8Array(await book.xlsx.writeBuffer()));
  const series = [{ Categories: "Stock!$A$2:$A$3", Values: "Stock!$B$2:$B$3" }];
  excel.charts = [
    { sheet: "Staff", name: "Units", series },
    { sheet: "Stock", name: "Treemap", series: [{}] },
  ];
  return excel;
}

const STOCK: SheetEdit = {
  sheet: "Stock",
  deleteRows: [],
  addRows: [{ after: 3, count: 2 }],
  cells: ["Stool", "Shelf"].map((value, at) => ({ row: 4 + at, column: 1, content: { value } })),
  names: [{ name: "Units", isLocal: false, formula: "=Stock!$B$2:$B$5" }],
  notes: [
    { row: 2, column: 1, text: "Old, and new", replaces: true },
    { row: 5, column: 1, text: "New", replaces: false },
  ],
};
const STAFF: SheetEdit = {
  sheet: "Staff",
  deleteRows: [],
  addRows: [{ after: 2, count: 1, table: "People" }],
  cells: [{ row: 3, column: 1, content: { value: "Bo" } }],
};

test("rows are added to a range and a table, and names, notes and charts follow", async () => {
  const excel = await master();
  expect(await edit(excel, [STOCK, STAFF])).toEqual({ canUndo: true, unreadCharts: ["Treemap"] });

  expect(excel.added).toEqual(["4:5", "People"]);
  const bytes = await excel.workbook.bytes();
  const book = new ReadBook(bytes);
  expect(book.sheet("Stock").column("A")).toEqual(["Item", "Lamp", "Desk", "Stool", "Shelf", "Total"]);
  expect(book.sheet("Staff").column("A")).toEqual(["Name", "Ann", "Bo"]);
  expect(book.partsHolding("Stock!$B$2:$B$5")).toEqual(["xl/workbook.xml"]);
  const stock = excel.workbook.sheet("Stock");
  expect(stock.getCell("B5").numFmt).toBe("0.0");
  expect([stock.getCell("A2").note, stock.getCell("A5").note]).toEqual(["Old, and new", "New"]);
  expect(excel.charts[0]!.series).toEqual([{ Categories: "Stock!A2:A5", Values: "Stock!B2:B5" }]);
});

test.each([
  ["staleFile", { expected: { firstRow: 2, columns: [["Bo"]] } }, {}],
  ["sheetGone", { sheet: "Gone" }, {}],
  ["noNotes", {}, { sets: { ExcelApi: "1.17" } }],
])("no sheet is changed if one cannot be: %s", async (kind, change, options) => {
  const excel = await master();
  expect(await edit(excel, [STOCK, { ...STAFF, ...change }], options)).toBe(kind);
  expect(excel.added).toEqual([]);
});
