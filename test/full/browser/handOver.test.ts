// What the pane hands over: recipes of either version, leaks that the preview did not have, and selected rows.
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { excelWith, openPane, until, withBrowser } from "./pane.ts";

withBrowser();

const STAFF = [
  ["Name", "Region", "Salary"],
  ["Ann Lee", "North", 50_110],
  ["Bob Ray", "South", 51_370],
  ["Cy Young", "North", 52_740],
  ["Di Park", "South", 54_220],
];
const SPLIT = { version: 1, sheets: [{ name: "Staff", splitBy: "Region" }] };

const withHiddenSheets = (...names: string[]): Uint8Array =>
  buildWorkbook({
    Staff: STAFF,
    ...Object.fromEntries(names.map((name) => [name, { state: "hidden", rows: [[`Plan ${name}`]] }])),
  });

test("a new recipe is of version 2, and a stored one keeps its version when it is edited", async () => {
  const pane = await openPane(excelWith(withHiddenSheets()), "windows");
  await pane.choose("Split by", "Region");
  await pane.shows("Create 2 copies");
  expect(await pane.exportRecipe()).toMatchObject({ version: 2 });

  await pane.importRecipe(SPLIT);
  await pane.choose("Split by", "Name");
  await pane.shows("Create 4 copies");
  expect(await pane.exportRecipe()).toMatchObject({ version: 1, sheets: [{ splitBy: "Name" }] });
});

describe("a leak that the run finds after another was accepted", () => {
  async function heldBack() {
    const excel = excelWith(withHiddenSheets("Old"));
    const pane = await openPane(excel, "windows");
    await pane.importRecipe(SPLIT);
    await pane.goOnAnyway();
    await pane.shows("Create 2 copies");
    excel.staleFile = withHiddenSheets("Old", "New");
    await pane.press("Create 2 copies");
    await pane.shows("No copies yet");
    await pane.shows(/"Old" and "New"/);
    expect(await pane.button(/^(Download|Open in Excel)/).count()).toBe(0);
    return pane;
  }

  test("gives no file until it is accepted too", async () => {
    const pane = await heldBack();
    await pane.goOnAnyway();
    expect(Object.values(await pane.downloadZip())[0].partsHolding("Plan New")).toHaveLength(1);
  });

  test("can be fixed where it is shown", async () => {
    const pane = await heldBack();
    await pane.press(/^Leave out hidden sheets/);
    await pane.press("Create 2 copies");
    expect(Object.values(await pane.downloadZip())[0].partsHolding("Plan ")).toEqual([]);
  });
});

describe("a selection over hidden rows", () => {
  async function selected() {
    const excel = excelWith(buildWorkbook({ Staff: STAFF }));
    excel.filteredOut = [3];
    const pane = await openPane(excel, "windows");
    await pane.section("Keep only some rows");
    await excel.select("2:4");
    await pane.press("Add the selected rows as a condition");
    await pane.shows("4 rows: 2 in copies");
    await pane.shows("Without the rows that were hidden: 3");
    // The user shows all rows again before going on.
    excel.filteredOut = [];
    return { excel, pane };
  }

  test("copies only those that showed", async () => {
    const { excel, pane } = await selected();
    await pane.press("Create 1 copy");
    await pane.press(/^Open in Excel/);
    const copy = new ReadBook(await until(() => excel.opened[0]));
    expect(copy.sheet().column("A")).toEqual(["Name", "Ann Lee", "Cy Young"]);
  });

  test("deletes only the rows outside it in place", async () => {
    const { pane } = await selected();
    await pane.press("Cull this sheet in place…");
    await pane.shows("This deletes 1 row from the open workbook and keeps 3.");
  });
});
