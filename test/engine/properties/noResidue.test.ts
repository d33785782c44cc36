import fc from "fast-check";
import type { Recipe } from "../../../src/engine/index.ts";
import { f, type SheetSpec } from "../../support/build.ts";
import {
  everything,
  marksOf,
  ordersOf,
  revenue,
  SCRATCH,
  sum,
  type Order,
} from "../../support/everything.ts";
import { runFixed } from "../../support/fixed.ts";
import { pivotDefects } from "../../support/parts/pivot.ts";
import { ReadBook } from "../../support/read.ts";
import { run } from "../../support/run.ts";

const TEAMS = ["Northmark", "Southmark", "Eastmark"];

const jobs = fc.record({
  lines: fc.array(fc.record({ team: fc.constantFrom(...TEAMS), isKept: fc.boolean() }), {
    minLength: 2,
    maxLength: 9,
  }),
  splits: fc.boolean(),
  renames: fc.boolean(),
  flatten: fc.boolean(),
  lostReferences: fc.constantFrom<Recipe["lostReferences"]>("value", "error"),
  alsoDeleted: fc.subarray(["Summary", "Report", "Ideas"]),
});

/** Each mark that some part still has, with those parts. */
const found = (book: ReadBook, marks: string[]) =>
  marks.flatMap((mark) => book.partsHolding(mark).map((part) => `${mark} in ${part}`));

test("the search finds an order's marks in every kind of part of the master", () => {
  const orders = ordersOf(TEAMS);
  const master = new ReadBook(everything(orders));
  const parts = master.partsHolding(orders[2].mark).join(" ");
  const kinds = `sharedStrings worksheets/sheet worksheets/_rels tables comments threadedComments persons drawings/drawing
    vmlDrawing media richData charts/charts chartEx pivotCacheDefinition externalLink thumbnail webextension custom`;
  expect(kinds.split(/\s+/).filter((kind) => !parts.includes(kind))).toEqual([]);
  expect(marksOf(orders[2]).filter((mark) => found(master, [mark]).length === 0)).toEqual([]);
});

