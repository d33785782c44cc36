import type { Area, Span } from "../common/address.ts";
import type { Sheet } from "../master/sheet.ts";
import { filledIn, hasFigure, hasNumber, labelAt, wordsAt } from "./cellKinds.ts";
import { areColumnTitles } from "./headerRow.ts";
import { shapeOf } from "./shape.ts";

/** How many rows above a possible header are searched for its texts. */
const SAMPLE = 300;

/**
 * The row in which the header of another list stands under this one's rows, if there is one. `rows` is all that could be
 * data. The same header again begins no other list.
 */
export function nextHeaderRow(sheet: Sheet, headerRow: number, rows: Area): number | undefined {
  const columns: Span = { first: rows.left, last: rows.right };
  const shape = shapeOf(sheet, rows);
  const headed = filledIn(sheet, headerRow, columns);
  const headers = new Set(headed.map((column) => wordsAt(sheet, headerRow, column)).filter(Boolean));

  const beginsList = (row: number, isParted: boolean, firstRecord: number): boolean => {
    const filled = filledIn(sheet, row, columns);
    const texts = filled.filter((column) => wordsAt(sheet, row, column) !== "");
    if (
      texts.length === 0 ||
      headed.every((column) => labelAt(sheet, row, column) === labelAt(sheet, headerRow, column))
    )
      return false;
    const sharesHeader = texts.some((column) => headers.has(wordsAt(sheet, row, column)));
    const isOverNumbers = texts.some((column) => hasNumber(sheet, row + 1, column));
    if (sharesHeader) return isParted || isOverNumbers;
    if (!isParted || filled.some((column) => sheet.formula(row, column))) return false;

    // A total is often as bold as the header.
    const numbers = filled.filter((column) => hasFigure(sheet, row, column));
    if (!areColumnTitles(numbers.map((column) => Number(sheet.value(row, column))))) return false;

    const isStyledAsHeader = filled.every((column) => {
      const style = sheet.style(row, column);
      return (
        style === sheet.style(headerRow, headed[0] ?? 0) &&
        style !== sheet.style(firstRecord, column) &&
        style !== sheet.style(row + 1, column)
      );
    });
    const standsElsewhere = (column: number): boolean => {
      const words = wordsAt(sheet, row, column);
      for (let line = Math.max(rows.top, row - SAMPLE); line <= Math.min(rows.bottom, row + SAMPLE); line++)
        if (line !== row && wordsAt(sheet, line, column) === words) return true;
      return false;
    };
    return (
      (isStyledAsHeader || (isOverNumbers && texts.length === filled.length)) && !texts.some(standsElsewhere)
    );
  };

  let firstRecord = 0;
  for (let row = rows.top; row < rows.bottom; row++) {
    if (shape.filled(row) < 2) continue;
    const isParted = shape.filled(row - 1) <= 1;
    const mayBeHeader = isParted || (shape.numbers(row) === 0 && shape.numbers(row + 1) > 0);
    if (firstRecord && mayBeHeader && shape.filled(row + 1) > 0 && beginsList(row, isParted, firstRecord))
      return row;
    firstRecord ||= row;
  }
  return undefined;
}
