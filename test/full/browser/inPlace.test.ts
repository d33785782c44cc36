import { buildWorkbook, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { ModelError } from "./host/batch.ts";
import type { ExcelOptions, Platform } from "./host/desk.ts";
import type { StandInExcel } from "./host/standInExcel.ts";
import { excelWith, openPane, PLATFORMS, until, withBrowser } from "./pane.ts";

withBrowser();

const MASTER = buildWorkbook({
  Stock: [
    ["Item", "Units"],
    ["Lamp", 0],
    ["Desk", 4],
    ["Chair", 0],
    ["Shelf", 0],
    ["Stool", 7],
    ["Clock", 0],
  ],
});
const RECIPE = {
  version: 1,
  sheets: [
    {
      name: "Stock",
      keep: { column: "Units", op: ">", value: 0 },
      formulas: [
        {
          column: "$C",
          header: "=Label",
          formula: '=TEXTJOIN("x",TRUE,[@Item],[@Units])',
          numberFormat: "0.0",
        },
      ],
    },
  ],
};

/** The pane with the question up. */
async function askToCull(platform: Platform, options?: ExcelOptions) {
  const excel = excelWith(MASTER);
  const pane = await openPane(excel, platform, options);
  await pane.importRecipe(RECIPE);
  await pane.press("Cull this sheet in place…");
  await pane.shows("This deletes 4 rows from the open workbook and keeps 2. It also writes 3 cells");
  return { excel, pane };
}

test("row numbers in the recipe follow the cull", async () => {
  const pane = await openPane(excelWith(MASTER), "windows");
  await pane.importRecipe({
    version: 1,
    sheets: [{ name: "Stock", keep: { rows: "3" }, protectedRows: "6" }],
  });
  await pane.press("Cull this sheet in place…");
  await pane.press("Delete 4 rows");
  await pane.press("Close");
  await pane.choose("Split by", "Item");
  await pane.shows("2 rows: 1 in copies, 1 in every copy");
  expect(await pane.rows("Copies")).toEqual(["Desk 1 row"]);
});

test("the question names the rows that go and the cells that are written over", async () => {
  const pane = await openPane(excelWith(MASTER), "windows");
  const formulas = [{ column: "Item", formula: '="Part "&[@Units]' }];
  await pane.importRecipe({ version: 1, sheets: [{ ...RECIPE.sheets[0], formulas }] });
  await pane.press("Cull this sheet in place…");
  for (const line of ["Row 2: Lamp · 0", "Row 5: Shelf · 0", "and 1 more"])
    await pane.within("Rows to be deleted").shows(line);
  await pane.shows('This replaces what is now in 2 cells: A3 ("Desk") and A6 ("Stool").');
});

test("a formula typed in the pane follows a rate under the list, and one that reads itself is refused", async () => {
  const rows = [
    ["Item", "Units", "Price"],
    ["Lamp", 0, 5],
    ["Desk", 4, 50],
    ["Stool", 2, 8],
    [],
    ["Duty", 0.5],
  ];
  const excel = excelWith(buildWorkbook({ Stock: rows }));
  const pane = await openPane(excel, "windows");
  await pane.section("Keep only some rows");
  await pane.addCondition("Units", "is more than", "0");
  await pane.option("Add formulas");
  await pane.press("Add a formula");
  const rule = pane.within("Formula 1");
  await rule.fill("Formula", "=D2*2");
  await pane.shows("would go into D2, and reads that very cell");
  await rule.fill("Formula", "=B2*C2*(1+$B$6)");
  await pane.shows("=B2*C2*(1+");
  await pane.press("Cull this sheet in place…");
  await pane.press("Delete 1 row");
  await pane.shows("Deleted 1 row");
  const sheet = new ReadBook(await excel.workbook.bytes()).sheet();
  expect([sheet.formula("D2"), sheet.value("B5")]).toEqual(["B2*C2*(1+$B$5)", 0.5]);
});

test("a cell that does not come out as planned is named, and the workbook as it was is offered", async () => {
  const { excel, pane } = await askToCull("windows");
  excel.mistype = (entry) => entry.replace("B3", "B4");
  await pane.press("Delete 4 rows");
  await pane.shows(
    /not what CopyCull planned. On “Stock”, C3 has .*A3,B4.* should have a formula that reads A3 and B3/,
  );
  await pane.press("Open the workbook as it was");
  expect(Buffer.compare(await until(() => excel.opened[0]), MASTER)).toBe(0);
});

describe("rows that are picked by number", () => {
  const ITEMS = ["Lamp", "Desk", "Chair", "Shelf", "Stool", "Clock"];
  const items = async (excel: StandInExcel) =>
    new ReadBook(await excel.workbook.bytes()).sheet().column("A").slice(1);
  const twoSheets = () =>
    excelWith(
      buildWorkbook({
        Stock: [["Item", "Units"], ...ITEMS.map((item, at) => [item, at])],
        Notes: [[f("1+1", 2)]],
      }),
    );

  async function insertRow(excel: StandInExcel, item: string): Promise<void> {
    await excel.workbook.loadCells();
    excel.workbook.edit("Stock").spliceRows(2, 0, [item, 9]);
  }

  test("stay picked when a row is inserted above them, before and after they are selected", async () => {
    const excel = twoSheets();
    const pane = await openPane(excel, "windows");
    await pane.importRecipe({ version: 1, sheets: [{ name: "Stock", protectedRows: "7" }] });
    await pane.section("Keep only some rows");
    await insertRow(excel, "Rug");
    await excel.select("4:5");
    await pane.press("Add the selected rows as a condition");
    await pane.shows("2 in copies");

    await insertRow(excel, "Vase");
    await pane.press("Cull this sheet in place…");
    await pane.press("Delete 5 rows");
    await pane.shows("Deleted 5 rows");
    expect(await items(excel)).toEqual(["Desk", "Chair", "Clock"]);
  });

  test("are not deleted twice after a half-finished cull, which stays in view on another sheet", async () => {
    const excel = twoSheets();
    const pane = await openPane(excel, "windows");
    await pane.importRecipe({ version: 1, sheets: [{ name: "Stock", keep: { not: { rows: "2,4" } } }] });
    await pane.press("Cull this sheet in place…");
    await pane.shows("This deletes 2 rows");
    excel.failDeletionAfter = 1;
    await pane.press("Delete 2 rows");
    await pane.shows("Part of the change may have been made");
    await excel.activate("Notes");
    await pane.scope.getByText("Cull this sheet in place…").waitFor({ state: "detached" });
    await pane.shows("Part of the change may have been made");

    excel.failDeletionAfter = Infinity;
    await pane.press("Delete 2 rows");
    await pane.press("Delete 1 row");
    await pane.shows("Deleted 1 row from “Stock”.");
    expect(await items(excel)).toEqual(["Desk", "Shelf", "Stool", "Clock"]);
  });
});

test("only the list's cells shift up where another list stands beside it", async () => {
  const rows = [
    ["Item", "Units", null, "Currency", "Rate"],
    ["Lamp", 0, null, "EUR", 1.1],
    ["Desk", 4, null, "GBP", 1.3],
    ["Chair", 0],
    ["Stool", 7],
    ["Shelf", 2],
  ];
  const excel = excelWith(buildWorkbook({ Stock: rows }));
  const pane = await openPane(excel, "windows");
  await pane.section("Keep only some rows");
  await pane.addCondition("Units", "is more than", "0");
  await pane.shows("5 rows: 3 in copies");
  await pane.press("Cull this sheet in place…");
  await pane.shows("Only the cells in columns A:C shift up.");
  await pane.press("Delete 2 rows");
  await pane.shows("Deleted 2 rows");

  expect(excel.deleted).toEqual(["A4:C4", "A2:C2"]);
  const sheet = new ReadBook(await excel.workbook.bytes()).sheet();
  expect(sheet.column("A").filter(Boolean)).toEqual(["Item", "Desk", "Stool", "Shelf"]);
  expect(sheet.column("D").slice(0, 3)).toEqual(["Currency", "EUR", "GBP"]);
});

test("no row goes while the file that Excel hands over lags behind the sheet", async () => {
  const { excel, pane } = await askToCull("web");
  excel.staleFile = MASTER;
  await excel.type("B2", 9, { quietly: true });
  await pane.press("Delete 4 rows");
  await pane.shows("The sheet no longer holds what CopyCull read");
  expect(excel.deleted).toEqual([]);
});

test("the backup is downloaded as a workbook", async () => {
  const { pane } = await askToCull("windows");
  const types = await pane.opened.frame.evaluateHandle(() => {
    const seen: string[] = [];
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => (seen.push((blob as Blob).type), create(blob));
    return seen;
  });
  expect((await pane.download("Download a backup")).name).toBe("Orders - backup.xlsx");
  expect(await types.jsonValue()).toEqual([expect.stringContaining("spreadsheetml.sheet")]);
});

test("the sample, with its dates and formulas, is culled beside a list typed since it was read", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await pane.section("Keep only some rows");
  await pane.addCondition("Units", "is more than", "4");
  for (const [at, entry] of ["Currency", "Rate", "EUR", 1.1, "GBP", 1.3].entries())
    await excel.type(`${"KL"[at % 2]}${3 + Math.floor(at / 2)}`, entry, { quietly: true });
  await pane.press("Cull this sheet in place…");
  await pane.press("Delete 21 rows");
  await pane.shows("Deleted 21 rows");
  expect(excel.deleted.at(-1)).toBe("A4:J4");
});

