// Sheets as people lay them out, each split in three clicks: the suggested column, Create, and the download.
import { buildWorkbook, f, type SheetSpec } from "../../support/build.ts";
import type { ReadBook } from "../../support/read.ts";
import { defects } from "../../support/soundness.ts";
import { openFile, withBrowser } from "./pane.ts";

withBrowser();

type Rows = SheetSpec["rows"];

const HEADER = ["Branch", "Tool", "Sold"];
const SALES: Rows = [
  ["Leeds", "Saw", 1],
  ["Leeds", "File", 2],
  ["York", "Drill", 40],
  ["York", "Vice", 50],
  ["Hull", "Plane", 600],
  ["Hull", "Rasp", 700],
];
const BUDGETS: Rows = [
  ["Branch", "Budget"],
  ["Hull", 9000],
  ["Leeds", 7000],
  ["York", 8000],
];
const beside = [HEADER, ...SALES].map((row, at) => [...row, null, ...(BUDGETS[at] ?? [])]);
const YORK = ["Branch|Tool|Sold", "York|Drill|40", "York|Vice|50"];
const YORK_BESIDE = ["Branch|Tool|Sold||Branch|Budget", "York|Drill|40||York|8000", "York|Vice|50"];

interface Case {
  sheets: Record<string, SheetSpec | Rows>;
  column?: string | RegExp;
  /** What the pane says that it decided. */
  says: string | RegExp;
  /** The filled rows of York's copy, over all of its sheets. */
  york: string[];
}

const CASES: Record<string, Case> = {
  "a key only on its group's first row": {
    sheets: { Data: [HEADER, ...SALES.map(([key, ...rest], at) => [at % 2 === 0 ? key : null, ...rest])] },
    says: "3 rows with an empty cell take the value above",
    york: [YORK[0]!, YORK[1]!, "|Vice|50"],
  },
  "subtotals, and a total of them": {
    sheets: {
      Data: [
        HEADER,
        ...SALES.slice(0, 2),
        ["Leeds Summe", null, f("SUBTOTAL(9,C2:C3)", 3)],
        ...SALES.slice(2, 4),
        ["York Summe", null, f("SUBTOTAL(9,C5:C6)", 90)],
        ...SALES.slice(4),
        ["Hull Summe", null, f("SUBTOTAL(9,C8:C9)", 1300)],
        ["Gesamt", null, f("SUBTOTAL(9,C2:C10)", 1393)],
      ],
    },
    says: "3 subtotal rows go with their group",
    york: [...YORK, "York Summe||90", "Gesamt||90"],
  },
  "a heading over each group": {
    sheets: { Data: [HEADER, ...[0, 2, 4].flatMap((at) => [[SALES[at]![0]], ...SALES.slice(at, at + 2)])] },
    says: "3 heading rows go with their group",
    york: [YORK[0]!, "York", ...YORK.slice(1)],
  },
  "a total by formula over a note and a line to sign": {
    sheets: {
      Data: [
        HEADER,
        ...SALES,
        ["All", null, f("SUM(C2:C7)", 1393)],
        [],
        ["Before returns."],
        ["Signed:", null, "On:"],
      ],
    },
    says: "2 notes are kept",
    york: [...YORK, "All||90", "Before returns.", "Signed:||On:"],
  },
  "a typed total": {
    sheets: { Data: [HEADER, ...SALES, ["All", null, 1393]] },
    says: "1 total row shows each copy's own figure",
    york: [...YORK, "All||90"],
  },
  "a second header row": {
    sheets: { Data: [HEADER, ["Where was it?", "What was it?", "How many?"], ...SALES] },
    says: "1 more header row is in every copy",
    york: [YORK[0]!, "Where was it?|What was it?|How many?", ...YORK.slice(1)],
  },
  "the header again down the page": {
    sheets: { Data: [HEADER, ...SALES.slice(0, 3), HEADER, ...SALES.slice(3)] },
    says: "1 repeated header row is left out",
    york: YORK,
  },
  "no header": { sheets: { Data: SALES }, column: "Column A", says: "No headers", york: YORK.slice(1) },
  "a list under the list": {
    sheets: { Data: [HEADER, ...SALES, [], [], ...BUDGETS] },
    says: /Another list .* is split too/,
    york: [...YORK, "Branch|Budget", "York|8000"],
  },
  "a list beside the list": {
    sheets: { Data: beside },
    says: /Another list .* is split too/,
    york: YORK_BESIDE,
  },
  "a table beside the table": {
    sheets: {
      Data: {
        rows: beside,
        tables: [
          { name: "Sales", ref: "A1:C7" },
          { name: "Budgets", ref: "E1:F4" },
        ],
      },
    },
    says: /Another list .* is split too/,
    york: YORK_BESIDE,
  },
  "a detail sheet tied by an id": {
    sheets: {
      Data: [["Job", ...HEADER], ...SALES.map((row, at) => [`J-${at + 1}`, ...row])],
      Visits: [["Job", "Minutes"], ...[1, 3, 3, 5, 6].map((job, at) => [`J-${job}`, 11 + at])],
    },
    says: "The matching rows of Visits",
    york: [
      "Job|Branch|Tool|Sold",
      "J-3|York|Drill|40",
      "J-4|York|Vice|50",
      "Job|Minutes",
      "J-3|12",
      "J-3|13",
    ],
  },
  "a hidden column": {
    sheets: {
      Data: {
        rows: [[...HEADER, "Markup"], ...SALES.map((row, at) => [...row, 0.31 + at])],
        before: '<cols><col min="4" max="4" hidden="1"/></cols>',
      },
    },
    says: /Hidden column .*Markup.* is left out/,
    york: YORK,
  },
  "several keys in a cell": {
    sheets: { Data: [HEADER, ...SALES, ["Hull; York", "Lathe", 8]] },
    says: /goes to each/,
    york: [...YORK, "Hull; York|Lathe|8"],
  },
};