test("no part of any copy holds a mark of a removed row or a deleted sheet", async () => {
  const property = fc.asyncProperty(jobs, async ({ lines, splits, renames, alsoDeleted, ...options }) => {
    const orders = ordersOf(lines.map(({ team }) => team));
    const kept = orders.filter((_, i) => lines[i].isKept);
    const keep = { any: kept.map(({ row }) => ({ rows: String(row) })) };
    const copies = await run(everything(orders), {
      sheets: [
        {
          name: "Data",
          keep,
          splitBy: splits ? "Team" : undefined,
          rename: renames ? "Our orders" : undefined,
        },
      ],
      deleteSheets: ["Scratch", ...alsoDeleted],
      ...options,
    });
    expect(copies).toHaveLength(splits ? new Set(kept.map(({ team }) => team)).size : 1);

    for (const copy of copies) {
      const isOwn = (order: Order) => kept.includes(order) && (!splits || order.team === copy.key);
      const [own, removed] = [orders.filter(isOwn), orders.filter((order) => !isOwn(order))];
      const marks = [
        ...removed.flatMap(marksOf),
        ...TEAMS.filter((team) => !own.some((order) => order.team === team)),
        ...(removed.length > 0 ? [`>${revenue(orders)}<`] : []),
        SCRATCH.mark,
        String(SCRATCH.number),
      ];
      expect(found(copy, marks)).toEqual([]);
      expect(own.filter(({ mark }) => copy.partsHolding(`${mark} note`).length === 0)).toEqual([]);
      expect(pivotDefects(copy)).toEqual([]);
      expect(copy.warnings.filter(({ code }) => code === "residue")).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 20_240_301, numRuns: 30 });
});

const HIDDEN = ["zqhiddensheet", "zqhiddencolumn"];

/** What each column that may be dropped has of an order, and nothing else has. */
const IN_COLUMN: Record<string, (order: Order) => string[]> = {
  Price: ({ price }) => [`${price}`],
  Day: ({ day }) => [day],
  Rate: ({ mark }) => [`${mark} rate`],
  Photo: ({ mark }) => [`${mark} photo`],
  Remark: ({ mark }) => [`${mark} remark`],
};

const paid = ({ row }: Order) => 5_000_000.5 + 2 ** row * 1000;
const balances = (orders: Order[]) => orders.map((_, i) => sum(orders.slice(0, i + 1).map(paid)));
const bonus = (team: string) => 8_123_400.25 + TEAMS.indexOf(team) * 100;
const doubled = (orders: Order[]) => orders[0].price * 2 + 0.125;

/** Sheets that tell of the orders in ways that cutting "Data" alone does not reach. */
function sideSheets(orders: Order[]): Record<string, SheetSpec> {
  const exported = (source: string, v: string) => f(`IFERROR(__xludf.DUMMYFUNCTION("${source}"),"${v}")`, v);
  const teams = [...new Set(orders.map(({ team }) => team))];
  return {
    Lines: {
      rows: [
        ["Item", "Part"],
        ...orders.flatMap(({ mark }) => [1, 2].map((n) => [`${mark} item`, `${mark} part ${n}`])),
      ],
    },
    Ledger: {
      rows: [
        ["Team", "Paid", "Balance", "Margin"],
        ...orders.map((order, i) => [
          order.team,
          paid(order),
          f(i === 0 ? "B2" : `C${i + 1}+B${i + 2}`, balances(orders)[i]),
          HIDDEN[1],
        ]),
      ],
      before: '<cols><col min="4" max="4" hidden="1"/></cols>',
    },
    Cover: {
      rows: [
        ["First, doubled", f("Data!C3*2+0.125", doubled(orders))],
        ["Typed revenue", revenue(orders)],
        ["Last price", orders.at(-1)!.price],
        [],
        ...teams.map((team) => [team, bonus(team)]),
      ],
    },
    Ranking: {
      rows: orders.map(({ mark }, i) => [
        exported(i === 0 ? "SORT(Data!A3:A)" : '""COMPUTED_VALUE""', `${mark} rank`),
      ]),
    },
    Private: { rows: [[HIDDEN[0]]], state: "hidden" },
  };
}

/** The marks that a copy with some orders, and without some columns, must not have. */
function secretsFrom(own: Order[], orders: Order[], dropped: string[]) {
  const removed = orders.filter((order) => !own.includes(order));
  const derived = [
    ...balances(orders).filter((balance) => !balances(own).includes(balance)),
    ...removed.flatMap((order) => [paid(order), bonus(order.team)]),
    ...(own.includes(orders[0]) ? [] : [doubled(orders)]),
    revenue(orders),
  ];
  return [
    ...removed.flatMap(marksOf),
    ...derived.map((figure) => `>${figure}<`),
    // The summary's MAX keeps its result, which is the last order's price.
    ...dropped.flatMap((column) => (column === "Price" ? own.slice(0, -1) : own).flatMap(IN_COLUMN[column])),
    ...HIDDEN,
  ];
}

test("the search finds every secret in the master", () => {
  const orders = ordersOf(TEAMS);
  const master = new ReadBook(everything(orders, sideSheets(orders)));
  const secrets = secretsFrom(orders.slice(1), orders, Object.keys(IN_COLUMN));
  expect(secrets.filter((secret) => found(master, [secret]).length === 0)).toEqual([]);
});

test("with the recommended fixes, no copy tells of dropped columns, hidden sheets, others' details or their figures", async () => {
  const teams = fc
    .array(fc.constantFrom(...TEAMS), { minLength: 3, maxLength: 8 })
    .filter((all) => new Set(all).size > 1);
  const property = fc.asyncProperty(
    teams,
    fc.subarray(Object.keys(IN_COLUMN)),
    async (lines, dropColumns) => {
      const orders = ordersOf(lines);
      const recipe = { sheets: [{ name: "Data", splitBy: "Team", dropColumns }] };
      const copies = await runFixed(everything(orders, sideSheets(orders)), recipe);
      expect(copies).toHaveLength(new Set(lines).size);

      for (const copy of copies) {
        const own = orders.filter(({ team }) => team === copy.key);
        expect(found(copy, secretsFrom(own, orders, dropColumns))).toEqual([]);
        expect(copy.warnings.filter(({ code }) => code === "residue")).toEqual([]);
        // It is by curing, and not by leaving sheets out.
        expect(own.filter(({ mark }) => copy.partsHolding(`${mark} part 2`).length === 0)).toEqual([]);
        expect(copy.sheet("Ledger").column("C").slice(1)).toEqual(balances(own));
        expect(copy.sheet("Cover").column("B")).toContain(bonus(copy.key!));
      }
    },
  );
  await fc.assert(property, { seed: 20_240_302, numRuns: 12 });
});
