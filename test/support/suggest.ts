// Splits as `--fix` does, and reads copies back as plain grids.
import { readWorkbook, suggestRecipe } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook, letter } from "./build.ts";
import type { ReadBook } from "./read.ts";
import { run } from "./run.ts";

export const open = (sheets, book?) => readWorkbook(buildWorkbook(sheets, book), nodePlatform);

/** The suggested recipe, the kinds of findings that were fixed for it, and its copies by their keys. */
export async function fixAndSplit(sheets, splitBy = "Region", book?) {
  const { recipe, decisions } = await suggestRecipe(await open(sheets, book), { splitBy });
  const list = await run(buildWorkbook(sheets, book), recipe);
  const copies = Object.fromEntries(list.map((copy) => [copy.key, copy]));
  return {
    recipe,
    fixed: decisions.map(({ finding }) => finding.kind),
    copies,
    keys: list.map(({ key }) => key),
  };
}

/** A sheet's values, a line for each row, with "|" between the cells. */
export function lines(book: ReadBook, name: string | number = 0, { rows = 80, columns = 12 } = {}): string[] {
  const sheet = book.sheet(name);
  const all = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => sheet.value(`${letter(column + 1)}${row + 1}`) ?? "")
      .join("|")
      .replace(/\|+$/, ""),
  );
  return all.slice(0, all.findLastIndex(Boolean) + 1);
}

/** Rows from lines such as "North|Bolts|10". A cell may be a formula with its result: "=SUM(C2:C3)→30". */
export function grid(...texts: string[]) {
  const constant = (text: string) =>
    text === "" ? null : /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text;
  return texts.map((text) =>
    text.split("|").map((cell) => {
      const [formula, result = ""] = cell.slice(1).split("→");
      return cell.startsWith("=") ? { f: formula, v: constant(result) ?? undefined } : constant(cell);
    }),
  );
}
