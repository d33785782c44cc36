// Cells that stay in every copy, and say what removed rows said.
import { columnLetter, contains, formatAddress, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { foldName, foldText } from "../../common/text.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Review, ReviewedList } from "../feature.ts";
import { areasOf, pivotsOf } from "../pivots/model.ts";
import type { RemovedText } from "./removedText.ts";

/** How far down a sheet without a table its header is looked for, and how far below that a key. */
const [HEADER_REACH, KEY_REACH] = [100, 1000];

export function reviewCells(job: Review, removed: RemovedText): void {
  for (const sheet of job.workbook.sheets) {
    if (job.deleted.has(sheet)) continue;
    const list = job.lists.find((other) => other.sheet === sheet);
    const place = { sheet: sheet.name, hidden: sheet.hidden };
    const column = list?.shares ? undefined : findSplitColumn(sheet, job.lists);
    if (column) job.findings.add("unsplitSheet", { ...place, ...column });
    if (column && !list) continue;
    const repeat = findRepeats(sheet, list, removed);
    if (repeat)
      job.findings.add(list ? "repeatedAroundData" : "repeatedOnWholeSheet", { ...place, ...repeat });
  }
}

/** Cells that are worked out afresh for each copy, though they have no formula of their own. */
const calculatedAreas = once((sheet: Sheet): Area[] => [
  ...sheet.arrays
    .map(({ area }) => area)
    .filter(({ top, bottom, left, right }) => top < bottom || left < right),
  ...pivotsOf(sheet.workbook)
    .tables.filter((pivot) => pivot.sheet === sheet)
    .flatMap(areasOf),
]);

function isCalculated(sheet: Sheet, row: number, column: number): boolean {
  return calculatedAreas(sheet).some((area) => contains(area, row, column));
}

/** The first constant outside the data that repeats removed text. */
function findRepeats(
  sheet: Sheet,
  list: ReviewedList | undefined,
  removed: RemovedText,
): { text: string; address: string } | undefined {
  const { cells } = sheet;
  const numbers = removed.texts.of(sheet);
  for (let row = 1; row <= cells.lastRow; row++) {
    if (list && row >= list.layout.firstRow && row <= list.layout.lastRow) continue;
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      if (!removed.hasNumber(numbers[cell]!) || cells.formula(cell)) continue;
      const column = cells.column(cell);
      if (!isCalculated(sheet, row, column))
        return { text: sheet.text(row, column), address: formatAddress(row, column) };
    }
  }
  return undefined;
}

/** A column with the header of one that the job splits by, and with keys under it. */
function findSplitColumn(
  sheet: Sheet,
  lists: readonly ReviewedList[],
): { header: string; letter: string } | undefined {
  for (const { sheet: split, layout, keyColumns } of lists) {
    for (const { column: keyColumn, names } of layout.headers.list) {
      if (!keyColumns.includes(keyColumn)) continue;
      const isKey = (row: number, column: number): boolean =>
        sheet.value(row, column) !== null &&
        valuesIn(split, keyColumn, layout.headers.lastRow).has(foldText(String(sheet.value(row, column))));
      const found = headersOf(sheet)
        .get(foldName(names[0]!))
        ?.find(({ row, column }) => {
          const below = Array.from(
            { length: Math.min(KEY_REACH, sheet.cells.lastRow - row) },
            (_, i) => row + 1 + i,
          );
          return below.some((line) => isKey(line, column));
        });
      if (found) return { header: names[0]!, letter: columnLetter(found.column) };
    }
  }
  return undefined;
}

/** The cells that may be headers, by their text. */
const headersOf = once((sheet: Sheet) => {
  const headers = new Map<string, { row: number; column: number }[]>();
  const first = Array.from({ length: Math.min(sheet.cells.lastRow, HEADER_REACH) }, (_, i) => i + 1);
  for (const row of new Set([...first, ...sheet.tables.map(({ area }) => area.top)])) {
    for (const column of sheet.filledColumns(row)) {
      const value = sheet.value(row, column);
      if (typeof value !== "string" || isCalculated(sheet, row, column)) continue;
      const name = foldName(value);
      if (!headers.get(name)?.push({ row, column })) headers.set(name, [{ row, column }]);
    }
  }
  return headers;
});

const columnsOf = once<Sheet, Map<string, Set<string>>>(() => new Map());

function valuesIn(sheet: Sheet, column: number, headerRow: number): ReadonlySet<string> {
  const key = formatAddress(headerRow, column);
  let texts = columnsOf(sheet).get(key);
  if (!texts) {
    const values = new Set<unknown>();
    for (let row = headerRow + 1; row <= sheet.cells.lastRow; row++) values.add(sheet.value(row, column));
    texts = new Set([...values].map((value) => foldText(String(value))));
    columnsOf(sheet).set(key, texts);
  }
  return texts;
}
