// What the pane decides for the user, and how they see it and take it back.
import { buildWorkbook, date, type SheetSpec } from "../../support/build.ts";
import { pivotCache, pivotCaches, pivotTable } from "../../support/parts/pivot.ts";
import { excelWith, openFile, openPane, SAMPLE, until, withBrowser } from "./pane.ts";

withBrowser();

const HOURS: SheetSpec["rows"] = [
  ["Team", "Task", "Hours"],
  ["Design", "Logo", 4],
  ["Sales", "Calls", 6],
  ["Design", "Fonts", 3],
  ["Sales", "Visits", 5],
];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const YEAR = buildWorkbook(Object.fromEntries(MONTHS.map((month) => [month, HOURS])));

describe("the pane starts", () => {
  const master = buildWorkbook({
    "Read me": [["Fill in your hours by Friday."], ["Ask the office if in doubt."]],
    Short: HOURS,
    Long: [...HOURS, ...HOURS.slice(1)],
  });

  test("a chosen file on its largest list, not on its instructions", async () => {
    expect(await (await openFile(master)).chosen("Sheet")).toBe("Long");
  });

  test.each([
    ["Short", "Short"],
    ["Read me", "Long"],
  ])("in Excel, with %s active, on %s", async (active, shown) => {
    const excel = Object.assign(excelWith(master), { activeSheet: active });
    expect(await (await openPane(excel, "windows")).chosen("Sheet")).toBe(shown);
  });
});

test("a key on twelve sheets is one decision, and going on with the leak is the longest way", async () => {
  const pane = await openFile(YEAR);
  await pane.press("Team");
  await pane.shows("Its own rows of Jan, Feb and 10 more");
  await pane.shows("48 rows on 12 sheets: 48 in copies");
  expect(await pane.rows("Decided for you")).toEqual([expect.stringMatching(/are split too Undo$/)]);

  await pane.press(/^Undo/);
  await pane.shows("All of Feb, Mar and 9 more");
  await pane.shows("Other rows’ data may remain");
  await pane.press("Go on anyway…");
  await pane.press("Cancel");
  await pane.button("Review the warning first").waitFor();
  expect(await pane.button(/^Create/).count()).toBe(0);

  await pane.press(/^Split .* too$/);
  await pane.press("Create 2 copies");
  const design = (await pane.downloadZip())["Book - Design.xlsx"]!;
  expect([design.sheetNames, design.partsHolding("Sales")]).toEqual([MONTHS, []]);
});

test("sheets are set by hand, one at a time or all at once, and the recipe has what was decided", async () => {
  const pane = await openFile(buildWorkbook({ Jan: HOURS, Feb: HOURS, Mar: HOURS }));
  await pane.press("Team");
  await pane.press("Only this sheet");
  await pane.shows("Nothing of Feb, Mar");
  await pane.press("All sheets");
  await pane.shows("Its own rows of Jan, Feb, Mar");

  await pane.treat("Feb", "Keep whole");
  await pane.shows("All of Feb");
  await pane.shows("Other rows’ data may remain");
  await pane.treat("Feb", "Leave out");
  expect(await pane.exportRecipe()).toEqual({
    version: 2,
    sheets: [
      { name: "Jan", splitBy: "Team" },
      { name: "Mar", splitBy: "Team" },
    ],
    deleteSheets: ["Feb"],
  });

  await pane.treat("Feb", "As suggested");
  await pane.treat("Mar", "Keep whole");
  await pane.treat("Mar", "Split it too");
  await pane.choose("Split by", "Task");
  await pane.shows("12 rows on 3 sheets");
  await pane.shows("Create 4 copies");
});

test("a sheet that is named after a team goes to that team alone", async () => {
  const plan = (amount: number) => [
    ["Quarter", "Goal"],
    ["Q1", amount],
    ["Q2", amount + 1],
    ["Q3", amount + 2],
  ];
  const pane = await openFile(buildWorkbook({ Hours: HOURS, Design: plan(310), Sales: plan(870) }));
  await pane.press("Team");
  await pane.shows("Only its own sheet among Design, Sales");
  await pane.press("Create 2 copies");
  expect((await pane.downloadZip())["Book - Sales.xlsx"]!.sheetNames).toEqual(["Hours", "Sales"]);
});

