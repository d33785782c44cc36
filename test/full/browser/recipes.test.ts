import { buildWorkbook } from "../../support/build.ts";
import { ERROR } from "./host/standInExcel.ts";
import { excelWith, openPane, PLATFORMS, until, withBrowser } from "./pane.ts";

withBrowser();

const TWO_SHEETS = buildWorkbook({
  Orders: [
    ["Region", "Units"],
    ["North", 1],
    ["South", 2],
    ["North", 3],
  ],
  Returns: [
    ["Reason", "Region"],
    ["Late", "South"],
    ["Broken", "North"],
  ],
  Margins: [["Margin"], [0.4]],
});

describe.each(PLATFORMS)("in Excel on %s", (platform) => {
  test("a recipe is saved by name, comes back, and is mended when its column has gone", async () => {
    const excel = excelWith();
    let pane = await openPane(excel, platform);
    await pane.press("Region");
    await pane.press("Recipes");
    await pane.fill("Save this recipe as", "By region");
    await pane.press("Save");
    await pane.button("Use By region").waitFor();
    expect(JSON.parse(await until(() => excel.settings["copycull.recipes"]))).toEqual([
      {
        name: "By region",
        recipe: { version: 2, sheets: [{ name: "Orders", splitBy: "Region" }] },
      },
    ]);

    await excel.type("B3", "Area", { quietly: true });
    pane = await openPane(excel, platform);
    await pane.press("Recipes");
    await pane.press("Use By region");
    await pane.shows('has no column "Region" in row 3');
    expect(await pane.chosen("Split by")).toBe("Region (not found)");
    await pane.choose("Split by", "Area");
    expect(await pane.rows("Copies")).toEqual([
      "East 17 rows",
      "North 17 rows",
      "South 17 rows",
      "West 9 rows",
    ]);

    await pane.press("Recipes");
    await pane.press("Delete By region");
    await until(() => excel.settings["copycull.recipes"] === "[]");
    await pane.shows("Deleted “By region”.");
    await pane.press("Undo");
    await pane.button("Use By region").waitFor();
    expect(JSON.parse(excel.settings["copycull.recipes"]!)).toMatchObject([
      { recipe: { sheets: [{ splitBy: "Region" }] } },
    ]);
  });

  test("rows and a formula are taken from the selection", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, platform);
    await pane.section("Keep only some rows");
    await pane.press("Add the selected rows as a condition");
    await pane.shows("First select some of the data rows");
    await excel.select("C9", "1:5", "6:6");
    await pane.press("Add the selected rows as a condition");
    await pane.shows("62 rows: 4 in copies");
    expect(await pane.field("Rows").inputValue()).toBe("4-6,9");

    await pane.option("Add formulas");
    await pane.press("From the selected cell");
    await pane.shows("The selected cell has no formula.");
    await excel.select("G10");
    await pane.press("From the selected cell");
    await pane.shows("In G4, =E4*F4 gives 24.50");
    expect(await pane.field("Formula").inputValue()).toBe("=E4*F4");
    expect(await pane.chosen("In column")).toBe("Amount");
  });

  test("data that a stored recipe leaves on another sheet must be acknowledged, or that sheet split too", async () => {
    const excel = excelWith(TWO_SHEETS);
    const pane = await openPane(excel, platform);
    await pane.importRecipe({ version: 1, sheets: [{ name: "Orders", splitBy: "Region" }] });
    await pane.shows("Other rows’ data may remain");
    expect(await pane.button(/^Create/).count()).toBe(0);
    await pane.press("Review the warning first");
    expect(await pane.scope.locator(":focus").innerText()).toMatch(/^Split .*Returns/);
    await pane.goOnAnyway();
    expect(await pane.button("Create 2 copies").isEnabled()).toBe(true);

    await pane.treat("Returns", "Split it too");
    await pane.treat("Margins", "Leave out");
    await pane.shows("5 rows on 2 sheets: 5 in copies");
    await pane.press("Create 2 copies");
    const north = await pane.openInExcel(excel, "Orders - North.xlsx");
    expect(north.sheetNames).toEqual(["Orders", "Returns"]);
    expect(north.sheet("Returns").column("A")).toEqual(["Reason", "Broken"]);
    expect(north.partsHolding("South")).toEqual([]);
  });
});

test("a warning that only the fresh read brings holds back the copies", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await pane.importRecipe({ version: 1, sheets: [{ name: "Orders", splitBy: "Region" }] });
  await pane.shows("Create 4 copies");
  await excel.type("A1", "Office supply orders", { quietly: true });
  const summary = excel.workbook.edit("Summary");
  summary.addRows([
    ["Region", "Target"],
    ["North", 10],
    ["South", 20],
  ]);

  await pane.press("Create 4 copies");
  await pane.shows("No copies yet");
  expect(await pane.button(/^(Download|Open in Excel)/).count()).toBe(0);
  await pane.goOnAnyway();
  expect(Object.keys(await pane.downloadZip())).toHaveLength(4);
});

