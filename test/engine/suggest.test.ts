import { applyFixes, mainList, quickSplit, rankSplitColumns, suggestRecipe } from "../../src/engine/index.ts";
import { grid, open } from "../support/suggest.ts";

const people = [
  ["Name", "Gender", "County", "State", "Paid", "Score"],
  ...Array.from({ length: 600 }, (_, i) => [
    `Person ${i}`,
    "FM"[i % 2],
    `County ${i % 280}`,
    `State ${i % 14}`,
    i % 9 ? "Yes" : "No",
    i % 7,
  ]),
];
const stock = grid("Item|Region|Amount", "a|North|1", "b|South|2", "c|North|4", "d|South|8", "Sum||15");
const plans = grid("Region|Target", "North|5", "South|7");
const readMe = grid("How to use this file", "Fill in the next sheet.", "Then send it back.", "Thank you.");

test("columns are ranked as a person would, each with its count of copies", async () => {
  const ranked = rankSplitColumns(await open({ Data: people }), { name: "Data" });
  expect(ranked[0]).toMatchObject({ column: "State", copies: 14 });
  const order = ranked.map(({ column }) => column);
  expect(order).not.toContain("Name");
  expect(order.indexOf("County")).toBeLessThan(order.indexOf("Gender"));
});

test("without telling headers, a few groups come before two and before hundreds", async () => {
  const ranked = rankSplitColumns(
    await open({ Data: [["a", "b", "c", "d", "e", "f"], ...people.slice(1)] }),
    { name: "Data" },
  );
  expect(ranked[0].column).toBe("d");
});

test("the main list is on the active sheet if that is worth splitting, and else is the largest", async () => {
  const workbook = await open({ "Read me": readMe, Stock: stock, People: people });
  expect([undefined, "Stock", "Read me"].map((active) => mainList(workbook, { active }).name)).toEqual([
    "People",
    "Stock",
    "People",
  ]);
});

test("a suggestion picks the sheet and the column, or says that it cannot", async () => {
  expect((await suggestRecipe(await open({ "Read me": readMe, Stock: stock }), {})).recipe.sheets).toEqual([
    { name: "Stock", splitBy: "Region", recognize: ["totals"] },
  ]);
  await expect(suggestRecipe(await open({ Data: grid("a|b", "1.5|2.5") }), {})).rejects.toThrow(
    "Name the column to split by",
  );
});

test("a label above the list is not taken for its header", async () => {
  const { recipe } = await suggestRecipe(await open({ Data: [...grid("Region|All", ""), ...stock] }), {
    splitBy: "Region",
  });
  expect(recipe.sheets).toMatchObject([{ headers: ["Item"], splitBy: "Region" }]);
});

test("a quick split reads its own sheet and changes no other", async () => {
  const { recipe } = await quickSplit(await open({ Stock: stock, Plans: plans }), { splitBy: "Region" });
  expect(recipe).toEqual({
    version: 1,
    sheets: [{ name: "Stock", splitBy: "Region", recognize: ["totals"] }],
  });
});

test("a fix can be declined by its kind or for one sheet, and a fixed recipe needs no more", async () => {
  const workbook = await open({ Stock: stock, Plans: plans, Last: plans });
  const start = { version: 1 as const, sheets: [{ name: "Stock", splitBy: "Region" }] };
  const { recipe } = await applyFixes(workbook, start);
  expect(recipe.sheets.map(({ name }) => name)).toEqual(["Stock", "Plans", "Last"]);
  expect(await applyFixes(workbook, recipe)).toEqual({ recipe, decisions: [] });
  const declined = await applyFixes(workbook, start, {
    declined: ["totalsAsData"],
    leftAlone: ["Plans"],
    through: "lists",
  });
  expect(declined.recipe.sheets).toEqual([start.sheets[0], { name: "Last", splitBy: "Region" }]);
});
