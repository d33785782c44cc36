import type { ColumnSummary, Recipe, SheetSummary } from "../../src/engine/index.ts";
import { findColumn, toLiteral, toRowList, withEntry, withSplit } from "../../src/taskpane/recipe/edits.ts";
import { forget, isSetByHand, treat, treatmentOf } from "../../src/taskpane/recipe/treatments.ts";

const column = (letter: string, header: string, name = header): ColumnSummary => ({
  letter,
  header,
  column: name,
  type: "text",
});
const COLUMNS = [column("A", "Sales region"), column("B", "Note", "$B"), column("C", "Note", "$C")];

test.each([
  ["10", 10],
  ["-0.5", -0.5],
  ["1.", "1."],
  ["007", "007"],
  ["1,234", "1,234"],
  ["Infinity", "Infinity"],
  ["", ""],
])("typing %j gives %j", (typed, literal) => {
  expect(toLiteral(typed)).toBe(literal);
});

test.each([
  [" sales  REGION", "A"],
  ["$c", "C"],
  ["Note", undefined],
  ["", undefined],
])("the column %j is %s", (name, letter) => {
  expect(findColumn(COLUMNS, name)?.letter).toBe(letter);
});

test("a selection is cut to the data, sorted and joined", () => {
  const selection = [
    { first: 9, last: 1_048_576 },
    { first: 1, last: 4 },
    { first: 5, last: 5 },
  ];
  expect(toRowList(selection, { first: 3, last: 12 })).toBe("3-5,9-12");
  expect(toRowList([{ first: 1, last: 2 }], { first: 3, last: 12 })).toBe("");
});

const RECIPE: Recipe = { version: 1, sheets: [{ name: "Orders", splitBy: "sales region" }], keys: ["North"] };

test("ticks outlast a change of condition, but not a change of split", () => {
  expect(withEntry(RECIPE, 0, { keep: { rows: "2" } }).keys).toEqual(["North"]);
  expect(withSplit({ ...RECIPE, exceptKeys: ["West"] }, 0, { splitBy: undefined })).toStrictEqual({
    version: 1,
    sheets: [{ name: "Orders" }],
  });
});

describe("another sheet", () => {
  const returns = { name: "Returns", headerRow: 2, firstRow: 3, columns: COLUMNS } as unknown as SheetSummary;
  const [orders] = RECIPE.sheets;

  test("is split by its column of the same header, and never by the same letter", () => {
    expect(treat({ recipe: RECIPE }, returns, "split", orders!).recipe.sheets[1]).toEqual({
      name: "Returns",
      splitBy: "Sales region",
    });
    expect(
      treat({ recipe: RECIPE }, returns, "split", { name: "Orders", splitBy: "$B" }).recipe.sheets[1]!
        .splitBy,
    ).toBe("");
  });

  test("has one treatment at a time, and kept whole leaves no trace", () => {
    let recipe = RECIPE;
    for (const treatment of ["split", "leaveOut", "cull", "split", "whole"] as const) {
      recipe = treat({ recipe }, returns, treatment, orders!).recipe;
      expect(treatmentOf(recipe, "Returns")).toBe(treatment);
    }
    expect(recipe).toStrictEqual(RECIPE);
  });

  test("that is kept whole by hand gets no fix until it is forgotten", () => {
    const whole = treat({ recipe: RECIPE, autoFix: {} }, returns, "whole", orders!);
    expect(whole.autoFix).toEqual({ leftAlone: ["Returns"] });
    expect([isSetByHand(whole, "Returns"), isSetByHand(forget(whole, "Returns"), "Returns")]).toEqual([
      true,
      false,
    ]);
  });
});
