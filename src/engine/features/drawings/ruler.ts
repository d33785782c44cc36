import { LAST_ROW } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import { ROW } from "../../master/sheetIndex.ts";
import { decode } from "../../package/bytes.ts";

/** Drawings measure in English Metric Units. */
export const POINT = 12_700;
export const PIXEL = 9_525;

/** A height on a sheet: a row, counted from 1, and how far down in it. */
export interface Level {
  readonly row: number;
  readonly offset: number;
}

/** Converts between rows and distances from the top of a sheet. It measures only as far down as it is asked. */
export class Ruler {
  /** The lower edge of each row. */
  private readonly bottoms = [0];

  constructor(readonly heightOf: (row: number) => number) {}

  distance({ row, offset }: Level): number {
    while (this.bottoms.length <= row) this.extend();
    return Math.min(this.bottoms[row - 1]! + offset, this.bottoms[row]!);
  }

  /** The level that lies `length` below `start`. */
  below(start: Level, length: number): Level {
    let { row } = start;
    let offset = Math.min(start.offset, this.heightOf(row)) + length;
    while (offset > 0 && offset >= this.heightOf(row) && row < LAST_ROW) offset -= this.heightOf(row++);
    return { row, offset: Math.round(offset) };
  }

  private extend(): void {
    this.bottoms.push(this.bottoms.at(-1)! + this.heightOf(this.bottoms.length));
  }
}

const usualHeight = once(
  (sheet: Sheet) => sheet.xml.child("sheetFormatPr")?.number("defaultRowHeight") || 15,
);

/** The height of a row when it is shown. Row 0 is a new row. */
export function shownHeight(sheet: Sheet, row: number): number {
  const { bytes, rows } = sheet.cells.index;
  const record = sheet.cells.recordOf(row);
  const tag = record < 0 ? "" : decode(bytes, rows.get(record, ROW.start), rows.get(record, ROW.tagEnd));
  return Number(/\sht\s*=\s*["'](\d+\.?\d*)/.exec(tag)?.[1] ?? usualHeight(sheet)) * POINT;
}

export const masterRuler = once(
  (sheet: Sheet) => new Ruler((row) => (sheet.isHidden(row) ? 0 : shownHeight(sheet, row))),
);

export const copyRuler = once(
  (sheet: WorkingSheet) =>
    new Ruler((row) => {
      return sheet.isHidden(row) ? 0 : shownHeight(sheet.master, sheet.map.rows.origin(row) ?? 0);
    }),
);
