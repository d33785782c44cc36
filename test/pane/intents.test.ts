import type { Decision, Finding, Fix, Recipe, RecipeChange } from "../../src/engine/index.ts";
import { applyFix, takeOver, undo } from "../../src/taskpane/recipe/intents.ts";
import { tickedCopies, withTicks } from "../../src/taskpane/split/ticks.ts";
import type { Preview } from "../../src/worker/preview.ts";

const OWN: Recipe = { version: 1, sheets: [{ name: "Orders", splitBy: "Region" }] };
const FIXED: Recipe = {
  version: 1,
  sheets: [
    { name: "Orders", splitBy: "Region", fillDown: true },
    { name: "Returns", splitBy: "Region" },
    { name: "Stock", table: "Parts", splitBy: "Region" },
    { name: "Stock", table: "Tools", splitBy: "Area" },
  ],
};
const FINDING = { kind: "noCopies" } as unknown as Finding;
const fix = (change: RecipeChange, recommended = false): Fix => ({
  label: "",
  outcome: "",
  recommended,
  change,
});

test("an offer for an entry that a fix added reaches that entry, and takes over no other sheet", () => {
  const offer = fix({ sheets: [{ name: "Stock", entry: 3, separators: [";"] }] });
  expect(applyFix({ recipe: OWN, autoFix: {} }, FIXED, FINDING, offer).recipe.sheets).toEqual([
    OWN.sheets[0],
    FIXED.sheets[2],
    { ...FIXED.sheets[3], separators: [";"] },
  ]);
});

test("a fix that was undone is redone without becoming the user's own", () => {
  const undone = undo({ recipe: OWN, autoFix: {} }, FINDING.kind);
  expect(applyFix(undone, OWN, FINDING, fix({ flatten: true }, true))).toEqual({
    recipe: OWN,
    autoFix: { declined: [] },
  });
});

test("a stored recipe takes a fix and stays literal", () => {
  expect(applyFix({ recipe: OWN }, OWN, FINDING, fix({ flatten: true }, true))).toEqual({
    recipe: { ...OWN, flatten: true },
  });
});

test("a decision that is taken over keeps all that it did, and is made no more", () => {
  const decision: Decision = { finding: FINDING, fix: fix({ leaveOut: ["queries", "dataModel"] }, true) };
  expect(takeOver({ recipe: OWN, autoFix: {} }, FIXED, [decision])).toEqual({
    recipe: { ...OWN, leaveOut: ["queries", "dataModel"] },
    autoFix: { declined: [FINDING.kind] },
  });
});

describe("the ticks beside the copies", () => {
  const copies = ["07", "09", "12"].map((key) => ({ key, fileName: key, rows: 1 }));
  function retick(fields: Partial<Recipe>, was: string[], now: string[]): Partial<Recipe> {
    const among = (keys: string[]) => (copy: { key: string | null }) => keys.includes(copy.key!);
    const { keys, exceptKeys } = withTicks({ ...OWN, ...fields }, copies, among(now), among(was));
    return { keys, exceptKeys };
  }

  test("name the keys that are not wanted, and none once all are", () => {
    expect(retick({}, ["07", "09", "12"], ["07", "12"])).toEqual({ exceptKeys: ["09"] });
    expect(retick({ exceptKeys: ["09"] }, ["07", "12"], ["07", "09", "12"])).toEqual({});
  });

  test("keep out a key that no row has today", () => {
    expect(retick({ exceptKeys: ["Board", "09"] }, ["07", "12"], ["07", "09", "12"])).toEqual({
      exceptKeys: ["Board"],
    });
  });

  test("let in a key that the recipe spells otherwise", () => {
    expect(retick({ exceptKeys: [7, 9] }, ["12"], ["07", "12"])).toEqual({ exceptKeys: ["09"] });
  });

  test("go on with a stored list of keys", () => {
    expect(retick({ keys: [7] }, ["07"], ["07", "12"])).toEqual({ keys: ["07", "12"] });
  });

  test("show before the engine has answered", () => {
    const preview = { recipe: OWN, copies, ticked: ["07", "09", "12"] } as unknown as Preview;
    expect([...tickedCopies({ ...OWN, exceptKeys: ["09"] }, preview)]).toEqual([copies[0], copies[2]]);
  });
});
