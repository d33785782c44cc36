import { buildWorkbook, date, f } from "../../support/build.ts";
import { collectInto, copiesOf, typed } from "./support.ts";

const HEADER = ["Team", "Item", "Units", "Comment"];
const ROWS = [
  ["a", "Bolts", 1],
  ["b", "Bolts", 2],
  ["a", "Nuts", 3],
  ["b", "Rope", 4],
  ["c", "Pins", 5],
];
const book = (...rows) => buildWorkbook({ Data: [HEADER, ...rows] });
const BY_TEAM = { sheets: [{ name: "Data", splitBy: "Team" }] };

test("the master's own edits stay, and a cell that both sides changed is a conflict", async () => {
  const sent = await copiesOf(book(...ROWS), BY_TEAM);
  const now = book(["a", "Nuts", 30, "same"], ["b", "Bolts", 20], ["a", "Bolts", 10], ...ROWS.slice(3));
  const returned = { x: book(["a", "Bolts", 1, "new"], ["a", "Nuts", 33, "same"]), y: sent.b };
  const { review, sheet, kinds } = await collectInto(now, returned, { sent });
  expect(kinds).toEqual({ C2: "conflict", D4: "fill" });
  expect(review.differences[0]).toMatchObject({ id: "Nuts", old: { value: 30 }, sent: { value: 3 } });
  expect(sheet.column("C").slice(1, 4)).toEqual([30, 20, 10]);
  expect([review.files.map((file) => file.sent), review.notReturned]).toEqual([["a", "b"], ["c"]]);
});

test("a file that comes from none of the sent copies is not taken for one that looks like it", async () => {
  const master = book(["a", "Bolts"], ["a", "Nuts"], ["b", "Bolts"], ["b", "Nuts"]);
  const { a } = await copiesOf(master, BY_TEAM);
  const { review, kinds } = await collectInto(
    master,
    { b: book(["b", "Bolts", 1], ["b", "Nuts", 2]) },
    { sent: { a } },
  );
  expect([kinds, review.files[0].error]).toEqual([{}, expect.stringContaining("none of the copies")]);
});

test("a row that could be either of two is listed", async () => {
  const master = book(["a", "Bolts", 1], ["a", "Bolts", 1], ["a", "Nuts", 2], ["b", "Rope", 3]);
  const sent = await copiesOf(master, BY_TEAM);
  const a = await typed(sent.a, { D3: "which?", D4: "sure" });
  const { kinds, refused, review } = await collectInto(master, { a }, { sent, addRows: true });
  expect([kinds, refused, review.newRows, review.deletedRows]).toEqual([
    { D4: "fill" },
    [["3:3", "unsure"]],
    [],
    [],
  ]);
});

test("a row whose name is corrected is the same row, and a total that follows an edit is no edit", async () => {
  const master = book(...ROWS, ["Total", null, f("SUM(C2:C6)", 15)]);
  const sent = await copiesOf(master, BY_TEAM);
  const a = book(["a", "Long bolts", 1], ["a", "Nuts", 13], ["Total", null, f("SUM(C2:C3)", 14)]);
  const { kinds, refused } = await collectInto(master, { a }, { sent });
  expect([kinds, refused]).toEqual([{ B2: "change", C4: "change" }, []]);
});

test("nothing that the recipe did is an edit, and every split sheet is collected", async () => {
  const Data = [
    ["Report"],
    [],
    [...HEADER, "Twice"],
    ...ROWS.map((row, i) => [...row, null, f(`C${i + 4}*2`, 2 * row[2])]),
    ["Total", null, 15],
  ];
  const Budget = [
    ["Team", "Budget", "Asked"],
    ["a", 100],
    ["b", 200],
    ["c", 300],
  ];
  const Rates = [
    ["Kind", "Rate"],
    ["x", 1],
    ["y", 2],
  ];
  const master = buildWorkbook({ Data, Budget, Rates });
  const entry = { splitBy: "Team", recognize: ["totals"], rename: "Team {key}", cells: { A1: "For {key}" } };
  const sent = await copiesOf(master, {
    sheets: [
      {
        name: "Data",
        ...entry,
        protectedRows: "8",
        dropColumns: ["Team"],
        formulas: [{ column: "$F", header: "More", formula: "=1+1" }],
      },
      { name: "Budget", splitBy: "Team" },
    ],
  });
  const returned = { a: await typed(sent.a, { C5: "hi", "Budget!C2": 150, "Rates!B2": 9 }), b: sent.b };
  const { review, book: collected, refused } = await collectInto(master, returned, { sent });
  expect(review.differences.map(({ sheet, address }) => `${sheet}!${address}`)).toEqual([
    "Data!D6",
    "Budget!C2",
  ]);
  expect([collected.sheet("Data").value("D6"), collected.sheet("Budget").value("C2")]).toEqual(["hi", 150]);
  expect([refused, review.newRows, review.deletedRows]).toEqual([[["B2", "notSplit"]], [], []]);
});

