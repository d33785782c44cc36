// Answers that are wrong, that are about the wrong person, or that have no obvious place.
import { buildWorkbook, f } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { collectInto, copiesOf, reply, roundOf, typed } from "./support.ts";

const book = (...rows) => buildWorkbook({ Data: rows });
const rule = (attributes, ...formulas) =>
  `<dataValidations><dataValidation ${attributes}>${formulas.map((text, i) => `<formula${i + 1}>${text}</formula${i + 1}>`).join("")}</dataValidation></dataValidations>`;

describe("input rules", () => {
  const rows = (answer?) => [
    ["Team", "Item", "Most", "Answer"],
    ["b", "Rope", 50],
    ["a", "Bolts", 5, answer],
    ["b", "Pins", 50],
  ];
  async function judged(after, answer) {
    const master = buildWorkbook(
      { Data: { rows: rows(), after }, Lists: [["Keep"], ["Drop"]] },
      { names: { Verdicts: "Lists!$A$1:$A$2" } },
    );
    const { copies, sent } = await roundOf(master);
    const { review, sheet } = await collectInto(
      master,
      { a: await typed(copies.a.bytes, { D2: answer }) },
      { sent },
    );
    const [{ doubt }] = review.differences;
    expect(sheet.value("D3")).toBe(doubt ? null : answer);
    return doubt?.message;
  }

  test.each([
    ['type="decimal"', ["0", "0.1"], 0.1, [3.5, "3 percent"], "a number between 0 and 0.1"],
    ['type="whole" operator="lessThanOrEqual"', ["C2"], 5, [6, 2.5], "a whole number of at most 5"],
    ['type="whole" operator="lessThan"', ["SUM(C:C)"], 999, ["many"], "a whole number"],
    ['type="textLength" operator="equal"', ["2"], "DE", ["Germany"], "a text with a length of 2"],
    ['type="list"', ['"Yes, No,5%"'], 0.05, ["Maybe"], 'the entries of its list: "Yes", "No" and "5%"'],
    ['type="list"', ["Verdicts"], "drop", [1], 'the entries of its list: "Keep" and "Drop"'],
  ])("%s with %j", async (attributes, formulas, good, bad, allowed) => {
    const after = rule(`${attributes} sqref="D2:D4"`, ...formulas);
    expect(await judged(after, good)).toBeUndefined();
    for (const answer of bad) expect(await judged(after, answer)).toBe(`The cell allows only ${allowed}.`);
  });

  test("hold for a new row too", async () => {
    const master = buildWorkbook({
      Data: { rows: rows(), after: rule('type="whole" sqref="D2:D4"', "1", "5") },
    });
    const { copies, sent } = await roundOf(master);
    const a = await typed(copies.a.bytes, { A3: "a", B3: "Hooks", D3: 9 });
    expect((await collectInto(master, { a }, { sent })).review.newRows).toMatchObject([
      { ticked: false, doubt: { message: "Answer: The cell allows only a whole number between 1 and 5." } },
    ]);
  });
});

