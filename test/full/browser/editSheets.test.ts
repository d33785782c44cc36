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
    return addIn.editSheets(await addIn.connect(), ${JSON.stringify(edits)}, async () => true).catch((fault) => fault.kind);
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

const UNITS = { top: 2, left: 2, bottom: 3, right: 2 };
const PEOPLE = { name: "People", area: { top: 1, left: 1, bottom: 3, right: 2 } };
const TREEMAP = { kind: "chart", sheet: "Stock", name: "Treemap" };

const STOCK: SheetEdit = {
  sheet: "Stock",
  deleteRows: [],
  addRows: [{ after: 3, count: 2, isInside: false, takesFormats: true }],
  cells: ["Stool", "Shelf"].map((value, at) => ({ row: 4 + at, column: 1, content: { value } })),
  names: [{ name: "Units", isLocal: false, before: [UNITS], after: [{ ...UNITS, bottom: 5 }] }],
  notes: [
    { row: 2, column: 1, text: "Old, and new", replaces: true },
    { row: 5, column: 1, text: "New", replaces: false },
  ],
};
const STAFF: SheetEdit = {
  sheet: "Staff",
  deleteRows: [],
  addRows: [{ after: 2, count: 1, isInside: false, takesFormats: true, table: PEOPLE }],
  cells: [{ row: 3, column: 1, content: { value: "Bo" } }],
};

test("rows are added to a range and a table, and names, notes and charts follow", async () => {
  const excel = await master();
  expect(await edit(excel, [STOCK, STAFF])).toEqual({ canUndo: true, toCheck: [TREEMAP] });

  expect(excel.added).toEqual(["4:5", "3:3"]);
  const bytes = await excel.workbook.bytes();
  const book = new ReadBook(bytes);
  expect(book.sheet("Stock").column("A")).toEqual(["Item", "Lamp", "Desk", "Stool", "Shelf", "Total"]);
  expect(book.sheet("Staff").column("A")).toEqual(["Name", "Ann", "Bo"]);
  expect(book.sheet("Staff").related("table")[0].attributes.ref).toBe("A1:B3");
  expect(book.partsHolding("Stock!$B$2:$B$5")).toEqual(["xl/workbook.xml"]);
  const stock = excel.workbook.sheet("Stock");
  expect(stock.getCell("B5").numFmt).toBe("0.0");
  expect([stock.getCell("A2").note, stock.getCell("A5").note]).toEqual(["Old, and new", "New"]);
  expect(excel.charts[0]!.series).toEqual([{ Categories: "Stock!A2:A5", Values: "Stock!B2:B5" }]);
});

test.each([1, 2, 3, 4])(
  "rows inserted above the last are finished if Excel refuses the undo group after %d steps",
  async (limit) => {
    const excel = Object.assign(await master(), { undoGroupLimit: limit });
    const addRows = [{ after: 3, count: 2, isInside: true, takesFormats: true }];
    const expected = { firstRow: 2, columns: [["Lamp", "Desk", "Total"]] };
    const outcome = {
      firstRow: 2,
      columns: [
        ["Lamp", "Desk", "Stool", "Shelf", "Total"],
        [1, 2, "", "", 3],
      ],
    };
    const edits = [{ ...STOCK, addRows, names: [], notes: [], expected, outcome }];
    expect(await edit(excel, edits)).toEqual({ canUndo: false, toCheck: [] });
    expect(excel.added).toEqual(["3:4"]);
  },
);

test("a name that Excel refuses, and a table that it cannot resize, are named, and the rest is done", async () => {
  const excel = Object.assign(await master(), { refusesNames: true });
  const edits = [{ ...STOCK, notes: [] }, STAFF];
  expect(await edit(excel, edits, { sets: { ExcelApi: "1.12" } })).toMatchObject({
    toCheck: expect.arrayContaining([
      { kind: "name", name: "Units" },
      { kind: "table", sheet: "Staff", name: "People" },
    ]),
  });
  expect(await edit(Object.assign(await master(), { refusesNames: true }), edits)).toEqual({
    canUndo: true,
    toCheck: [TREEMAP, { kind: "name", name: "Units" }],
  });
  expect(excel.workbook.value("Stock", 5, 1)).toBe("Shelf");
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
