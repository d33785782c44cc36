import { readFileSync } from "node:fs";
import { readRecipe } from "../../src/engine/index.ts";
import { savedRecipes } from "../../src/excel/savedRecipes.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { taskPanes } from "../support/parts/properties.ts";
import { master } from "./master.ts";

/** Excel finds a workbook's settings by the add-in's id, and the add-in finds its recipes by the setting's name. */
const ADD_IN_ID = "655c1547-1932-4039-a761-6d170f573958";
const SETTING = "copycull.recipes";

/** It has every field. */
const EXPORTED = readFileSync(`${__dirname}/recipes/exported.json`, "utf8");
const STORED = JSON.stringify([{ name: "Monthly", recipe: JSON.parse(EXPORTED) }]);

const folder = scratchFolder();

test("the add-in keeps its id", () => {
  expect(readFileSync("manifest.xml", "utf8")).toContain(`<Id>${ADD_IN_ID}</Id>`);
});

test("a recipe in a workbook's settings opens whole", () => {
  const settings = new Map([[SETTING, JSON.parse(STORED)]]);
  Object.assign(globalThis, { Office: { context: { document: { settings } } } });
  const [{ name, recipe }] = savedRecipes();
  expect(name).toBe("Monthly");
  expect(readRecipe(Buffer.from(JSON.stringify(recipe)))).toEqual(JSON.parse(EXPORTED));
});

test("stored recipes stay in the master, and reach no copy", async () => {
  const path = folder.put("Sales.xlsx", master({ rootParts: [taskPanes({ [ADD_IN_ID]: STORED })] }));
  const recipe = folder.put("recipe.json", { version: 1, sheets: [], deleteSheets: ["Codes"] });
  await copycull(["run", path, "--recipe", recipe, "--out", folder.path()]);
  expect(folder.book("Sales - culled.xlsx").partsHolding("Monthly")).toEqual([]);

  await copycull(["run", path, "--recipe", recipe, "--in-place"]);
  expect(folder.book("Sales.xlsx").sheetNames).not.toContain("Codes");
  expect(folder.book("Sales.xlsx").partsHolding("Monthly")).toHaveLength(1);
});

test.each([
  ["UTF-8", Buffer.from(EXPORTED)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${EXPORTED}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${EXPORTED}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${EXPORTED}`, "utf16le").swap16()],
])("an exported recipe in %s opens whole, and runs", async (_, file) => {
  expect(readRecipe(file)).toEqual(JSON.parse(EXPORTED));

  const [path, recipe] = [folder.put("Sales.xlsx", master()), folder.put("recipe.json", file)];
  await copycull(["run", path, "--recipe", recipe, "--out", folder.path("out")]);
  expect(folder.list("out")).toEqual(["North für Sales.xlsx"]);
  const copy = folder.book("out", "North für Sales.xlsx");
  expect(copy.sheetNames).toEqual(["North", "Targets", "Summary"]);
  expect(copy.sheet().column("A")).toEqual(["Id", 102, 103, 106, "Total"]);
  expect(copy.sheet().column("J")).toEqual(["Twice", null, 30, 60, null]);
  expect(["K1", "I3"].map((address) => copy.sheet().value(address))).toEqual(["For North", null]);
  expect(copy.sheet("Targets").rows.slice(3)).toEqual([["North", 40]]);
});
