import {
  around,
  cellArea,
  contains,
  overlaps,
  rowsIn,
  rowTest,
  spannedArea,
  type Area,
  type Position,
  type Span,
} from "../common/address.ts";
import { greatest, least } from "../common/extremes.ts";
import type { Feature, Review, ReviewedList } from "../copy/feature.ts";
import { pivotAreas, spilledAreas } from "../layout/objects.ts";
import { filteredRows } from "../master/filteredRows.ts";
import type { Sheet } from "../master/workbook.ts";
import { areaOf } from "../plan/list.ts";
import type { EntryChange } from "../recipe/changes.ts";
import { visibleAmong } from "../recipe/hiddenRows.ts";
import { leavesOf } from "../recipe/mentions.ts";
import { parseRowList } from "../recipe/rowList.ts";
import { columnPlace, hiddenColumnsOf } from "./hidden/columns.ts";
import { hiddenRowsOf, visibleLists, visibleOfArea } from "./visibleEntries.ts";

/**
 * Whoever picks rows by their numbers goes by what the screen shows, and does not mean to send what is hidden on that
 * sheet. A version 1 recipe that picks rows does just what it says.
 */
export const pickedBySight: Feature = {
  review(job) {
    if (job.recipe.version === 1 || job.staysMaster) return;
    const picking = job.lists.filter((_, entry) => {
      const keep = job.recipe.sheets[entry]?.keep;
      return keep && leavesOf(keep).some((leaf) => "rows" in leaf);
    });
    for (const sheet of new Set(picking.map((list) => list.sheet))) {
      reviewRows(sheet, job);
      for (const column of hiddenColumnsOf(sheet))
        if (job.commonTo(sheet).columns.has(column))
          job.findings.add("hiddenColumn", columnPlace(sheet, column, job));
    }
  },
};

function reviewRows(sheet: Sheet, job: Review): void {
  const hidden = hiddenRowsOf(sheet);
  const cells = hiddenCellsThatStay(sheet, hidden, job);
  const [first] = cells;
  if (!first) return;
  job.findings.add("hiddenRows", {
    sheet: sheet.name,
    rows: [...new Set(cells.map(({ row }) => row))],
    text: sheet.text(first.row, first.column),
    changes: changesFor(sheet, cells, hidden, job),
  });
}

function hiddenCellsThatStay(sheet: Sheet, hidden: readonly Span[], job: Review): Position[] {
  const lists = job.lists.filter((list) => list.sheet === sheet);
  const isShownAgain = rowTest(lists.some(({ clearsFilter }) => clearsFilter) ? filteredRows(sheet) : []);
  const harmless = [
    ...pivotAreas(sheet),
    ...spilledAreas(sheet),
    ...sheet.tables.flatMap(({ area, body }) => [
      { ...area, bottom: body.top - 1 },
      { ...area, top: body.bottom + 1 },
    ]),
    ...lists.flatMap((list) =>
      rowsThatMayStay(list, job).map((rows) => spannedArea(rows, list.layout.columns)),
    ),
  ];
  const cells: Position[] = [];
  for (const row of rowsIn(hidden)) {
    if (isShownAgain(row)) continue;
    for (const column of sheet.filledColumns(row)) {
      const stays = job.mapsOf(sheet).some((map) => map.has(row, column));
      if (stays && !harmless.some((area) => contains(area, row, column))) cells.push({ row, column });
    }
  }
  return cells;
}

/** A list's subtotals, which show the copy's own figures, and the rows that the user gave to every copy. */
function rowsThatMayStay(list: ReviewedList, { recipe, lists }: Review): Span[] {
  const { otherRows } = list.layout;
  return [
    ...otherRows.filter(({ kind }) => kind === "subtotals").map(({ row }) => ({ first: row, last: row })),
    ...parseRowList(recipe.sheets[lists.indexOf(list)]?.protectedRows ?? ""),
  ];
}

/** Narrows the recipe's lists that have some of the cells, and adds an entry for each other place that has any. */
function changesFor(
  sheet: Sheet,
  cells: readonly Position[],
  hidden: readonly Span[],
  job: Review,
): EntryChange[] {
  const changes: EntryChange[] = [];
  const hasAny = (area: Area): boolean => cells.some(({ row, column }) => contains(area, row, column));
  const taken: Area[] = [];
  for (const [entry, list] of job.lists.entries()) {
    if (list.sheet !== sheet) continue;
    taken.push(areaOf(list));
    const rows = { first: list.layout.firstRow, last: list.layout.lastRow };
    if (!hasAny(spannedArea(rows, list.layout.columns))) continue;
    const visible = visibleAmong([rows], hidden);
    const keep = job.recipe.sheets[entry]?.keep;
    // A row may stay although the condition excludes it, as a note that goes to every copy does.
    if (keep && leavesOf(keep).some((leaf) => JSON.stringify(leaf) === JSON.stringify(visible))) continue;
    changes.push({ name: sheet.name, entry, keep: keep ? { all: [keep, visible] } : visible });
  }

  for (const { area, entry } of visibleLists(sheet, hidden)) {
    if (!hasAny(area) || taken.some((other) => overlaps(other, area))) continue;
    taken.push(area);
    changes.push({ ...entry, entry: "new" });
  }
  taken.push(...sheet.tables.map(({ area }) => area));

  const loose = cells.filter(({ row, column }) => !taken.some((area) => contains(area, row, column)));
  for (const area of areasAround(sheet, loose, taken))
    changes.push({ ...visibleOfArea(sheet, area, hidden), entry: "new" });
  return changes;
}

/** Areas that hold some cells and reach into none of the `taken` areas. */
function areasAround(sheet: Sheet, cells: readonly Position[], taken: readonly Area[]): Area[] {
  const edges = taken.flatMap(({ top, bottom }) => [top, bottom + 1]);
  const areas = new Map<string, Area>();
  for (const { row, column } of cells) {
    const beside = taken.filter(({ top, bottom }) => row >= top && row <= bottom);
    const top = greatest(
      edges.filter((edge) => edge <= row),
      1,
    );
    const left = greatest(
      beside.map(({ right }) => right + 1).filter((first) => first <= column),
      1,
    );
    let area = { ...cellArea(row, column), left };
    // Cells beside a list move up with all of its rows, or they would land beside other records.
    if (beside.length > 0) {
      const nextEdge = least(
        edges.filter((edge) => edge > row),
        sheet.lastUsedRow + 1,
      );
      area = { ...area, top, bottom: nextEdge - 1 };
    }
    const id = `${top} ${left}`;
    areas.set(id, around(areas.get(id) ?? area, area));
  }
  return [...areas.values()];
}
