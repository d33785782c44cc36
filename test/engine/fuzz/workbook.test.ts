// The zip file, the parts that every workbook has, and a recipe's text.
import { unzipSync } from "fflate";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { fuzz, mutatedBytes, mutatedParts, withParts } from "./mutations.ts";
import { expectErrorOrSoundCopies } from "./outcomes.ts";

const shared = (text, v) => ({ f: text, v, fAttributes: `t="shared" si="0"${text && ' ref="D2:D4"'}` });
const MASTER = buildWorkbook(
  {
    Data: {
      rows: [
        ["Team", "Amount", "Day", "Twice", "Plain"],
        ["é & a", 1.5, date("2024-03-01"), shared("B2*2", 3), f("B2+1", 2.5)],
        [{ v: "b", inline: true }, 2, true, shared("", 4), f("B3+1", 3)],
        ["b", 3, { error: "#N/A" }, shared("", 6), f("B4+1", 4)],
        ["Total", f("SUM(Sales[Amount])", 6.5), { f: "B2:B3", v: 1.5, fAttributes: 't="array" ref="C5"' }],
      ],
      rowAttributes: { 3: 'hidden="1"' },
      before:
        '<dimension ref="A1:E5"/><sheetViews><sheetView workbookViewId="0"><selection activeCell="A3" sqref="A3"/></sheetView></sheetViews>',
      after:
        '<mergeCells count="1"><mergeCell ref="G2:G4"/></mergeCells><conditionalFormatting sqref="B2:B4"><cfRule type="expression" dxfId="0" priority="1"><formula>B2&gt;B1</formula></cfRule></conditionalFormatting>',
      tables: [{ name: "Sales", ref: "A1:E4" }],
    },
    Other: [[f("Data!B5+Rate", 8)]],
  },
  { names: { Rate: "Data!$B$2" } },
);
const RECIPE = Buffer.from(
  JSON.stringify({
    version: 1,
    fileName: "{workbook} {key:00}",
    sheets: [
      {
        name: "Data",
        protectedRows: "9-10",
        keep: {
          any: [
            { column: "Amount", op: "between", value: [1, 9] },
            { not: { column: "Team", op: "matches", value: "^(a|b)+" } },
          ],
        },
        splitBy: "Team",
        rename: "{key}",
        formulas: [
          { column: "$F", formula: '=IF([@Amount]>1,SUM(B{first}:B{row}),"{key}")', numberFormat: "0.0" },
        ],
        cells: { H1: "{date}" },
      },
    ],
  }),
);

test("the unmutated input gives copies", async () => {
  expect(await expectErrorOrSoundCopies(MASTER, RECIPE)).toHaveLength(2);
});

test("a mutated zip file", () =>
  fuzz(mutatedBytes(MASTER), (master) => expectErrorOrSoundCopies(master, RECIPE)));

test.each([
  "xl/worksheets/sheet1.xml",
  "xl/sharedStrings.xml",
  "xl/workbook.xml",
  "xl/tables/table1.xml",
  "xl/styles.xml",
])("mutated bytes of %s", (part) =>
  fuzz(
    mutatedBytes(unzipSync(MASTER)[part]).map((bytes) => bytes.toString("latin1")),
    (text) => expectErrorOrSoundCopies(withParts(MASTER, { [part]: Buffer.from(text, "latin1") }), RECIPE),
  ),
);

test("mutated elements of any part", () => {
  const { edits, apply } = mutatedParts(MASTER, /./);
  return fuzz(edits, (some) => expectErrorOrSoundCopies(apply(some), RECIPE));
});

test("mutated bytes of a recipe", () =>
  fuzz(mutatedBytes(RECIPE).map(String), (recipe) => expectErrorOrSoundCopies(MASTER, recipe)));
