import { readFileSync } from "node:fs";
import { buildWorkbook, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import type { ExcelOptions, Platform } from "./host/desk.ts";
import { ERROR, EVENT, type StandInExcel } from "./host/standInExcel.ts";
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

/** Opens the page that the command asked for in a dialog, presses a button there, and passes its answer back. */
async function answerDialog(excel: StandInExcel, message: string | RegExp, button: string): Promise<void> {
  const { url } = await until(() => excel.received("openDialog")[0]);
  expect(new URL(url).search).toBe("");
  const inDialog = excelWith();
  const dialog = await openPane(inDialog, "windows", { page: url, asDialog: true });
  await dialog.shows(message);
  await dialog.press(button);
  await excel.raise(EVENT.dialog, [0, (await until(() => inDialog.received("messageParent")[0])).message]);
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
  ["an old Excel", { sets: { CompressedFile: undefined } }, "This version of Excel cannot"],
])("Copy visible rows reports %s and still ends", async (_, options, message) => {
  const excel = excelWith();
  excel.failNext("openFile", ERROR.internal);
  await copyVisibleRows(excel, "windows", options);
  await answerDialog(excel, message, "Close");
  await completed(excel);
  expect(excel.opened).toEqual([]);
});
