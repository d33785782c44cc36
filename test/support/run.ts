// Runs recipes as the command line does, and checks every copy for soundness on the way.
import {
  CopyWriter,
  buildCopy,
  planJob,
  readWorkbook,
  toReport,
  writeCopies,
  type Recipe,
  type SheetRecipe,
} from "../../src/engine/index.ts";
import { planWith, wholeSheet, type CopyOptions } from "../../src/engine/plan/copyPlan.ts";
import { mapSheet } from "../../src/engine/plan/mapSheet.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import type { Edit } from "./naiveGrid.ts";
import { ReadBook } from "./read.ts";
import { defects } from "./soundness.ts";

export async function plan(master: Uint8Array, recipe: Omit<Recipe, "version">) {
  const workbook = await readWorkbook(master, nodePlatform);
  const job = await planJob(
    workbook,
    { version: 1, ...recipe },
    { workbookName: "Master", today: new Date(2024, 2, 1, 12) },
  );
  return { ...job, ...toReport(job.findings.list()) };
}

/** Every copy, read back, with its key, file name, row counts and warnings. */
export async function run(master: Uint8Array, recipe: Omit<Recipe, "version">) {
  const copies = [];
  for await (const { bytes, ...copy } of writeCopies(await plan(master, recipe))) {
    const book = Object.assign(new ReadBook(bytes), copy);
    expect(defects(book)).toEqual([]);
    copies.push(book);
  }
  return copies;
}

/** The one copy without some rows of the sheet "Data", any row of which may go. */
export async function drop(
  master: Uint8Array,
  rows: string,
  recipe: Partial<Recipe> = {},
  entry: Partial<SheetRecipe> = {},
) {
  const keep = { not: { rows } };
  const [copy] = await run(master, {
    sheets: [{ name: "Data", firstRow: 1, lastRow: 20_000, keep, ...entry }],
    ...recipe,
  });
  return copy;
}

/** The codes of a copy's or a job's warnings. */
export const codes = ({ warnings }: { warnings: readonly { code: string }[] }) =>
  warnings.map(({ code }) => code);

/** The codes of its notes. */
export const noteCodes = ({ notes }: { notes: readonly { code: string }[] }) => notes.map(({ code }) => code);

/** The copy in which the sheet "Data" has any cuts and removed columns, with no recipe between. */
export async function reshape(master: Uint8Array, { cuts, removedColumns }: Edit, options: CopyOptions = {}) {
  const workbook = await readWorkbook(master, nodePlatform);
  const sheet = workbook.sheet("Data");
  const map = mapSheet(sheet, cuts, removedColumns);
  const working = await buildCopy(workbook, planWith(workbook, [{ ...wholeSheet(sheet), map }], options));
  const book = new ReadBook(await new CopyWriter(workbook).write(working));
  expect(defects(book)).toEqual([]);
  return Object.assign(book, toReport(working.findings.list()));
}
