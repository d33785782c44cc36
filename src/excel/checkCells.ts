// Nothing promises that the file Excel hands over is up to date under AutoSave or with co-authors.
// So the cells that an edit was planned on are read again from the sheet itself.
import { rowsIn, type Span } from "../engine/index.ts";
import type { Expected, ExpectedCells, SheetEdit } from "../worker/sheetEdit.ts";
import { BATCH_SIZE } from "./blocks.ts";
import { ExcelFault } from "./faults.ts";

/** What an answer spends on a cell besides its text. */
const CELL_SIZE = 20;

/** Rejects unless the sheet holds what is expected of it. */
export async function checkCells(
  sheet: Excel.Worksheet,
  { firstRow, columns }: ExpectedCells,
): Promise<void> {
  for (const { first, last } of inReads(columns)) {
    const range = sheet.getRangeByIndexes(firstRow - 1 + first, 0, last - first + 1, columns.length);
    range.load("values").untrack();
    await sheet.context.sync();
    const isAlike = range.values.every((row: unknown[], down) =>
      row.every((value, across) => matches(columns[across]![first + down], value)),
    );
    if (!isAlike) throw new ExcelFault("staleFile");
  }
}

/** Runs of rows, counted from 0, whose values any host can send in one answer. */
function* inReads(columns: ExpectedCells["columns"]): Generator<Span> {
  const rows = columns.reduce((most, { length }) => Math.max(most, length), 0);
  for (let first = 0, last = 0, size = 0; last < rows; last++) {
    for (const column of columns) {
      const value = valueOf(column[last]);
      size += CELL_SIZE + (typeof value === "string" ? value.length : 0);
    }
    if (size < BATCH_SIZE && last < rows - 1) continue;
    yield { first, last };
    [first, size] = [last + 1, 0];
  }
}

function valueOf(cell: Expected | undefined): string | number | boolean | undefined {
  return typeof cell === "object" ? cell?.result : cell;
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
  { deleteRows, columns: shifted, addRows = [], cells }: SheetEdit,
): ExpectedCells {
  const deleted = new Set(rowsIn(deleteRows));
  const moved = columns.map((values, at) => {
    const reaches = (span: Span | undefined): boolean =>
      !span || (span.first <= at + 1 && at + 1 <= span.last);
    const added = new Map<number, number>();
    for (const { after, count, columns: span } of addRows)
      if (reaches(span)) added.set(after, (added.get(after) ?? 0) + count);
    return values.flatMap((value, down): Expected[] =>
      reaches(shifted) && deleted.has(firstRow + down)
        ? []
        : [
            typeof value === "object" ? null : value,
            ...new Array<null>(added.get(firstRow + down) ?? 0).fill(null),
          ],
    );
  });
  for (const { row, column } of cells) {
    const values = moved[column - 1];
    if (values?.[row - firstRow] !== undefined) values[row - firstRow] = null;
  }
  return { firstRow, columns: moved };
}
