// What the cells beside a list are to it.
import { columnsOf, overlaps, type Area } from "../common/address.ts";
import type { Sheet } from "../master/workbook.ts";
import { filledIn, labelAt, lengthOf, runsOf, wordsAt } from "./cellKinds.ts";
import { filterOf } from "./headerRow.ts";
import { pivotAreas } from "./objects.ts";
import { shapeOf } from "./shape.ts";
import { feedsDropDown, isLookedUp } from "./uses.ts";

/**
 * - "columns": more of the list's own, past an empty one.
 * - "apart": a list, a lookup or a note of its own, which has nothing to do with the rows that it stands in.
 * - "remarks": could be either. They go with their rows, since leaving them would show them to every reader.
 */
export type Relation = "columns" | "apart" | "remarks";

export interface Neighbour {
  readonly area: Area;
  readonly relation: Relation;
}

/** How many rows of a neighbour are looked at closely. */
const SAMPLE = 200;

/** A note beside a list begins within so many rows of its header. */
const NEAR_TOP = 3;

/** The blocks of cells to the left and right of a list's records. `list` runs from its header row to its last record. */
export function neighboursOf(sheet: Sheet, list: Area): Neighbour[] {
  const { cells } = sheet;
  const columns = new Set<number>();
  for (let row = Math.max(1, list.top); row <= list.bottom; row++) {
    const [first, end] = [cells.firstIn(row), cells.endOf(row)];
    if (first === end || (cells.column(first) >= list.left && cells.column(end - 1) <= list.right)) continue;
    for (let cell = first; cell < end; cell++) if (cells.isFilled(cell)) columns.add(cells.column(cell));
  }
  const outside = [...columns].filter((column) => column < list.left || column > list.right);
  return runsOf(outside.sort((a, b) => a - b)).flatMap(({ first: left, last: right }) => {
    const rows = shapeOf(sheet, {
      top: Math.max(1, list.top),
      left,
      bottom: list.bottom,
      right,
    }).filledRows;
    const area = { top: rows[0]!, left, bottom: rows.at(-1)!, right };
    // A header alone is a column that is yet to be filled in, or is out of the rows' way.
    return area.bottom === list.top ? [] : { area, relation: relationOf(sheet, list, area, rows) };
  });
}

function relationOf(sheet: Sheet, list: Area, area: Area, rows: readonly number[]): Relation {
  const objects = [
    ...sheet.tables.map((table) => table.area),
    ...pivotAreas(sheet),
    ...sheet.arrays.filter(({ kind }) => kind === "spill").map((spill) => spill.area),
  ];
  if (objects.some((other) => overlaps(other, area))) return "apart";
  const body = rows.filter((row) => row > list.top);
  const sample = body.slice(0, SAMPLE);
  const filter = filterOf(sheet);
  if (filter?.top === list.top && overlaps(filter, list) && overlaps(filter, area)) return "columns";
  if (sample.filter((row) => readsOwnRow(sheet, row, area, list)).length * 2 > sample.length)
    return "columns";
  if (isLookedUp(sheet, area) !== isLookedUp(sheet, list) || feedsDropDown(sheet, area)) return "apart";
  if (hasOwnKeys(sheet, list, area, sample)) return "apart";

  const records = shapeOf(sheet, { ...list, top: list.top + 1 }).filledRows.length;
  const isSolid = lengthOf({ first: area.top, last: area.bottom }) === rows.length;
  const runsOn = [1, 2].every(
    (down) =>
      filledIn(sheet, list.bottom + down, columnsOf(area)).length > 0 &&
      filledIn(sheet, list.bottom + down, columnsOf(list)).length === 0,
  );
  if (runsOn) return "apart";
  const isHeaded = area.top === list.top;
  const isLabelled = area.right > area.left && hasLabels(sheet, area, sample);
  // In a short list, one row fewer tells as much as a fifth does in a long one.
  const isShorter = body.length < (isLabelled && records <= 10 ? records : records * 0.8);
  if (!isShorter) return isLabelled ? "remarks" : "columns";
  if (sample.some((row) => readsRange(sheet, row, area))) return "apart";
  if (isLabelled && (isSolid || !isHeaded) && (body.length > 1 || !isHeaded)) return "apart";

  const headerStyle = sheet.style(list.top, list.right);
  const looksLikeColumn =
    isHeaded &&
    (area.right > area.left || (headerStyle !== 0 && sheet.style(area.top, area.left) === headerStyle));
  const touches = area.left === list.right + 1 || area.right === list.left - 1;
  const isNote = area.top <= list.top + NEAR_TOP && (isSolid || area.bottom <= list.top + NEAR_TOP + 1);
  const isMerged = sheet.merges.some((merge) => merge.top < merge.bottom && overlaps(merge, area));
  return !looksLikeColumn && !touches && (isNote || isMerged) ? "apart" : "remarks";
}

/** Whether one of a neighbour's formulas reads the list's record in the same row. */
function readsOwnRow(sheet: Sheet, row: number, area: Area, list: Area): boolean {
  return filledIn(sheet, row, columnsOf(area)).some((column) => {
    const formula = sheet.formula(row, column);
    return formula?.references.some((reference) => {
      if (reference.kind !== "range") return /\[#This Row\]|\[@/i.test(reference.text);
      const read = formula.areaAt(reference, row, column);
      return !reference.prefix && read.top === row && read.bottom === row && overlaps(read, list);
    });
  });
}

/** Whether one of its formulas reads many rows, as in a box of totals. */
function readsRange(sheet: Sheet, row: number, area: Area): boolean {
  return filledIn(sheet, row, columnsOf(area)).some((column) =>
    sheet
      .formula(row, column)
      ?.references.some((read) => (read.kind === "range" ? read.shape !== "cell" : read.kind === "table")),
  );
}

/** Whether its first column names each row, as a lookup's does. */
function hasLabels(sheet: Sheet, { left }: Area, rows: readonly number[]): boolean {
  const labels = rows.map((row) => wordsAt(sheet, row, left));
  return !labels.includes("") && new Set(labels).size === labels.length;
}

/** Whether it has a column of the list's values, under the same header or once each, and in other rows than the list. */
function hasOwnKeys(sheet: Sheet, list: Area, area: Area, rows: readonly number[]): boolean {
  const lines = Array.from({ length: Math.min(SAMPLE, list.bottom - list.top) }, (_, i) => list.top + 1 + i);
  return filledIn(sheet, list.top, columnsOf(list)).some((own) => {
    // Small numbers are in any two columns.
    const labels = new Set(
      lines.map((row) => labelAt(sheet, row, own)).filter((label) => /[^\d.-]|^\d{3,}$/.test(label)),
    );
    const header = wordsAt(sheet, list.top, own);
    return filledIn(sheet, area.top, columnsOf(area)).some((column) => {
      const isAlike = header !== "" && wordsAt(sheet, area.top, column) === header;
      const values = new Set(rows.map((row) => labelAt(sheet, row, column)));
      const isLookup =
        column === area.left &&
        area.right > area.left &&
        rows.length > 1 &&
        values.size === rows.length &&
        !values.has("");
      if (!isAlike && !isLookup) return false;
      const shared = rows.filter((row) => labels.has(labelAt(sheet, row, column)));
      const differs = rows.some((row) => labelAt(sheet, row, column) !== labelAt(sheet, row, own));
      return differs && shared.length >= (isAlike ? 1 : rows.length * 0.8);
    });
  });
}
