import { columnsOf, contains, LAST_COLUMN, overlaps, type Area, type Span } from "../common/address.ts";
import { greatest, least } from "../common/extremes.ts";
import { onceWith } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Table } from "../master/table.ts";
import { runsOf } from "./cellKinds.ts";
import { Headers } from "./headers.ts";
import { neighboursOf } from "./neighbours.ts";
import { firstForeignRow, nextHeaderRow } from "./nextList.ts";
import { drawnAreas, pivotAreas } from "./objects.ts";
import { patternAtTop } from "./records.ts";
import { rowsWithTexts } from "./roles.ts";
import { shapeOf } from "./shape.ts";

/** How many rows under a header show how wide a list is. */
const WIDTH_REACH = 5;

const LABEL_AND_FIGURE = 2;

/** The cells of one list, and what stands around them. */
export interface Block {
  readonly sheet: Sheet;
  readonly table: Table | null;
  /** Without a header, the row above the first. */
  readonly headerRow: number;
  readonly hasHeader: boolean;
  /** From under the header to the last total or note. */
  readonly body: Area;
  /** Whether another list, or a pivot table, stands under it. */
  readonly hasListUnder: boolean;
  /** That list has no header. Only its figures show where it begins. */
  readonly figuresUnder: boolean;
  /** Cells in its rows that are no part of it. */
  readonly beside: readonly Area[];
  /** Charts and the like beside it. */
  readonly drawings: readonly Area[];
  /** Scattered cells beside it, which are taken for part of their rows. */
  readonly remarks: readonly Area[];
}

type Reach = Pick<Block, "body" | "hasListUnder" | "figuresUnder">;

export interface BlockPlace {
  readonly headerRow: number;
  /** Any one of its columns. */
  readonly column: number;
  readonly hasHeader: boolean;
  /** All of its columns, if the user has said which they are. */
  readonly columns?: Span;
  /** Texts, as headers compare, of rows that the user has said are the list's own. They begin no other list. */
  readonly ownTexts?: readonly string[];
}

export const blockAt = onceWith((sheet: Sheet, place: BlockPlace): Block => {
  const { headerRow, column, hasHeader, ownTexts = [] } = place;
  const top = (hasHeader ? new Headers(sheet, headerRow).lastRow : headerRow) + 1;
  const table =
    sheet.tables.find(({ body }) => body.top === top && column >= body.left && column <= body.right) ?? null;
  const core = place.columns ?? (table ? columnsOf(table.area) : coreColumns(sheet, headerRow, top, column));
  const reach = (columns: Span): Reach =>
    table
      ? rowsOfTable(sheet, table, columns, ownTexts)
      : rowsUnder(sheet, hasHeader ? headerRow : 0, top, columns, ownTexts);

  const { body } = reach(core);
  const records = {
    ...body,
    top: top - 1,
    bottom: table && body.bottom === table.area.bottom ? table.body.bottom : lastRecord(sheet, body),
  };
  const neighbours = neighboursOf(sheet, records);
  const apart = neighbours
    .filter(({ relation }) => place.columns ?? relation === "apart")
    .map(({ area }) => area);
  // What lies past something that stands apart is no part of the list either.
  const room = roomAmong(core, apart);
  const own = neighbours.filter(
    ({ area }) => area.left >= room.first && area.right <= room.last && !apart.includes(area),
  );
  const columns = {
    first: Math.min(core.first, ...own.map(({ area }) => area.left)),
    last: Math.max(core.last, ...own.map(({ area }) => area.right)),
  };
  return {
    sheet,
    table,
    headerRow,
    hasHeader,
    ...reach(columns),
    beside: neighbours.filter((neighbour) => !own.includes(neighbour)).map(({ area }) => area),
    drawings: drawnAreas(sheet).filter(
      ({ top: from, left, bottom, right }) =>
        from <= records.bottom && bottom >= top && (left > columns.last || right < columns.first),
    ),
    remarks: own.filter(({ relation }) => relation === "remarks").map(({ area }) => area),
  };
});

/** A block with its header. */
export function cellsOf({ body, headerRow, hasHeader }: Block): Area {
  return hasHeader ? { ...body, top: headerRow, bottom: Math.max(headerRow, body.bottom) } : body;
}

/** The columns whose cells shift up when some of a block's rows are removed, or undefined if whole rows can go. */
export function shiftedColumns({ body, beside, drawings }: Block): Span | undefined {
  const others = [...beside, ...drawings];
  if (others.length === 0) return undefined;
  // Empty columns go with the list on their left, for they may hold its pictures, formats and new formulas.
  const room = roomAmong(columnsOf(body), others);
  return { first: room.first > 1 ? body.left : 1, last: room.last };
}

