import { formatAddress, formatArea, parseAddress, type Position } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import { isSpilled } from "../results/arrays.ts";
import type { NewCell } from "./cellXml.ts";

/** One of the master's cells, as it stands in the copy: its formula moved, its result the copy's. */
export function movedCell(
  sheet: WorkingSheet,
  cell: number,
  masterRow: number,
  { row, column }: Position,
): NewCell {
  const { master, results, copy } = sheet;
  const { cells } = master;

  const style = sheet.locks?.styleAt(row, column, cells.style(cell)) ?? cells.style(cell);
  const isComputed = results.has(row, column);
  const value = isComputed ? results.get(row, column) : cells.value(cell);

  const own = cells.index.metadata.get(cell);
  // A rich value belongs to the master's result.
  const vm = isComputed ? undefined : richValue(sheet, own?.vm);
  const formula = cells.formula(cell);
  if (!formula || (copy.options.flatten && value !== undefined))
    return { row, column, style, value, metadata: { vm } };

  const array = cells.index.arrays.get(cell);
  return {
    row,
    column,
    style,
    value,
    formula: copy.mover.move(formula, { sheet: master.name, row: masterRow, column: cells.column(cell) })
      .text,
    formulaAttributes: array && arrayAttributes(sheet, array, { row, column }),
    metadata: own && { cm: own.cm, vm },
  };
}

/** A cell with new content. `ownStyle` is what it would have without it. */
export function writtenCell(
  sheet: WorkingSheet,
  write: CellWrite,
  row: number,
  column: number,
  ownStyle: number,
): NewCell {
  const { styles, options } = sheet.copy;
  const model = write.style ?? ownStyle;
  const formatted = write.numberFormat
    ? styles.withFormat(model, write.numberFormat, write.regionalFormat)
    : model;
  const style = sheet.locks?.styleAt(row, column, formatted) ?? formatted;
  if (!write.formula) {
    const isResult = isSpilled(write) && !options.flatten;
    return { row, column, style, value: write.value, isResult, metadata: { vm: richValue(sheet, write.vm) } };
  }
  const value = sheet.results.get(row, column);
  if (options.flatten && value !== undefined) return { row, column, style, value };
  const formulaAttributes = write.asArray ? { t: "array", ref: formatAddress(row, column) } : undefined;
  return { row, column, style, value, formula: write.formula.textAt(row, column), formulaAttributes };
}

function richValue({ copy }: WorkingSheet, vm: number | undefined): number | undefined {
  return vm && copy.valueMetadata ? copy.valueMetadata.get(vm) : vm;
}

function arrayAttributes(
  sheet: WorkingSheet,
  { area, attributes }: ArrayFormula,
  { row, column }: Position,
): Record<string, string> {
  const moved: Record<string, string> = {
    ...attributes,
    ref: formatArea(sheet.spills.get(row, column) ?? sheet.map.moveCells(area)!),
  };
  // A data table's input cells.
  for (const name of ["r1", "r2"]) {
    const input = parseAddress(attributes[name] ?? "");
    const to = input && sheet.map.nearest(input.row, input.column);
    if (to) moved[name] = formatAddress(to.row, to.column);
  }
  return moved;
}
