import fc from "fast-check";
import type { Recipe } from "../../../src/engine/index.ts";
import { everything, marksOf, ordersOf, revenue, SCRATCH, type Order } from "../../support/everything.ts";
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
