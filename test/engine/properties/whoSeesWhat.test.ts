// No reader gets another's data without a warning. FUZZ_RUNS=2000 makes a long run, and FUZZ_SEED another.
// FUZZ_SEED=n FUZZ_RUNS=1 repeats the workbook that failed as "seed n", and FUZZ_KEEP=folder saves each that fails.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runRecipe, suggestRecipe, type Copy, type Recipe } from "../../../src/library/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { Dice } from "../../support/sharing/dice.ts";
import { generate, REPEAT_KINDS, SPOIL_KINDS, type Generated } from "../../support/sharing/generate.ts";
import { findLeaks, findLosses } from "../../support/sharing/reader.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const SEEDS = Array.from({ length: RUNS }, (_, i) => Number(process.env.FUZZ_SEED ?? 1) + i * 1000);
jest.setTimeout(60_000 + RUNS * 1000);

/** A warning excuses a leak or a loss, so no more than this share of runs may have one. */
const MOST_WARNED = 0.1;
const FAULTS_SHOWN = 5;
/** These add a kind of row that last month's recipe says nothing of. */
const NEED_OTHER_RECIPE = ["record under the total", "name only"];

describe("the detector", () => {
  const sentToStranger = (master: Generated) =>
    findLeaks(master, [{ key: "A stranger", bytes: master.bytes }]);

  test.each([...SPOIL_KINDS, ...REPEAT_KINDS])("finds what is added by: %s", (kind) => {
    const plain = { seed: 1, month: 1, spoils: [], repeats: [] };
    const field = SPOIL_KINDS.includes(kind) ? "spoils" : "repeats";
    const leaks = sentToStranger(generate({ ...plain, [field]: [kind] }));
    expect(leaks.length).toBeGreaterThan(sentToStranger(generate(plain)).length);
    expect(leaks.flatMap(({ marker }) => marker.kinds)).toContain(kind);
  });

  test.each([1, 2, 3, 4, 5])(
    "finds every marker and needed row of master %i, in every kind of part",
    (seed) => {
      const master = generate({
        seed,
        month: 1,
        spoils: SPOIL_KINDS.slice(seed, seed + 3),
        repeats: REPEAT_KINDS,
      });
      const leaks = sentToStranger(master);
      expect(new Set(leaks.map(({ marker }) => marker))).toEqual(new Set(master.markers));
      const parts = leaks.map(({ part }) => part).join(" ");
      const kinds =
        "sharedStrings worksheets/sheet worksheets/_rels workbook.xml comments drawings/ charts/ core.xml custom.xml customXml";
      expect(kinds.split(" ").filter((kind) => !parts.includes(kind))).toEqual([]);

      const keys = [...new Set(master.neededRows.flatMap(({ key }) => key ?? []))];
      const copiesOf = (bytes: Uint8Array) => keys.map((key) => ({ key, bytes }));
      expect(findLosses(master, copiesOf(master.bytes))).toEqual([]);
      const empty = buildWorkbook({ [master.sheet]: [] });
      const losses = master.neededRows.flatMap(({ key }) => key ?? keys);
      expect(findLosses(master, copiesOf(empty))).toHaveLength(losses.length);
      expect(findLosses(master, [])).toHaveLength(keys.length);
    },
  );

  test.each([
    ["Ada Quill", "ask ADA%20QUILL", 1],
    ["Ada Quill", "Ada_x0020_Quill", 1],
    [48213.5, "pay is 48,213.50.", 1],
    [48213.57, "48213.570000000007", 1],
    [482135, "1482135, 4821357 or 482135.7", 0],
  ])("looks for %s in %s", (value, text, count) => {
    const markers = [{ value, owner: "North", kinds: [] }];
    const bytes = buildWorkbook({ Sheet1: [[text]] });
    expect(findLeaks({ markers }, [{ key: "South", bytes }])).toHaveLength(count);
    expect(findLeaks({ markers }, [{ key: "North", bytes }])).toEqual([]);
  });
});

async function suggestFor({ bytes, sheet, splitBy }: Generated) {
  return (await suggestRecipe(bytes, { sheet, splitBy })).recipe;
}

