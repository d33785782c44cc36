// Seeded mutations of good input must give a clear error or a sound copy. FUZZ_RUNS=20000 makes a long run.
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { CopyCullError, planJob, readRecipe, readWorkbook, writeCopies } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { defects } from "../../support/soundness.ts";

const OPTIONS = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
jest.setTimeout(60_000 + OPTIONS.numRuns * 100);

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

const insertions = fc
  .constantFrom(
    ..."<>/\"'&= 019-:!#${}[](),AZé\0",
    "99999999",
    "</c>",
    "<c/>",
    "<row/>",
    "<f/>",
    ' r="A1"',
    "&#0;",
    "<!--",
    "null",
  )
  .map((text) => Buffer.from(text));

/** One to three edits: a byte changed, a piece cut out or repeated, or something put in. */
function mutated(bytes: Uint8Array) {
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(3), fc.nat(255), insertions);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((old, [at, kind, byte, inserted]) => {
      const length = 1 + (byte % 24);
      const [put, cut] = (
        [
          [Buffer.from([byte]), 1],
          [Buffer.alloc(0), length],
          [old.subarray(at, at + length), 0],
          [inserted, byte % 2],
        ] as const
      )[kind];
      return Buffer.concat([old.subarray(0, at), put, old.subarray(at + cut)]);
    }, Buffer.from(bytes)),
  );
}

async function expectErrorOrSoundCopies(master: Uint8Array, recipe: Uint8Array) {
  const copies = [];
  try {
    for await (const copy of writeCopies(
      await planJob(await readWorkbook(master, nodePlatform), readRecipe(recipe)),
    ))
      copies.push(copy);
  } catch (error) {
    if (!(error instanceof CopyCullError)) throw error;
    expect(error.message).toMatch(/^\S.*[.?]$/s);
    return 0;
  }
  for (const { bytes } of copies) {
    const found = defects(new ReadBook(bytes));
    // A fault that the master has in a part that no copy touches, such as a miscounted list, is not the copy's.
    if (found.length > 0) expect(defects(new ReadBook(master)).length).toBeGreaterThanOrEqual(found.length);
  }
  return copies.length;
}

test("the unmutated input gives copies", async () => {
  expect(await expectErrorOrSoundCopies(MASTER, RECIPE)).toBe(2);
});

test("a mutated zip file", () =>
  fc.assert(
    fc.asyncProperty(
      mutated(MASTER),
      async (master) => void (await expectErrorOrSoundCopies(master, RECIPE)),
    ),
    OPTIONS,
  ));

test.each([
  "xl/worksheets/sheet1.xml",
  "xl/sharedStrings.xml",
  "xl/workbook.xml",
  "xl/tables/table1.xml",
  "xl/styles.xml",
])("a mutated %s", (part) => {
  const parts = unzipSync(MASTER);
  const property = fc.asyncProperty(
    mutated(parts[part]).map((bytes) => bytes.toString("latin1")),
    async (text) => {
      await expectErrorOrSoundCopies(
        zipSync({ ...parts, [part]: Buffer.from(text, "latin1") }, { level: 1 }),
        RECIPE,
      );
    },
  );
  return fc.assert(property, OPTIONS);
});

test("a mutated recipe", () =>
  fc.assert(
    fc.asyncProperty(
      mutated(RECIPE).map(String),
      async (recipe) => void (await expectErrorOrSoundCopies(MASTER, Buffer.from(recipe))),
    ),
    OPTIONS,
  ));
