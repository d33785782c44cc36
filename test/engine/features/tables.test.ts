import { buildWorkbook, f } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const ROW_TOTAL = "Sales[[#This Row],[Price]]*2";
const master = buildWorkbook({
  Data: {
    rows: [
      ["Title"],
      ["Item", "Price", "Twice"],
      ["a", 1, f(ROW_TOTAL, 2)],
      ["b", 2, f(ROW_TOTAL, 4)],
      ["Total", f("SUBTOTAL(109,Sales[Price])", 3)],
      [],
      ["Key"],
      ["k"],
    ],
    tables: [
      {
        name: "Sales",
        ref: "A2:C5",
        totals: true,
        columns: {
          Item: 'totalsRowLabel="Total">',
          Price: 'totalsRowFunction="sum">',
          Twice: `><calculatedColumnFormula>${ROW_TOTAL}</calculatedColumnFormula>`,
        },
      },
      { name: "Keys", ref: "A7:A8" },
    ],
  },
  Other: [[f("SUM(Sales[Price])+SUM(Data!B3:B4)", 6)]],
});
const refs = (copy) =>
  copy
    .sheet()
    .related("table")
    .map((table) => [table.attributes.ref, all(table, "autoFilter")[0].attributes.ref]);
const edited = async (entry, recipe = {}) =>
  (await run(master, { sheets: [{ name: "Data", ...entry }], ...recipe }))[0];

test("a table shrinks, its filter stops above its totals, and the next table moves", async () => {
  const copy = await drop(master, "3");
  expect(refs(copy)).toEqual([
    ["A2:C4", "A2:C3"],
    ["A6:A7", "A6:A7"],
  ]);
  expect(copy.sheet().rows.slice(0, 4)).toEqual([
    ["Title"],
    ["Item", "Price", "Twice"],
    ["b", 2, 4],
    ["Total", 2],
  ]);
});

test("an emptied table keeps one empty row, on which ranges come to rest", async () => {
  const copy = await drop(master, "3-4");
  expect(refs(copy)[0]).toEqual(["A2:C4", "A2:C3"]);
  expect(copy.sheet().rows.slice(2, 4)).toEqual([[], ["Total", 0]]);
  expect(copy.sheet("Other").formula("A1")).toBe("SUM(Sales[Price])+SUM(Data!B3:B3)");
});

test("an emptied table beside the data takes the empty cells of the next row, and leaves no gap", async () => {
  const rows = [
    ["N", null, "Key"],
    [1, null, "k"],
    [2, null, null, f("COUNTA(Keys[Key])", 1)],
  ];
  const copy = await drop(buildWorkbook({ Data: { rows, tables: [{ name: "Keys", ref: "C1:C2" }] } }), "2");
  expect([refs(copy), copy.sheet().rows[1]]).toEqual([[["C1:C2", "C1:C2"]], [2, null, null, 0]]);
});

test("a table that loses its totals row says so", async () => {
  const copy = await drop(master, "5");
  expect([refs(copy)[0], copy.sheet().related("table")[0].attributes.totalsRowCount]).toEqual([
    ["A2:C4", "A2:C4"],
    undefined,
  ]);
});

test("removing a second table's header is refused, naming the table", async () => {
  await expect(drop(master, "7")).rejects.toThrow(
    'Row 7 of sheet "Data" would be removed, but it is the header of table "Keys"',
  );
});

test("cells above a big table are untouched", async () => {
  const rows = [
    ...Array(14).fill(["text"]),
    [],
    ["A", "B"],
    ...Array.from({ length: 18_378 }, (_, i) => [i, f(`A${i + 17}`, i)]),
  ];
  const columns = { B: "><calculatedColumnFormula>A17</calculatedColumnFormula>" };
  const copy = await drop(
    buildWorkbook({ Data: { rows, tables: [{ name: "Big", ref: "A16:B18394", columns }] } }),
    "17-18393",
  );
  expect(copy.sheet().rows).toEqual([...Array(14).fill(["text"]), [], ["A", "B"], [18_377, 18_377]]);
  expect(all(copy.sheet().related("table")[0], "calculatedColumnFormula")[0].text).toBe("A17");
});

test("a new header renames the column in the table and in formulas", async () => {
  const copy = await edited({ cells: { B2: "Net" } });
  expect(
    all(copy.sheet().related("table")[0], "tableColumn").map(({ attributes }) => attributes.name),
  ).toEqual(["Item", "Net", "Twice"]);
  expect(copy.sheet().formula("C3")).toBe("Sales[[#This Row],[Net]]*2");
  expect(copy.sheet("Other").formula("A1")).toContain("Sales[Net]");
  await expect(edited({ cells: { B2: "item" } })).rejects.toThrow('is a header of table "Sales"');
});

test("a rule becomes the column's formula for new rows", async () => {
  const copy = await edited({ formulas: [{ column: "Twice", formula: "=[@Price]*3" }] });
  expect(all(copy.sheet().related("table")[0], "calculatedColumnFormula")[0].text).toBe("B3*3");
});

test("a flattened table has no formulas to fill, and its totals stay numbers under it", async () => {
  const copy = await edited({}, { flatten: true });
  const [table] = copy.sheet().related("table");
  expect(all(table, "calculatedColumnFormula")).toEqual([]);
  expect([table.attributes.ref, table.attributes.totalsRowCount]).toEqual(["A2:C4", undefined]);
  expect(copy.sheet().cells.get("B5")).toMatchObject({ value: 3, formula: undefined });
});

test("a reference to a deleted sheet's table is lost", async () => {
  const [copy] = await run(master, { sheets: [], deleteSheets: ["Data"], lostReferences: "error" });
  expect(copy.sheet().formula("A1")).toBe("SUM(#REF!)+SUM(#REF!)");
  expect(Object.keys(copy.files).filter((part) => part.includes("table"))).toEqual([]);
});
