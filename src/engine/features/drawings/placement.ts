// Where a floating object lands, whichever part describes it.
import { contains, LAST_ROW, rowsOf, spannedArea, type Span } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { LineMap } from "../../map/lineMap.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { droppedShare, moveBreadth, writeBreadth, type Breadth, type Follows } from "./breadth.ts";
import { copyRuler, masterRuler, shownHeight, type Level, type Ruler } from "./ruler.ts";

export interface Extent {
  readonly from: Level;
  readonly to: Level;
  /** Only where it is to be written. */
  readonly breadth?: Breadth;
}

export interface Placement extends Extent {
  /** That of its left side. */
  readonly column: number;
  readonly sides: Breadth;
  readonly follows: Follows;
}

/** A picture this many rows high, or fewer, is taken to illustrate one of them. */
const THUMBNAIL_ROWS = 4;

export function levelAt(zeroBasedRow: number, offset: number): Level {
  return { row: Math.min(Math.max(Math.floor(zeroBasedRow) || 0, 0) + 1, LAST_ROW), offset: offset || 0 };
}

/** Reads a `from` or `to` element. */
export function readLevel(marker: XmlElement): Level {
  return levelAt(Number(marker.child("row")?.text), Number(marker.child("rowOff")?.text));
}

/** Writes to the `from` and `to` of an anchor, where it has them. */
export function writeExtent(anchor: XmlElement, extent: Extent): void {
  for (const end of ["from", "to"] as const) {
    const [row, offset] = ["row", "rowOff"].map((name) => anchor.child(end)?.child(name));
    if (row) row.text = String(extent[end].row - 1);
    if (offset) offset.text = String(extent[end].offset);
  }
  if (extent.breadth) writeBreadth(anchor, extent.breadth);
}

/** The rows that an object covers. It does not cover the row whose upper edge it ends on. */
export function coveredRows({ from, to }: Extent): Span {
  return { first: from.row, last: Math.max(from.row, to.offset > 0 ? to.row : to.row - 1) };
}

/**
 * The rows that an object belongs to: it goes when they all do. A picture in a list, placed by hand, often reaches a
 * little into its neighbours' rows, and must not live on there.
 */
export function homeRows(placement: Placement, sheet: Sheet): Span {
  const { from, to, column, follows } = placement;
  const covered = coveredRows(placement);
  if (covered.first === covered.last || covered.last - covered.first >= THUMBNAIL_ROWS) return covered;
  const shares = Array.from({ length: covered.last - covered.first + 1 }, (_, i) => {
    const row = covered.first + i;
    const height = shownHeight(sheet, row);
    return Math.max(0, Math.min(row === to.row ? to.offset : height, height) - (i === 0 ? from.offset : 0));
  });
  const total = shares.reduce((sum, share) => sum + share);
  let home = shares.findIndex((share) => share > total / 2);
  if (home < 0 && follows === "move") home = shares.findIndex((share) => share >= total / THUMBNAIL_ROWS);
  if (home < 0) return covered;
  const row = covered.first + home;
  const merge = sheet.merges.find((area) => contains(area, row, column));
  return merge ? rowsOf(merge) : { first: row, last: row };
}

/** Whether an object goes with its cells. One that spans several rows may not be about them, so its loss is reported. */
export function goesWith(home: Span, placement: Placement, sheet: WorkingSheet): boolean {
  const goes =
    goesWithColumns(home, placement, sheet) ||
    (placement.follows !== "none" && rowsUnder(placement, sheet).countKept(home) === 0);
  if (goes && (home.first < home.last || !isInList(home, placement, sheet))) reportRemoved(placement, sheet);
  return goes;
}

/** In Excel only what sizes with its cells goes with them. But an object in a list is part of its column's data. */
export function goesWithColumns(home: Span, placement: Placement, sheet: WorkingSheet): boolean {
  const share = sheet.map.columns.movesAny ? droppedShare(placement.sides, sheet) : 0;
  if (share === 1 && placement.follows === "size") return true;
  // Where no rows are chosen, nothing says where the list lies.
  const isInRecord = sheet.map.hasCuts ? isInList(home, placement, sheet) : !sheet.master.isEmpty(home.first);
  return share > 0.5 && isSmall(home) && isInRecord;
}

export function isSmall({ first, last }: Span): boolean {
  return last - first < THUMBNAIL_ROWS;
}

export function isInList(rows: Span, { column }: Placement, { map }: WorkingSheet): boolean {
  return map.isInCut(spannedArea(rows, { first: column, last: column }));
}

export function reportRemoved({ from, column }: Placement, { copy, master }: WorkingSheet): void {
  copy.findings.cells("objectRemoved", { sheet: master.name }).add(from.row, column);
}

/** An object moves with the cells under its left edge. One that is fixed feels only the sheet's own rows. */
export function rowsUnder({ column, follows }: Placement, { map }: WorkingSheet): LineMap {
  return follows === "none" ? map.rows : map.rowsIn(column);
}

export function heightOf({ from, to }: Extent, ruler: Ruler): number {
  return Math.max(0, ruler.distance(to) - ruler.distance(from));
}

export function moveExtent(placement: Placement, sheet: WorkingSheet): Extent {
  const { sides, follows } = placement;
  const breadth = sheet.map.columns.movesAny ? moveBreadth(sides, follows, sheet) : undefined;
  return { ...moveLevels(placement, sheet), breadth };
}

function moveLevels(placement: Placement, sheet: WorkingSheet): Extent {
  const rows = rowsUnder(placement, sheet);
  const { from, to, follows } = placement;
  const move = ({ row, offset }: Level): Level => ({
    row: rows.nearest(row),
    offset: rows.has(row) ? offset : 0,
  });
  if (
    !rows.removes({ first: follows === "none" ? 1 : from.row, last: Math.max(from.row, to.row) }) ||
    follows === "size"
  ) {
    return { from: move(from), to: move(to) };
  }
  const [before, after] = [masterRuler(sheet.master), copyRuler(sheet)];
  const top = follows === "none" ? after.below({ row: 1, offset: 0 }, before.distance(from)) : move(from);
  return { from: top, to: after.below(top, heightOf(placement, before)) };
}
