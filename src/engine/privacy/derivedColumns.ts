import { rowsIn, rowsOf, type Area } from "../common/address.ts";
import type { Feature, Review, ReviewedList } from "../copy/feature.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { derivedCells, type DerivedCells } from "./derivedCells.ts";
import { columnPlace } from "./hidden/columns.ts";

/** A column counts as calculated from a dropped one if more than this share of its rows are. */
const MOST_ROWS = 0.5;

/** What is calculated from a dropped column goes out as values, and gives that column away: Monthly pay tells Salary. */
export const derivedColumns: Feature = {
  review(job) {
    if (job.staysMaster || job.recipe.fromDroppedColumns !== undefined) return;
    const derived = derivedFrom(job.workbook, (sheet) => ({
      dropped: job.deleted.has(sheet) ? [] : job.commonTo(sheet).removedColumns,
      keys: job.lists.flatMap((list) => (list.sheet === sheet ? list.keyColumns : [])),
    }));
    const open = new Set(derived.filter((cells) => goesOut(cells, job)));
    if (open.size === 0) return;
    for (const list of job.lists) reviewList(list, open, job);
    for (const cells of open) reportCells(cells, job);
  },
};

/** Carries out `fromDroppedColumns: "empty"`. This comes before the dropped columns' readers become values. */
export function emptyDerivedCells(copy: WorkingCopy): void {
  if (copy.options.fromDroppedColumns !== "empty") return;
  const derived = derivedFrom(copy.workbook, (master) => ({
    dropped: copy.sheet(master)?.map.removedColumns ?? [],
    keys: copy.sheet(master)?.keyColumns ?? [],
  }));
  for (const { sheet, area } of derived) copy.sheet(sheet)?.clear(area);
}

/** A column of keys holds no secret, since each copy has only its reader's own. */
function derivedFrom(
  workbook: Workbook,
  columnsOn: (sheet: Sheet) => { dropped: readonly number[]; keys: readonly number[] },
): DerivedCells[] {
  const secret = workbook.sheets.map((sheet) => {
    const { dropped, keys } = columnsOn(sheet);
    return dropped.filter((column) => !keys.includes(column));
  });
  return secret.flat().length > 0 ? derivedCells(workbook, secret) : [];
}

function goesOut({ sheet, area }: DerivedCells, job: Review): boolean {
  return !job.deleted.has(sheet) && job.mapsOf(sheet).some((map) => map.keeps(area));
}

/** Reports the list's columns that are mostly derived, and takes their cells out of `open`. */
function reviewList(list: ReviewedList, open: Set<DerivedCells>, job: Review): void {
  const { firstRow, lastRow, columns } = list.layout;
  const rowsInList = ({ top, bottom }: Area): number =>
    Math.min(bottom, lastRow) - Math.max(top, firstRow) + 1;
  const byColumn = new Map<number, DerivedCells[]>();
  for (const cells of open) {
    const column = cells.area.left;
    if (cells.sheet !== list.sheet || column < columns.first || column > columns.last) continue;
    if (rowsInList(cells.area) <= 0) continue;
    const found = byColumn.get(column) ?? [];
    found.push(cells);
    byColumn.set(column, found);
  }

  const isMost = (found: readonly DerivedCells[]): boolean =>
    found.reduce((sum, { area }) => sum + rowsInList(area), 0) > MOST_ROWS * (lastRow - firstRow + 1);
  for (const [column, found] of byColumn) {
    const [first] = found;
    const isReplaced = isWrittenOver(list, column, job);
    if (!first || !(isReplaced || isMost(found))) continue;
    for (const cells of found) open.delete(cells);
    if (isReplaced) continue;
    const isReversible = isMost(found.filter((cells) => cells.isReversible));
    job.findings.add(isReversible ? "reversibleColumn" : "derivedColumn", {
      ...columnPlace(list.sheet, column, job),
      source: columnPlace(first.source.sheet, first.source.column, job),
      example: `=${first.formula.textAt(first.area.top, column)}`,
    });
  }
}

/** Whether the recipe puts a formula of its own into every row of a column. */
function isWrittenOver(list: ReviewedList, column: number, { recipe, lists }: Review): boolean {
  const rules = recipe.sheets[lists.indexOf(list)]?.formulas ?? [];
  return rules.some((rule) => rule.rows === undefined && list.layout.headers.find(rule.column) === column);
}

function reportCells({ sheet, area, formula, source }: DerivedCells, job: Review): void {
  const cells = job.findings.cells("derivedFigures", {
    sheet: sheet.name,
    source: columnPlace(source.sheet, source.column, job),
  });
  for (const row of rowsIn([rowsOf(area)]))
    cells.add(row, area.left, () => `=${formula.textAt(row, area.left)}`);
}
