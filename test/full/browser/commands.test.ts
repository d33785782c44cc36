import { readFileSync } from "node:fs";
import { buildWorkbook, f, type SheetSpec } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import type { ExcelOptions, Platform } from "./host/desk.ts";
import { ERROR, EVENT, StandInExcel } from "./host/standInExcel.ts";
import { desk, excelWith, openPane, PLATFORMS, until, withBrowser } from "./pane.ts";

withBrowser();

// The commands are started as the manifest says, so that the two cannot drift apart.
const MANIFEST = readFileSync("manifest.xml", "utf8");
const pageOf = (id: string): string =>
  new RegExp(`id="${id}" DefaultValue="https://[^/]+/([^"]+)"`).exec(MANIFEST)![1]!;
const FUNCTION = /<FunctionName>(\w+)/.exec(MANIFEST)![1];

const ROWS = [
  ["Item", "Units"],
  ["Lamp", 1],
  ["Desk", 2],
  ["Chair", 3],
  ["Shelf", 4],
  ["Total", f("SUM(B2:B5)", 10)],
];

async function copyVisibleRows(
  excel: StandInExcel,
  platform: Platform,
  options?: ExcelOptions,
): Promise<void> {
  await desk.inExcel(excel, platform, { ...options, page: pageOf("Commands.Url") });
  await excel.raise(EVENT.command, ["command", FUNCTION, "{}"]);
}

const completed = (excel: StandInExcel): Promise<unknown> =>
  until(() => excel.received("commandCompleted")[0]);

const answerFrom = async (inDialog: StandInExcel): Promise<string> =>
  (await until(() => inDialog.received("messageParent").find(({ message }) => message !== "ready"))).message;

/** Opens the page that the command asked for in a dialog, presses a button there, and passes its answer back. */
async function answerDialog(excel: StandInExcel, message: string | RegExp, button: string): Promise<void> {
  const { url } = await until(() => excel.received("openDialog")[0]);
  expect(new URL(url).search).toBe("");
  const inDialog = excelWith();
  const dialog = await openPane(inDialog, "windows", { page: url, asDialog: true });
  await dialog.shows(message);
  await dialog.press(button);
  await excel.raise(EVENT.dialog, [0, await answerFrom(inDialog)]);
}

describe.each(PLATFORMS)("in Excel on %s", (platform) => {
  test("Split by this column opens the pane ready to run, and follows the next use of the command", async () => {
    const excel = excelWith();
    excel.selection = [{ row: 9, column: 3, rows: 1, columns: 1 }];
    const pane = await openPane(excel, platform, { page: pageOf("Column.Url") });
    await pane.shows("Create 5 copies");

    await excel.select("H5");
    await pane.press("Create 3 copies");
    expect((await pane.openInExcel(excel, "Orders - Open.xlsx")).sheet("Orders").value("H4")).toBe("Open");
  });

  test("Copy visible rows opens just those rows, with no pane and no question", async () => {
    const excel = excelWith(buildWorkbook({ Stock: ROWS }));
    excel.filteredOut = [2, 4];
    await copyVisibleRows(excel, platform);
    await completed(excel);

    const copy = new ReadBook(excel.opened[0]!);
    expect(copy.sheet().column("A")).toEqual(["Item", "Desk", "Shelf", "Total"]);
    expect(copy.sheet().formula("B4")).toBe("SUM(B2:B3)");
    expect(copy.partsHolding("Chair")).toEqual([]);
    expect(excel.received("openDialog")).toEqual([]);
  });

  test("Copy visible rows tells of a warning before it opens the copy", async () => {
    const excel = excelWith(buildWorkbook({ Stock: ROWS, Notes: [["First", f("Stock!B2", 1)]] }));
    excel.filteredOut = [2];
    await copyVisibleRows(excel, platform);
    await until(() => excel.received("openDialog")[0]);
    expect(excel.opened).toEqual([]);
    await answerDialog(excel, /"Notes".*B1/, "Open the copy");
    await completed(excel);
    expect(excel.opened).toHaveLength(1);
  });
});

test.each([
  ["a refused read", {}, "Excel would not hand over the workbook."],
  ["an old Excel", { sets: { ExcelApi: "1.8" } }, "This version of Excel cannot"],
])("Copy visible rows reports %s and still ends", async (_, options, message) => {
  const excel = excelWith();
  excel.failNext("openFile", ERROR.internal);
  await copyVisibleRows(excel, "windows", options);
  await answerDialog(excel, message, "Close");
  await completed(excel);
  expect(excel.opened).toEqual([]);
});

