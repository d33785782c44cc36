import { readFileSync } from "node:fs";
import { runRecipe } from "../../src/library/index.ts";
import { ReadBook } from "../support/read.ts";
import { codes, master } from "./master.ts";

const MASTER = master();
const OPTIONS = { workbookName: "Sales", today: new Date(2024, 2, 9, 12) };

const fixture = (name) => JSON.parse(readFileSync(`${__dirname}/recipes/${name}.json`, "utf8"));

async function copiesOf(recipe) {
  const copies = [];
  for await (const copy of runRecipe(MASTER, recipe, OPTIONS)) copies.push(copy);
  return copies;
}

/** As the fixtures give a cell: with no `formula` if it is a constant, and no `format` if that is General. */
function cellAt(book: ReadBook, place: string) {
  const [sheet, address] = place.split("!");
  const { value = null, formula, format } = book.sheet(sheet).cells.get(address) ?? {};
  return { value, formula, format: format === "General" ? undefined : format };
}

describe.each(Object.entries<object[]>(fixture("conditions")))("conditions on %s", (name, cases) => {
  test.each(cases.map(({ keep, ids }) => [keep, ids]))("%j keeps %j", async (keep, ids) => {
    const [{ bytes }] = await copiesOf({ version: 1, sheets: [{ name, keep }] });
    expect(new ReadBook(bytes).sheet(name).column("A").filter(Number.isInteger)).toEqual(ids);
  });
});

describe.each(["fields", "splits", "templates", "formulas"])("%s", (file) => {
  test.each(fixture(file))("$name", async ({ recipe, copies: expected }) => {
    const copies = await copiesOf(recipe);
    const listing = ({ fileName, key, rows }) => ({ fileName, key, rows });
    expect(copies.map(listing)).toEqual(expected.map(listing));

    for (const [i, copy] of copies.entries()) {
      const { sheetNames, columnA = {}, cells = {} } = expected[i];
      const book = new ReadBook(copy.bytes);
      if (sheetNames) expect(book.sheetNames).toEqual(sheetNames);
      for (const name in columnA) expect(book.sheet(name).column("A")).toEqual(columnA[name]);
      for (const place in cells) expect([place, cellAt(book, place)]).toEqual([place, cells[place]]);
      expect(codes(copy)).toEqual(expect.arrayContaining(expected[i].codes ?? []));
    }
  });
});