/** Splits a master by a recipe, and says what is wrong with the copies. */
async function judge(master: Generated, recipe: Recipe) {
  const copies: Copy[] = [];
  for await (const copy of runRecipe(master.bytes, recipe)) copies.push(copy);
  const warnings = copies.flatMap((copy) => copy.warnings);
  const warning = warnings.at(0)?.message;
  const oneOfEachKind = new Map(findLeaks(master, copies).map((leak) => [String(leak.marker.kinds), leak]));
  const leaks = [...oneOfEachKind.values()].map(
    ({ marker: { value, owner, kinds }, key, part }) =>
      `"${value}" (${kinds.join(", ")}) belongs to ${owner ?? "nobody"}, but is in ${part} of ${key}'s copy`,
  );
  return {
    warning,
    silentLeaks: warnings.some((each) => each.leaks) ? [] : leaks,
    losses: warning ? [] : findLosses(master, copies),
  };
}

interface Trial {
  master: Generated;
  /** The workbook for which the recipe is suggested, if it is another. */
  lastMonth?: Generated;
  /** The recipe cannot know all that the master has, so it is right to warn. */
  mayWarn?: boolean;
}

function keep(name: string, master: Generated, recipe: Recipe | undefined) {
  const folder = process.env.FUZZ_KEEP;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.xlsx`), master.bytes);
  if (recipe) writeFileSync(join(folder, `${name}.json`), JSON.stringify(recipe, null, 2));
}

/** Tries every seed before it fails, so that the failure lists all that is wrong. */
async function checkSeeds(name: string, trialOf: (seed: number, dice: Dice) => Trial) {
  const faults = { silentLeaks: [] as string[], losses: [] as string[], errors: [] as string[] };
  const warned: string[] = [];
  let quietRunsExpected = 0;

  for (const seed of SEEDS) {
    const { master, lastMonth, mayWarn } = trialOf(seed, new Dice(`${seed} ${name}`));
    let recipe: Recipe | undefined;
    const report = (list: string[], found: string[]) => {
      if (found.length === 0) return;
      list.push(`seed ${seed} (${master.description}): ${found.slice(0, FAULTS_SHOWN).join("; ")}`);
      keep(`${name}-${seed}`, master, recipe);
    };
    try {
      recipe = await suggestFor(lastMonth ?? master);
      const { warning, silentLeaks, losses } = await judge(master, recipe);
      report(faults.silentLeaks, silentLeaks);
      report(faults.losses, losses);
      if (!mayWarn) quietRunsExpected++;
      if (!mayWarn && warning) report(warned, [warning]);
    } catch (error) {
      report(faults.errors, [String(error)]);
    }
  }

  const tooManyWarnings = warned.length > quietRunsExpected * MOST_WARNED ? warned : [];
  expect({ ...faults, tooManyWarnings }).toEqual({
    silentLeaks: [],
    losses: [],
    errors: [],
    tooManyWarnings: [],
  });
}

test("with the recommended fixes, each reader gets their own records and nobody else's", async () => {
  await checkSeeds("suggested", (seed, dice) => {
    const spoils = dice.some(SPOIL_KINDS, dice.between(0, 2));
    const repeats = dice.some(REPEAT_KINDS, dice.between(0, 4));
    return { master: generate({ seed, month: 1, spoils, repeats }) };
  });
});

test("so they do when a recipe made for a clean list meets next month's spoiled one", async () => {
  await checkSeeds("next-month", (seed, dice) => {
    const spoils = dice.some(SPOIL_KINDS, dice.between(1, 2));
    const repeats = dice.some(REPEAT_KINDS, dice.between(0, 3));
    const known = dice.oneIn(3) ? repeats.slice(0, -1) : repeats;
    return {
      lastMonth: generate({ seed, month: 1, spoils: [], repeats: known }),
      master: generate({ seed, month: 2, spoils, repeats }),
      mayWarn: known.length < repeats.length || spoils.some((kind) => NEED_OTHER_RECIPE.includes(kind)),
    };
  });
});