function lines(book: ReadBook): string[] {
  return book.sheetNames.flatMap((name) =>
    Array.from({ length: 20 }, (_, at) =>
      [..."ABCDEF"]
        .map((letter) => book.sheet(name).value(`${letter}${at + 1}`) ?? "")
        .join("|")
        .replace(/\|+$/, ""),
    ).filter(Boolean),
  );
}

test.each(Object.entries(CASES))("%s", async (_, { sheets, column = /^Branch/, says, york }) => {
  const pane = await openFile(buildWorkbook(sheets));
  await pane.press(column);
  await pane.shows(says);
  await pane.press("Create 3 copies");
  const copies = await pane.downloadZip();

  expect(Object.keys(copies)).toEqual(["Book - Hull.xlsx", "Book - Leeds.xlsx", "Book - York.xlsx"]);
  const copy = copies["Book - York.xlsx"]!;
  expect(lines(copy)).toEqual(york);
  expect([...defects(copy), ...copy.partsHolding("Leeds")]).toEqual([]);
});

test("ids that differ only in case", async () => {
  const owners = ["005Qx00000aBcDe", "005Qx00000AbCdE", "005Qx00000zYxWv"];
  const rows = [1, 2, 3, 4, 5, 6].map((deal) => [owners[deal % 3], deal * 10]);
  const pane = await openFile(buildWorkbook({ Deals: [["Owner", "Value"], ...rows] }));
  await pane.press("Owner");
  await pane.press("Create 3 copies");
  const values = Object.values(await pane.downloadZip()).map((copy) => copy.sheet().column("B").slice(1));
  expect(values.sort()).toEqual([
    [10, 40],
    [20, 50],
    [30, 60],
  ]);
});

test("a running balance", async () => {
  const balances = [1, 3, 43, 93, 693, 1393];
  const rows = SALES.map((row, at) => [...row, f(at === 0 ? "C2" : `D${at + 1}+C${at + 2}`, balances[at])]);
  const pane = await openFile(buildWorkbook({ Data: [[...HEADER, "So far"], ...rows] }));
  await pane.press("Branch");
  await pane.press("Create 3 copies");
  const york = (await pane.downloadZip())["Book - York.xlsx"]!.sheet();
  expect([york.column("D"), york.formulas]).toEqual([["So far", 40, 90], { D2: "C2", D3: "D2+C3" }]);
});

test("results that Google Sheets has spelled out in its formulas", async () => {
  const stored = (formula: string, tool: string) => [
    f(`IFERROR(__xludf.DUMMYFUNCTION("${formula}"),"${tool}")`, tool),
  ];
  const best = [
    stored('QUERY(Data!A2:C7,""select B order by C desc limit 2"")', "Rasp"),
    stored('""COMPUTED_VALUE""', "Plane"),
  ];
  const pane = await openFile(buildWorkbook({ Data: [HEADER, ...SALES], Best: best }));
  await pane.press("Branch");
  await pane.press("Create 3 copies");
  const york = (await pane.downloadZip())["Book - York.xlsx"]!;
  expect([...york.partsHolding("Rasp"), ...york.partsHolding("Plane")]).toEqual([]);
});
