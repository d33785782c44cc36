import { Findings, toReport } from "../../src/engine/index.ts";
import { changeRecipe } from "../../src/engine/recipe/changes.ts";

test("alike findings of several copies are one, with all their places and cells", () => {
  const [first, second] = [new Findings(), new Findings()];
  first.cells("lostAsError", { sheet: "A" }).add(2, 2);
  second.cells("lostAsError", { sheet: "A" }).add(3, 2);
  second.cells("lostAsError", { sheet: "B" }).add(1, 1);
  second.cells("arrayCut", { sheet: "B" });
  expect(new Findings(first, second).list()).toMatchObject([
    {
      kind: "lostAsError",
      places: [
        { sheet: "A", cells: { count: 2, first: ["B2", "B3"] } },
        { sheet: "B", cells: { count: 1, first: ["A1"] } },
      ],
      message:
        'On sheet "A", 2 cells (B2 and B3), and on sheet "B", A1 referred to removed cells and will show #REF!.',
    },
  ]);
});

test("a fix is a change to the recipe, and a program sees only its label", () => {
  const findings = new Findings();
  findings.add("filterStays", { sheet: "Data" });
  const [{ change }] = findings.list()[0].fixes;
  expect(changeRecipe({ version: 1, sheets: [{ name: "data", headerRow: 2 }] }, change).sheets).toEqual([
    { name: "Data", headerRow: 2, clearFilter: true },
  ]);
  expect(toReport(findings.list())).toEqual({
    warnings: [],
    notes: [
      {
        code: "filtered",
        message: expect.any(String),
        leaks: false,
        fixes: [{ label: "Clear the filter", recommended: false }],
      },
    ],
  });
});

test("leaving a sheet out adds to those left out, and ends the work on it", () => {
  expect(
    changeRecipe(
      { version: 1, sheets: [{ name: "A" }, { name: "B" }], deleteSheets: ["C"] },
      { deleteSheets: ["B"] },
    ),
  ).toEqual({
    version: 1,
    sheets: [{ name: "A" }],
    deleteSheets: ["C", "B"],
  });
});
