// What Excel is documented or reported to do wrong, and what the pane makes of it.
import { ERROR, StandInExcel } from "./host/standInExcel.ts";
import {
  desk,
  excelWith,
  openPane,
  openWithout,
  Pane,
  PLATFORMS,
  SAMPLE,
  until,
  withBrowser,
} from "./pane.ts";

withBrowser();

const RECIPES = "copycull.recipes";

test("a failure offers its details, with nothing from the workbook", async () => {
  const excel = excelWith();
  excel.failNext("openFile", ERROR.network);
  const pane = await openPane(excel, "windows");
  await pane.opened.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await pane.press("Copy details");
  await pane.shows("Copied");

  const details = await pane.opened.frame.evaluate(() => navigator.clipboard.readText());
  expect(details).toMatch(
    /^CopyCull \d.*\nExcel 16.* on PC\nRequirement sets: ExcelApi 1.20, CompressedFile 1.1/,
  );
  expect(details).toContain("Error: ExcelFault readRefused 11001");
  expect(details).not.toContain("Orders");
});

test("the details are shown where the pane may not use the clipboard", async () => {
  const excel = excelWith();
  excel.failNext("openFile", ERROR.network);
  const pane = await openPane(excel, "web");
  await pane.press("Copy details");
  expect(await pane.field("Details to copy").inputValue()).toContain("on OfficeOnline");
});

test("the workbook is read on the web even if Excel does not list CompressedFile", async () => {
  const pane = await openPane(excelWith(), "web", { sets: { CompressedFile: undefined } });
  await pane.shows("Split by");
});

test("a file that Excel did not take back is closed again, and the read goes on", async () => {
  const excel = excelWith();
  excel.ignoredCloses = 2;
  const pane = await openPane(excel, "windows");
  await pane.press("Region");
  await pane.press("Create 4 copies");
  await pane.press("Back");
  await pane.press("Create 4 copies");
  await pane.shows("Download all as ZIP");
  expect(excel.received("openFile")).toHaveLength(4);
});

test("if Excel goes on refusing, copies can be made from the last read", async () => {
  const excel = excelWith();
  excel.ignoredCloses = Infinity;
  const pane = await openPane(excel, "windows");
  await pane.press("Region");
  await pane.press("Create 4 copies");
  await pane.press("Back");
  await pane.press("Create 4 copies");
  await pane.press(/^Use the workbook as last read/);
  expect(Object.keys(await pane.downloadZip())).toHaveLength(4);
});

test("on the web, lost macros are told of, and the browser is offered beside the download", async () => {
  const pane = await openPane(new StandInExcel(SAMPLE, "Orders.xlsm"), "web");
  await pane.shows("Excel handed over this workbook without its macros");
  await pane.press("Region");
  await pane.press("Create 4 copies");
  await pane.shows(/If no download starts.*continue in your browser/);
});

test("the unsaved recipe outlasts a change of ribbon button", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await pane.press("Region");
  await pane.section("Keep only some rows");
  await pane.addCondition("Units", "is more than", "4");
  const before = (await pane.exportRecipe()) as { sheets: object[] };
  const { page } = pane.opened;
  await page.reload();
  expect(await pane.exportRecipe()).toEqual(before);

  excel.selection = [{ row: 9, column: 8, rows: 1, columns: 1 }];
  await page.goto(page.url().replace("?", "?command=splitByColumn&"));
  await pane.shows("Create 3 copies");
  expect(await pane.exportRecipe()).toMatchObject({ sheets: [{ ...before.sheets[0], splitBy: "Status" }] });
});

test("the pane says when office.js is missing", async () => {
  await new Pane(await desk.inBrowser("taskpane.html")).shows("office.js could not be loaded");
});

test("the page's policy allows the scripts and frames of both of office.js's hosts, and no connection to them", async () => {
  const { page } = await desk.inBrowser("taskpane.html");
  const policy = (await page.locator("meta[http-equiv]").getAttribute("content"))!.split("; ");
  for (const host of ["officeapis.public.onecdn.static.microsoft", "appsforoffice.microsoft.com"]) {
    const allowing = policy.filter((rule) => rule.includes(host)).map((rule) => rule.split(" ")[0]);
    expect(allowing).toEqual(["script-src", "frame-src"]);
  }
});

test.each(PLATFORMS)("saving a recipe on %s keeps one that a co-author has saved", async (platform) => {
  const excel = excelWith();
  const pane = await openPane(excel, platform);
  await pane.press("Region");
  await excel.saveAsCoAuthor({ [RECIPES]: JSON.stringify([{ name: "Theirs", recipe: {} }]) });
  await pane.press("Recipes");
  await pane.fill("Save this recipe as", "Mine");
  await pane.press("Save");
  await until(() => excel.settings[RECIPES]!.includes("Mine"));
  expect(JSON.parse(excel.settings[RECIPES]!)).toMatchObject([{ name: "Mine" }, { name: "Theirs" }]);
});

test("the limit on saved recipes is named", async () => {
  const excel = excelWith();
  excel.settings = { [RECIPES]: JSON.stringify([{ name: "Large", recipe: "x".repeat(999_950) }]) };
  const pane = await openPane(excel, "windows");
  await pane.press("Region");
  await pane.press("Recipes");
  await pane.fill("Save this recipe as", "Mine");
  await pane.press("Save");
  await pane.shows("A workbook holds about 1 MB of recipes");
  expect(excel.received("saveSettings")).toEqual([]);
});

test("a browser that cannot run the scripts is told what CopyCull needs", async () => {
  const { page } = await desk.inBrowser("about:blank");
  await page.route(/\.js$/, (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto(desk.site.url);
  await page.getByText(/CopyCull has not started.*Safari 16.4/s).waitFor();
});

test("the workbook is read once, and without waiting for the pane's code", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await pane.shows("Headers in row 3");
  expect(excel.received("openFile")).toHaveLength(1);

  const { page } = pane.opened;
  await page.route("**/pane.*.js", () => undefined);
  await page.reload({ waitUntil: "commit" });
  await until(() => excel.received("closeFile").length === 2);
  await page.getByText("CopyCull has not started").waitFor();
});

test("a part of the pane that cannot be fetched is reported, not waited for", async () => {
  const pane = await openWithout("tabs");
  await pane.shows("CopyCull could not load completely.");
});
