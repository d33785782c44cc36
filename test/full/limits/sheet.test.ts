// Excel's own limits on a sheet. The runs apply every fix, so that each guess and each check meets the size too.
import { buildWorkbook, f, letter } from "../../support/build.ts";
import { cappedRun, textOf } from "./capped.ts";
import { filled, LAST_COLUMN, LAST_ROW, rows, SHEET, times } from "./large.ts";

const { works, refuses } = cappedRun();
const FIX = ["--fix"];
const HEADERS = ["Team", "Amount", "Twice"];
const TEAMS = ["North", "South"];
/** Its strings 3 and 4 are the teams. */
const base = (data = {}, more = {}, book = {}) =>
  buildWorkbook({ Data: { rows: [HEADERS], ...data }, Teams: TEAMS.map((team) => [team]), ...more }, book);
const team = (number: number) => ({ s: 3 + (number % 2) });
const amount = (row: number) => (row * 7919) % 1009;
const counts = ({ copies }) => copies.map(({ rows }) => rows.Data);

test("1,048,576 rows, with a formula in each and a total in the last", () => {
  const records = times(LAST_ROW - 2, (i) => i + 2);
  const total = (some: number[]) => some.reduce((sum, row) => sum + amount(row) * 2, 0);
  const master = filled(base(), {
    [SHEET]: rows(2, LAST_ROW, (row) =>
      row < LAST_ROW
        ? [team(row), amount(row), { f: `B${row}*2`, v: amount(row) * 2 }]
        : ["Total", null, { f: `SUM(C2:C${row - 1})`, v: total(records) }],
    ),
  });
  const report = works(master, "Team", { flags: FIX, megabytes: 2500 });
  expect(counts(report)).toEqual([524_287, 524_287]);
  expect(textOf(report.copies[0]).slice(-300)).toContain(
    `<f>SUM(C2:C524288)</f><v>${total(records.filter((row) => row % 2 === 0))}</v>`,
  );
});

test("no row under the last", () => {
  const master = filled(base(), { [SHEET]: rows(LAST_ROW, LAST_ROW + 1, (row) => [team(row), 1]) });
  expect(refuses(master, "Team")).toContain("the row after row 1048576");
});

describe("16,384 columns", () => {
  const wide = (width: number) =>
    filled(buildWorkbook({ Data: [times(width, (i) => (i === 0 ? "Team" : `Day ${i}`))] }), {
      [SHEET]: rows(2, 21, (row) =>
        times(width, (i) =>
          i === 0
            ? TEAMS[row % 2]
            : i === width - 1
              ? { f: `B${row}+1`, v: amount(row) + 1 }
              : i === 1
                ? amount(row)
                : row * 20_000 + i,
        ),
      ),
    });

  test("and no more", () => {
    expect(refuses(wide(LAST_COLUMN + 1), "Team")).toContain("past column XFD");
    const report = works(wide(LAST_COLUMN), "Team", { flags: FIX });
    expect(counts(report)).toEqual([10, 10]);
    expect(textOf(report.copies[1])).toContain(`<c r="XFD11"><f>B11+1</f><v>${amount(21) + 1}</v>`);
  });

  test("of which every other is dropped", () => {
    const dropColumns = times(8191, (i) => `Day ${2 * i + 2}`);
    const report = works(
      wide(LAST_COLUMN),
      { sheets: [{ name: "Data", splitBy: "Team", dropColumns }] },
      { flags: FIX },
    );
    expect(textOf(report.copies[1])).toContain(`<c r="${letter(8193)}11"><f>B11+1</f>`);
  });

  test("leave no room for another", () => {
    const formulas = [{ column: "$XFE", formula: "=1" }];

    expect(refuses(wide(3), { sheets: [{ name: "Data", formulas }] })).toContain("XFE");
  });
});

test("cells in the sheet's four corners", () => {
  const corner = (row: number) => [
    ...times(LAST_COLUMN, () => null)
      .with(0, "Edge")
      .with(-1, row),
  ];
  const master = filled(
    base({
      rows: [
        [...HEADERS, ...times(LAST_COLUMN - 4, () => null), "Far"],
        ["North", 1],
        ["South", 2],
      ],
    }),
    {
      [SHEET]: rows(LAST_ROW, LAST_ROW, corner),
    },
  );
  const { copies } = works(master, "Team", { flags: FIX });
  expect(copies.map(({ key }) => key)).toEqual(expect.arrayContaining(TEAMS));
});

