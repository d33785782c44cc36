import { buildWorkbook, f } from "../../support/build.ts";
import { codes, noteCodes, run } from "../../support/run.ts";
import { runFixed } from "./support.ts";

const DATA = [
  ["Team", "Name", "Hours"],
  ["Red", "Ann", 10],
  ["Red", "Bo", 20],
  ["Blue", "Cy", 40],
];
const withCells = (...cells: unknown[]) => buildWorkbook({ Data: DATA, Report: [["Result", ...cells]] });
const SPLIT = { version: 2, sheets: [{ name: "Data", splitBy: "Team" }], shared: ["Report"] };
const SECOND = f("LARGE(Data!C2:C4,2)", 20);

test("an error that only a copy has is a warning that names the cells and quotes one", async () => {
  const [blue, red] = await run(withCells(SECOND, f("B1*2", 40)), SPLIT);
  expect(red.warnings).toEqual([]);
  expect(blue.warnings).toMatchObject([{ code: "formula-error", leaks: false }]);
  expect(blue.warnings[0].message).toMatch(
    /"Report", 2 cells \(B1 and C1\) will show #NUM!.*B1 has "=LARGE\(Data!C2:C4,2\)"/,
  );
});

test("for a version 1 recipe it is a note", async () => {
  const [blue] = await run(withCells(SECOND), { ...SPLIT, version: 1 });
  expect([codes(blue), noteCodes(blue)]).toEqual([[], ["formula-error"]]);
});

test.each([
  ["stores the error", { f: "SUM(Data!C2:C4)/0", error: "#DIV/0!" }, []],
  ["stores no result, and would have the error", f("SUM(Data!C2:C4)/0"), []],
  ["stores no result, and would have none", f("LARGE(Data!C2:C4,2)"), ["formula-error"]],
])("a master that %s", async (_, cell, expected) => {
  const [blue] = await run(withCells(cell), SPLIT);
  expect(codes(blue)).toEqual(expected);
});

test("a lost reference and the cells that it spreads to are warned of once", async () => {
  const [blue] = await run(withCells(f("Data!C2", 10), f("B1*2", 20)), { ...SPLIT, lostReferences: "error" });
  expect(codes(blue)).toEqual(["lost-reference"]);
});

test("the recommended fix shows a blank for want of figures, and keeps the formula", async () => {
  const [blue, red] = await runFixed(withCells(SECOND, f("B1*2", 40)), SPLIT);
  expect(blue.warnings).toEqual([]);
  expect(noteCodes(blue)).toContain("formula-error");
  expect(blue.sheet("Report").formula("B1")).toBe('IFERROR(LARGE(Data!C2:C2,2),"")');
  expect(["B1", "C1"].map((cell) => blue.sheet("Report").value(cell))).toEqual(["", ""]);
  expect(red.sheet("Report").formula("B1")).toBe("LARGE(Data!C2:C3,2)");
});

test("no fix hides a lookup that fails", async () => {
  const master = withCells(SECOND, f("MATCH(20,Data!C2:C4,0)", 2));
  const [blue] = await runFixed(master, SPLIT);
  expect(blue.warnings).toMatchObject([{ message: expect.stringContaining("C1 will show #N/A"), fixes: [] }]);
});

test("a table's totals row can be blank", async () => {
  const rows = [...DATA, ["Total", null, f("SUBTOTAL(107,Staff[Hours])", 15.275252316519467)]];
  const columns = { Team: 'totalsRowLabel="Total">', Hours: 'totalsRowFunction="stdDev">' };
  const tables = [{ name: "Staff", ref: "A1:C5", totals: true, columns }];
  const [blue] = await runFixed(buildWorkbook({ Data: { rows, tables } }), { sheets: SPLIT.sheets });
  expect(blue.sheet().formula("C3")).toBe('IFERROR(SUBTOTAL(107,Staff[Hours]),"")');
  expect(blue.partsHolding('totalsRowFunction="custom"')).toHaveLength(1);
});
