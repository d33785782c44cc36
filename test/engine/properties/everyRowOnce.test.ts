import fc from "fast-check";
import type { SheetRecipe } from "../../../src/engine/index.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { run } from "../../support/run.ts";

/** Each list is the ways of writing one key. */
const KEYS = [
  ["North", "north ", " NORTH"],
  ["Süd", "Su\u0308d"],
  [7, "7"],
  ["007"],
  ["a/b"],
  ["a\\b"],
  [null, " "],
];

const line = fc.record({
  key: fc.nat(KEYS.length - 1),
  spelling: fc.nat(5),
  size: fc.constantFrom("S", "L"),
  amount: fc.nat(9),
  isProtected: fc.nat(7).map((number) => number === 0),
});
const splits = fc.constantFrom<SheetRecipe["splitBy"]>("Team", ["Team", "Size"], { every: 3 });

test("a split's copies together hold each kept row exactly once, in order, and every protected row", async () => {
  const lines = fc.array(line, { minLength: 1, maxLength: 25, size: "max" });
  const property = fc.asyncProperty(lines, splits, fc.nat(6), async (data, splitBy, least) => {
    const rows = data.map((each, i) => ({ ...each, row: i + 2 }));
    const cells = ({ row, key, spelling, size, amount }: (typeof rows)[number]) => [
      row,
      KEYS[key][spelling % KEYS[key].length],
      size,
      amount,
      f(`D${row}*2`, amount * 2),
    ];
    const master = buildWorkbook({ Data: [["Row", "Team", "Size", "Amount", "Twice"], ...rows.map(cells)] });
    const protectedRows = rows.filter(({ isProtected }) => isProtected).map(({ row }) => row);
    const copies = await run(master, {
      sheets: [
        {
          name: "Data",
          splitBy,
          keep: { column: "Amount", op: ">=", value: least },
          protectedRows: protectedRows.join(",") || undefined,
        },
      ],
    });

    const shares = copies.map((copy) => {
      const body = copy.sheet().rows.slice(1);
      const held = body.map(([row]) => rows[Number(row) - 2]);
      expect(body).toEqual(held.map((each) => [...cells(each).slice(0, 4), each.amount * 2]));
      expect(held).toEqual([...held].sort((a, b) => a.row - b.row));
      expect(held.filter(({ isProtected }) => isProtected).map(({ row }) => row)).toEqual(protectedRows);
      return held.filter(({ isProtected }) => !isProtected);
    });
    const kept = rows.filter(({ isProtected, amount }) => !isProtected && amount >= least);
    expect(shares.flat().sort((a, b) => a.row - b.row)).toEqual(kept);
    expect(shares.map((share) => share.length)).toEqual(copies.map((copy) => copy.rows.Data));
    expect(new Set(copies.map(({ fileName }) => fileName.toLowerCase())).size).toBe(copies.length);

    // One copy for each key, and one key in each copy.
    if (typeof splitBy === "object" && "every" in splitBy) return;
    const keysOf = (some: typeof rows) =>
      new Set(some.map(({ key, size }) => (splitBy === "Team" ? key : key + size)));
    expect(shares.map((share) => keysOf(share).size)).toEqual([...keysOf(kept)].map(() => 1));
  });
  await fc.assert(property, { seed: 20_240_302, numRuns: 60 });
});
