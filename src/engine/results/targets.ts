import { columnsOf, LAST_ROW, type Area, type Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { areaOf, formatRange, slide, type RangeReference } from "../formula/reference.ts";
import { structuredArea, type StructuredReference } from "../formula/structured.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { movedTable } from "../map/movedTable.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Table } from "../master/table.ts";
import type { CellError } from "../master/values.ts";
import { Range, REF, Union, VALUE } from "./operands.ts";

/** A formula's cell in the copy. */
export interface Site extends Position {
  readonly sheet: WorkingSheet;
  /** Its address in the master; for a formula that the master does not have, that in the copy. */
  readonly masterRow: number;
  readonly masterColumn: number;
}

/** Whose addresses a formula uses. A defined name has the master's, but its relative rows count from its user. */
export type Frame = "master" | "copy" | "name";

/** The cells that a reference means, with its sheet or table looked up. */
export type Target = { readonly sheets: readonly Sheet[] } & (
  | { readonly kind: "range"; readonly range: RangeReference; readonly home: Position; readonly frame: Frame }
  | { readonly kind: "table"; readonly table: Table; readonly reference: StructuredReference }
);

/** What it covers in the master, for a formula in that cell of the master. */
export function masterArea(target: Target, row: number, column: number): Area | null {
  return target.kind === "table"
    ? structuredArea(target.reference, target.table, row)
    : areaOf(target.range, row - target.home.row, column - target.home.column);
}

/** What it covers in the copy. This agrees with the text that `Mover` writes there. */
export function locate(target: Target, site: Site): Range | Union | CellError {
  const ranges: Range[] = [];
  for (const master of target.sheets) {
    const sheet = master === site.sheet.master ? site.sheet : site.sheet.copy.sheet(master);
    if (!sheet) continue;
    const area = copyArea(target, sheet, site);
    if (!area) return isOutsideTable(target, sheet) ? VALUE : REF;
    ranges.push(new Range(sheet, area));
  }
  return ranges.length > 1 ? new Union(ranges) : (ranges[0] ?? REF);
}

/** Whether it lies in the row of the formula, wherever that stands. */
export function staysInRow(target: Target): boolean {
  if (target.kind === "table") return target.reference.sections.includes("this row");
  return [target.range.top, target.range.bottom].every(({ slides, at }) => slides && at === target.home.row);
}

/** Whether it keeps its address, or its distance from the formula, whatever cells come to stand there. */
export function floats(target: Target): boolean {
  if (target.kind === "table") return false;
  const { top, left, bottom, right } = target.range;
  const slides = top.slides || left.slides || bottom.slides || right.slides;
  return target.sheets.length > 1 || (target.frame === "name" && slides);
}

export function spansRows(target: Target): boolean {
  return !staysInRow(target) && (target.kind === "table" || target.range.shape !== "cell");
}

export function spansColumns(target: Target): boolean {
  return target.kind === "table" ? target.reference.columns.length !== 1 : target.range.shape !== "cell";
}

export function sizeOf(target: Target): { rows: number; columns: number } {
  const { row, column } = target.kind === "range" ? target.home : { row: target.table.body.top, column: 1 };
  const area = masterArea(target, row, column);
  return area
    ? { rows: area.bottom - area.top + 1, columns: area.right - area.left + 1 }
    : { rows: 0, columns: 0 };
}

function copyArea(target: Target, sheet: WorkingSheet, site: Site): Area | null {
  const { row, column, masterRow, masterColumn } = site;
  const { map } = sheet;
  if (target.kind === "table") {
    const table = movedTable(target.table, map);
    return table && structuredArea(withKeptEnds(target.reference, target.table, map), table, row);
  }
  const { range, frame, sheets, home } = target;
  const area =
    frame === "master" ? masterArea(target, masterRow, masterColumn)! : masterArea(target, row, column)!;
  if (frame === "copy" || sheets.length > 1 || !map.movesCells) return area;
  if (floats(target)) {
    const moved = movedInName(sheet)(range);
    return moved && areaOf(moved, row - home.row, column - home.column);
  }

  const moved = map.moveArea(area);
  if (!moved || range.shape === "columns") return moved && { ...area, left: moved.left, right: moved.right };
  // A running total ends in its own row, and does not take in rows that are added under that.
  const rows = map.rowsAcross(area.left, area.right);
  if (rows.additions.length === 0 || frame === "name" || range.prefix || !range.bottom.slides) return moved;
  const ownRow =
    area.bottom === masterRow && slide(range.bottom, masterRow - home.row, LAST_ROW) === masterRow;
  return { ...moved, bottom: (ownRow && rows.move(masterRow)) || moved.bottom };
}

/** A defined name's range as the copy spells it. */
const movedInName = once(({ copy, master }: WorkingSheet) =>
  once((range: RangeReference): RangeReference | null => {
    const text = formatRange(range, range.top.at, range.left.at, range.bottom.at, range.right.at);
    const [moved] = Formula.parse(copy.mover.moveText(text, master.name, true).text).references;
    return moved?.kind === "range" ? moved : null;
  }),
);

/** A run of a table's columns that loses an end closes in on those that remain. */
function withKeptEnds(reference: StructuredReference, table: Table, map: AddressMap): StructuredReference {
  if (reference.columns.length < 2 || !map.columns.movesAny) return reference;
  const run = structuredArea({ ...reference, sections: ["all"] }, table, 0);
  const kept = run && map.columns.trim(columnsOf(run));
  if (!kept) return reference;
  return { ...reference, columns: [kept.first, kept.last].map((at) => table.columns[at - table.area.left]!) };
}

/** Whether a reference that leads nowhere is a `[@Column]` whose column is still there. */
function isOutsideTable(target: Target, { map }: WorkingSheet): boolean {
  if (target.kind !== "table" || !staysInRow(target)) return false;
  const column = structuredArea({ ...target.reference, sections: ["all"] }, target.table, 0);
  return column !== null && map.columns.trim(columnsOf(column)) !== null;
}
