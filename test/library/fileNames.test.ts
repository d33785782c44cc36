import { runRecipe } from "../../src/library/index.ts";
import { buildWorkbook } from "../support/build.ts";

async function nameOf(key: string, workbookName: string, fileName?: string) {
  const master = buildWorkbook({
    Data: [
      ["Team", "Amount"],
      [key, 1],
    ],
  });
  const recipe = { version: 1 as const, sheets: [{ name: "Data", splitBy: "Team" }], fileName };
  for await (const copy of runRecipe(master, recipe, { workbookName, today: new Date(2025, 2, 31) }))
    return copy.fileName;
}

const w = (count: number) => "w".repeat(count);

test.each([
  ["a name that just fits stays", w(112), undefined, `${w(112)} - North.xlsx`],
  ["the master's name gives way to the key", w(200), undefined, `${w(112)} - North.xlsx`],
  ["and to the date", w(200), "{workbook} {key} {date}", `${w(103)} North 2025-03-31.xlsx`],
  ["so does typed text", "Book", `${w(200)} - {key}`, `${w(112)} - North.xlsx`],
  ["bytes count too", "予".repeat(100), undefined, `${"予".repeat(74)} - North.xlsx`],
  ["no character is cut in half", "😀".repeat(100), undefined, `${"😀".repeat(55)} - North.xlsx`],
])("%s", async (_, workbookName, template, expected) => {
  expect(await nameOf("North", workbookName, template)).toBe(expected);
});

test("a key that is too long by itself leaves the start of the master's name", async () => {
  expect(await nameOf("k".repeat(300), w(200))).toBe(`${w(20)} - ${"k".repeat(97)}.xlsx`);
});