test("a stored recipe stays as it is through the editor, with its fixes as buttons", async () => {
  const rows = [...HOURS, [], [], ["Team", "Budget"], ["Design", 70], ["Sales", 80]];
  const pane = await openFile(buildWorkbook({ Jan: rows, Feb: HOURS }));
  const lists = [
    { name: "Jan", headers: ["Task"], splitBy: "Team", separators: [";"], clearFilter: false },
    { name: "Jan", headers: ["Budget"], splitBy: "Team", fillDown: true, recognize: ["totals"] },
  ];
  const recipe = {
    version: 1,
    sheets: lists,
    matchCase: true,
    mergeKeys: [["Sales", "Sale"]],
    keys: ["Design"],
  };
  await pane.importRecipe(recipe);
  await pane.shows('"Sales" has rows but gets no copy');
  await pane.shows("All of Feb");

  await pane.choose("List on this sheet", "List 2: Budget");
  await pane.section("Keep only some rows");
  await pane.addCondition("Budget", "is more than", "5");
  await pane.press('Split sheet "Feb" too');
  const keep = { column: "Budget", op: ">", value: 5 };
  expect(await pane.exportRecipe()).toEqual({
    ...recipe,
    sheets: [lists[0], { ...lists[1], keep }, { name: "Feb", splitBy: "Team", separators: [";"] }],
  });
});

test("an unticked copy stays out next month, and a new team gets its copy", async () => {
  const pane = await openFile(buildWorkbook({ Hours: HOURS }));
  await pane.press("Team");
  await pane.tick("Sales");
  await pane.shows("Create 1 copy");
  expect(await pane.exportRecipe()).toMatchObject({ exceptKeys: ["Sales"] });

  await pane.press("Change the workbook");
  const bytes = buildWorkbook({ Hours: [...HOURS, ["Legal", "Terms", 2]] });
  await pane.upload("Choose a workbook file", { name: "Next.xlsx", bytes });
  await pane.press("Create 2 copies");
  expect(Object.keys(await pane.downloadZip())).toEqual(["Next - Design.xlsx", "Next - Legal.xlsx"]);
});

test("hundreds of copies are searched by their keys, and made only after a question", async () => {
  const rows = Array.from({ length: 240 }, (_, at) => [`Shop ${(at % 120) + 1}`, at]);
  const pane = await openFile(buildWorkbook({ Shops: [["Shop", "Sold"], ...rows] }));
  await pane.choose("Split by", "Shop");
  await pane.fill("Search copies", "shop 12");
  expect(await pane.rows("Copies")).toEqual(["Shop 12 2 rows", "Shop 120 2 rows"]);
  await pane.tick("Copies");

  await pane.press("Create 118 copies");
  await pane.shows("Create 118 files?");
  await pane.press("Cancel");
  await pane.press("Create 118 copies");
  await pane.press("Create them all");
  await pane.shows("118 copies ready");
  await pane.fill("Search copies", "99");
  expect((await pane.download("Download Book - Shop 99.xlsx")).name).toBe("Book - Shop 99.xlsx");
});

test("a date column is split by month, or by another period", async () => {
  const days = ["2025-01-06", "2025-01-20", "2025-02-03", "2025-04-01"];
  const pane = await openFile(
    buildWorkbook({ Log: [["Day", "Hours"], ...days.map((day) => [date(day), 1])] }),
  );
  await pane.choose("Split by", "Day");
  expect(await pane.rows("Copies")).toEqual(["2025-01 2 rows", "2025-02 1 row", "2025-04 1 row"]);
  await pane.choose("One copy for each", "Quarter");
  await pane.shows("Create 2 copies");
});

test("a column of the sheet's other list can be split by", async () => {
  const rooms = [["Site", "Desks"], ...["Quay", "Mill", "Quay"].map((site, at) => [site, at + 10])];
  const pane = await openFile(buildWorkbook({ Data: [...HOURS, [], [], ...rooms] }));
  await pane.choose("Split by", "Site, in the list at A8");
  expect(await pane.rows("Copies")).toEqual(["Mill 1 row", "Quay 2 rows"]);
});

