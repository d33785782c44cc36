// A pivot table is redrawn up to 4,000,000 cells, whatever the size of its source.
import { buildWorkbook, letter } from "../../support/build.ts";
import { pivotCache, pivotCaches, pivotLayout } from "../../support/parts/pivot.ts";
import { cappedRun, textOf } from "./capped.ts";
import { each, filled, LAST_ROW, rows, SHEET, times } from "./large.ts";

const { works } = cappedRun();
const REPORT = "xl/worksheets/sheet2.xml";
const HEADERS = ["Team", "Item", "Amount"];
const SUM = { Sum: ["Amount"] } as never;
const codes = ({ notes }) => notes.map(({ code }) => code);

function withPivot(last: number, fields: object, ref: string, header: number[], layout: object) {
  const cache = pivotCache({
    source: `ref="A1:C${last}" sheet="Data"`,
    fields,
    unlisted: ["Amount"],
  } as never);
  const table = pivotLayout(cache, ref, header, { values: SUM, ...layout });
  return buildWorkbook(
    { Data: [HEADERS], Report: { rows: [], parts: [table] } },
    { after: pivotCaches(cache), parts: [cache.part] },
  );
}

test("a source that fills its sheet", () => {
  const fields = { Team: [1, 2], Item: [7, 7], Amount: [1, 1] };
  const lines = [
    ["Row Labels", "Sum"],
    [7, LAST_ROW - 1],
    ["Grand Total", LAST_ROW - 1],
  ];
  const master = filled(withPivot(LAST_ROW, fields, "A1:B3", [1, 1], { rows: ["Item"] }), {
    [SHEET]: rows(2, LAST_ROW, (row) => [1 + (row % 2), 7, 1]),
    [REPORT]: rows(1, 3, (row) => lines[row - 1]),
    "xl/pivotCache/pivotCacheRecords1.xml": [
      "</pivotCacheRecords>",
      each(4, LAST_ROW, (row) => `<r><x v="${row % 2}"/><x v="0"/><n v="1"/></r>`),
    ],
  });
  const report = works(master, "Team", { flags: ["--fix"], megabytes: 3000 });
  expect(codes(report)).toEqual([]);
  expect(textOf(report.copies[0], REPORT)).toContain('<c r="B3"><v>524288</v>');
});

/** Each team has one item, so the figures stand on the diagonal. */
function crosstab(size: number) {
  const numbers = times(size, (i) => i + 1);
  const fields = { Team: numbers, Item: numbers, Amount: numbers.map(() => 1) };
  const ref = `A1:${letter(size + 2)}${size + 3}`;
  const line = (row: number) => {
    if (row === 1) return ["Sum", "Column Labels"];
    if (row === 2) return ["Row Labels", ...numbers, "Grand Total"];
    if (row === size + 3) return ["Grand Total", ...fields.Amount, size];
    return [row - 2, ...numbers.map((number) => (number === row - 2 ? 1 : null)), 1];
  };
  return filled(withPivot(size + 1, fields, ref, [2, 1], { rows: ["Team"], columns: ["Item"] }), {
    [SHEET]: rows(2, size + 1, (row) => [row - 1, row - 1, 1]),
    [REPORT]: rows(1, size + 3, line),
  });
}

const WITHOUT_ONE = { sheets: [{ name: "Data", keep: { column: "Team", op: "!=", value: 1 } }] };

test("2,000 rows by 1,999 columns are redrawn", () => {
  const report = works(crosstab(1997), WITHOUT_ONE, { megabytes: 6000 });
  expect(codes(report)).toEqual([]);
  expect(textOf(report.copies[0], REPORT)).toContain(`<c r="${letter(1998)}1999"><v>1996</v>`);
});

test("2,001 by 2,000 are left to Excel", () => {
  const report = works(crosstab(1998), WITHOUT_ONE, { megabytes: 3000 });
  expect(codes(report)).toEqual(["pivot-refresh"]);
  expect(textOf(report.copies[0], REPORT)).not.toContain("<v>");
});
