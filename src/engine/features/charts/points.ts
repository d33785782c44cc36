// The cells of a chart's reference, in the order in which the chart counts them.
import { LAST_ROW, rowsOf, type Area } from "../../address.ts";
import type { Draft } from "../../copy/draft.ts";
import type { SheetDraft } from "../../copy/sheetDraft.ts";
import type { Sheet } from "../../sheet/sheet.ts";
import { once } from "../../once.ts";
import type { Block, Source } from "../tools/sources.ts";

export interface Reading {
  /** Each column is a point, and not each row. Left out, the longer side of a block decides. */
  readonly across?: boolean;
  readonly skipsHidden: boolean;
}

export interface Point {
  readonly sheet: SheetDraft;
  /** In the copy, one for each level of categories from the innermost; mostly just one. */
  readonly cells: readonly (readonly [row: number, column: number])[];
  readonly block: Block;
  /** Its row in the master, or read across its column. */
  readonly line: number | null;
}

const hiddenColumns = once((sheet: Sheet) =>
  sheet.xml.children("cols").flatMap((list) => list.children().filter((columns) => columns.flag("hidden"))),
);

export function isWide({ top, left, bottom, right }: Area): boolean {
  return right - left > bottom - top;
}

export function pointsOf({ blocks, isPlain }: Source, draft: Draft, reading: Reading): Point[] {
  return (isPlain ? blocks : []).flatMap((block): Point[] => {
    const sheet = draft.sheet(block.sheet);
    const moved = sheet?.rows.moveSpan(rowsOf(block.area));
    if (!sheet || !moved) return [];
    const last = moved.last === LAST_ROW ? sheet.rows.keptBefore(block.sheet.cells.lastRow + 1) : moved.last;
    const rows = run(moved.first, last).filter(
      (row) => !reading.skipsHidden || !sheet.staysHidden(sheet.rows.origin(row) ?? 0),
    );
    const columns = shownColumns(block, reading);
    if (rows.length === 0 || columns.length === 0) return [];
    return (reading.across ?? isWide(block.area))
      ? columns.map((line) => ({
          sheet,
          block,
          line,
          cells: rows.map((row) => [row, line] as const).reverse(),
        }))
      : rows.map((row) => ({
          sheet,
          block,
          line: sheet.rows.origin(row),
          cells: columns.map((column) => [row, column] as const).reverse(),
        }));
  });
}

const masterLines = once((source: Source) =>
  [false, true].map((skipsHidden) =>
    source.blocks.flatMap((block) => {
      const { sheet, area } = block;
      const rows = run(area.top, Math.min(area.bottom, sheet.cells.lastRow));
      const lines = isWide(area)
        ? shownColumns(block, { skipsHidden })
        : rows.filter((row) => !skipsHidden || !sheet.isHidden(row));
      return lines.map((line) => ({ block, line }));
    }),
  ),
);

/** Gives the copy's index for the master's index of a point, or nothing if the point is gone. */
export function renumbering(
  source: Source,
  draft: Draft,
  skipsHidden: boolean,
): (index: number) => number | undefined {
  const key = ({ block, line }: Pick<Point, "block" | "line">): string =>
    `${source.blocks.indexOf(block)} ${line}`;
  const indexes = new Map(
    pointsOf(source, draft, { skipsHidden }).map((point, index) => [key(point), index]),
  );
  return (index) => {
    const point = masterLines(source)[Number(skipsHidden)]![index];
    return point && indexes.get(key(point));
  };
}

function shownColumns({ sheet, area }: Block, { skipsHidden }: Reading): number[] {
  const hidden = skipsHidden ? hiddenColumns(sheet) : [];
  return run(area.left, area.right).filter(
    (column) =>
      !hidden.some((span) => column >= (span.number("min") ?? 0) && column <= (span.number("max") ?? 0)),
  );
}

function run(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}
