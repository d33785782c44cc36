// A short list of sales, and a pivot table of it whose cells are given as text: "North | 10", a line for each row.
import {
  buildWorkbook,
  date,
  letter,
  type BookSpec,
  type CellSpec,
  type SheetSpec,
} from "../../support/build.ts";
import {
  pivotCache,
  pivotCaches,
  pivotDefects,
  pivotLayout,
  type CacheSpec,
  type LayoutSpec,
} from "../../support/parts/pivot.ts";
import type { ReadBook } from "../../support/read.ts";
import { run } from "../../support/run.ts";

export const SALES = {
  Owner: ["Ann", "Ann", "Ann", "Bob", "Bob", "Bob"],
  Team: ["North", "North", "South", "South", "North", "West"],
  Item: ["Anvil", "Bolt", "Bolt", "Anvil", "Anvil", "Chain"],
  Price: [10, 20, 50, 100, 200, 400],
  Units: [1, 4, 5, 2, 8, 10],
  Day: ["2023-01-15", "2023-05-15", "2024-01-20", "2022-02-01", "2024-06-01", "2024-06-30"].map(
    (day) => new Date(day),
  ),
};
export const SUM: LayoutSpec["values"] = { Sum: ["Price"] };
export const TABULAR = { attributes: 'compact="0" compactData="0"', everyField: 'compact="0" outline="0"' };

export interface Setup extends Partial<LayoutSpec> {
  /** The body from A4, as Excel shows it for all rows. Text after "~" is a cell's number format. */
  cells: string;
  /** Rows above the figures, and columns before them. */
  header?: number[];
  above?: SheetSpec["rows"];
  under?: SheetSpec["rows"];
  cache?: Partial<CacheSpec>;
  data?: Partial<SheetSpec>;
  report?: Partial<SheetSpec>;
  sheets?: Record<string, SheetSpec | SheetSpec["rows"]>;
  book?: BookSpec;
}

const linesOf = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));

function cellOf(text: string): CellSpec | null {
  const [value, format] = text.split("~");
  if (value.startsWith("#")) return { error: value, format };
  return text
    ? { v: value === "" ? null : Number.isNaN(Number(value)) ? value : Number(value), format }
    : null;
}

export const salesRows = (): SheetSpec["rows"] => [
  Object.keys(SALES),
  ...SALES.Day.map((_, i) =>
    Object.values(SALES).map(({ [i]: value }) =>
      value instanceof Date ? date(value.toISOString().slice(0, 10)) : value,
    ),
  ),
];

export function master({
  cells,
  header = [1, 1],
  above = [],
  under = [],
  data,
  report,
  sheets,
  book,
  ...setup
}: Setup) {
  const cache = pivotCache({
    source: 'ref="A1:F7" sheet="Data"',
    fields: SALES,
    unlisted: ["Units"],
    ...setup.cache,
  });
  const body = linesOf(cells).map((line) => line.map(cellOf));
  const ref = `A4:${letter(Math.max(...body.map(({ length }) => length)))}${body.length + 3}`;
  const table = pivotLayout(cache, ref, header, { values: SUM, ...setup });
  const rows = [...new Array(2 - above.length).fill([]), ...above, [], ...body, ...under];
  return buildWorkbook(
    {
      Data: { rows: salesRows(), ...data },
      Report: { rows, ...report, parts: [table, ...(report?.parts ?? [])] },
      ...sheets,
    },
    { ...book, after: pivotCaches(cache) + (book?.after ?? ""), parts: [cache.part, ...(book?.parts ?? [])] },
  );
}

/** One key's copy of a split by owner, or by what `entry` says. */
export async function copyFor(key: string, setup: Setup, entry: object = {}) {
  const copies = await run(master(setup), { sheets: [{ name: "Data", splitBy: "Owner", ...entry }] });
  const copy = copies.find((each) => each.key === key)!;
  expect(pivotDefects(copy)).toEqual([]);
  return copy;
}

const tidy = (lines: string[][]) =>
  lines
    .map((line) => line.join(" | ").replace(/[ |]+$/, ""))
    .join("\n")
    .trim();

/** Checks the cells of "Report" from row 4 down, numbers to three decimals. */
export function expectCells(copy: ReadBook, expected: string) {
  const text = (value: unknown) =>
    String(typeof value === "number" ? Number(value.toFixed(3)) : (value ?? ""));
  const rows = Array.from(copy.sheet("Report").rows.slice(3), (row = []) => Array.from(row, text));
  expect(tidy(rows)).toBe(tidy(linesOf(expected)));
}