// More than a function takes as arguments.
describe("140,000", () => {
  const MANY = 140_000;
  const records = () => rows(2, MANY + 1, (row) => [team(row), amount(row)]);
  const inEachRow = (xmlOf: (row: number) => string) => times(MANY, (i) => xmlOf(i + 2)).join("");
  const caps = { flags: FIX, megabytes: 3000 };

  test.each([
    [
      "merges",
      () => `<mergeCells>${inEachRow((row) => `<mergeCell ref="B${row}:C${row}"/>`)}</mergeCells>`,
      '<mergeCell ref="B70001:C70001"/></mergeCells>',
    ],
    [
      "links",
      () =>
        `<hyperlinks>${inEachRow((row) => `<hyperlink ref="A${row}" location="Data!B${row}"/>`)}</hyperlinks>`,
      '<hyperlink ref="A70001" location="Data!B70001"/></hyperlinks>',
    ],
    [
      "areas of one conditional format",
      () =>
        `<conditionalFormatting sqref="${inEachRow((row) => `${letter(2 + (row % 3))}${row} `).trim()}"><cfRule type="expression" dxfId="0" priority="1"><formula>Teams!A1&gt;B2</formula></cfRule></conditionalFormatting>`,
      "<conditionalFormatting ",
    ],
  ])("%s", (_, after, expected) => {
    const report = works(filled(base({ after: after() }), { [SHEET]: records() }), "Team", caps);
    expect(counts(report)).toEqual([MANY / 2, MANY / 2]);
    expect(textOf(report.copies[1]).includes(expected)).toBe(true);
  });

  test.each([
    ["subtotals", (row: number, v: number) => ["Subtotal", { f: `SUBTOTAL(9,B${row - 2}:B${row - 1})`, v }]],
    ["typed subtotals", (_: number, v: number) => ["Subtotal", v]],
    ["repeated headers", () => times(3, (s) => ({ s }))],
  ])("%s", (_, between) => {
    const master = filled(base(), {
      [SHEET]: rows(2, 3 * MANY + 1, (row) =>
        row % 3 === 1
          ? between(row, amount(row - 2) + amount(row - 1) + 2)
          : [team(Math.floor((row - 2) / 3)), amount(row) + 1],
      ),
    });
    expect(counts(works(master, "Team", caps))).toEqual([MANY, MANY]);
  });

  test("rows of one text each, which are no headings", () => {
    const master = filled(base(), {
      [SHEET]: rows(2, MANY + 201, (row) =>
        row < 200 || row > MANY ? [team(row), amount(row)] : [team(row)],
      ),
    });
    expect(counts(works(master, "Team", caps))).toEqual([MANY / 2 + 100, MANY / 2 + 100]);
  });

  test("formulas that each read the one above", () => {
    let sum = 0;
    const master = filled(base(), {
      [SHEET]: rows(2, MANY + 1, (row) => [
        team(row),
        1,
        { f: row === 2 ? "B2" : `C${row - 1}+B${row}`, v: ++sum },
      ]),
    });
    expect(textOf(works(master, "Team", caps).copies[1]).slice(-300)).toContain(
      "<f>C70000+B70001</f><v>70000</v>",
    );
  });
});

test("a cell's 32,767 characters, and no more", () => {
  const long = (word: string) => word.repeat(32_767).slice(0, 32_767);
  const master = buildWorkbook({
    Data: [HEADERS, ...times(200, (i) => [TEAMS[i % 2], i, long(`${i} and so on. `)])],
    Notes: [[long("a@b.")], [long(" 1")], [long("North ")]],
  });
  const recipe = (text: string) => ({ sheets: [{ name: "Data", splitBy: "Team", cells: { E1: text } }] });
  expect(refuses(master, recipe(`${long("x")}x`))).toContain("32,767 characters");
  expect(textOf(works(master, recipe(long("x")), { flags: FIX }).copies[0])).toContain(long("x"));
});

describe("a formula's 8,192 characters", () => {
  const data = [HEADERS, ["North", 1], ["South", 20]];
  const recipe = (formula: string) => ({
    sheets: [{ name: "Data", splitBy: "Team", formulas: [{ column: "Twice", formula }] }],
  });

  test("and no more", () => {
    const formula = `=B{row}${"+1".repeat(4095)}`;

    expect(refuses(buildWorkbook({ Data: data }), recipe(`${formula}0`))).toContain("8,192 characters");
    const { copies } = works(buildWorkbook({ Data: data }), recipe(formula));
    expect(textOf(copies[0])).toContain(`<f>B2${"+1".repeat(4095)}</f>`);
  });

  test.each([
    ["terms", `SUM(B2:B3)${"+0".repeat(4090)}`],
    ["brackets", `${"(".repeat(4090)}SUM(B2:B3)${")".repeat(4090)}`],
    ["signs", `${"-".repeat(8180)}SUM(B2:B3)`],
    ["calls", `${"N(".repeat(2720)}SUM(B2:B3)${")".repeat(2720)}`],
  ])("all %s, keep no figure of the master's", (_, formula) => {
    const master = buildWorkbook({ Data: [[...HEADERS, null, f(formula, 21)], ...data.slice(1)] });
    const { copies } = works(master, { sheets: [{ name: "Data", splitBy: "Team" }] }, { flags: FIX });
    expect(textOf(copies[0])).toMatch(/B2:B2\)[^<]*<\/f>(<v>1<\/v>)?<\/c>/);
  });
});
