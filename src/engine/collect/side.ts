import { contains, type Area } from "../common/address.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { DAYS_1900_TO_1904 } from "../master/dates.ts";
import type { Sheet } from "../master/sheet.ts";
import type { CellValue } from "../master/values.ts";
import type { Layout } from "../layout/layout.ts";
import { keyPart, type KeyPart } from "../recipe/keys.ts";

/** A column of the master or of a returned copy, read in the master's date system. */
export class SideColumn extends ColumnReader {
  private readonly computedAreas: readonly Area[];
  /** Days to add to a date. */
  private readonly dateShift: number;

  constructor(
    sheet: Sheet,
    column: number,
    private readonly masterIs1904: boolean,
  ) {
    super(sheet, column);
    this.computedAreas = sheet.arrays
      .map(({ area }) => area)
      .filter(({ left, right }) => left <= column && column <= right);
    this.dateShift = (Number(sheet.workbook.date1904) - Number(masterIs1904)) * DAYS_1900_TO_1904;
  }

  /** What was typed in a row; `undefined` for a formula, its spilled cells, or a picture, which are never collected. */
  constant(row: number): CellValue | undefined {
    const { cells } = this.sheet;
    const cell = this.cell(row);
    if (cells.formula(cell) || (cells.index.metadata.size > 0 && cells.index.metadata.has(cell)))
      return undefined;
    if (this.computedAreas.length > 0 && this.computedAreas.some((area) => contains(area, row, this.column)))
      return undefined;
    const value = this.shifted(cells.value(cell) ?? null, row);
    return value === "" ? null : value;
  }

  /** A row's id, compared as keys are; null if it has none. */
  id(row: number): KeyPart | null {
    const value = this.sheet.cells.value(this.cell(row));
    if (value === undefined) return null;
    const part = keyPart(this.shifted(value, row), "", this.masterIs1904);
    return part.id === "" ? null : part;
  }

  private shifted(value: CellValue, row: number): CellValue {
    const isDate = this.dateShift !== 0 && typeof value === "number" && this.numberFormat(row).showsDate;
    return isDate ? value + this.dateShift : value;
  }
}

/** The data of the master or of a returned copy. */
export interface Side {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly ids: SideColumn;
}

/** The rows that have each id. Rows that have content but no id come under "". */
export function rowsById({ sheet, layout, ids }: Side): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (let row = layout.firstRow; row <= layout.lastRow; row++) {
    if (sheet.isEmpty(row)) continue;
    const id = ids.id(row)?.id ?? "";
    const known = rows.get(id);
    if (known) known.push(row);
    else rows.set(id, [row]);
  }
  return rows;
}
