// Dropped columns and shifted blocks, beside LibreOffice Calc deleting the same cells.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWorkbook, f, letter } from "../../support/build.ts";
import { upTo, type Edit } from "../../support/naiveGrid.ts";
import { attach } from "../../support/parts/attach.ts";
import { list } from "../../support/parts/sample.ts";
import { all, type ReadBook } from "../../support/read.ts";
import { reshape } from "../../support/run.ts";
import { deleteInCalc, validate, type Deletions } from "./checkers.ts";

const attached = attach({
  notes: ["B3", "C5", "D6", "G3", "H6"].map((cell) => ({ cell, text: `about ${cell}` })),
  links: ["A4", "C6", "G4"].map((ref) => ({ ref, url: `https://example.com/${ref}` })),
  drawings: [
    { from: "J2", to: "M6", picture: "beside" },
    { from: "A12", to: "I14", shape: "under" },
  ],
});
const rule = (sqref, formula, priority) =>
  `<conditionalFormatting sqref="${sqref}"><cfRule type="expression" dxfId="0" priority="${priority}"><formula>${formula}</formula></cfRule></conditionalFormatting>`;

/** A list in A:E with a total under it, and a table of rates in G:H. No formula has a stored result. */
const MASTER = buildWorkbook(
  {
    Data: {
      ...attached,
      rows: [
        ["Item", "Price", "Remark", "Units", "Amount", null, "Code", "Rate"],
        ...upTo(8, 2).map((r) => [
          `item ${r}`,
          r * 1.5,
          `remark ${r}`,
          r + 3,
          f(`B${r}*D${r}`),
          null,
          `code ${r}`,
          r / 10,
        ]),
        ["Total", f("AVERAGE(B2:B8)"), null, f("SUM(D2:D8)"), f("SUM(E2:E8)")],
        ["Footnote"],
      ],
      before: `<cols>${upTo(8)
        .map((c) => `<col min="${c}" max="${c}" width="${10 + 3 * c}" customWidth="1"/>`)
        .join("")}</cols>`,
      after:
        '<mergeCells count="1"><mergeCell ref="A10:E10"/></mergeCells>' +
        rule("E2:E8", "E2&gt;$E$9/7", 1) +
        rule("H2:H8", "$H2&gt;0.4", 2) +
        '<dataValidations count="1"><dataValidation type="list" sqref="D2:D8"><formula1>$H$2:$H$8</formula1></dataValidation></dataValidations>' +
        attached.after,
      tables: [{ name: "Rates", ref: "G1:H8" }],
    },
    Summary: [
      "Data!E9*2",
      "SUM(Data!$D$2:$D$8)",
      "SUM(Data!H:H)",
      "SUM(Data!B2:E8)",
      'VLOOKUP("item 8",Data!A2:E8,4,0)',
      'VLOOKUP("code 8",Data!G2:H8,2,0)',
      "MAX(Units)",
      "SUM(Rates[Rate])",
    ].map((formula) => [f(formula)]),
  },
  { names: { Units: "Data!$D$2:$D$8", "_xlnm.Print_Area@0": "Data!$A$1:$E$10" } },
);

const without = (gone: number[], columns?: [number, number]) => ({
  rows: { first: 2, last: 8 },
  kept: upTo(8, 2).filter((row) => !gone.includes(row)),
  columns: columns && { first: columns[0], last: columns[1] },
});

/** `frozen` are the rows of the summary whose formulas read a dropped column. */
const CASES: (Edit & { name: string; frozen: number[] })[] = [
  { name: "a column", cuts: [], removedColumns: [3], frozen: [4, 5] },
  {
    name: "a column that is read, and rows",
    cuts: [without([3, 4])],
    removedColumns: [2, 6],
    frozen: [4, 5],
  },
  { name: "a block", cuts: [without([3, 5], [1, 5])], removedColumns: [], frozen: [] },
  {
    name: "two blocks",
    cuts: [without([3, 6], [1, 5]), without([4], [7, 8])],
    removedColumns: [],
    frozen: [],
  },
  { name: "a block and columns", cuts: [without([3, 7], [1, 5])], removedColumns: [3, 6], frozen: [4, 5] },
];

