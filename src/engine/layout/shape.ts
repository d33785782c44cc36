import type { Area } from "../common/address.ts";
import { onceWith } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";
import { isNumber } from "./cellKinds.ts";

/** How many cells each row and each column of an area has, and how many of them are numbers. */
export class Shape {
  /** The count of cells in a row of data: three rows in four have no more. */
  readonly usualWidth: number;
  /** The columns that hold mostly numbers, and those that hold mostly anything else. */
  readonly numberColumns: number[] = [];
  readonly textColumns: number[] = [];
  /** Those that have any cell. */
  readonly filledRows: number[] = [];
  private readonly filledByRow: Uint16Array;
  private readonly numbersByRow: Uint16Array;

  constructor(
    { cells }: Sheet,
    readonly area: Area,
  ) {
    const { top, left, bottom, right } = area;
    this.filledByRow = new Uint16Array(Math.max(0, bottom - top + 1));
    this.numbersByRow = new Uint16Array(this.filledByRow.length);
    const filledByColumn = new Uint32Array(right + 1);
    const numbersByColumn = new Uint32Array(right + 1);
    const rowsByWidth = new Uint32Array(right - left + 2);
    for (let row = top; row <= bottom; row++) {
      let [filled, numbers] = [0, 0];
      for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
        const column = cells.column(cell);
        if (column < left || column > right || !cells.isFilled(cell)) continue;
        filled++;
        filledByColumn[column]!++;
        if (!isNumber(cells, cell)) continue;
        numbers++;
        numbersByColumn[column]!++;
      }
      this.filledByRow[row - top] = filled;
      this.numbersByRow[row - top] = numbers;
      rowsByWidth[filled]!++;
      if (filled > 0) this.filledRows.push(row);
    }

    filledByColumn.forEach((filled, column) => {
      if (filled > 0)
        (numbersByColumn[column]! * 2 >= filled ? this.numberColumns : this.textColumns).push(column);
    });
    let width = rowsByWidth.length - 1;
    for (let wider = rowsByWidth[width]!; width > 1 && wider * 4 < this.filledByRow.length - rowsByWidth[0]!;)
      wider += rowsByWidth[--width]!;
    this.usualWidth = width;
  }

  /** Rows outside the area have none. */
  filled(row: number): number {
    return this.filledByRow[row - this.area.top] ?? 0;
  }

  numbers(row: number): number {
    return this.numbersByRow[row - this.area.top] ?? 0;
  }
}

export const shapeOf = onceWith((sheet: Sheet, area: Area) => new Shape(sheet, area));
