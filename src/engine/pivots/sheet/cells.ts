// A pivot table's cells in a copy.
import { contains, type Area, type Position } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import { GENERAL } from "../../master/styles.ts";
import type { CellValue } from "../../master/values.ts";
import { EMPTY, type CellWrite } from "../../plan/copyPlan.ts";
import type { Drawing } from "../draw/drawing.ts";
import { areasOf, pivotsOf, type Pivot } from "../model.ts";
import type { Original } from "../original.ts";
import { modelsFor, styleAt } from "./models.ts";

/** Stands where a pivot table was, until it is drawn. If it cannot be, Excel will fill the cell. */
const PENDING: CellWrite = { value: null, isPending: true };

/** Empties the cells of a pivot table that will be filled again. */
export function clearCells(pivot: Pivot, sheet: WorkingSheet): void {
  rewriteCells(pivot, sheet, (cell) => (sheet.master.cells.isFilled(cell) ? PENDING : undefined));
}

/** Leaves the cells where a pivot table stood as if it had never been there: like those under it. */
export function vacateCells(pivot: Pivot, sheet: WorkingSheet): void {
  const { master } = sheet;
  const row = pivot.body.bottom + 1;
  const neighbours = pivotsOf(master.workbook)
    .tables.filter((other) => other.sheet === master)
    .flatMap(areasOf);
  const blanks: CellWrite[] = [];
  const blankIn = (column: number): CellWrite => {
    const isFree =
      master.value(row, column) === null && !neighbours.some((area) => contains(area, row, column));
    return { ...EMPTY, style: isFree ? styleAt(master, { row, column }) : master.columnStyle(column) };
  };
  rewriteCells(pivot, sheet, (_, column) => (blanks[column] ??= blankIn(column)));
}

function rewriteCells(
  pivot: Pivot,
  sheet: WorkingSheet,
  writeFor: (cell: number, masterColumn: number) => CellWrite | undefined,
): void {
  const { writes } = sheet;
  for (const area of areasOf(pivot)) {
    sheet.forEachCell(area, (cell, _masterRow, masterColumn, row, column) => {
      const write = (writes.get(row, column) ?? PENDING) === PENDING && writeFor(cell, masterColumn);
      if (write) writes.set(row, column, write);
    });
  }
}

export function paintCells(original: Original, drawing: Drawing, body: Area, sheet: WorkingSheet): void {
  const { pivot, drawing: old } = original;
  const put = ({ row, column }: Position, value: CellValue, model: Position, numberFormat?: string): void => {
    const write = { value: value === "" ? null : value, style: styleAt(pivot.sheet, model), numberFormat };
    sheet.writes.set(body.top + row, body.left + column, write);
  };
  for (const { row, column, field, choice } of drawing.pages) {
    const before = old.pages.find((page) => page.field.name === field.name)!;
    const name = { row: pivot.body.top + before.row, column: pivot.body.left + before.column };
    put({ row, column }, pivot.sheet.value(name.row, name.column) ?? field.name, name);
    put({ row, column: column + 1 }, choice, { ...name, column: name.column + 1 });
  }

  const modelOf = modelsFor(original, drawing);
  const { headerRows, labelColumns } = drawing.frame;
  // A value that is no longer shown as a percentage must not keep the format of one.
  const formats = drawing.design.values.map(({ name, showAs }) =>
    old.design.values.some((value) => value.name === name && value.showAs !== showAs) ? GENERAL : undefined,
  );
  drawing.cells.forEach((values, row) => {
    const down = drawing.rows[row - headerRows];
    values.forEach((value, column) => {
      const across = drawing.columns[column - labelColumns];
      put(
        { row, column },
        value,
        modelOf({ row, column }),
        down && across && formats[down.value ?? across.value ?? 0],
      );
    });
  });
}
