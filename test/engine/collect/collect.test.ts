import ExcelJS from "exceljs";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { run } from "../../support/run.ts";
import { collectInto } from "./support.ts";

const HEADER = ["Id", "Team", "Answer", "Twice"];
const MASTER = [
  HEADER,
  [1, "a", null, f("C2*2", 0)],
  [2, "a", 5, f("C3*2", 10)],
  [3, "b", null, f("C4*2", 0)],
  ["Total", null, f("SUM(C2:C4)", 5)],
];
const master = buildWorkbook({ Cover: [["Title"]], Data: MASTER });
const copyOf = (...rows) => buildWorkbook({ Renamed: [HEADER, ...rows] });

const collect = (returned, { bytes = master, ...options } = {}) =>
  collectInto(bytes, returned, { id: "Id", ...options });

test("fills are applied, changes only on request, and dependent results follow", async () => {
  const returned = { a: copyOf([1, "a", 7], [2, "a", 6]) };
  const { kinds, sheet } = await collect(returned);
  expect(kinds).toEqual({ C2: "fill", C3: "change" });
  expect([sheet.column("C"), sheet.value("D2"), sheet.formula("D2")]).toEqual([
    ["Answer", 7, 5, null, 12],
    14,
    "C2*2",
  ]);
  expect((await collect(returned, { overwrite: true })).sheet.column("C")).toEqual([
    "Answer",
    7,
    6,
    null,
    13,
  ]);
});

test("a cleared cell is a change", async () => {
  const { review, sheet } = await collect({ a: copyOf([2, "a"]) }, { overwrite: true });
  expect(review.differences).toEqual([
    {
      kind: "change",
      sheet: "Data",
      address: "C3",
      row: 3,
      column: 3,
      id: "2",
      label: "2",
      header: "Answer",
      key: "Data!C3",
      ticked: false,
      doubt: expect.objectContaining({ reason: "noSentCopy" }),
      old: { value: 5, text: "5" },
      offers: [{ value: null, text: "", files: ["a"] }],
    },
  ]);
  expect(sheet.value("C3")).toBeNull();
});

test("copies that disagree are a conflict that nothing settles; copies that agree are not", async () => {
  const returned = {
    a: copyOf([1, "a", "x"], [2, "a", 6], [3, "b", "z"]),
    b: copyOf([1, "a", "y"], [2, "a", 5], [3, "b", "z"]),
    c: copyOf([3, "b"]),
  };
  const { kinds, review, sheet } = await collect(returned, { overwrite: true });
  expect(kinds).toEqual({ C2: "conflict", C3: "conflict", C4: "fill" });
  expect(review.differences.map(({ offers }) => offers.map(({ value, files }) => [value, ...files]))).toEqual(
    [
      [
        ["x", "a"],
        ["y", "b"],
      ],
      [
        [6, "a"],
        [5, "b"],
      ],
      [["z", "a", "b"]],
    ],
  );
  expect(sheet.column("C").slice(1, 4)).toEqual([null, 5, "z"]);
});

test("a typed formula is collected as its result, and the master's formulas stay", async () => {
  const { sheet, refused } = await collect({ a: copyOf([1, "a", f("1+1", 2), 99], [3, "b", f("120+95")]) });
  expect([sheet.column("C").slice(1, 4), sheet.formula("C2"), sheet.formula("D2")]).toEqual([
    [2, 5, 215],
    undefined,
    "C2*2",
  ]);
  expect(refused).toEqual([
    ["D2", "formula"],
    ["D3", "formula"],
  ]);
});

test("lost leading zeros neither hide a row nor count as an edit", async () => {
  const bytes = buildWorkbook({
    Data: [
      ["Id", "Code", "Comment"],
      ["00123", "0450"],
      ["00124", "0460"],
    ],
  });
  const back = buildWorkbook({
    Data: [
      ["Id", "Code", "Comment"],
      [123, 450, "checked"],
    ],
  });
  const { sheet, review } = await collect({ back }, { bytes, overwrite: true, addRows: true });
  expect(sheet.rows.slice(1)).toEqual([
    ["00123", "0450", "checked"],
    ["00124", "0460"],
  ]);
  expect(review.notTaken.map(({ reason }) => reason)).toEqual(["damaged", "damaged"]);
});

test("ids that only case tells apart are different rows", async () => {
  const bytes = buildWorkbook({ Data: [HEADER, ["a01xK4gNy", "a"], ["a01xK4gNY", "b"]] });
  const { kinds } = await collect({ a: copyOf(["a01xK4gNY", "b", "x"]) }, { bytes });
  expect(kinds).toEqual({ C3: "fill" });
});