test("a typed formula is filled down as in Excel", async () => {
  const pane = await openFile(SAMPLE);
  await pane.press("Region");
  await pane.option("Add formulas");
  await pane.press("Add a formula");
  await pane.fill("Formula", "=E4/SUM($E$4:$E$63)");
  await pane.shows("J5 gets =E5/SUM($E$4:$E$20)");
  expect(await pane.field("Formula").inputValue()).toBe("=E4/SUM($E$4:$E$63)");
  await pane.press("Create 4 copies");
  const west = (await pane.downloadZip())["Book - West.xlsx"]!.sheet("Orders");
  expect([west.formula("J4"), west.formula("J12")]).toEqual(["E4/SUM($E$4:$E$12)", "E12/SUM($E$4:$E$12)"]);
});

test("columns are ticked off, and a hidden one is marked and can be kept", async () => {
  const rows = HOURS.map((row, at) => [...row, at === 0 ? "Rate" : 90 + at]);
  const pane = await openFile(
    buildWorkbook({ Hours: { rows, before: '<cols><col min="4" max="4" hidden="1"/></cols>' } }),
  );
  await pane.press("Team");
  await pane.shows(/Hidden column .* is left out/);
  await pane.option("Keep only some columns");
  expect(await pane.field("Rate (hidden)").isChecked()).toBe(false);
  await pane.tick("Team");
  await pane.tick("Rate (hidden)");
  await pane.goOnAnyway();
  await pane.press("Create 2 copies");

  const sales = (await pane.downloadZip())["Book - Sales.xlsx"]!.sheet();
  expect(["A1", "B1", "C1", "C2"].map((cell) => sales.value(cell))).toEqual(["Task", "Hours", "Rate", 92]);
});

test("what to leave out, and how to treat lost cells, go into the recipe", async () => {
  const pane = await openFile(buildWorkbook({ Hours: HOURS }));
  await pane.press("Team");
  await pane.option("Leave out and clean up");
  for (const extra of ["Macros", "Notes and comments", "Authors’ names", "Macros"]) await pane.tick(extra);
  await pane.choose("A formula that points at a removed cell", "Is repaired, or else emptied");
  expect(await pane.exportRecipe()).toMatchObject({
    leaveOut: ["notes", "authors"],
    lostReferences: "repair",
  });
});

test("a pivot table that stays empty is named beside Open in Excel", async () => {
  const fields = {
    Team: ["Design", "Sales", "Design", "Sales"],
    Task: ["Logo", "Calls", "Fonts", "Visits"],
    Hours: [4, 6, 3, 5],
  };
  const cache = pivotCache({ source: 'ref="A1:C5" sheet="Hours"', fields, unlisted: ["Hours"] });
  // Its figures are not those of its rows, so it cannot be redrawn with confidence.
  const shown = [
    ["Team", "Sum of Hours"],
    ["Design", 70],
    ["Sales", 110],
    ["Grand Total", 180],
  ];
  const report = { rows: shown, parts: [pivotTable(cache, { ref: "A1:B4", rows: "Team", sum: "Hours" })] };
  const excel = excelWith(
    buildWorkbook({ Hours: HOURS, Report: report }, { after: pivotCaches(cache), parts: [cache.part] }),
  );
  const pane = await openPane(excel, "windows");
  await pane.press("Team");
  await pane.press("Create 2 copies");
  expect(await pane.rows("Finished copies")).toContain("Sales 2 rows PivotTable is empty Open in Excel");
  await pane.openInExcel(excel, "Orders - Sales.xlsx");
  await pane.shows("choose Data > Refresh All");
});

test("Start over asks first", async () => {
  const pane = await openFile(SAMPLE);
  await pane.press("Region");
  await pane.press("Recipes");
  await pane.press("Start over");
  await pane.press("Cancel");
  await pane.press("Close");
  expect(await pane.chosen("Split by")).toBe("Region");

  await pane.press("Recipes");
  await pane.press("Start over");
  await pane.shows("Start over?");
  await pane.press("Start over");
  await until(async () => (await pane.chosen("Split by")) === "Nothing: make one copy");
});
