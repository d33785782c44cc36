// A recipe's fields, with values that its schema may well let through.
import fc from "fast-check";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { fuzz, mutatedJson } from "./mutations.ts";
import { expectErrorOrSoundCopies } from "./outcomes.ts";

const MASTER = buildWorkbook({
  Data: {
    rows: [
      ["Team", "Id", "Amount", "Day", null, "Team", "Rate"],
      ["a", 1, 10, date("2024-03-01"), null, "a", 0.5],
      [null, 2, 20, date("2024-07-01"), null, "b", 0.7],
      ["b; c", 3, 40, date("2025-01-01")],
      ["Total", null, f("SUM(C2:C4)", 70)],
    ],
    tables: [{ name: "Rates", ref: "F1:G3" }],
  },
  Lines: [
    ["Order", "Text"],
    [1, "one"],
    [3, "three"],
  ],
  Notes: [["b", f("Data!C4", 40)]],
  People: [
    ["Team", "Email", "Name"],
    ["a", "a@example.com", "First"],
    ["b", "b@example.com", "Second"],
  ],
});

const RECIPES = {
  "lists and keys": {
    version: 1,
    sheets: [
      {
        name: "Data",
        headers: ["Id", "Amount"],
        block: "A:D",
        hasHeader: true,
        headerRow: 1,
        firstRow: 2,
        lastRow: 5,
        recognize: ["subheaders", "repeatedHeaders", "headings", "subtotals", "totals", "notes"],
        splitBy: "Team",
        fillDown: true,
        separators: [";"],
        editable: ["Amount"],
      },
      { name: "Data", table: "Rates", block: true, splitBy: "Team" },
      { name: "Lines", follows: { column: "Order", sheet: "Data", to: "Id" }, dropColumns: ["Text"] },
    ],
    mergeKeys: [["b", "c"]],
    exceptKeys: ["d"],
    matchCase: true,
    keySheets: true,
    redact: ["Notes"],
    leaveOut: ["notes", "authors"],
    lostReferences: "repair",
    recipients: { sheet: "People", key: "Team", to: "Email", cc: "Email", everyAddress: true },
    mail: { subject: "For {key}", body: "Dear {Name}" },
  },
  "a sheet for each period": {
    version: 1,
    sheets: [
      {
        name: "Data",
        block: true,
        headers: ["Day"],
        splitBy: ["Day"],
        period: "year",
        clearFilter: false,
        dropColumns: ["Id", "$A"],
        rename: "{key}",
        formulas: [{ column: "$H", formula: "=[@Amount]*2", header: "Twice", rows: "2-3" }],
        cells: { J1: "{key}" },
      },
    ],
    output: "sheets",
    flatten: false,
    deleteSheets: ["People"],
  },
};

describe.each(Object.entries(RECIPES))("a recipe with %s", (_, recipe) => {
  test("gives copies unmutated", async () => {
    expect(await expectErrorOrSoundCopies(MASTER, recipe)).not.toEqual([]);
  });

  test("mutated", () =>
    fuzz(fc.tuple(mutatedJson(recipe), fc.boolean()), ([text, fix]) =>
      expectErrorOrSoundCopies(MASTER, text, { fix }),
    ));
});
