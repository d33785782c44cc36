import { buildWorkbook, f, type BookSpec, type SheetSpec } from "../../support/build.ts";
import { externalLink, listLinks } from "../../support/parts/externalLink.ts";
import { all, ReadBook } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const RATES = externalLink(1, "file:///C:/Plans/Rates%202024.xlsx", {
  "Pay rates": ["Alpha", "Beta"],
  Spare: ["Gamma"],
});
const BONUS = externalLink(2, "Bonus.xlsx", { Totals: ["Delta"] });

const master = (Data: SheetSpec | SheetSpec["rows"], book?: BookSpec) =>
  buildWorkbook(
    { Data, Other: [["Other"]] },
    { parts: [RATES, BONUS], edit: listLinks(RATES, BONUS), ...book },
  );
const cached = (copy: ReadBook) =>
  copy.related(copy.part, "externalLink").map((part) => all(copy.xml(part), "v").map(({ text }) => text));

const ROWS = [
  [f("'[1]Pay rates'!A1", "Alpha")],
  [f("'[1]Pay rates'!A2", "Beta")],
  [f("[2]Totals!$A$1", "Delta")],
  ["End"],
];

test("a link keeps only the values that kept formulas read", async () => {
  const copy = await drop(master(ROWS), "1");
  expect(cached(copy)).toEqual([["Beta"], ["Delta"]]);
  expect(copy.sheet().formula("A1")).toBe("'[1]Pay rates'!A2");
  expect(copy.warnings).toEqual([]);
});

test("the last link goes with the last formula that used it", async () => {
  const copy = await drop(master(ROWS), "3");
  expect(cached(copy)).toEqual([["Alpha", "Beta"]]);
  expect(copy.partsHolding("Bonus")).toEqual([]);
});

test("an earlier link keeps its number, and forgets its file", async () => {
  const copy = await drop(master(ROWS), "1-2");
  expect(cached(copy)).toEqual([[], ["Delta"]]);
  expect([...copy.partsHolding("Plans"), ...copy.partsHolding("Pay rates")]).toEqual([]);
});

test("a deleted sheet takes the links that only it used", async () => {
  const [copy] = await run(master(ROWS), { sheets: [{ name: "Other" }], deleteSheets: ["Data"] });
  expect(copy.partsHolding("external")).toEqual([]);
});

test.each<[string, SheetSpec, BookSpec]>([
  ["a lookup", { rows: [["x"], [f("VLOOKUP(1,'[1]Pay rates'!A:A,1)", "Beta")]] }, {}],
  ["a name", { rows: [["x"], ["y"]] }, { names: { Rates: "'[1]Pay rates'!$A$1:$A$2" } }],
  [
    "a drop-down",
    {
      rows: [["x"], ["y"]],
      after: `<dataValidations><dataValidation type="list" sqref="A2"><formula1>'[1]Pay rates'!$A$1:$A$2</formula1></dataValidation></dataValidations>`,
    },
    {},
  ],
])("values that %s may read stay, with a warning", async (_, sheet, book) => {
  const copy = await drop(master(sheet, book), "1");
  expect(cached(copy)[0]).toEqual(expect.arrayContaining(["Alpha", "Beta"]));
  expect(copy.warnings).toMatchObject([
    { code: "residue", message: expect.stringContaining('link to "Rates 2024.xlsx"') },
  ]);
});

test("links stay as they are when nothing is removed", async () => {
  const [copy] = await run(master(ROWS), { sheets: [{ name: "Data", rename: "Mine" }] });
  expect(copy.text(RATES.name)).toBe(RATES.content);
});
