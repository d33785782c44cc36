// Whatever a map does to a sheet, the stored results are those of the same workbook calculated from scratch.
import fc from "fast-check";
import { buildWorkbook, f, letter } from "../../support/build.ts";
import { EDITS, HEIGHT, upTo, WIDTH } from "../../support/naiveGrid.ts";
import { ReadBook } from "../../support/read.ts";
import { reshape } from "../../support/run.ts";
import { calculatedAfresh, spill, type Rows } from "./support.ts";

const NAMES = {
  Block: "Data!$A$3:$B$9",
  Above: "Data!$A1048576",
  Beside: "Data!B1",
  SoFar: "Data!$B$2:$B1",
};

/** Formulas for a row of "Data". They read only the numbers in A to D, so there is no circle. */
const IN_ROW = [
  (r) => `A${r}+D${r}`,
  (r) => `SUM(A${r}:C${r})`,
  (r) => `SUM(B$1:B${r})`,
  (r) => `ROW()*100+COLUMN()+C${r}`,
  (r) => `ROW(B${r})*100+COLUMN(D${r})`,
  (r) => `SUM(OFFSET(A${r},0,0,2,1))`,
  (r) => `INDEX($A$1:$D$16,${r},2)`,
  () => "$C$1:$C$16",
  () => "Above+1",
  () => "SUM(SoFar)",
  () => "COLUMN()",
];

const SUMMARIES = [
  "SUM(Data!A1:G16)",
  "SUM(Data!B:B)",
  "SUM(Data!3:4)",
  "SUM(Data!C13:E16)",
  "Data!F15+Data!E2",
  "SUMPRODUCT(Data!A2:A14,Data!D2:D14)",
  "SUBTOTAL(109,Data!B13:B16)",
  "SUBTOTAL(109,Data!A1:D16)",
  "VLOOKUP(Data!A15,Data!A1:D16,3,FALSE)",
  "INDEX(Data!A1:G16,9,4)",
  "ROWS(Data!A2:C12)*100+COLUMNS(Data!A2:F2)",
  "ROW(Data!D15)*100+COLUMN(Data!D15)",
  "COUNTBLANK(Data!A1:D16)",
  'INDIRECT("Data!C14")',
  "SUM(Block)",
  "SUM(Data:More!B14)",
  "Data!A15:G15",
  "SUM(Beside)",
];

function master(picks: number[], withSpill: boolean): Uint8Array {
  const rows: Rows = upTo(HEIGHT).map((r) =>
    upTo(WIDTH).map((c) => (c <= 4 ? r * 31 + c * c * 7 : f(IN_ROW[picks[c - 5]](r)))),
  );
  if (withSpill) {
    for (const r of upTo(HEIGHT)) rows[r - 1].length = 5;
    rows[1][5] = spill("A13:B16*2", "F2:G5");
  }
  return buildWorkbook(
    {
      Data: { rows, rowAttributes: { 4: 'hidden="1"', 14: 'hidden="1"' } },
      More: [[1]],
      Sums: SUMMARIES.map((formula) => [null, null, f(formula)]),
    },
    { names: NAMES },
  );
}

function results(book: ReadBook) {
  const cells = ["Data", "Sums"].flatMap((name) =>
    book
      .sheet(name)
      .rows.flatMap((row, r) => row.map((value, c) => [`${name}!${letter(c + 1)}${r + 1}`, value])),
  );
  return Object.fromEntries(cells.filter(([, value]) => value !== null));
}

const RUNS = 15;
const picks = fc.array(fc.nat(IN_ROW.length - 1), { minLength: 3, maxLength: 3 });

test.each(Object.entries(EDITS))("%s", async (_, edits) => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(edits, picks, fc.boolean(), async (edit, chosen, withSpill) => {
      const { bytes } = await calculatedAfresh(master(chosen, withSpill));
      const copy = await reshape(bytes, edit, { lostReferences: "error" });
      const [stored, afresh] = [results(copy), results(await calculatedAfresh(copy.bytes))];
      expect(stored).toEqual(afresh);
      compared += Object.keys(stored).filter(
        (cell) => /^Sums/.test(cell) && stored[cell] !== undefined,
      ).length;
    }),
    { seed: 9, numRuns: RUNS },
  );
  expect(compared).toBeGreaterThan(RUNS * SUMMARIES.length * 0.8);
});
