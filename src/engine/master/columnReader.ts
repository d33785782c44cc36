import { formatAddress, rowsIn, type Area, type Position } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import type { Sheet } from "./workbook.ts";
import { displayText, type NumberFormat } from "./styles.ts";
import type { CellValue } from "./values.ts";

/** A column as a person reads it: a merged cell counts for each of its rows. */
export class ColumnReader {
  private readonly merged = new Map<number, Area>();

  constructor(
    readonly sheet: Sheet,
    readonly column: number,
  ) {
    for (const merge of sheet.merges) {
      if (column < merge.left || column > merge.right) continue;
      for (let row = merge.top; row <= Math.min(merge.bottom, sheet.cells.lastRow); row++)
        this.merged.set(row, merge);
    }
  }

  value(row: number): CellValue {
    const value = this.sheet.cells.value(this.cell(row));
    if (value !== undefined) return value;
    throw new CopyCullError(
      `Cell ${formatAddress(row, this.column)} of sheet ${quoted(this.sheet.name)} has a formula whose result is not stored and cannot be worked out here. ` +
        "Open the workbook in Excel and save it again.",
    );
  }

  numberFormat(row: number): NumberFormat {
    return this.sheet.workbook.styles.numberFormat(this.sheet.cells.style(this.cell(row)));
  }

  text(row: number): string {
    return displayText(this.value(row), this.numberFormat(row), this.sheet.workbook.date1904);
  }

  /** The cell that holds a row's content. */
  position(row: number): Position {
    const merge = this.merged.get(row);
    return { row: merge?.top ?? row, column: merge?.left ?? this.column };
  }

  /** The rows that have the same cell as this one. */
  rowsSharing(row: number): number[] {
    const merge = this.merged.get(row);
    return merge
      ? [...rowsIn([{ first: merge.top, last: Math.min(merge.bottom, this.sheet.cells.lastRow) }])]
      : [row];
  }

  protected cell(row: number): number {
    const merge = this.merged.size > 0 ? this.merged.get(row) : undefined;
    return this.sheet.cells.find(merge?.top ?? row, merge?.left ?? this.column);
  }
}
