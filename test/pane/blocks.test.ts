import { type CellWrite, inBatches } from "../../src/excel/blocks.ts";

const cell = (
  row: number,
  column: number,
  value: string | number | boolean | null,
  numberFormat?: string,
): CellWrite => ({
  row,
  column,
  content: { value },
  numberFormat,
});
const ranges = (cells: CellWrite[], join = true) =>
  [...inBatches(cells, { join })].flat().map(({ row, column, entries }) => [row, column, entries]);

test("text is entered behind an apostrophe, and nothing else is", () => {
  const cells = ["=1+1", "007", "'quoted", 7, true, null].map((value, at) => cell(at + 1, 1, value));
  cells.push({ row: 7, column: 1, content: { formula: "=A4" } });
  expect(ranges(cells)).toEqual([[1, 1, ["'=1+1", "'007", "''quoted", 7, true, "", "=A4"]]]);
});

test("a range never spans a cell that is not written, or two number formats", () => {
  const cells = [cell(5, 1, 5), cell(2, 1, 2), cell(3, 1, 3), cell(6, 1, 6, "0%"), cell(7, 2, 7, "0%")];
  expect(ranges(cells)).toEqual([
    [2, 1, [2, 3]],
    [5, 1, [5]],
    [6, 1, [6]],
    [7, 2, [7]],
  ]);
  expect(ranges(cells, false)).toHaveLength(5);
});

test("long text in a wide script is cut into requests under 5 MB, with no cell lost", () => {
  const cells = Array.from({ length: 300 }, (_, at) => cell(at + 1, 1, "表".repeat(32_000)));
  const batches = [...inBatches(cells, { join: true })];
  expect(Math.max(...batches.map((batch) => Buffer.byteLength(JSON.stringify(batch))))).toBeLessThan(
    4_000_000,
  );
  expect(batches.flat().flatMap(({ row, entries }) => entries.map((_, at) => row + at))).toEqual(
    cells.map(({ row }) => row),
  );
});
