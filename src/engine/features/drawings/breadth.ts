// Where a floating object lands from left to right, once columns are dropped.
import { LAST_COLUMN } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { PIXEL } from "./ruler.ts";

/** A column, counted from 1, and how far into it. */
export interface Side {
  readonly column: number;
  readonly offset: number;
}

export interface Breadth {
  readonly left: Side;
  readonly right: Side;
}

/** Excel's "Move and size with cells", "Move but don't size" and "Don't move or size". */
export type Follows = "size" | "move" | "none";

type WidthOf = (column: number) => number;

const EDGE: Side = { column: 1, offset: 0 };
/** Widths count digits of the workbook's font. These are the usual font's. */
const [DIGIT, USUAL_WIDTH] = [7 * PIXEL, 64 * PIXEL];

export const widthsOf = once(({ xml }: Sheet): WidthOf => {
  const runs = xml.children("cols").flatMap((list) => list.children("col"));
  const usual = (xml.child("sheetFormatPr")?.number("defaultColWidth") ?? 0) * DIGIT || USUAL_WIDTH;
  const known: number[] = [];
  const measure = (column: number): number => {
    const run = runs.find(
      (each) => column >= (each.number("min") ?? 0) && column <= (each.number("max") ?? 0),
    );
    return run?.flag("hidden") ? 0 : (run?.number("width") ?? usual / DIGIT) * DIGIT;
  };
  return (column) => (known[column] ??= measure(column));
});

export function sideAt(zeroBasedColumn: number, offset: number): Side {
  return {
    column: Math.min(Math.max(Math.floor(zeroBasedColumn) || 0, 0) + 1, LAST_COLUMN),
    offset: offset || 0,
  };
}

/** Reads a `from` or `to` element. */
export function readSide(marker: XmlElement): Side {
  return sideAt(Number(marker.child("col")?.text), Number(marker.child("colOff")?.text));
}

/** Writes to the `from` and `to` of an anchor, where it has them. */
export function writeBreadth(anchor: XmlElement, { left, right }: Breadth): void {
  for (const marker of anchor.children("from", "to")) {
    const side = marker.name === "from" ? left : right;
    const [column, offset] = [marker.child("col"), marker.child("colOff")];
    if (column) column.text = String(side.column - 1);
    if (offset) offset.text = String(side.offset);
  }
}

function distanceBetween(left: Side, right: Side, widthOf: WidthOf): number {
  const into = ({ column, offset }: Side): number => Math.min(offset, widthOf(column));
  let distance = into(right) - into(left);
  for (let column = left.column; column < right.column; column++) distance += widthOf(column);
  return Math.max(0, distance);
}

/** The side that lies `length` to the right of `start`. */
export function rightOf(start: Side, length: number, widthOf: WidthOf): Side {
  let { column } = start;
  let offset = Math.min(start.offset, widthOf(column)) + length;
  while (offset > 0 && offset >= widthOf(column) && column < LAST_COLUMN) offset -= widthOf(column++);
  return { column, offset: Math.round(offset) };
}

export function moveBreadth(
  { left, right }: Breadth,
  follows: Follows,
  { master, map }: WorkingSheet,
): Breadth {
  const { columns } = map;
  const move = ({ column, offset }: Side): Side => ({
    column: columns.nearest(column),
    offset: columns.has(column) ? offset : 0,
  });
  const first = follows === "none" ? 1 : left.column;
  if (follows === "size" || !columns.removes({ first, last: Math.max(left.column, right.column) }))
    return { left: move(left), right: move(right) };
  const before = widthsOf(master);
  const after: WidthOf = (column) => before(columns.origin(column) ?? 0);
  const start = follows === "none" ? rightOf(EDGE, distanceBetween(EDGE, left, before), after) : move(left);
  return { left: start, right: rightOf(start, distanceBetween(left, right, before), after) };
}

/** How much of an object's width lies in dropped columns, from 0 to 1. */
export function droppedShare({ left, right }: Breadth, { master, map }: WorkingSheet): number {
  const { columns } = map;
  const covered = {
    first: left.column,
    last: Math.max(left.column, right.column - Number(right.offset <= 0)),
  };
  if (!columns.removes(covered)) return 0;
  if (columns.countKept(covered) === 0) return 1;
  const widthOf = widthsOf(master);
  const kept = distanceBetween(left, right, (column) => (columns.has(column) ? widthOf(column) : 0));
  return 1 - kept / (distanceBetween(left, right, widthOf) || 1);
}

/** The same breadth some columns further left, as far as the sheet goes. */
export function shiftedLeft({ left, right }: Breadth, columns: number): Breadth {
  const shift = Math.min(columns, left.column - 1);
  return {
    left: { ...left, column: left.column - shift },
    right: { ...right, column: Math.max(1, right.column - shift) },
  };
}