describe("Copy visible rows on a filtered payroll", () => {
  const STAFF = [
    ["Name", "Region", "Salary", "Note"],
    ["Ann Lee", "North", 50_110, "On leave"],
    ["Bob Ray", "South", 51_370, "Leaving"],
    ["Cy Young", "North", 52_740, "Promoted"],
    ["Di Park", "East", 54_220, "Warned"],
  ];
  const filtered = (sheet: Partial<SheetSpec>, others = {}, hidden = [3, 5]): StandInExcel => {
    const rowAttributes = Object.fromEntries(hidden.map((row) => [row, 'hidden="1"']));
    const excel = excelWith(buildWorkbook({ Staff: { rows: STAFF, rowAttributes, ...sheet }, ...others }));
    excel.filteredOut = hidden;
    return excel;
  };
  const found = (excel: StandInExcel, ...texts: string[]): string[] =>
    texts.filter((text) => new ReadBook(excel.opened[0]!).partsHolding(text).length > 0);

  test("leaves out a second list's hidden rows and a hidden column, with no question", async () => {
    const temps = [STAFF[0], ["Ed Moss", "North", 31_000, "New"], ["Flo King", "South", 32_000, "New"]];
    const before = '<cols><col min="4" max="4" width="9" hidden="1"/></cols>';
    const excel = filtered({ rows: [...STAFF, [], [], ...temps], before }, {}, [3, 5, 10]);
    await copyVisibleRows(excel, "windows");
    await completed(excel);
    expect(found(excel, "Ann Lee", "Bob Ray", "Ed Moss", "Flo King", "On leave")).toEqual([
      "Ann Lee",
      "Ed Moss",
    ]);
    expect(excel.received("openDialog")).toEqual([]);
  });

  test("says what else it withholds, and the main button opens the safe copy", async () => {
    const Old = { state: "hidden", rows: [["Reorganisation plan"]] };
    const Summary = [["South", f("SUMIF(Staff!B:B,A1,Staff!C:C)", 51_370)]];
    const excel = filtered({}, { Old, Summary });
    await copyVisibleRows(excel, "windows");
    await answerDialog(excel, 'Hidden sheet "Old" is left out.', "Open the copy");
    await completed(excel);
    expect(found(excel, "Ann Lee", "Reorganisation", "51370")).toEqual(["Ann Lee"]);
  });

  test("opens nothing after Cancel", async () => {
    const excel = filtered({}, { Old: { state: "hidden", rows: [["Reorganisation plan"]] } });
    await copyVisibleRows(excel, "windows");
    await answerDialog(excel, "leaves out more", "Cancel");
    await completed(excel);
    expect(excel.opened).toEqual([]);
  });
});

test("Copy visible rows keeps within the cells that Excel on the web takes at once", async () => {
  const rows = Array.from({ length: 2_500 }, (_, at) => [`Item ${at}`, at]);
  const excel = excelWith(buildWorkbook({ Stock: [["Item", "Units"], ...rows] }));
  excel.filteredOut = rows.slice(2).map((_, at) => at + 3);
  await copyVisibleRows(excel, "web");
  await completed(excel);
  expect(new ReadBook(excel.opened[0]!).sheet().column("A")).toEqual(["Item", "Item 0", "Item 2499"]);
});

test("Copy visible rows tells when Excel has handed over an .xlsm without its macros", async () => {
  const excel = new StandInExcel(buildWorkbook({ Stock: ROWS }), "Stock.xlsm");
  await copyVisibleRows(excel, "web");
  await answerDialog(excel, "without its macros", "Open the copy");
  await until(() => excel.opened[0]);
});

describe("the dialog of a command", () => {
  const withWarning = (): StandInExcel => {
    const excel = excelWith(buildWorkbook({ Stock: ROWS, Notes: [["First", f("Stock!B2", 1)]] }));
    excel.filteredOut = [2];
    return excel;
  };

  test("gets its message from the command when the address loses it", async () => {
    const excel = withWarning();
    await copyVisibleRows(excel, "windows");
    const { url } = await until(() => excel.received("openDialog")[0]);
    const inDialog = excelWith();
    const dialog = await openPane(inDialog, "windows", { page: url.slice(0, -20), asDialog: true });
    await dialog.shows("The message has not arrived");
    expect(await dialog.button("Open the copy").count()).toBe(0);

    await excel.raise(EVENT.dialog, [0, (await until(() => inDialog.received("messageParent")[0])).message]);
    await inDialog.raise(EVENT.fromParent, [
      0,
      (await until(() => excel.received("messageChild")[0])).message,
    ]);
    await dialog.shows(/"Notes".*B1/);
    await dialog.press("Open the copy");
    await excel.raise(EVENT.dialog, [0, await answerFrom(inDialog)]);
    await until(() => excel.opened[0]);
  });

  test("that fails to load is not taken for Cancel, and the next waits for it to close", async () => {
    const excel = withWarning();
    await copyVisibleRows(excel, "windows");
    await until(() => excel.received("openDialog")[0]);
    excel.failNext("openDialog", ERROR.dialogStillOpen);
    await excel.raise(EVENT.dialog, [12002]);
    const { url } = await until(() => excel.received("openDialog")[2]);
    expect(decodeURIComponent(url)).toContain("Excel could not show CopyCull’s message.");
    expect(excel.opened).toEqual([]);
  });

  test("is closed before Excel ends the command", async () => {
    const excel = withWarning();
    const { page } = await desk.inExcel(excel, "windows", { page: pageOf("Commands.Url") });
    await page.clock.install();
    await excel.raise(EVENT.command, ["command", FUNCTION, "{}"]);
    await until(() => excel.received("openDialog")[0]);
    await page.clock.fastForward("04:50");
    await completed(excel);
    expect(excel.received("closeDialog")).toHaveLength(1);
    expect(excel.opened).toEqual([]);
  });
});
