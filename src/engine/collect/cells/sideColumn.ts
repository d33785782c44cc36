import { contains, type Area } from "../../common/address.ts";
import type { Formula } from "../../formula/formula.ts";
import { ColumnReader } from "../../master/columnReader.ts";
import { DAYS_1900_TO_1904 } from "../../master/dates.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { Result } from "../../master/values.ts";

/** A column of the master or of a copy, read in the master's date system. */
export class SideColumn extends ColumnReader {
  private readonly arrayAreas: readonly Area[];
  /** Days to add to a date. */
  private readonly dateShift: number;

  constructor(
    sheet: Sheet,
    column: number,
    readonly masterIs1904: boolean,
  ) {
    super(sheet, column);
    this.arrayAreas = sheet.arrays
      .map(({ area }) => area)
      .filter(({ left, right }) => left <= column && column <= right);
    this.dateShift = (Number(sheet.workbook.date1904) - Number(masterIs1904)) * DAYS_1900_TO_1904;
  }

  /** A constant or a formula's result. Empty text counts as empty. */
  result(row: number): Result {
    const value = this.sheet.cells.value(this.cell(row));
    if (value === "") return null;
    const isDate = this.dateShift !== 0 && typeof value === "number" && this.numberFormat(row).showsDate;
    return isDate ? value + this.dateShift : value;
  }

  formula(row: number): Formula | undefined {
    return this.sheet.cells.formula(this.cell(row));
  }

  /** Whether a cell has a formula, or is filled by one. */
  isCalculated(row: number): boolean {
    return (
      this.formula(row) !== undefined || this.arrayAreas.some((area) => contains(area, row, this.column))
    );
  }

  /** Whether a cell holds a picture or a linked data type. */
  isRich(row: number): boolean {
    const { metadata } = this.sheet.cells.index;
    return metadata.size > 0 && metadata.get(this.cell(row))?.vm !== undefined;
  }

  /** What a cell displays; the formula, if its result is not known. */
  shown(row: number): string {
    return this.result(row) === undefined
      ? `=${this.formula(row)!.textAt(row, this.column)}`
      : this.text(row);
  }
}