test("a large cull keeps within the cells that Excel on the web takes at once", async () => {
  const rows = Array.from({ length: 4_500 }, (_, at) => [`Item ${at}`, at < 4_499 ? 0 : 1]);
  const excel = excelWith(buildWorkbook({ Stock: [["Item", "Units"], ...rows] }));
  const pane = await openPane(excel, "web");
  await pane.importRecipe(RECIPE);
  await pane.press("Cull this sheet in place…");
  await pane.press("Delete 4,499 rows");
  await pane.shows("Deleted 4,499 rows");
  expect(excel.deleted).toEqual(["4002:4500", "2002:4001", "2:2001"]);
});

test("a refusal is given in Excel's words, and not taken for a protected sheet", async () => {
  const { excel, pane } = await askToCull("windows");
  excel.failDeletionAfter = 0;
  excel.deletionError = new ModelError("AccessDenied", "The workbook is read-only.");
  await pane.press("Delete 4 rows");
  await pane.shows(/Excel did not allow that.*Excel said: The workbook is read-only/);
});

describe("when Excel refuses the undo group", () => {
  test.each([
    ["at its start", { refusesUndoGroups: true }, "Nothing has been changed yet."],
    ["among the deletions", { undoGroupLimit: 2 }, "Excel stopped part-way"],
    ["among the cells", { undoGroupLimit: 4 }, "Excel stopped part-way"],
  ])("%s, the user can have the cull finished, and no row goes twice", async (_, state, question) => {
    const { excel, pane } = await askToCull("web");
    Object.assign(excel, state);
    await pane.press("Delete 4 rows");
    await pane.shows(question);
    await pane.press("Finish without Undo");
    await pane.shows("Undo may not take all of it back.");
    expect(excel.deleted).toEqual(["7:7", "4:5", "2:2"]);
    const sheet = new ReadBook(await excel.workbook.bytes()).sheet();
    expect(sheet.column("A")).toEqual(["Item", "Desk", "Stool"]);
    expect(Object.keys(sheet.formulas)).toEqual(["C2", "C3"]);
  });

  test("it is not finished on a sheet that has changed meanwhile", async () => {
    const { excel, pane } = await askToCull("windows");
    excel.undoGroupLimit = 2;
    await pane.press("Delete 4 rows");
    await pane.shows("Excel stopped part-way");
    await excel.type("B2", 9);
    await pane.press("Finish without Undo");
    await pane.shows(/no longer holds what CopyCull read.*Part of the change may have been made/);
    expect(excel.deleted).toEqual(["7:7", "4:5"]);
  });
});

