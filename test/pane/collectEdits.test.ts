// The steps for collecting into the open workbook. test/full/replay carries them out.
import { rangeList, rangesIn, withRanges } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { Session } from "../../src/worker/session.ts";
import { buildWorkbook, date, f, type BookSpec, type SheetSpec } from "../support/build.ts";
import { attach } from "../support/parts/attach.ts";
import { externalLink, listLinks } from "../support/parts/externalLink.ts";

type Sheets = Parameters<typeof buildWorkbook>[0];

const RECORDS = [
  ["Id", "Boxes"],
  ["a", 1],
  ["b", 2],
  ["c", 3],
];
const WITH_NOTE = attach({ notes: [{ cell: "A4", text: "Check" }] });

async function compared(master: Uint8Array, returned: Uint8Array) {
  const session = new Session(nodePlatform);
  const open = (bytes: Uint8Array) => session.open({ name: "Master.xlsx", bytes: new Uint8Array(bytes) });
  await open(master);
  const files = [new File([new Uint8Array(returned)], "Back.xlsx")];
  const review = await session.compareReturned({ returned: files, sheet: "Data", id: "Id" }, () => true);
  const picked = Object.fromEntries([...review.differences, ...review.newRows].map(({ key }) => [key, 0]));
  return { open, edits: async () => session.collectedEdits(picked).edits };
}

/** The edits that add two rows under row 4. */
async function adding(data: Partial<SheetSpec>, others: Sheets = {}, book: BookSpec = {}) {
  const master = buildWorkbook({ Data: { rows: RECORDS, ...data }, ...others }, book);
  return (await compared(master, buildWorkbook({ Data: [...RECORDS, ["d", 4], ["e", 5]] }))).edits();
}

test("Excel is left to extend ranges and to fill formulas, so no formula of the file is typed", async () => {
  const link = externalLink(1, "Pay.xlsx", { Rates: [2] });
  const rows = [
    ["Id", "Boxes", "Cost"],
    ...RECORDS.slice(1).map(([id, boxes], at) => [id, boxes, f(`B${at + 2}*[1]Rates!$A$1`, 2)]),
    ["Total", f("SUM(B2:B4)*[1]Rates!$A$1", 12)],
  ];
  const Counts = [
    [{ f: "FREQUENCY(Data!B2:B4,{1,2})", fAttributes: 't="array" ref="A1:A3"', v: 1 }],
    [1],
    [1],
  ];
  const names = { Mean: "ROUND(AVERAGE(Data!$B$2:$B$4),1)", "_xlnm.Print_Area@0": "Data!$A$1:$C$4" };
  const edits = await adding({ rows }, { Counts }, { names, parts: [link], edit: listLinks(link) });
  expect(edits).toMatchObject([
    {
      addRows: [{ after: 4, count: 2, isInside: true }],
      fills: [{ column: 3, fromRow: 4, rows: { first: 5, last: 6 } }],
      formulas: [],
      names: [],
      leftBehind: [],
    },
  ]);
  expect(edits[0].cells.filter(({ content }) => "formula" in content)).toEqual([]);
});

test("what reads only the last row is pointed back at it", async () => {
  const [data, notes] = await adding(
    {},
    { Notes: [[f("Data!B4", 3), f("Data!B3", 2)]] },
    { names: { Last: "Data!$B$4" } },
  );
  expect(notes.formulas).toMatchObject([{ to: { row: 1, column: 1 }, after: rangesIn("B4") }]);
  expect(data.names).toMatchObject([{ name: "Last", after: rangesIn("B4") }]);
});

test.each<[string, Partial<SheetSpec>, Sheets?]>([
  ["a note", WITH_NOTE],
  ["a link", attach({ links: [{ ref: "A4", url: "https://example.com/" }] })],
  ["a picture", attach({ drawings: [{ from: "B4", picture: "c" }] })],
  ["a merged cell", { after: '<mergeCells><mergeCell ref="B4:C4"/></mergeCells>' }],
  ["a height of nothing", { rowAttributes: { 4: 'hidden="1"' } }],
  [
    "a chart of its own",
    {},
    {
      Chart: {
        rows: [],
        ...attach(
          { drawings: [{ from: "A1", to: "F9", chart: { series: [{ values: ["Data!$B$4"] }] } }] },
          2,
        ),
      },
    },
  ],
  [
    "an array formula that reads it",
    {},
    { Notes: [[{ f: "Data!B4*2", fAttributes: 't="array" ref="A1"', v: 6 }]] },
  ],
])("a last row with %s is not copied, and the new rows go under it", async (...[, data, others]) => {
  expect((await adding(data, others))[0].addRows).toMatchObject([{ after: 4, isInside: false }]);
});