/** The widest span around some columns that reaches none of some areas beside them. */
function roomAmong(columns: Span, others: readonly Area[]): Span {
  const onLeft = others.map(({ right }) => right).filter((right) => right < columns.first);
  const onRight = others.map(({ left }) => left).filter((left) => left > columns.last);
  return { first: greatest(onLeft, 0) + 1, last: least(onRight, LAST_COLUMN + 1) - 1 };
}

/** Tables and pivot tables, which no other list runs into. */
function objectsOf(sheet: Sheet): Area[] {
  return [...sheet.tables.map(({ area }) => area), ...pivotAreas(sheet)];
}

/** The columns around one that no empty column parts from it, at the top of a list. */
function coreColumns(sheet: Sheet, headerRow: number, top: number, column: number): Span {
  const objects = objectsOf(sheet);
  const used = new Set([column]);
  for (let row = Math.max(1, headerRow), seen = 0; row <= sheet.cells.lastRow && seen < WIDTH_REACH; row++) {
    const filled = sheet
      .filledColumns(row)
      .filter((other) => !objects.some((area) => contains(area, row, other)));
    if (row >= top && filled.length === 0 && seen > 0) break;
    for (const other of filled) used.add(other);
    if (row >= top && filled.length > 0) seen++;
  }
  for (const { top: from, left, right } of sheet.merges)
    if (from === headerRow) for (let other = left; other <= right; other++) used.add(other);
  return runsOf([...used].sort((a, b) => a - b)).find(({ last }) => last >= column)!;
}

function rowsUnder(
  sheet: Sheet,
  headerRow: number,
  top: number,
  columns: Span,
  ownTexts: readonly string[],
): Reach {
  const all = { top, left: columns.first, bottom: sheet.cells.lastRow, right: columns.last };
  const objects = objectsOf(sheet).filter((area) => area.top > top && overlaps(area, all));
  const free = { ...all, bottom: Math.min(all.bottom, ...objects.map((area) => area.top - 1)) };
  const isOwn = (row: number): boolean =>
    [...rowsWithTexts(sheet, { ...free, top: row, bottom: row }, ownTexts).values()].some(
      (rows) => rows.length > 0,
    );
  const header = nextHeaderRow(sheet, headerRow, free, isOwn);
  const next = firstForeignRow(sheet, header ? { ...free, bottom: header - 1 } : free, isOwn) ?? header;
  const shape = shapeOf(sheet, free);
  let bottom = next ? next - 1 : free.bottom;
  while (bottom >= top && shape.filled(bottom) === 0) bottom--;
  return {
    body: { ...all, bottom },
    hasListUnder: next !== undefined || objects.length > 0,
    figuresUnder: next !== header,
  };
}

/** A table's rows, with any that were typed under it and that it did not take in: more records, or a total. */
function rowsOfTable(
  sheet: Sheet,
  { area, body, hasHeader, hasTotals }: Table,
  columns: Span,
  ownTexts: readonly string[],
): Reach {
  const isFilled = (row: number): boolean => !sheet.isEmpty(row, columnsOf(area));
  const limit =
    sheet.cells.lastRow <= area.bottom
      ? 0
      : rowsUnder(sheet, hasHeader ? area.top : 0, body.top, columnsOf(area), ownTexts).body.bottom;
  const pattern = patternAtTop(sheet, body);
  // Further down, a label and a rate would fill the columns of a narrow table too.
  const isRecord = (row: number): boolean =>
    pattern.isRecord(row) &&
    !pattern.hasStrayNumber(row) &&
    (pattern.columns.length > LABEL_AND_FIGURE ||
      pattern.shape.textColumns.some((column) => pattern.recurs(row, column)));
  let bottom = Math.max(limit, area.bottom);
  while (bottom > area.bottom && !isRecord(bottom)) bottom--;
  if (!hasTotals) {
    // After a gap, one row can be a total; more are something else.
    if (limit >= bottom + 2 && !isFilled(bottom + 1) && !isFilled(bottom + 3)) bottom += 2;
    while (bottom < limit && isFilled(bottom + 1)) bottom++;
  }
  return {
    body: { top: body.top, left: columns.first, bottom, right: columns.last },
    hasListUnder: false,
    figuresUnder: false,
  };
}

/** The last row that is a record or has a figure. */
function lastRecord(sheet: Sheet, body: Area): number {
  const shape = shapeOf(sheet, body);
  const pattern = patternAtTop(sheet, body);
  return (
    shape.filledRows.findLast((row) => shape.numbers(row) > 0 || pattern.isRecord(row)) ??
    Math.min(body.top, body.bottom)
  );
}