test("lists side by side and under each other each take their own edits and rows", async () => {
  const master = buildWorkbook({
    Data: [
      ["Team", "Item", "Units", null, "Team", "Budget"],
      ["a", "Bolts", 1, null, "b", 200],
      ["b", "Rope", 2, null, "a", 100],
      ["a", "Nuts", 3],
    ],
    Stack: [["Team", "Stock"], ["a", 1], ["b", 2], [], ["Team", "Goal"], ["b", 20], ["a", 10]],
  });
  const lists = [
    ["Data", "Units"],
    ["Data", "Budget"],
    ["Stack", "Stock"],
    ["Stack", "Goal"],
  ];
  const sent = await copiesOf(master, {
    sheets: lists.map(([name, header]) => ({ name, headers: [header], splitBy: "Team" })),
  });
  const a = await typed(sent.a, {
    C3: 33,
    F2: 111,
    A4: "a",
    B4: "Hooks",
    C4: 9,
    "Stack!B2": 7,
    "Stack!B5": 70,
  });
  const { book: collected } = await collectInto(master, { a }, { sent, addRows: true });
  expect(["C", "F"].map((column) => collected.sheet("Data").column(column))).toEqual([
    ["Units", 1, 2, 33, 9],
    ["Budget", 200, 111, null, null],
  ]);
  expect(collected.sheet("Stack").column("B")).toEqual(["Stock", 7, 2, null, "Goal", 20, 70]);
});

test("a list without a header is collected", async () => {
  const master = buildWorkbook({ Data: ROWS });
  const sent = await copiesOf(master, { sheets: [{ name: "Data", hasHeader: false, splitBy: "$A" }] });
  const { sheet } = await collectInto(master, { a: await typed(sent.a, { C1: 11 }) }, { sent });
  expect(sheet.column("C")).toEqual([11, 2, 3, 4, 5]);
});

test("damage on the way is no edit", async () => {
  const header = ["Card", "Team", "Code", "Due", "Comment"];
  const due = date("2024-03-04");
  const master = buildWorkbook({
    Data: [
      header,
      ["1234567890123456", "a", "007", due],
      ["1234567890123457", "a", "008", due],
      ["9", "b", "009", due],
    ],
  });
  const sent = await copiesOf(master, BY_TEAM);
  const a = buildWorkbook({
    Data: [
      header,
      [1234567890123450, "a", 8, "04/03/2024", "second"],
      [1234567890123450, "a", 7, "2024-03-05", "first"],
    ],
  });
  const { sheet, review } = await collectInto(master, { a }, { sent, id: "Card", addRows: true });
  expect(sheet.rows.slice(1, 3)).toEqual([
    ["1234567890123456", "a", "007", "2024-03-05", "first"],
    ["1234567890123457", "a", "008", due.v, "second"],
  ]);
  expect(review.newRows).toEqual([]);
});

test("a new row takes its list's formulas and formats, and tables, totals and names grow", async () => {
  const row = (team, item, units, at) => [team, item, { v: units, format: "0.0" }, f(`C${at}*2`, units * 2)];
  const rows = [
    ["Team", "Item", "Units", "Twice"],
    row("a", "Bolts", 1, 2),
    row("b", "Rope", 2, 3),
    row("b", "Pins", 3, 4),
  ];
  const master = buildWorkbook(
    { Data: { rows, tables: [{ name: "Stock", ref: "A1:D4" }] }, Sum: [[f("SUM(Data!D2:D4)", 12)]] },
    { names: { Units: "Data!$C$2:$C$4" } },
  );
  const sent = await copiesOf(master, BY_TEAM);
  const a = buildWorkbook({ Data: [rows[0], rows[1], ["a", "Hooks", 10]], Sum: [[f("SUM(Data!D2:D2)", 2)]] });
  const { book: collected, sheet } = await collectInto(master, { a }, { sent, addRows: true });
  expect([sheet.cells.get("C5"), sheet.formula("D5"), collected.sheet("Sum").value("A1")]).toMatchObject([
    { value: 10, format: "0.0" },
    "C5*2",
    32,
  ]);
  expect([
    collected.partsHolding('ref="A1:D5"').some((part) => part.includes("table")),
    collected.partsHolding("$C$2:$C$5"),
  ]).toEqual([true, ["xl/workbook.xml"]]);
});