describe("a list of people", () => {
  const HEADER = ["Staff No", "Name", "Team", "Grade", "Site", "Salary", "Rating"];
  const ADA = [101, "Ada Quill", "a", "G4", "Leeds", 500];
  const BO = [102, "Bo Tarn", "a", "G5", "York", 600];
  const CY = [103, "Cy Umber", "b", "G6", "Hull", 700];
  const DI = [104, "Di Voss", "b", "G7", "Bath", 800];
  const withoutId = (rows) => rows.map((row) => row.slice(1));

  /** Splits the list, and collects team a's rows into the rows that the master has by then. */
  async function collect(now, back, { shape = (rows) => rows, entry, ...options } = {}) {
    const { copies, sent } = await roundOf(book(...shape([HEADER, ADA, BO, CY, DI])), undefined, entry);
    const a = reply(shape([HEADER, ...back]), copies.a);
    return collectInto(book(...shape([HEADER, ...now])), { a }, { sent, addRows: true, ...options });
  }

  test("a cell that was locked is not ticked", async () => {
    const { doubts } = await collect([ADA, BO, CY, DI], [[...ADA.with(5, 999), 4], BO], {
      entry: { editable: ["Rating"] },
    });
    expect(doubts).toEqual({ F2: "locked", G2: undefined });
  });

  test("somebody who has changed teams is not added again, and their row can be placed by hand", async () => {
    const back = [ADA, BO, [...CY.with(2, "a"), 5]];
    const { review, sheet } = await collect([ADA, BO, CY, DI], back);
    expect([review.notTaken, sheet.rows.length]).toMatchObject([
      [{ reason: "idTaken", label: "Cy Umber (103)", canPlace: true }],
      5,
    ]);
    const places = { [review.notTaken[0].key]: { sheet: "Data", row: 4 } };
    expect((await collect([ADA, BO, CY, DI], back, { places })).doubts).toEqual({
      C4: "placedRow",
      G4: undefined,
    });
    expect((await collect([ADA, BO, CY, DI], back, { shape: withoutId })).review.newRows).toMatchObject([
      { doubt: { reason: "nameTaken" } },
    ]);
  });

  test.each([
    ["without an id", { shape: withoutId }],
    ["under the same id", {}],
    ["under the same named id", { id: "Staff No" }],
  ])("a leaver's rating is not ticked for their replacement %s", async (_, options) => {
    const { review, accepted } = await collect(
      [ADA.with(1, "Ed Wren"), BO, CY, DI],
      [
        [...ADA, 2],
        [...BO, 4],
      ],
      options,
    );
    expect(accepted.edits.map(({ difference }) => difference.row)).toEqual([3]);
    expect(review.differences[0].doubt.message).toMatch(/Ada Quill.* in the file, but "Ed Wren/);
  });

  test("numbering the master's rows afresh makes nobody somebody else", async () => {
    const numbered = (rows) => rows.map((row, i) => (i === 0 ? row.with(0, "No") : row.with(0, i)));
    const { copies, sent } = await roundOf(book(...numbered([HEADER, ADA, BO, CY, DI])));
    const a = reply(numbered([HEADER, [...ADA, 2], BO]), copies.a);
    const { sheet } = await collectInto(book(...numbered([HEADER, DI, CY, BO, ADA])), { a }, { sent });
    expect(sheet.rows[4]).toEqual([...ADA.with(0, 4), 2]);
  });

  test("an id may have several columns", async () => {
    const rows = (...answers) => [
      ["Team", "Order", "Line", "Units"],
      ...[
        ["a", 7, 1],
        ["a", 7, 2],
        ["a", 8, 1],
        ["b", 9, 1],
      ].map((row, i) => [...row, answers[i] ?? 1]),
    ];
    const master = book(...rows());
    const [header, ...answered] = rows(5, 6, 7).slice(0, 4);
    const a = book(header, ...answered.reverse(), ["a", 8, 2, 9], ["a", 9, 1, 3], ["a", 9, 1, 4]);
    for (const sent of [undefined, (await roundOf(master)).sent]) {
      const { sheet } = await collectInto(
        master,
        { a },
        { id: ["Order", "Line"], sent, use: ["a"], overwrite: true, addRows: true },
      );
      expect(sheet.column("D")).toEqual(["Units", 5, 6, 7, 1, 9]);
    }
  });

  test("answers under a header that was renamed are taken once it is mapped", async () => {
    const { copies, sent } = await roundOf(book(HEADER, ADA, BO, CY, DI));
    const master = book(HEADER.with(6, "Score"), ADA, BO, CY, DI);
    const returned = { a: reply([HEADER, [...ADA, 4], BO], copies.a) };
    for (const options of [{ sent }, { id: "Staff No" }]) {
      const { review } = await collectInto(master, returned, options);
      expect(review.unmatchedHeaders).toEqual([{ sheet: "Data", header: "Rating", choices: ["Score"] }]);
      const { sheet, refused } = await collectInto(master, returned, {
        ...options,
        headers: { Rating: "Score" },
      });
      expect([sheet.value("G2"), refused]).toEqual([4, []]);
    }
  });

  test("a cell that has no place can be given one, once", async () => {
    const master = book(HEADER, ADA, BO, CY, DI);
    const { copies, sent } = await roundOf(master);
    const returned = { a: await typed(copies.a.bytes, { J9: "for Bo: 5" }) };
    const [{ key }] = (await collectInto(master, returned, { sent })).review.notTaken;
    const placed = await collectInto(master, returned, {
      sent,
      places: { [key]: { sheet: "Data", row: 3, column: 7 } },
    });
    expect([placed.sheet.value("G3"), placed.review.differences[0].label]).toEqual([
      "for Bo: 5",
      "Bo Tarn (102)",
    ]);
    expect((await collectInto(placed.book.bytes, returned, { sent })).refused).toEqual([]);
    await expect(
      collectInto(master, returned, { sent, places: { [key]: { sheet: "Data", row: 3 } } }),
    ).rejects.toThrow("its column");
  });
});

describe("a list of goods", () => {
  const ROWS = [
    ["Item", "Team", "Units", "Answer"],
    ["Bolts", "a", 1],
    ["Rope", "b", 2],
    ["Nuts", "a", 3],
    ["Pins", "a", 4],
  ];
  async function collect(cells, edit?, master = book(...ROWS), now = master) {
    const { copies, sent } = await roundOf(master, undefined, {});
    const returned = { a: await typed(copies.a.bytes, cells, edit) };
    return { ...(await collectInto(now, returned, { sent, addRows: true })), returned, sent };
  }

  test("links arrive, however they were made, and one to a file is not ticked", async () => {
    const {
      book: collected,
      sheet,
      doubts,
      returned,
      sent,
    } = await collect({
      D2: { text: "proof", hyperlink: "https://example.org/1" },
      A3: { text: "Nuts", hyperlink: "https://example.org/2" },
      D3: { text: "run", hyperlink: "file:///c:/run.exe" },
      D4: { formula: 'HYPERLINK("https://example.org/a b#top","proof")', result: "proof" },
      A5: { text: "Hooks", hyperlink: "https://example.org/5" },
      B5: "a",
    });
    const targets = new Map(
      collected.relationships("xl/worksheets/sheet1.xml").map(({ Id, Target }) => [Id, Target]),
    );
    expect(
      all(sheet.root, "hyperlink").map(({ attributes }) => [
        attributes.ref,
        targets.get(attributes["r:id"]),
        attributes.location,
      ]),
    ).toEqual([
      ["D2", "https://example.org/1", undefined],
      ["A4", "https://example.org/2", undefined],
      ["D5", "https://example.org/a%20b", "top"],
      ["A6", "https://example.org/5", undefined],
    ]);
    expect(doubts.D4).toBe("fileLink");
    expect((await collectInto(collected.bytes, returned, { sent })).kinds).toEqual({ D4: "fill" });
  });

  test("what is struck through is listed", async () => {
    const { refused } = await collect({}, ({ worksheets: [sheet] }) => {
      for (const address of ["A3", "B3", "C3", "C4"])
        sheet.getCell(address).style = { font: { strike: true } };
    });
    expect(refused).toEqual([
      ["3:3", "struck"],
      ["C4", "struck"],
    ]);
  });

  test("input cells above the list are found by their labels", async () => {
    const top = [["Stock count"], [], ["Counted by:"], [], ["Tolerance", 5], []];
    const master = book(...top, ...ROWS);
    const { sheet, doubts, refused } = await collect(
      { B1: "seen", B3: "Ada", B5: 50 },
      undefined,
      master,
      book(["Draft"], ...top, ...ROWS),
    );
    expect([sheet.value("B4"), doubts, refused]).toEqual([
      "Ada",
      { B4: undefined, B6: "sharedCell" },
      [["B1", "outside"]],
    ]);
  });

  test("without the sent copies, a formula that is filled down is no answer", async () => {
    const master = book(...ROWS);
    const formulas = [{ column: "Answer", formula: "=C{row}*2" }];
    const copies = await copiesOf(master, { sheets: [{ name: "Data", splitBy: "Team", formulas }] });
    const { kinds, refused } = await collectInto(master, copies, { id: "Item" });
    expect([kinds, refused]).toEqual([
      {},
      [
        ["D:D", "filledDown"],
        ["D:D", "filledDown"],
      ],
    ]);
    const a = book(ROWS[0], ["Bolts", "a", 1, f("C2*2", 2)], ["Nuts", "a", 3], ["Pins", "a", 4, f("1+2", 3)]);
    expect((await collectInto(master, { a }, { id: "Item" })).kinds).toEqual({ D5: "fill", D2: "fill" });
  });
});

test("where a label stands once for its group, a new row joins that group, and a new group goes to the end", async () => {
  const header = ["Room", "Job", "Team", "Hours"];
  const master = book(
    header,
    ["Hall", "Paint", "a", 1],
    [null, "Sand", "b", 2],
    [null, "Oil", "b", 3],
    ["Loft", "Wire", "a", 4],
    [null, "Board", "b", 5],
  );
  const { copies, sent } = await roundOf(master);
  const a = reply(
    [
      header,
      ["Hall", "Paint", "a", 1],
      [null, "Tile", "a", 6],
      ["Shed", "Roof", "a", 7],
      [null, "Door", "a", 8],
      ["Loft", "Wire", "a", 4],
    ],
    copies.a,
  );
  const { sheet } = await collectInto(master, { a }, { sent, addRows: true });
  expect(sheet.column("B")).toEqual(["Job", "Paint", "Sand", "Oil", "Tile", "Wire", "Board", "Roof", "Door"]);
});

test("a row that its reader hands to another is the same row", async () => {
  const header = ["Day", "Route", "Team"];
  const rows = ["Mon", "Tue", "Wed"].flatMap((name, i) => [
    [name, "Hills", "ab"[i % 2]],
    [name, "Coast", "ba"[i % 2]],
  ]);
  const master = book(header, ...rows);
  const { copies, sent } = await roundOf(master);
  const a = reply([header, rows[0], ["Tue", "Coast", "c"], rows[4]], copies.a);
  expect((await collectInto(master, { a }, { sent })).sheet.column("C")).toEqual([
    "Team",
    "a",
    "b",
    "b",
    "c",
    "a",
    "b",
  ]);
});

test("an empty column under a header of several rows is filled", async () => {
  const master = buildWorkbook({
    Data: {
      rows: [
        ["No", "Team", "Name", "Trips", null, null, "Miles", "Tolls", "Comment"],
        [null, null, null, "Air", "Rail", "Road", "Miles"],
        [],
        [1, "a", "Ada Quill"],
        [2, "a", "Bo Tarn", 2, 1],
        [3, "b", "Cy Umber", null, null, null, 80],
        [4, "b", "Di Voss", null, 1],
      ],
      after: `<mergeCells>${["A1:A3", "B1:B3", "C1:C3", "D1:F1", "D2:D3", "E2:E3", "F2:F3", "G2:G3", "H1:H3"].map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`,
    },
  });
  const { copies, sent } = await roundOf(master, undefined, { headerRow: 1, firstRow: 4 });
  const { review, sheet } = await collectInto(
    master,
    { a: await typed(copies.a.bytes, { I5: "by bus" }) },
    { sent },
  );
  expect([sheet.value("I5"), review.differences[0].header]).toEqual(["by bus", "Comment"]);
});
