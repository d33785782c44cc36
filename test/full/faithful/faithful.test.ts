import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Recipe } from "../../../src/engine/index.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { everything, ordersOf, revenue, sum, summary, type Order } from "../../support/everything.ts";
import type { ReadBook, ReadCell } from "../../support/read.ts";
import { run } from "../../support/run.ts";
import { recalculate, validate } from "./checkers.ts";

const ORDERS = ordersOf("North South North East South South North East North South East North".split(" "));
const MASTER = everything(ORDERS);
const LARGE = { column: "Quantity", op: ">", value: 3 } as const;

const CASES: { name: string; recipe: Omit<Recipe, "version">; keeps: (order: Order) => boolean }[] = [
  ...["North", "South", "East"].map((team) => ({
    name: `split for ${team}, renamed, less a sheet`,
    recipe: {
      sheets: [{ name: "Data", splitBy: "Team", rename: "{key}'s orders" }],
      keys: [team],
      deleteSheets: ["Scratch"],
    },
    keeps: (order: Order) => order.team === team,
  })),
  {
    name: "cull with a formula rule",
    recipe: {
      sheets: [{ name: "Data", keep: LARGE, formulas: [{ column: "$S", formula: "=ROUND([@Total]/7,2)" }] }],
    },
    keeps: ({ quantity }) => quantity > 3,
  },
  {
    name: "cull to one row, flattened",
    recipe: { sheets: [{ name: "Data", keep: { rows: "7" } }], flatten: true },
    keeps: ({ row }) => row === 7,
  },
  {
    name: "cull of the first and last rows",
    recipe: {
      sheets: [{ name: "Data", keep: { rows: "4-13" } }],
      deleteSheets: ["Ideas"],
      lostReferences: "error",
    },
    keeps: ({ row }) => row > 3 && row < 14,
  },
];

const folder = mkdtempSync(join(tmpdir(), "copycull-faithful-"));
const made: Record<string, { file: string; copy: ReadBook; recalculated: ReadBook }> = {};
let control: ReadBook;
let mastersErrors: string[];

function save(name: string, bytes: Uint8Array) {
  const file = join(folder, `${name}.xlsx`);
  writeFileSync(file, bytes);
  return file;
}

const rounded = (value: ReadCell["value"]) =>
  typeof value === "number" ? Number(value.toPrecision(12)) : value;

beforeAll(async () => {
  const copies: ReadBook[] = [];
  for (const { recipe } of CASES) copies.push(...(await run(MASTER, recipe)));
  const files = copies.map(({ bytes }, i) => save(`copy${i}`, bytes));
  const books = recalculate([...files, save("control", buildWorkbook({ Data: [[f("1+1", 3)]] }))], folder);
  CASES.forEach(({ name }, i) => (made[name] = { file: files[i], copy: copies[i], recalculated: books[i] }));
  control = books.at(-1)!;
  mastersErrors = validate(save("master", MASTER));
}, 300_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("Calc corrects a wrong stored result, so it does calculate", () => {
  expect(control.sheet().value("A1")).toBe(2);
});

test("the validator finds a fault that is put there", () => {
  const faulty = buildWorkbook({ Data: { rows: [[1]], after: "<mergeCells/>" } });
  expect(validate(save("faulty", faulty))).toEqual([expect.stringContaining("mergeCell")]);
});

describe.each(CASES)("$name", ({ name, recipe, keeps }) => {
  const orders = ORDERS.filter(keeps);

  test("every formula has a stored result, and Calc finds the same", () => {
    const { copy, recalculated } = made[name];
    for (const sheet of copy.sheetNames) {
      const addresses = Object.keys(copy.sheet(sheet).formulas);
      const results = (book: ReadBook) => {
        const cells = book.sheet(sheet);
        return addresses.map((address) => [sheet, address, rounded(cells.value(address))]);
      };
      expect(results(copy)).toEqual(results(recalculated));
    }
    expect(Object.keys(copy.sheet("Summary").formulas)).toHaveLength(
      recipe.flatten ? 0 : summary(orders).length,
    );
  });

  test("rows, totals and the summary are those of the kept orders", () => {
    const running = orders.map((_, i) => sum(orders.slice(0, i + 1).map(({ quantity }) => quantity)));
    for (const book of [made[name].copy, made[name].recalculated]) {
      const data = book.sheet(0);
      const column = (letter: string, extra = 0) => data.column(letter).slice(2, 2 + orders.length + extra);
      expect(column("G")).toEqual(orders.map(({ mark }) => `${mark} item!`));
      expect(column("E", 1)).toEqual([...orders.map((order) => revenue([order])), revenue(orders)]);
      expect(column("K")).toEqual(running);
      expect(column("S")).toEqual(
        orders.map((order) => (recipe.sheets[0].formulas ? Number((revenue([order]) / 7).toFixed(2)) : null)),
      );
      const results = summary(orders).map(([, , result]) => rounded(result));
      expect(book.sheet("Summary").column("B").slice(0, results.length).map(rounded)).toEqual(results);
    }
  });

  test("the pivot table, once Calc has refreshed it, sums the kept orders", () => {
    const lines = made[name].recalculated
      .sheet("Report")
      .rows.filter(([, value]) => typeof value === "number");
    expect(lines.map((line) => line.slice(0, 2))).toEqual([
      ...orders.map(({ mark, price }) => [`${mark} item`, price]),
      [expect.any(String), sum(orders.map(({ price }) => price))],
    ]);
  });

  test("the Open XML SDK finds no error that the master lacks", () => {
    expect(validate(made[name].file).filter((error) => !mastersErrors.includes(error))).toEqual([]);
  });
});