describe.each(PLATFORMS)("in Excel on %s", (platform) => {
  test("after a backup, blocks go from the bottom up and the rules are replayed, as one undo step", async () => {
    const { excel, pane } = await askToCull(platform);
    await pane.shows("Undo can usually take it back");
    await pane.press("Open a backup first");
    expect(Buffer.compare(await until(() => excel.opened[0]), MASTER)).toBe(0);
    expect(excel.deleted).toEqual([]);

    await pane.press("Delete 4 rows");
    await pane.shows("Deleted 4 rows from “Stock”.");
    expect(excel.deleted).toEqual(["7:7", "4:5", "2:2"]);
    const sheet = new ReadBook(await excel.workbook.bytes()).sheet();
    expect(sheet.column("A")).toEqual(["Item", "Desk", "Stool"]);
    expect(sheet.value("C1")).toBe("=Label");
    expect(sheet.formulas).toEqual({ C2: 'TEXTJOIN("x",TRUE,A2,B2)', C3: 'TEXTJOIN("x",TRUE,A3,B3)' });
    expect(excel.workbook.sheet("Stock").getCell("C3").numFmt).toBe("0.0");
    // Turning to another sheet would otherwise make the pane read the workbook, which costs the Undo.
    await excel.type("E1", "later");
    await excel.activate("Stock");
    await pane.shows("To take it back, use Undo now");
    expect(excel.undoable).toBe(6);

    await pane.press("Close");
    await pane.shows("2 rows: 2 in copies");
  });

  test("protection, a filter, cell editing and a changed sheet each stop it before any row goes", async () => {
    const { excel, pane } = await askToCull(platform);
    const obstacles = [
      [{ protectedSheet: true }, "The sheet is protected."],
      [{ protectedSheet: false, filteredOut: [3] }, "A filter is hiding rows"],
      [{ filteredOut: [], editingCell: true }, "Excel is waiting for you to finish editing a cell."],
    ] as const;
    for (const [state, message] of obstacles) {
      Object.assign(excel, state);
      await pane.press("Delete 4 rows");
      await pane.shows(message);
    }

    excel.editingCell = false;
    await excel.type("B2", 9, { quietly: true });
    await pane.press("Delete 4 rows");
    await pane.shows("The sheet has changed since the preview, so nothing was deleted.");
    expect(excel.deleted).toEqual([]);

    await pane.press("Delete 3 rows");
    await pane.shows("Deleted 3 rows");
    expect(excel.deleted).toEqual(["7:7", "4:5"]);
  });

  test("an Excel without undo says so, and a failure part-way is not hidden", async () => {
    const { excel, pane } = await askToCull(platform, { sets: { ExcelApi: "1.14" } });
    await pane.shows("This version of Excel cannot undo it");
    excel.failDeletionAfter = 1;
    await pane.press("Delete 4 rows");
    await pane.shows(/A PivotTable stands in the way.*Part of the change may have been made/);
    expect(excel.received("undoGroup")).toEqual([]);
  });
});
