import { suggestRecipe } from "../../src/library/index.ts";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { grid } from "../support/suggest.ts";

const folder = scratchFolder();
const MASTER = buildWorkbook({
  Stock: grid("Region|Item|Amount", "North|a|1", "South|b|2", "North|c|4", "South|d|8", "Sum||15"),
  Plan: grid("Region|Target", "North|5", "South|7"),
});
const RECIPE = {
  version: 2,
  sheets: [
    { name: "Stock", splitBy: "Region", recognize: ["totals"] },
    { name: "Plan", splitBy: "Region" },
  ],
};
const master = () => folder.put("Book.xlsx", MASTER);
const run = (...flags) =>
  copycull(["run", master(), "--out", folder.path("out"), "--dry-run", "--json", ...flags]);

test("suggest prints the recipe alone, and says what it fixed beside it", async () => {
  const { status, out, err } = await copycull(["suggest", master()]);
  expect([status, JSON.parse(out)]).toEqual([0, RECIPE]);
  expect(err).toContain('Fixed: Sheet "Plan" is split too.');
});

test("--split-by reads its own sheet, and warns of the others", async () => {
  const { copies, warnings, fixed } = JSON.parse((await run("--split-by", "Region")).out);
  expect(copies.map(({ key, rows }) => [key, rows])).toEqual([
    ["North", { Stock: 2 }],
    ["South", { Stock: 2 }],
  ]);
  expect(fixed).toMatchObject([{ code: "layout", label: "Give each copy its own total" }]);
  expect(warnings).toMatchObject([
    { code: "residue", fixes: [{ recommended: true }, { recommended: false }] },
  ]);
});

test("a recipe stays literal until --fix, and then passes --strict", async () => {
  folder.put("recipe.json", { version: 1, sheets: [{ name: "Stock", splitBy: "Region" }] });
  const flags = ["--recipe", folder.path("recipe.json"), "--strict"];
  expect((await run(...flags)).status).toBe(1);
  const fixed = await run(...flags, "--fix");
  expect(fixed.err).toBe("");
  expect(JSON.parse(fixed.out)).toMatchObject({
    copies: [{ rows: { Stock: 2, Plan: 1 } }, { key: "South" }],
    warnings: [],
  });
});

test("the library suggests from nothing, from a column and from a recipe", async () => {
  for (const start of [
    undefined,
    { splitBy: "Region" },
    { version: 1 as const, sheets: [{ name: "Stock", splitBy: "Region" }] },
  ])
    expect(await suggestRecipe(MASTER, start)).toMatchObject({
      recipe: { ...RECIPE, version: start?.version ?? 2 },
      fixed: [{ code: "layout" }, { code: "residue" }],
    });
});
