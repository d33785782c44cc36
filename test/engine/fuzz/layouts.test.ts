// The guesses at a sheet's layout, and the fixes that follow from them.
import fc from "fast-check";
import { inspectWorkbook, planJob, suggestRecipe } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { grid } from "../../support/suggest.ts";
import { fuzz, mutatedRows } from "./mutations.ts";
import { copiesOf, expectSound, open, unlessRefused } from "./outcomes.ts";

const DETAILS = grid("Item|Colour|Region", "Anvil|red|North", "Chain|blue|South", "Drill|red|South");
const LAYOUTS = {
  "a report with groups": grid(
    ...["Stock list", "", "Region|Item|Amount", "||(kg)", "— North —", "North|Anvil|10", "|Bolt|20"],
    ...[
      "North total||=SUBTOTAL(9,C6:C7)→30",
      "Region|Item|Amount",
      "— South —",
      "South|Chain|40",
      "|Drill|50",
    ],
    ...["South total||=SUBTOTAL(9,C11:C12)→90", "All||=C8+C13→120", "", "* Counted by hand"],
  ),
  "lists beside and under each other": grid(
    ...[
      "Region|Item|Amount|Running||Size|Rate",
      "North|Anvil|10|=C2→10||S|1",
      "South; North|Bolt|20|=D2+C3→30||M|2",
    ],
    ...[
      "north|Chain|40|=D3+C4→70",
      "South|Drill|50|=D4+C5→120",
      "Total||120",
      "",
      "Region|Target",
      "North|7",
      "South|9",
    ],
  ),
};

/** Gives how many copies there are. */
async function expectErrorOrSoundSuggestion(master: Uint8Array, splitBy?: string) {
  const workbook = await open(master);
  inspectWorkbook(workbook);
  const suggestion = await unlessRefused(() => suggestRecipe(workbook, { splitBy }));
  if (!suggestion) return 0;
  // What is suggested must run.
  const copies = await copiesOf(await planJob(workbook, suggestion.recipe));
  for (const { bytes } of copies) expectSound(bytes, master);
  return copies.length;
}

describe.each(Object.entries(LAYOUTS))("%s", (_, rows) => {
  test("splits unmutated", async () => {
    expect(
      await expectErrorOrSoundSuggestion(buildWorkbook({ Data: rows, Details: DETAILS }), "Region"),
    ).toBe(2);
  });

  test("mutated", () =>
    fuzz(
      fc.record({
        Data: mutatedRows(rows),
        Details: fc.oneof(fc.constant(DETAILS), mutatedRows(DETAILS)),
        merge: fc.constantFrom("", "", "A1:C1", "A2:A4", "A6:A7", "B3:C4", "A1:XFD1048576"),
        splitBy: fc.constantFrom("Region", "Region", "$A", undefined),
      }),
      ({ Data, Details, merge, splitBy }) => {
        const after = merge && `<mergeCells><mergeCell ref="${merge}"/></mergeCells>`;
        return expectErrorOrSoundSuggestion(buildWorkbook({ Data: { rows: Data, after }, Details }), splitBy);
      },
      30,
    ));
});
