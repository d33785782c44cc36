// Results are stored again after later writes, as when a pivot table is drawn from them.
import { parseAddress } from "../../../src/engine/common/address.ts";
import { WorkingCopy } from "../../../src/engine/copy/workingCopy.ts";
import { Formula } from "../../../src/engine/formula/formula.ts";
import { readWorkbook } from "../../../src/engine/index.ts";
import { planWith, type CellWrite } from "../../../src/engine/plan/copyPlan.ts";
import { REF_ERROR, storeResults } from "../../../src/engine/results/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f, MAIN, SPREADSHEETML, type SheetSpec } from "../../support/build.ts";
import { spill, type Rows } from "./support.ts";

async function workingCopyOf(data: Rows | SheetSpec) {
  const workbook = await readWorkbook(buildWorkbook({ Data: data }), nodePlatform);
  const working = new WorkingCopy(workbook, planWith(workbook, []));
  const [sheet] = working.sheets;
  const at = (address: string) => Object.values(parseAddress(address)!) as [number, number];
  return {
    working,
    sheet,
    write: (address: string, write: CellWrite) => sheet.writes.set(...at(address), write),
    values: (...addresses: string[]) => addresses.map((address) => sheet.value(...at(address))),
    findings: () => working.findings.list().map(({ code }) => code),
  };
}

test("a later write reaches the master's formulas and written ones", async () => {
  const { working, write, values } = await workingCopyOf([[1, 2, f("A1+B1", 3), f("C1*2", 6)]]);
  write("A1", { value: 10 });
  write("E1", { formula: Formula.parse("D1+1", { row: 1, column: 5 }) });
  await storeResults(working);
  expect(values("C1", "D1", "E1")).toEqual([12, 24, 25]);
  write("B1", { value: 5 });
  await storeResults(working);
  expect(values("C1", "D1", "E1")).toEqual([15, 30, 31]);
});

test("only what the new writes reach is calculated again", async () => {
  const { working, sheet, write } = await workingCopyOf([[1, f("A1*2", 2), 3, f("C1*2", 6)]]);
  write("A1", { value: 10 });
  await storeResults(working);
  const set = jest.spyOn(sheet.results, "set");
  await storeResults(working);
  expect(set).not.toHaveBeenCalled();
  write("C1", { value: 4 });
  await storeResults(working);
  expect(set.mock.calls).toEqual([[1, 4, 8]]);
});

test("a pending cell leaves its readers without a result, until it is known", async () => {
  const { working, write, values, findings } = await workingCopyOf([
    [1, f("IFERROR(A1*2,0)", 2), f("MACRO(A1)", 7)],
  ]);
  write("A1", { value: null, isPending: true });
  await storeResults(working, { isInterim: true });
  expect(values("B1", "C1")).toEqual([undefined, undefined]);
  write("A1", { value: 1 });
  await storeResults(working);
  expect(values("B1", "C1")).toEqual([2, 7]);
  expect(findings()).toEqual([]);
});

test("a spill grows, shrinks and is blocked from one call to the next", async () => {
  const { working, write, values } = await workingCopyOf([
    [2, spill("_xlfn.SEQUENCE(A1)", "B1:B2", 1), f("SUM(B1:B9)", 3)],
    [null, 2],
  ]);
  for (const [count, expected] of [
    [4, [2, 3, 4, 10]],
    [1, [null, null, null, 1]],
    [2, [2, null, null, 3]],
  ] as const) {
    write("A1", { value: count });
    await storeResults(working);
    expect(values("B2", "B3", "B4", "C1")).toEqual(expected);
  }
  write("B2", { value: "mine" });
  await storeResults(working);
  expect(values("B1", "B2", "C1")).toEqual([undefined, "mine", undefined]);
});

describe("GETPIVOTDATA", () => {
  const pivot = (id: string, ref: string) => ({
    id,
    type: "pivotTable",
    name: `xl/pivotTables/${id}.xml`,
    contentType: `${SPREADSHEETML}.pivotTable+xml`,
    content: `<pivotTableDefinition xmlns="${MAIN}"><location ref="${ref}"/></pivotTableDefinition>`,
  });
  const twoPivots = () =>
    workingCopyOf({
      rows: [
        ["North", 10, null, null, "Pens", 5],
        [],
        [],
        [f('GETPIVOTDATA("Amount",$A$1,"Team","North")*2', 20), f('GETPIVOTDATA("Stock",$E$1)', 5)],
      ],
      parts: [pivot("one", "A1:B1"), pivot("two", "E1:F1")],
    });

  test("has no result over a changed pivot table, and the master's over another", async () => {
    const { working, write, values } = await twoPivots();
    write("B1", { value: 4 });
    await storeResults(working);
    expect(values("A4", "B4")).toEqual([undefined, 5]);
  });

  test.each([
    [4, 8],
    [REF_ERROR, REF_ERROR],
    [undefined, undefined],
  ])("takes the answer %p", async (answer, result) => {
    const { working, sheet, write, values } = await twoPivots();
    write("B1", { value: 4 });
    await storeResults(working, { isInterim: true });
    const readPivot = jest.fn(() => answer);
    await storeResults(working, { readPivot });
    expect(values("A4", "B4")).toEqual([result, 5]);
    const items = [{ field: "Team", item: "North" }];
    expect(readPivot).toHaveBeenCalledWith({
      dataField: "Amount",
      sheet,
      cell: { row: 1, column: 1 },
      items,
    });
  });
});