test("new rows are added once, with or without an id, above the total", async () => {
  const returned = { a: copyOf([1, "a", null, f("C2*2", 0)], [9, "a", 70], [null, "a", 80]) };
  const { sheet, book } = await collect(returned, { addRows: true });
  expect(sheet.rows.slice(4)).toEqual([
    [9, "a", 70, 140],
    [null, "a", 80, 160],
    ["Total", null, 155],
  ]);
  expect((await collect(returned, { bytes: book.bytes, addRows: true })).review.newRows).toEqual([]);
});

test("edits on other sheets are listed", async () => {
  const rates = (rate) => [
    ["Team", "Rate"],
    ["a", rate],
    ["b", 2],
  ];
  const bytes = buildWorkbook({ Data: MASTER, Rates: rates(1), Cover: [["Title"]] });
  const a = buildWorkbook({ Data: MASTER.slice(0, 3), Rates: rates(7), Cover: [["Title", "seen"]] });
  expect((await collect({ a }, { bytes })).refused).toEqual([
    ["B2", "otherSheet"],
    ["B1", "outside"],
  ]);
});

test("a summary's own figures in a copy are not listed", async () => {
  const summary = (count) => [
    ["Rows", f("COUNT(Data!A:A)", count)],
    ["Twice", f("B1*2", 2 * count)],
  ];
  const bytes = buildWorkbook({ Data: MASTER, Summary: summary(3) });
  const a = buildWorkbook({ Data: MASTER.slice(0, 3), Summary: summary(2) });
  expect((await collect({ a }, { bytes })).refused).toEqual([]);
});

test("rows match by id and columns by header, wherever they now stand", async () => {
  const copy = buildWorkbook({
    Scratch: [["Id"], [1]],
    Mine: [["My answers"], ["answer ", "Remark", "ID"], ["y", "-", "3"], ["x", "-", 1]],
  });
  const { sheet, review } = await collect({ copy });
  expect(sheet.column("C").slice(1, 4)).toEqual(["x", 5, "y"]);
  expect(review.files[0]).toMatchObject({
    sheet: "Mine",
    matchedRows: 2,
    unknownColumns: ["Remark"],
    missingColumns: ["Team", "Twice"],
  });
});

test("only the named columns are taken", async () => {
  const returned = { a: copyOf([1, "moved", 7]) };
  expect((await collect(returned, { columns: ["answer"] })).kinds).toEqual({ C2: "fill" });
  expect((await collect(returned, { columns: ["B"] })).kinds).toEqual({ B2: "change" });
  await expect(collect(returned, { columns: ["Anser"] })).rejects.toThrow('Did you mean "Answer"?');
});

test("unknown, repeated and missing ids are listed, and nothing is taken for them", async () => {
  const copy = copyOf(
    [1, "a", "x"],
    [1, "a", "y"],
    ["002", "a", "z"],
    [null, "a", "w"],
    ["Total", null, f("SUM(C2:C5)", 0)],
    [9, "late"],
  );
  const { review, kinds } = await collect({ copy });
  expect(kinds).toEqual({});
  expect(review.files[0]).toMatchObject({
    repeatedIds: [
      { id: "1", row: 2 },
      { id: "1", row: 3 },
    ],
    rowsWithoutId: [5],
  });
  expect(review.files[0].unknownIds.map(({ id }) => id)).toEqual(["002", "9"]);
  expect(review.missingIds).toEqual([
    { id: "2", row: 3 },
    { id: "3", row: 4 },
  ]);
});

test("an id that the master has twice takes nothing", async () => {
  const { review, kinds } = await collect(
    { a: copyOf([1, "a", "x"]) },
    { bytes: buildWorkbook({ Data: [HEADER, [1, "a"], [1, "b"]] }) },
  );
  expect([kinds, review.repeatedIds.map(({ row }) => row)]).toEqual([{}, [2, 3]]);
});

test("ids that count rows are refused, since each copy counts afresh", async () => {
  await expect(
    collect({ a: copyOf([1]) }, { bytes: buildWorkbook({ Data: [HEADER, [f("ROW()-1", 1)]] }) }),
  ).rejects.toThrow("numbers rows by their place");
});

test("text stays text", async () => {
  const { sheet } = await collect({ a: copyOf([1, "a", "=1+1"], [3, "b", "007"]) });
  expect(["C2", "C4"].map((address) => [sheet.value(address), sheet.formula(address)])).toEqual([
    ["=1+1", undefined],
    ["007", undefined],
  ]);
});