test("under the last row, ranges are extended one by one, and those that cannot be are named", async () => {
  const Notes = {
    rows: [[f("SUM(Data!B2:B4)", 6), { f: "SUM(Data!B2:B4*2)", fAttributes: 't="array" ref="B1"', v: 12 }]],
    after:
      '<dataValidations><dataValidation type="list" sqref="A2"><formula1>Data!$A$2:$A$4</formula1></dataValidation></dataValidations>',
  };
  const names = { "_xlnm.Print_Area@0": "Data!$A$1:$B$4" };
  const [data, notes] = await adding(
    { ...WITH_NOTE, tables: [{ name: "Stock", ref: "A1:B4" }] },
    { Notes },
    { names },
  );
  expect(data.addRows).toMatchObject([{ table: { name: "Stock", area: rangesIn("A1:B6")[0] } }]);
  expect(notes.formulas).toMatchObject([{ before: rangesIn("B2:B4"), after: rangesIn("B2:B6") }]);
  expect(data.leftBehind).toEqual([
    { kind: "rule", sheet: "Notes" },
    { kind: "printArea", sheet: "Data" },
    { kind: "formula", sheet: "Notes", name: "B1" },
  ]);
});

test.each([
  [
    "=SUM(C2:C5)*'C:\\My files\\[Pay 2.xlsx]Rates'!$A$1",
    "=SUM(C2:C7)*'C:\\My files\\[Pay 2.xlsx]Rates'!$A$1",
  ],
  [
    "=SUM(C2:C5)*'https://example.com/a/[Pay.xlsx]Rates'!A1",
    "=SUM(C2:C7)*'https://example.com/a/[Pay.xlsx]Rates'!A1",
  ],
  [
    "=BYROW('My data'!C$2:.$C5,SUM)&@Qty&[Pay.xlsx]Rates!A1",
    "=BYROW('My data'!C$2:.$C7,SUM)&@Qty&[Pay.xlsx]Rates!A1",
  ],
  ['=RUNDEN(MITTELWERT(Daten!$C$2:$C$5)*1,5;1)&"C5"', '=RUNDEN(MITTELWERT(Daten!$C$2:$C$7)*1,5;1)&"C5"'],
  ["=SUM(C2:C5,Stock[@[In stock]])", "=SUM(C2:C7,Stock[@[In stock]])"],
  ["=SUM(C2:C6)", undefined],
])("in Excel's own text %s, only the range changes", (text, changed) => {
  expect(withRanges(text, rangesIn("C2:C5"), rangesIn("C2:C7"))).toBe(changed);
});

test.each([
  ["SUM(_xlfn.ANCHORARRAY(D2))", "=SUM(D2#)"],
  ["_xlfn.SINGLE(A1:A9)", "=@A1:A9"],
  ["SUM(_xlfn._TRO_TRAILING(A1:A9))", "=SUM(A1:.A9)"],
  ["[1]Rates!A1*B2", "='C:\\[Pay.xlsx]Rates'!A1*B2"],
  ["SUM(A$5:A2)", "=SUM(A2:A$5)"],
])("the file's %s has the ranges of Excel's %s", (stored, shown) => {
  expect(rangeList(rangesIn(stored))).toMatch(/^[A-D]\d/);
  expect(rangesIn(shown)).toEqual(rangesIn(stored));
});

test("a date in the reader's regional format is given Excel's own", async () => {
  const rows = (due) => [["Id", "Due"], ["a", due], ["b"]];
  const edit = (xml: string) => xml.replace('<xf numFmtId="164"', '<xf numFmtId="14"');
  const returned = buildWorkbook({ Data: rows(date("2025-03-04")) }, { edit });
  const { edits } = await compared(buildWorkbook({ Data: rows(null) }), returned);
  expect((await edits())[0].cells).toMatchObject([{ numberFormat: "m/d/yyyy" }]);
});

describe("where the ids are formulas", () => {
  const master = (ids: string[], time: number) =>
    buildWorkbook({
      Data: [
        ["Id", "Seen", "Answer"],
        ...ids.map((id, at) => [f(`People!A${at + 1}`, id), f("People!$B$1", time)]),
      ],
      People: ids.map((id, at) => (at === 0 ? [id, f("NOW()", time)] : [id])),
    });
  const returned = buildWorkbook({ Data: [["Id", "Answer"], ["a", "Yes"], ["b"], ["c"]] });

  test("nothing is written once the sheet that they read is sorted", async () => {
    const { open, edits } = await compared(master(["a", "b", "c"], 1.5), returned);
    await open(master(["c", "b", "a"], 1.5));
    await expect(edits()).rejects.toThrow("The master has changed at C2");
  });

  test("the passing of time changes nothing", async () => {
    const { open, edits } = await compared(master(["a", "b", "c"], 1.5), returned);
    await open(master(["a", "b", "c"], 2.5));
    expect((await edits())[0].cells).toMatchObject([{ row: 2, column: 3 }]);
  });
});
