// Cells that stay in every copy, and have a text that removed rows have too. Mostly that is chance.
import { contains, formatAddress } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Review } from "../../copy/feature.ts";
import { calculatedAreas, firstRowOutside } from "./passages.ts";
import type { RemovedText } from "./removedText.ts";
import { skippedAreas } from "./search.ts";

/** Notes the first on the sheet. */
export function reviewSharedText(sheet: Sheet, job: Review, removed: RemovedText): void {
  const { cells } = sheet;
  const numbers = removed.texts.of(sheet);
  const skipped = [...skippedAreas(sheet, job), ...calculatedAreas(sheet)];
  for (let row = 1; row <= cells.lastRow; row++) {
    row = firstRowOutside(sheet, skipped, row);
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (numbers[cell] === 0 || skipped.some((area) => contains(area, row, column))) continue;
      if (cells.formula(cell) || !removed.hasNumber(numbers[cell]!)) continue;
      return job.findings.add("sharedText", {
        sheet: sheet.name,
        text: sheet.text(row, column),
        address: formatAddress(row, column),
      });
    }
  }
}
