// Nothing promises that the file Excel hands over is up to date under AutoSave or with co-authors, or that Excel does
// with an edit what was planned. So the cells are read from the sheet itself, before the edit and after it.
import { formatAddress, rangeList, rangesIn, rowsIn, type Span } from "../engine/index.ts";
import type { Constant, Expected, ExpectedCells, SheetEdit } from "../worker/sheetEdit.ts";
import { BATCH_SIZE } from "./blocks.ts";
import type { Difference } from "./faults.ts";

/** What an answer spends on a cell besides its text, and on a formula, whose length is not known. */
const CELL_SIZE = 20;
const FORMULA_SIZE = 200;

/** The cells of a sheet that do not hold what is expected of them, from the top. */
export async function* differingCells(
  context: Excel.RequestContext,
  sheet: string,
  { firstRow, columns }: ExpectedCells,
): AsyncGenerator<Difference> {
  const worksheet = context.workbook.worksheets.getItem(sheet);
  const hasFormulas = columns.some((cells) => cells.some(isRanges));
  for (const { first, last } of inReads(columns, hasFormulas ? 2 : 1)) {
    const range = worksheet.getRangeByIndexes(firstRow - 1 + first, 0, last - first + 1, columns.length);
    range.load(hasFormulas ? "values,formulas" : "values").untrack();
    await context.sync();
    const entries: unknown[][] = hasFormulas ? range.formulas : range.values;
    for (const [down, values] of range.values.entries()) {
      for (const [across, value] of values.entries()) {
        const expected = columns[across]![first + down] ?? null;
        const entry = entries[down]![across];
        if (
          expected === null ||
          (isRanges(expected) ? hasRanges(entry, expected.ranges) : matches(expected, value))
        )
          continue;
        yield {
          sheet,
          address: formatAddress(firstRow + first + down, across + 1),
          found: String(entry),
          expected,
        };
      }
    }
  }
}

function isRanges(cell: Expected | undefined): cell is { ranges: string } {
  return typeof cell === "object" && cell !== null && "ranges" in cell;
}

function hasRanges(entry: unknown, ranges: string): boolean {
  return typeof entry === "string" && entry.startsWith("=") && rangeList(rangesIn(entry)) === ranges;
}

/** Runs of rows, counted from 0, of which any host can send so many `properties` in one answer. */
function* inReads(columns: ExpectedCells["columns"], properties: number): Generator<Span> {
  const rows = columns.reduce((most, { length }) => Math.max(most, length), 0);
  for (let first = 0, last = 0, size = 0; last < rows; last++) {
    for (const column of columns) {
      const value = valueOf(column[last]);
      size += properties * (CELL_SIZE + (typeof value === "string" ? value.length : 0));
      if (isRanges(column[last])) size += FORMULA_SIZE;
    }
    if (size < BATCH_SIZE && last < rows - 1) continue;
    yield { first, last };
    [first, size] = [last + 1, 0];
  }
}

function valueOf(cell: Expected | undefined): Constant | undefined {
  if (typeof cell !== "object") return cell;
  return cell && "result" in cell ? cell.result : undefined;
}

function matches(cell: Expected | undefined, found: unknown): boolean {
  const value = valueOf(cell);
  if (value === undefined || value === found) return true;
  // A file has 17 digits, of which Excel may give 15.
  if (typeof value === "number" && typeof found === "number")
    return Math.abs(value - found) <= Math.abs(value) * 1e-14;
  return (
    typeof value === "string" && typeof found === "string" && withoutReturns(value) === withoutReturns(found)
  );
}

const withoutReturns = (text: string): string => text.replaceAll("\r", "");

/** What is still known of the cells once this part of an edit is made. Any formula may have a new result by then. */
export function expectedAfter(
  { firstRow, columns }: ExpectedCells,
  { deleteRows, columns: shifted, addRows = [], cells, formulas = [] }: SheetEdit,
): ExpectedCells {
  const deleted = new Set(rowsIn(deleteRows));
  const moved = columns.map((values, at) => {
    const reaches = (span: Span | undefined): boolean =>
      !span || (span.first <= at + 1 && at + 1 <= span.last);
    const added = new Map<number, number>();
    // A row that is being copied up may be in either place.
    const moving = new Set<number>();
    for (const { after, count, isInside } of addRows.filter((rows) => reaches(rows.columns))) {
      added.set(after, (added.get(after) ?? 0) + count);
      if (isInside) moving.add(after);
    }
    return values.flatMap((value, down): Expected[] =>
      reaches(shifted) && deleted.has(firstRow + down)
        ? []
        : [
            typeof value === "object" || moving.has(firstRow + down) ? null : value,
            ...new Array<null>(added.get(firstRow + down) ?? 0).fill(null),
          ],
    );
  });
  for (const { row, column } of [...cells, ...formulas.map(({ to }) => to)]) {
    const values = moved[column - 1];
    if (values?.[row - firstRow] !== undefined) values[row - firstRow] = null;
  }
  return { firstRow, columns: moved };
}
