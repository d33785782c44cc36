// Where the filled rows of a sheet go. It counts from the cells, so a row that no list knows of is not overlooked.
import type { ReviewedList } from "../copy/feature.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Readers } from "./readers.ts";

/** `total` is the sum of the other three. The lists' header rows are not counted. */
export interface RowCount {
  readonly sheet: string;
  readonly total: number;
  /** Records, and whatever else goes only to some readers. */
  readonly inCopies: number;
  /** Titles, totals, notes, and rows that the recipe shares. */
  readonly inEveryCopy: number;
  readonly leftOut: number;
}

type Fate = Exclude<keyof RowCount, "sheet" | "total">;

export function countRows(sheet: Sheet, allLists: readonly ReviewedList[], readers: Readers): RowCount {
  const lists = allLists.filter((list) => list.sheet === sheet);
  const recordTests = lists.map(recordTest);
  const isHeader = (row: number): boolean =>
    lists.some(
      ({ layout: { headers } }) => row >= headers.row && row <= headers.lastRow && headers.list.length > 0,
    );

  function fateOf(row: number): Fate | undefined {
    const columns = sheet.filledColumns(row);
    const records = recordTests.filter((isRecord) => columns.some((column) => isRecord(row, column)));
    if (columns.length === 0 || (records.length === 0 && isHeader(row))) return undefined;
    let fate: Fate = "leftOut";
    for (const column of columns) {
      const { size } = readers.copiesWith(sheet, row, column);
      if (size === 0) continue;
      if (size < readers.holders.everyone.size || records.some((isRecord) => isRecord(row, column)))
        return "inCopies";
      // What stands beside a record that is left out does not make that a row for everyone.
      if (records.length === 0) fate = "inEveryCopy";
    }
    return fate;
  }

  const count = { sheet: sheet.name, total: 0, inCopies: 0, inEveryCopy: 0, leftOut: 0 };
  for (let row = 1; row <= sheet.cells.lastRow; row++) {
    const fate = fateOf(row);
    if (!fate) continue;
    count.total++;
    count[fate]++;
  }
  return count;
}

/** Whether a cell is part of a row that the list takes for a record. */
function recordTest({ layout, protectedRows }: ReviewedList): (row: number, column: number) => boolean {
  const { firstRow, lastRow, columns, otherRows } = layout;
  const others = new Set([...protectedRows, ...otherRows.map(({ row }) => row)]);
  return (row, column) =>
    row >= firstRow &&
    row <= lastRow &&
    column >= columns.first &&
    column <= columns.last &&
    !others.has(row);
}
