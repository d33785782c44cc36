// Finds, without building a copy, the formulas that some copy keeps while it loses their cells.
import { around, rowsOf, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Formula } from "../formula/formula.ts";
import type { RangeReference } from "../formula/reference.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Fill } from "../master/sheetIndex.ts";
import { readersOf } from "./droppedColumnReaders.ts";
import type { Review } from "../copy/feature.ts";
import { CellRoles } from "./cellRoles.ts";
import { copiesOf, lossesWith } from "./copies.ts";
import type { Cell, Losses } from "./losses.ts";
import { isOnSheet } from "./series.ts";

/** A fill that may lose a cell, and those of its cells in which it is known to. */
interface Candidate extends Fill {
  readonly sheet: Sheet;
  /** It is lost in all of its cells or in none. */
  readonly isUniform: boolean;
  readonly found: Set<number>;
}

export function reviewLosses(job: Review): void {
  const { workbook, deleted, findings, recipe } = job;
  const common = lossesWith(job, job.commonTo);
  let candidates = workbook.sheets
    .filter((sheet) => !deleted.has(sheet))
    .flatMap((sheet) => sheet.fills.flatMap((fill) => candidateOf(fill, sheet, common, job) ?? []));
  if (candidates.length === 0) return;

  const roles = new CellRoles(job);
  // A figure in a dropped column lives on in the results of the formulas that read it.
  const dropped = workbook.sheets.map((sheet) => job.commonTo(sheet).removedColumns);
  const withDropped =
    dropped.flat().length > 0 &&
    (roles.hasRules ||
      readersOf(workbook, dropped).some(({ certain, possible }) => certain.length + possible.length > 0));
  const figuresOn = once(({ name }: Sheet) => findings.cells("lostFigureStays", { sheet: name }));
  const report = (formula: Formula, cell: Cell, losses: Losses): boolean => {
    const { sheet, row, column } = cell;
    const place = { sheet: sheet.name };
    if (!losses.isLost(formula, cell)) {
      const isDisplaced = losses.isDisplaced(formula, cell);
      if (isDisplaced) findings.cells("acrossSheets", place).add(row, column);
      return isDisplaced;
    }
    const isTotal = roles.isInTotalRow(cell);
    if (recipe.lostReferences === "error" || (isTotal && losses.keptTerms(formula, cell) !== undefined))
      return true;
    if (sheet.value(row, column) !== undefined) figuresOn(sheet).add(row, column);
    else findings.cells("lostAsError", { ...place, hasNoResult: true }).add(row, column);
    return true;
  };

  for (const mapOf of copiesOf(job)) {
    const losses = lossesWith(job, mapOf);
    for (const candidate of candidates) {
      const { formula, sheet, area, isUniform, found } = candidate;
      if (isUniform && !losses.isLost(formula, { sheet, row: area.top, column: area.left })) continue;
      forEachKeptCell(candidate, mapOf(sheet), withDropped, (row, column) => {
        const cell = sheet.cells.find(row, column);
        if (found.has(cell) || sheet.cells.formula(cell) !== formula) return;
        const place = { sheet, row, column };
        if (!roles.isWrittenOver(place, mapOf(sheet)) && report(formula, place, losses)) found.add(cell);
      });
    }
    candidates = candidates.filter(
      ({ area, found }) => found.size < (area.bottom - area.top + 1) * (area.right - area.left + 1),
    );
  }
}

/** No copy loses what the cells common to all of them do not lose, and that rules out most fills at once. */
function candidateOf(fill: Fill, sheet: Sheet, common: Losses, job: Review): Candidate | undefined {
  const { formula, area } = fill;
  const { mover } = common;
  const own = job.commonTo(sheet);
  const mayLeaveRow = tallMerges(sheet).has(area.left);
  if (formula.staysInRow && own.lanes.length === 1 && !mayLeaveRow) return undefined;
  const atRisk = formula.references.filter((range): range is RangeReference => {
    if (range.kind !== "range") return false;
    const read = around(
      formula.areaAt(range, area.top, area.left),
      formula.areaAt(range, area.bottom, area.right),
    );
    const sheets = range.prefix ? mover.sheetsOf(range.prefix) : [mover.sheet(sheet.name)!];
    if (sheets.length > 1) return sheets.some(({ map }) => map.movesCells);
    const movesAlong = ({ lanes }: AddressMap): boolean =>
      !mayLeaveRow &&
      takesInOwnRow(formula, range, sheet) &&
      lanes.some(
        ({ columns }) =>
          columns.first <= Math.min(read.left, area.left) && columns.last >= Math.max(read.right, area.right),
      );
    return sheets.some(({ map }) => range.shape !== "columns" && map.removes(read) && !movesAlong(map));
  });
  const losesSheetOrName =
    common.usesLostName(formula, sheet) ||
    (job.deleted.size > 0 && common.isLost(formula, { sheet, ...formula.home }));
  if (atRisk.length === 0 && !losesSheetOrName) return undefined;
  const isUniform = atRisk.every(
    ({ prefix, top, bottom, left, right }) =>
      !prefix?.lastSheet &&
      (area.top === area.bottom || !(top.slides || bottom.slides)) &&
      (area.left === area.right || !(left.slides || right.slides)),
  );
  return { ...fill, sheet, isUniform, found: new Set() };
}

function takesInOwnRow(formula: Formula, range: RangeReference, sheet: Sheet): boolean {
  const { row } = formula.home;
  const { top, bottom } = range;
  const isAround = top.slides && bottom.slides && top.at <= row && bottom.at >= row;
  return (
    isOnSheet(range, sheet) && (isAround || [top, bottom].some(({ at, slides }) => slides && at === row))
  );
}

/** The first cell of a merged block counts as kept while any of the block is, since its content is carried over. */
function forEachKeptCell(
  { sheet, area }: Candidate,
  map: AddressMap,
  withDropped: boolean,
  visit: (masterRow: number, masterColumn: number) => void,
): void {
  for (let column = area.left; column <= area.right; column++) {
    if (!map.columns.has(column) && !withDropped) continue;
    map.rowsIn(column).forEachKept(rowsOf(area), (row) => visit(row, column));
    for (const merge of tallMerges(sheet).get(column) ?? [])
      if (merge.top >= area.top && merge.top <= area.bottom && map.keeps(merge)) visit(merge.top, column);
  }
}

/** The blocks of several rows that begin with a formula, by their first column. */
const tallMerges = once((sheet: Sheet) => {
  const byColumn = new Map<number, Area[]>();
  for (const merge of sheet.merges) {
    if (merge.top === merge.bottom || !sheet.formula(merge.top, merge.left)) continue;
    if (!byColumn.get(merge.left)?.push(merge)) byColumn.set(merge.left, [merge]);
  }
  return byColumn;
});