function deletionsOf({ cuts, removedColumns }: Edit): Deletions {
  return [
    ...cuts.flatMap(({ kept, columns }) =>
      upTo(8, 2)
        .filter((row) => !kept.includes(row))
        .reverse()
        .map((row): Deletions[number] =>
          columns
            ? ["UP", `${letter(columns.first)}${row}:${letter(columns.last)}${row}`]
            : ["ROWS", `A${row}`],
        ),
    ),
    ...[...removedColumns].reverse().map((column): Deletions[number] => ["COLUMNS", `${letter(column)}1`]),
  ];
}

const folder = mkdtempSync(join(tmpdir(), "copycull-deleting-"));
const made: Record<string, { copy: ReadBook; calc: ReadBook; withColumns: ReadBook }> = {};

function save(name: string, bytes: Uint8Array) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

beforeAll(async () => {
  const edits = CASES.flatMap((edit) => [edit, { ...edit, removedColumns: [] }]);
  const books = deleteInCalc(save("master.xlsx", MASTER), edits.map(deletionsOf), folder);
  for (const [i, edit] of CASES.entries())
    made[edit.name] = {
      copy: await reshape(MASTER, edit),
      calc: books[2 * i],
      withColumns: books[2 * i + 1],
    };
}, 300_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const rounded = (value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value);

/** Every cell with content, a formula as its text. */
const contents = (book: ReadBook, sheet: string): Record<string, unknown> =>
  Object.fromEntries(
    [...book.sheet(sheet).cells]
      .filter(([, { value }]) => value !== null)
      .map(([address, { value, formula }]) => [address, formula ? `=${formula}` : rounded(value)]),
  );

function features(book: ReadBook) {
  const sheet = book.sheet("Data");
  const runs = all(sheet.root, "col").map(({ attributes }) => attributes);
  const widthOf = (column) => Number(runs.find(({ min, max }) => +min <= column && column <= +max)?.width);
  const [drawing] = sheet.related("drawing");
  return {
    merges: sheet.list("mergeCell", "ref"),
    formats: [...sheet.list("conditionalFormatting", "sqref"), ...sheet.list("formula")].sort(),
    // Calc saves the range of a list as it was loaded, so only the cells that have the list can be compared.
    validations: sheet.list("dataValidation", "sqref"),
    links: sheet.list("hyperlink", "ref").sort(),
    notes: list(sheet.related("comments")[0], "comment", "ref").sort(),
    table: sheet.related("table")[0].attributes.ref,
    names: book.names,
    // Calc measures in its own font, which leaves the proportions.
    widths: upTo(6).map((column) => Math.round((13 * widthOf(column)) / widthOf(1))),
    leftEdges: all(drawing, "from")
      .map((from) => list(from, "col")[0])
      .sort(),
  };
}

describe.each(CASES)("deleting $name", ({ name, frozen, removedColumns }) => {
  test("gives Calc's cells and formulas, but values where Calc's lose a column", () => {
    const { copy, calc, withColumns } = made[name];
    const data = contents(calc, "Data");
    for (const [address, content] of Object.entries(data)) {
      if (!String(content).includes("#REF!")) continue;
      const columns = upTo(8).filter((column) => !removedColumns.includes(column));
      const before = letter(columns[address.charCodeAt(0) - 65]) + address.slice(1);
      data[address] = rounded(withColumns.sheet("Data").value(before));
    }
    expect(contents(copy, "Data")).toEqual(data);

    const summary = contents(calc, "Summary");
    for (const row of frozen) summary[`A${row}`] = rounded(withColumns.sheet("Summary").value(`A${row}`));
    expect(contents(copy, "Summary")).toEqual(summary);
  });

  test("stores the results that Calc has while the columns are there", () => {
    const { copy, withColumns } = made[name];
    const [ours, theirs] = [copy, withColumns].map((book) => book.sheet("Summary").column("A").map(rounded));
    const stored = upTo(ours.length).filter((row) => ours[row - 1] !== undefined);
    expect(stored.map((row) => ours[row - 1])).toEqual(stored.map((row) => theirs[row - 1]));
    expect(stored).toEqual(expect.arrayContaining([4, 5]));
  });

  test("moves what lies on the cells as Calc does", () => {
    expect(features(made[name].copy)).toEqual(features(made[name].calc));
  });

  test("adds no error for the Open XML SDK", () => {
    expect(validate(save("copy.xlsx", made[name].copy.bytes))).toEqual([]);
  });
});