test("in a list with subtotals, a new row joins its group", async () => {
  const master = book(
    ["a", "Bolts", 1],
    ["a", "Nuts", 2],
    ["a Total", null, f("SUBTOTAL(9,C2:C3)", 3)],
    ["b", "Rope", 3],
    ["b", "Pins", 4],
    ["b Total", null, f("SUBTOTAL(9,C5:C6)", 7)],
  );
  const sent = await copiesOf(master, { sheets: [{ ...BY_TEAM.sheets[0], recognize: ["subtotals"] }] });
  const a = book(
    ["a", "Bolts", 1],
    ["a", "Nuts", 2],
    ["a", "Hooks", 10],
    ["a Total", null, f("SUBTOTAL(9,C2:C4)", 13)],
  );
  const { sheet } = await collectInto(master, { a }, { sent, addRows: true });
  expect(sheet.column("C")).toEqual(["Units", 1, 2, 10, 13, 3, 4, 7]);
});

test("a new row gets its copy's key where the copy lacks that column", async () => {
  const master = book(...ROWS);
  const sent = await copiesOf(master, { sheets: [{ ...BY_TEAM.sheets[0], dropColumns: ["Team"] }] });
  const returned = { b: await typed(sent.b, { A4: "Hooks", B4: 9 }) };
  const { sheet, book: collected } = await collectInto(master, returned, { sent, addRows: true });
  expect(sheet.rows.at(-1)).toEqual(["b", "Hooks", 9]);
  expect((await collectInto(collected.bytes, returned, { sent })).review.newRows).toEqual([]);
});

test("two copies that add different rows under one id add neither", async () => {
  const master = book(...ROWS.slice(2), ["a", "Tape", 6]);
  const sent = await copiesOf(master, BY_TEAM);
  const returned = {
    a: await typed(sent.a, { A4: "a", B4: "Hooks" }),
    b: await typed(sent.b, { A3: "b", B3: "Hooks" }),
  };
  const { refused, review } = await collectInto(master, returned, { sent, id: "Item" });
  expect([refused, review.newRows]).toEqual([
    [
      ["4:4", "idTaken"],
      ["3:3", "idTaken"],
    ],
    [],
  ]);
});

test("added notes are shown, brought along on request, and only once", async () => {
  const master = book(...ROWS);
  const sent = await copiesOf(master, BY_TEAM);
  const noted = (bytes, text) =>
    typed(bytes, {}, ({ worksheets }) => (worksheets[0].getCell("C3").note = text));
  const returned = { a: await noted(sent.a, "Too <few>") };
  const first = await collectInto(master, returned, { sent, notes: true });
  expect(first.review.addedNotes).toMatchObject([{ address: "C4", id: "Nuts", text: "Too <few>" }]);

  const second = await collectInto(
    first.book.bytes,
    { ...returned, b: await noted(sent.b, "Fine") },
    { sent, notes: true },
  );
  expect(second.review.addedNotes).toMatchObject([{ address: "C5" }]);
  expect(second.book.partsHolding("Too &lt;few")).toEqual(second.book.partsHolding("Fine"));
  expect(second.book.partsHolding("<x:Row>4</x:Row>")).toHaveLength(1);
});

test("what cannot be taken is listed with its reason", async () => {
  const sent = await copiesOf(book(...ROWS), BY_TEAM);
  const a = await typed(sent.a, { D2: "gone", D3: { formula: "1/0" }, F1: "Mine", F3: "x" }, (workbook) =>
    workbook.addWorksheet("Scratch").addRow([1]),
  );
  const { refused } = await collectInto(book(...ROWS.slice(1)), { a }, { sent });
  expect(refused).toEqual([
    ["D2", "rowGone"],
    ["D3", "noResult"],
    ["F1", "outside"],
    ["F3", "column"],
    ["", "newSheet"],
  ]);
});

test("files that have each other's names are paired by what they hold", async () => {
  const header = ["Team", "Item", "Answer"];
  const rowsOf = (team, answer?) => ["Bolts", "Nuts"].map((item) => [team, item, answer]);
  const master = buildWorkbook({ Data: [header, ...rowsOf("a"), ...rowsOf("b")] });
  const sent = await copiesOf(master, BY_TEAM);
  const reply = (team) => buildWorkbook({ Data: [header, ...rowsOf(team, `from ${team}`)] });
  const { review, sheet } = await collectInto(master, { a: reply("b"), b: reply("a") }, { sent });
  expect(review.files.map((file) => file.sent)).toEqual(["b", "a"]);
  expect(sheet.rows.slice(1)).toEqual([...rowsOf("a", "from a"), ...rowsOf("b", "from b")]);
});
