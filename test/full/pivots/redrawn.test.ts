// A seeded choice of pivot tables, each checked in every copy against the reference, against LibreOffice's own refresh,
// and by the Open XML SDK.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { buildWorkbook, letter, type SheetSpec } from "../../support/build.ts";
import {
  list,
  pivotArea,
  pivotCache,
  pivotCaches,
  pivotDefects,
  pivotLayout,
} from "../../support/parts/pivot.ts";
import type { ReadBook } from "../../support/read.ts";
import { run } from "../../support/run.ts";
import { recalculate, validate } from "../faithful/checkers.ts";
import { cellsOf, SUMMARIES, type Cell, type Design, type Sale } from "./reference.ts";

const OWNERS = ["Ann", "Bob", "Cy"];
const named = (prefix: string, count: number) =>
  fc.integer({ min: 1, max: count }).map((n) => `${prefix} ${n}`);
const sale = fc.record({
  Owner: fc.constantFrom(...OWNERS),
  Region: named("Region", 4),
  Product: named("Product", 9),
  Year: fc.integer({ min: 2021, max: 2024 }),
  Status: fc.constantFrom("Open", "Paid", "Void"),
  Amount: fc.integer({ min: 1, max: 999_999 }).map((cents) => cents / 100),
});
const design = fc
  .record({
    fields: fc.shuffledSubarray(["Region", "Product", "Year", "Owner"], { minLength: 3 }),
    depth: fc.constantFrom(1, 2),
    isCrossed: fc.boolean(),
    summary: fc.constantFrom(...(Object.keys(SUMMARIES) as Design["summary"][])),
    isTabular: fc.boolean(),
    hidden: fc.constantFrom(undefined, "Void"),
    isShare: fc.boolean(),
    top: fc.constantFrom(undefined, undefined, 2),
  })
  .map(({ fields, depth, isCrossed, ...rest }): Design => ({
    ...rest,
    rows: fields.slice(0, depth),
    column: isCrossed ? fields[2] : undefined,
    isShare: rest.isShare && rest.summary === "sum",
    // Counts tie, and the order of ties is not settled.
    top: rest.summary === "count" ? undefined : rest.top,
  }));

const SALES: Sale[] = fc.sample(sale, { seed: 12, numRuns: 90, unbiased: true });
const DESIGNS = fc.sample(design, { seed: 12, numRuns: 40, unbiased: true });
const FIELDS = Object.keys(SALES[0]);
const order = (field: string) => [...new Set(SALES.map((each) => each[field]))];
const cache = pivotCache({
  source: `ref="A1:F${SALES.length + 1}" sheet="Data"`,
  fields: Object.fromEntries(FIELDS.map((field) => [field, SALES.map((each) => each[field])])),
  unlisted: ["Amount"],
});

function sheetOf(design: Design, i: number): SheetSpec {
  const { rows, column, summary, isTabular, hidden, isShare, top } = design;
  const cells = cellsOf(design, SALES, order);
  const ref = `A3:${letter(cells.at(-1)!.length)}${cells.length + 2}`;
  const byTotal = {
    attributes: 'sortType="descending" measureFilter="1"',
    content: `<autoSortScope>${pivotArea(4_294_967_294, [0])}</autoSortScope>`,
  };
  const topFilter = `<filter fld="${FIELDS.indexOf(rows[0])}" type="count" id="1" iMeasureFld="0"><autoFilter ref="A1"><filterColumn colId="0"><top10 val="${top}"/></filterColumn></autoFilter></filter>`;
  const table = pivotLayout(cache, ref, [column ? 2 : 1, isTabular ? rows.length : 1], {
    name: `Pivot${i}`,
    rows,
    columns: column ? [column] : [],
    pages: { Status: undefined },
    values: {
      Figure: [
        "Amount",
        `baseField="0" baseItem="0" subtotal="${summary}"${isShare ? ' showDataAs="percentOfTotal"' : ""}`,
      ],
    },
    everyField: isTabular ? 'compact="0" outline="0"' : "",
    fields: {
      Status: {
        attributes: 'multipleItemSelectionAllowed="1"',
        items: { [order("Status").indexOf(hidden!)]: 'h="1"' },
      },
      ...(top && { [rows[0]]: byTotal }),
    },
    after: list("filters", top ? [topFilter] : []),
  });
  return { rows: [["Status", hidden ? "(Multiple Items)" : "(All)"], [], ...cells], parts: [table] };
}

const MASTER = buildWorkbook(
  {
    Data: [FIELDS, ...SALES.map(Object.values)],
    ...Object.fromEntries(DESIGNS.map((each, i) => [`P${i}`, sheetOf(each, i)])),
  },
  { after: pivotCaches(cache), parts: [cache.part] },
);

const folder = mkdtempSync(join(tmpdir(), "copycull-pivots-"));
const save = (name: string, bytes: Uint8Array) => {
  writeFileSync(join(folder, `${name}.xlsx`), bytes);
  return join(folder, `${name}.xlsx`);
};
let copies: Awaited<ReturnType<typeof run>>;
let files: string[];

beforeAll(async () => {
  copies = await run(MASTER, { sheets: [{ name: "Data", splitBy: "Owner" }] });
  files = copies.map(({ key, bytes }) => save(key!, bytes));
});
afterAll(() => rmSync(folder, { recursive: true }));

const rounded = (cell: unknown) => (typeof cell === "number" ? Number(cell.toPrecision(10)) : cell);
const filled = (rows: unknown[][]) =>
  rows.flatMap((row, r) => row.flatMap((cell, c) => (cell === null ? [] : `${r},${c} ${rounded(cell)}`)));
const bodyOf = (book: ReadBook, i: number) => book.sheet(`P${i}`).rows.slice(2) as Cell[][];

test("every cell of every pivot table is the reference's", () => {
  expect(copies.map(({ key }) => key)).toEqual(OWNERS);
  for (const copy of copies) {
    const own = SALES.filter(({ Owner }) => Owner === copy.key);
    expect([...copy.warnings, ...copy.notes, ...pivotDefects(copy)]).toEqual([]);
    DESIGNS.forEach((each, i) =>
      expect([each, filled(bodyOf(copy, i))]).toEqual([each, filled(cellsOf(each, own, order))]),
    );
  }
});

test("LibreOffice, which works them out from the source again, has the same figures", () => {
  // It has its own layout and order, and does not read a top filter.
  const figures = (book: ReadBook, i: number) =>
    bodyOf(book, i)
      .flat()
      .filter((cell) => typeof cell === "number" && cell !== 0 && !order("Year").includes(cell))
      .map(rounded)
      .sort();
  const [refreshed] = recalculate([files[0]], folder);
  const compared = DESIGNS.flatMap((each, i) => (each.top ? [] : [{ each, i }]));
  const inBook = (book: ReadBook) => compared.map(({ each, i }) => [each, figures(book, i)]);
  expect(inBook(copies[0])).toEqual(inBook(refreshed));
  // Its own word for the grand total shows that it has drawn them.
  expect(bodyOf(refreshed, 0).flat()).toContain("Total Result");
}, 300_000);

test("the SDK finds no error in a copy's pivot tables, caches and charts", async () => {
  const [sample] = await run(readFileSync("assets/sample.xlsx"), {
    sheets: [{ name: "Orders", splitBy: "Region" }],
  });
  expect([...sample.warnings, ...sample.notes]).toEqual([]);
  expect(validate(files[0])).toEqual([]);
  expect(validate(save("sample", sample.bytes)).filter((error) => /pivot|chart/i.test(error))).toEqual([]);
});