test("the condition builder writes the recipe that the command line runs", async () => {
  const pane = await openPane(excelWith(), "windows");
  await pane.section("Keep only some rows");
  await pane.addCondition("Product", "is not one of");
  await pane.shows("Finish the condition");
  await pane.tick("Stapler");
  expect(await pane.rows("Values")).toContain("Stapler 12");

  await pane.press("Add a group of conditions");
  const group = pane.within("Condition 2");
  await group.choose("Column", "Date");
  expect(await group.field("Value").getAttribute("type")).toBe("date");
  await group.choose("Test", "is before");
  await group.fill("Value", "2025-01-11");
  await group.addCondition("Comment", "is not blank");
  await pane.shows("62 rows: 4 in copies");

  const dated = { column: "Date", op: "<", value: "2025-01-11" };
  const keep = {
    all: [
      { not: { column: "Product", op: "in", value: ["Stapler"] } },
      { any: [dated, { not: { column: "Comment", op: "blank" } }] },
    ],
  };
  expect(await pane.exportRecipe()).toEqual({
    version: 2,
    sheets: [{ name: "Orders", keep }],
  });
});

test("an imported recipe goes out as it came in", async () => {
  const groups = [
    { key: "Large", keep: { not: { not: { column: "units", op: ">", value: 8 } } } },
    { key: "Odd", keep: { xor: [{ rows: "4-9" }, { column: "$C", op: "matches", value: "^note" }] } },
  ];
  const entry = { name: "Orders", splitBy: { groups }, cells: { A2: "{key}", B2: 3 } };
  const recipe = { version: 1, sheets: [entry], keys: ["Odd"], deleteSheets: ["Summary"], flatten: true };
  const pane = await openPane(excelWith(), "web");
  await pane.importRecipe(recipe);
  await pane.shows("Create 1 copy");
  expect(await pane.exportRecipe()).toEqual(recipe);
});

test("bad input is named beside its field", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "web");
  await pane.importRecipe({ version: 1, sheets: [{ name: "Orders", splitby: "Region" }] });
  await pane.shows(/unknown field.*splitby/);
  await pane.upload("Import", {
    name: "r.json",
    bytes: '{"version":1,"sheets":[{"name":"Order","splitBy":"Region"}]}',
  });
  await pane.shows('Did you mean "Orders"?');
  await pane.choose("Sheet", "Orders");
  await pane.shows("Create 4 copies");

  const faultOf = (label: string): Promise<string> =>
    until(() =>
      pane.field(label).evaluate((input) => {
        const described =
          input.ariaInvalid === "true" && input.getAttribute("aria-describedby")!.split(" ")[0]!;
        return described ? document.getElementById(described)!.textContent : null;
      }),
    );
  await pane.option("Header and rows in every copy");
  await pane.fill("Rows in every copy", "9-4");
  expect(await faultOf("Rows in every copy")).toContain('"9-4" is not a row');
  await pane.fill("Rows in every copy", "");
  await pane.option("Add formulas");
  await pane.press("Add a formula");
  await pane.fill("Formula", "=SUM([@Units]");
  expect(await faultOf("Formula")).toContain("brackets");
  expect(await pane.button("Create copies").isDisabled()).toBe(true);

  await pane.press("Remove this formula");
  excel.failNext("saveSettings", ERROR.permission);
  await pane.press("Recipes");
  await pane.fill("Save this recipe as", "Monthly");
  await pane.press("Save");
  await pane.shows("Excel would not store the recipe");
  expect(await pane.button("Use Monthly").count()).toBe(0);
});

test("10,000 values are searched, scrolled and ticked with only a few rendered", async () => {
  const rows = Array.from({ length: 10_000 }, (_, index) => [`Item ${index + 1}`]);
  const pane = await openPane(excelWith(buildWorkbook({ Stock: [["Item"], ...rows] })), "windows");
  const { keyboard } = pane.opened.page;
  await pane.section("Keep only some rows");
  await pane.addCondition("Item", "is one of");
  await pane.tick("Item 1");
  await keyboard.press("End");
  await keyboard.press("Space");
  await pane.shows("2 of 10,000");
  expect(await pane.rows("Values")).toContain("Item 10000 1");
  expect((await pane.rows("Values")).length).toBeLessThan(20);

  await pane.fill("Search values", "item 777");
  await pane.within("Condition 1").tick("Select all");
  await pane.shows("10,000 rows: 13 in copies");
});

test("the keyboard alone does the job", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  const { keyboard } = pane.opened.page;
  async function tabTo(name: string): Promise<void> {
    const target = pane.button(name).or(pane.scope.getByRole("checkbox", { name }));
    for (let stops = 0; !(await target.evaluate((element) => element === document.activeElement)); stops++) {
      expect(stops).toBeLessThan(20);
      await keyboard.press("Tab");
    }
  }

  await tabTo("Region");
  await keyboard.press("Enter");
  await tabTo("East");
  for (const key of ["Space", "ArrowDown", "Tab", "Enter"]) await keyboard.press(key);
  await pane.scope.getByRole("dialog", { name: "Orders - North.xlsx" }).waitFor();
  await keyboard.press("Escape");
  await until(() =>
    pane.button("Look at Orders - North.xlsx").evaluate((eye) => eye === document.activeElement),
  );
  await tabTo("Create 3 copies");
  await keyboard.press("Enter");
  await tabTo("Open in Excel: Orders - North.xlsx");
  await keyboard.press("Enter");
  await until(() => excel.opened.length === 1);
});