test("dates keep their meaning across date systems, and bring their format", async () => {
  const copy = buildWorkbook(
    { Data: [HEADER, [1, "a", date("2024-03-01", { date1904: true, format: "d mmm yyyy" })], [3, "b", 45]] },
    { date1904: true },
  );
  const { sheet } = await collect({ copy });
  expect([sheet.cells.get("C2"), sheet.value("C4")]).toMatchObject([
    { value: date("2024-03-01").v, format: "d mmm yyyy" },
    45,
  ]);
});

test("a merged block's text, carried down in a copy, is no edit", async () => {
  const bytes = buildWorkbook({
    Data: {
      rows: [
        ["Id", "Team", "Block"],
        [1, "a", "both"],
        [2, "b"],
      ],
      after: '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>',
    },
  });
  const copies = await run(bytes, { sheets: [{ name: "Data", splitBy: "Team" }] });
  expect(
    (await collect(Object.fromEntries(copies.map((copy) => [copy.key, copy.bytes])), { bytes })).kinds,
  ).toEqual({});
});

test("a ZIP is opened, and an unreadable file is named while the others go on", async () => {
  const archive = zipSync({
    "in/a.xlsx": copyOf([1, "a", 7]),
    "__MACOSX/in/._a.xlsx": strToU8("x"),
    "b.csv": strToU8("a,b"),
  });
  const { review, kinds } = await collect({
    "all.zip": archive,
    "other.xlsx": buildWorkbook({ S: [["Else"]] }),
    "c.xlsx": copyOf([3, "b", 8]),
  });
  expect(review.files.map(({ name, error }) => [name, error])).toEqual([
    ["all.zip/in/a.xlsx", null],
    ["all.zip/b.csv", expect.stringContaining(".csv")],
    ["other.xlsx", expect.stringContaining('column "Id"')],
    ["c.xlsx", null],
  ]);
  expect(kinds).toEqual({ C2: "fill", C4: "fill" });
});

test("of two sheets with the id column, the one that was split is meant; if both were, the user is asked", async () => {
  const rows = [HEADER, [1, "a"], [2, "b"]];
  const bytes = buildWorkbook({ Whole: rows, Data: rows });
  const splitOf = async (...names) => ({
    a: (await run(bytes, { sheets: names.map((name) => ({ name, splitBy: "Team" })) }))[0].bytes,
  });
  expect((await collect(await splitOf("Data"), { bytes })).review.sheet).toBe("Data");
  await expect(collect(await splitOf("Data", "Whole"), { bytes })).rejects.toThrow("Name the sheet");
  expect(
    (await collect(await splitOf("Data", "Whole"), { bytes, sheet: "Whole" })).review.files[0].sheet,
  ).toBe("Whole");
});

test("split, edit in another program, collect: the master has exactly those edits, and collecting again changes nothing", async () => {
  const value = fc.oneof(
    fc.constantFrom(null, true, "=1+1", "007", " <é> & ", "two\nlines"),
    fc.integer({ min: -99, max: 99 }).map((n) => n / 4),
  );
  const row = fc.record({
    team: fc.constantFrom("a", "b", "c"),
    old: fc.tuple(value, value),
    edits: fc.tuple(
      fc.option(value, { nil: undefined, freq: 2 }),
      fc.option(value, { nil: undefined, freq: 2 }),
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 10 }), fc.boolean(), async (rows, reverses) => {
      const table = (cells) => [
        ["Id", "Team", "P", "Q"],
        ...rows.map((entry, i) => [`id${i}`, entry.team, ...cells(entry)]),
      ];
      const bytes = buildWorkbook({ Data: table(({ old }) => old) });
      const expected = table(({ old, edits }) =>
        old.map((cell, i) => (edits[i] === undefined ? cell : edits[i])),
      );

      const returned = {};
      for (const copy of await run(bytes, {
        sheets: [{ name: "Data", splitBy: "Team", rename: "Team {key}" }],
      })) {
        const book = await new ExcelJS.Workbook().xlsx.load(Buffer.from(copy.bytes));
        const ids = copy.sheet().column("A").slice(1);
        (reverses ? ids.toReversed() : ids).forEach(
          (id, i) => (book.worksheets[0].getRow(i + 2).values = expected.find(([other]) => other === id)),
        );
        book.worksheets[0].spliceColumns(2, 0, ["Inserted"]);
        returned[copy.fileName] = new Uint8Array(await book.xlsx.writeBuffer());
      }

      const { book, sheet } = await collect(returned, { bytes, overwrite: true });
      expect(sheet.rows.map((cells) => [0, 1, 2, 3].map((i) => cells[i] ?? null))).toEqual(expected);
      expect((await collect(returned, { bytes: book.bytes, overwrite: true })).kinds).toEqual({});
    }),
    { seed: 6, numRuns: 25 },
  );
});
