// Lists laid out in every way at once. Each record has a name of its own, by which it is traced.
import fc from "fast-check";
import { suggestRecipe } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { run } from "../../support/run.ts";
import { grid, lines, open } from "../../support/suggest.ts";

const KEYS = ["Norte", "Süd", "東部", "West End", "Centre"];

const layouts = fc.record({
  /** How many records each key has. */
  sizes: fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 3, maxLength: 4 }),
  seed: fc.nat(1000),
  title: fc.boolean(),
  units: fc.boolean(),
  order: fc.constantFrom("mixed", "grouped", "labelOnce", "headings", "pages"),
  subtotals: fc.constantFrom("none", "formula", "typed"),
  total: fc.constantFrom("none", "range", "typed"),
  notes: fc.boolean(),
  second: fc.constantFrom("none", "under", "beside", "sheet"),
  lookup: fc.boolean(),
  details: fc.boolean(),
});
type Layout = typeof layouts extends fc.Arbitrary<infer Value> ? Value : never;

function build(layout: Layout) {
  const { sizes, seed, order } = layout;
  const records = sizes.flatMap((size, k) =>
    Array.from({ length: size }, (_, i) => ({
      key: KEYS[k],
      name: `rec-${k}${i}`,
      amount: 101 + ((seed + 7 * i + 31 * k) ** 2 % 877),
    })),
  );
  const keys = KEYS.slice(0, sizes.length);
  const sum = (some) => some.reduce((total, { amount }) => total + amount, 0);
  const header = "Region|Record|Amount";
  const rows = [...(layout.title ? ["Stock list", ""] : []), header, ...(layout.units ? ["||(kg)"] : [])];
  const [headerRow, top] = [rows.indexOf(header), rows.length + 1];

  const isGrouped = order !== "mixed" && order !== "pages";
  const groups = isGrouped
    ? keys.map((key) => records.filter((record) => record.key === key))
    : [[...records].sort((a, b) => a.amount - b.amount)];
  for (const group of groups) {
    if (order === "headings") rows.push(`— ${group[0].key} —`);
    const first = rows.length + 1;
    group.forEach(({ key, name, amount }, i) => {
      if (order === "pages" && i > 0 && i % 3 === 0) rows.push(header);
      rows.push(`${order === "labelOnce" && i > 0 ? "" : key}|${name}|${amount}`);
    });
    const formula = layout.subtotals === "formula" ? `=SUBTOTAL(9,C${first}:C${rows.length})→` : "";
    if (isGrouped && layout.subtotals !== "none") rows.push(`${group[0].key} ∑||${formula}${sum(group)}`);
  }
  const hasTypedSubtotals = isGrouped && layout.subtotals === "typed";
  const formula =
    layout.total === "range" && !hasTypedSubtotals ? `=SUBTOTAL(9,C${top}:C${rows.length})→` : "";
  if (layout.total !== "none") rows.push(`∑∑||${formula}${sum(records)}`);
  if (layout.notes) rows.push("", "* Counted by hand", "Visa:||Datum:");

  const budgets = keys.map((key, k) => ({ key, name: `budget-${k}`, amount: 5000 + 37 * k * k })).reverse();
  const second = ["Region|Budget|Sum", ...budgets.map(({ key, name, amount }) => `${key}|${name}|${amount}`)];
  const sheets: Record<string, string[]> = { Data: rows };
  const putBeside = (block: string[], column: number) =>
    block.forEach((line, i) => {
      const cells = (rows[headerRow + i] ?? "").split("|");
      rows[headerRow + i] = [...cells, ...Array(column - 1 - cells.length).fill(""), line].join("|");
    });
  if (layout.second === "beside") putBeside(second, 5);
  if (layout.lookup) putBeside(["Currency|Rate", "EUR|1.1", "GBP|1.3"], 9);
  if (layout.second === "under") rows.push("", ...second);
  if (layout.second === "sheet") sheets.Budgets = second;
  const details = layout.details
    ? records.map(({ key, name }) => ({ key, name: `line-${name.slice(4)}`, of: name }))
    : [];
  if (layout.details) sheets.Lines = ["Line|Record", ...details.map(({ name, of }) => `${name}|${of}`)];

  return {
    sheets: Object.fromEntries(Object.entries(sheets).map(([name, texts]) => [name, grid(...texts)])),
    keys,
    traced: [...records, ...(layout.second === "none" ? [] : budgets), ...details],
    totalOf: (key) => sum(records.filter((record) => record.key === key)),
  };
}

async function expectRight(layout: Layout, recipe) {
  const { sheets, keys, traced, totalOf } = build(layout);
  const copies = await run(buildWorkbook(sheets), recipe);
  expect(copies.map(({ key }) => key).sort()).toEqual([...keys].sort());
  for (const copy of copies) {
    const text = Object.keys(sheets)
      .flatMap((name) => lines(copy, name, { rows: 45 }))
      .join("\n");
    const own = traced.filter(({ key }) => key === copy.key).map(({ name }) => name);
    expect([...new Set(text.match(/(rec|budget|line)-\d+/g))].sort()).toEqual(own.sort());
    for (const key of keys) if (key !== copy.key) expect(copy.partsHolding(key)).toEqual([]);
    if (layout.total !== "none") expect(text).toContain(`∑∑||${totalOf(copy.key)}`);
    if (layout.notes) expect(text).toMatch(/Counted by hand.*\nVisa:\|\|Datum:/);
    if (layout.lookup) expect(text).toMatch(/Currency\|Rate\n.*EUR\|1.1\n.*GBP\|1.3/);
    expect(copy.warnings).toEqual([]);
  }
}

const suggest = async (layout: Layout) =>
  (await suggestRecipe(await open(build(layout).sheets), { splitBy: "Region" })).recipe;
const options = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 50) };

test("no copy holds another key's row, and no row is lost", async () => {
  await fc.assert(
    fc.asyncProperty(layouts, async (layout) => expectRight(layout, await suggest(layout))),
    options,
  );
});

test("a suggested recipe still holds when the file gains rows and keys", async () => {
  const grown = (layout: Layout) => ({
    ...layout,
    seed: layout.seed + 1,
    sizes: [...layout.sizes.map((size) => size + 1), 2],
  });
  await fc.assert(
    fc.asyncProperty(layouts, async (layout) => expectRight(grown(layout), await suggest(layout))),
    options,
  );
});
