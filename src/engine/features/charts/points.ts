// The cells of a chart's reference, in the order in which the chart counts them.
import { formatArea, LAST_ROW, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { CellSource, SheetArea } from "../tools/sources.ts";

export interface Reading {
  /** Each column is a point, and not each row. Left out, the longer side of a block decides. */
  readonly across?: boolean;
  readonly skipsHidden: boolean;
}

export interface Point {
  readonly sheet: WorkingSheet;
  /** In the copy, one for each level of categories from the innermost; mostly just one. */
  readonly cells: readonly (readonly [row: number, column: number])[];
  readonly block: SheetArea;
  /** Its row in the master, or read across its column. */
  readonly line: number | null;
}

const hiddenColumns = once((sheet: Sheet) =>
  sheet.xml.children("cols").flatMap((list) => list.children().filter((columns) => columns.flag("hidden"))),
);

export function isWide({ top, left, bottom, right }: Area): boolean {
  return right - left > bottom - top;
}

export function pointsOf({ areas, isPlain }: CellSource, copy: WorkingCopy, reading: Reading): Point[] {
  return (isPlain ? areas : []).flatMap((block): Point[] => {
    const sheet = copy.sheet(block.sheet);
    const moved = sheet?.map.moveArea(block.area);
    if (!sheet || !moved) return [];
    const { map } = sheet;
    const last = moved.bottom === LAST_ROW ? sheet.lastRow : moved.bottom;
    const rows = run(moved.top, last).filter((row) => !reading.skipsHidden || !sheet.isHidden(row));
    const columns = shownColumns(block, reading).flatMap((column) => map.columns.move(column) ?? []);
    if (rows.length === 0 || columns.length === 0) return [];
    return (reading.across ?? isWide(block.area))
      ? columns.map((column) => ({
          sheet,
          block,
          line: map.columns.origin(column),
          cells: rows.map((row) => [row, column] as const).reverse(),
        }))
      : rows.map((row) => ({
          sheet,
          block,
          line: map.rowsAcross(block.area.left, block.area.right).origin(row),
          cells: columns.map((column) => [row, column] as const).reverse(),
        }));
  });
}

const knownLines = once<Sheet, Map<string, number[]>>(() => new Map());

/** The rows, or read across the columns, that give the master's points. */
function masterLines(block: SheetArea, skipsHidden: boolean): number[] {
  const { sheet, area } = block;
  const [known, key] = [knownLines(sheet.original ?? sheet), `${formatArea(area)} ${skipsHidden}`];
  if (!known.has(key)) {
    const rows = run(area.top, Math.min(area.bottom, sheet.cells.lastRow));
    known.set(
      key,
      isWide(area)
        ? shownColumns(block, { skipsHidden })
        : rows.filter((row) => !skipsHidden || !sheet.isHidden(row)),
    );
  }
  return known.get(key)!;
}

/** Gives the copy's index for the master's index of a point, or nothing if the point is gone. */
export function renumbering(
  source: CellSource,
  copy: WorkingCopy,
  skipsHidden: boolean,
): (index: number) => number | undefined {
  const key = ({ block, line }: Pick<Point, "block" | "line">): string =>
    `${source.areas.indexOf(block)} ${line}`;
  const indexes = new Map(pointsOf(source, copy, { skipsHidden }).map((point, index) => [key(point), index]));
  const blocks = source.areas.map((block) => ({ block, lines: masterLines(block, skipsHidden) }));
  return (index) => {
    for (const { block, lines } of blocks) {
      if (index < lines.length) return indexes.get(key({ block, line: lines[index] ?? 0 }));
      index -= lines.length;
    }
    return undefined;
  };
}

function shownColumns({ sheet, area }: SheetArea, { skipsHidden }: Reading): number[] {
  const hidden = skipsHidden ? hiddenColumns(sheet) : [];
  return run(area.left, area.right).filter(
    (column) =>
      !hidden.some((span) => column >= (span.number("min") ?? 0) && column <= (span.number("max") ?? 0)),
  );
}

function run(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}
