import { LAST_ROW, type Area, type Position } from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import { areaOf, type RangeReference } from "../formula/reference.ts";
import { structuredArea, type StructuredReference } from "../formula/structured.ts";
import { movedTable } from "../map/movedTable.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Table } from "../master/table.ts";
import type { CellError } from "../master/values.ts";
import { Range, REF, Union, VALUE } from "./operands.ts";

/** A formula's cell in the copy. */
export interface Site extends Position {
  readonly sheet: SheetDraft;
  /** Its row in the master; for a formula that the master does not have, its row in the copy. */
  readonly origin: number;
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
    const sheet = master === site.sheet.master ? site.sheet : site.sheet.draft.sheet(master);
    if (!sheet) continue;
    const area = copyArea(target, sheet, site);
    if (!area) return target.kind === "table" && staysInRow(target) ? VALUE : REF;
    ranges.push(new Range(sheet, area));
  }
  return ranges.length > 1 ? new Union(ranges) : (ranges[0] ?? REF);
}

/** Whether it lies in the row of the formula, wherever that stands. */
export function staysInRow(target: Target): boolean {
  if (target.kind === "table") return target.reference.sections.includes("this row");
  return [target.range.top, target.range.bottom].every(({ slides, at }) => slides && at === target.home.row);
}

function copyArea(target: Target, sheet: SheetDraft, { row, column, origin }: Site): Area | null {
  const { rows } = sheet;
  if (target.kind === "table") {
    const table = movedTable(target.table, sheet.map);
    return table && structuredArea(target.reference, table, row);
  }
  const { range, frame, sheets } = target;
  const area = masterArea(target, frame === "master" ? origin : row, column)!;
  if (frame === "copy" || sheets.length > 1 || range.shape === "columns") return area;
  if (frame === "master" || !(range.top.slides || range.bottom.slides)) return sheet.map.moveArea(area);

  const [fixed, sliding] = range.top.slides ? [range.bottom, range.top] : [range.top, range.bottom];
  if (fixed.slides) return area;
  const ends = [
    fixed === range.top ? rows.countBefore(fixed.at) + 1 : Math.max(1, rows.countBefore(fixed.at + 1)),
    ((sliding.at + row - 2) % LAST_ROW) + 1,
  ];
  return { ...area, top: Math.min(...ends), bottom: Math.max(...ends) };
}
