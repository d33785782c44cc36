// Cells that stay in every copy, and say what removed rows said.
import { contains, formatAddress, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Review, ReviewedList } from "../feature.ts";
import { areasOf, pivotsOf } from "../pivots/model.ts";
import type { RemovedText } from "./removedText.ts";

export function reviewCells(job: Review, removed: RemovedText): void {
  for (const sheet of job.workbook.sheets) {
    if (job.deleted.has(sheet) || job.unsplit.has(sheet)) continue;
    const list = job.lists.find((other) => other.sheet === sheet);
    const place = { sheet: sheet.name, hidden: sheet.hidden };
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
