// Leaving out the passwords' column is not enough where other cells show them too.
import {
  columnLetter,
  contains,
  formatAddress,
  overlaps,
  spannedArea,
  type Area,
  type Position,
} from "../common/address.ts";
import { carriedMerges } from "../features/merges.ts";
import { readsOf } from "../privacy/reads.ts";
import type { Findings } from "../findings/findings.ts";
import type { Sheet } from "../master/workbook.ts";
import { EMPTY, type CopyPlan, type SheetPlan } from "../plan/copyPlan.ts";
import { columnName } from "../plan/entryFor.ts";
import { areaOf } from "../plan/list.ts";
import type { Selection } from "../plan/selection.ts";
import { supplyResults } from "../results/index.ts";
import type { RecipientList } from "./recipientList.ts";
import type { Secrets } from "./secrets.ts";

export interface SearchScope {
  /** Those that are not left out. */
  readonly sheets: readonly Sheet[];
  readonly selections: readonly Selection[];
  readonly findings: Findings;
}

/**
 * Gives the way to empty, in a plan, the formulas that fetch a password and would otherwise keep it as their result.
 * A typed cell that has one may be there for its own sake, such as a date of birth, so that is a finding.
 */
export async function findRepeatedPasswords(
  list: RecipientList,
  secrets: Secrets,
  scope: SearchScope,
): Promise<(plan: CopyPlan) => CopyPlan> {
  const { column } = list.password!;
  const passwords = spannedArea(
    { first: list.layout.firstRow, last: list.layout.lastRow },
    { first: column, last: column },
  );
  const readersOn = (sheet: Sheet): Area[] =>
    readsOf(sheet).flatMap(
      (read) => (read.sheet === list.sheet && overlaps(read.area, passwords) && read.by) || [],
    );
  await supplyResults(list.sheet.workbook);
  const fetched = new Map(
    scope.sheets.map((sheet) => [sheet, search(sheet, readersOn(sheet), secrets, scope)]),
  );

  return (plan) => ({
    ...plan,
    sheets: plan.sheets.map((sheet) => emptied(sheet, fetched.get(sheet.master) ?? [])),
  });
}

function emptied(sheet: SheetPlan, cells: readonly Position[]): SheetPlan {
  if (cells.length === 0) return sheet;
  const { master, map } = sheet;
  const writes = sheet.writes.clone();
  const carried = carriedMerges(master, map);
  for (const { row, column } of cells) {
    const { moved } = carried.find(({ merge }) => merge.top === row && merge.left === column) ?? {};
    // A plan's writes are at the copy's rows and the master's columns.
    const cell = moved
      ? { row: moved.top, column: map.columns.origin(moved.left)! }
      : map.withAllColumns.moveCell(row, column);
    if (cell && !writes.has(cell.row, cell.column)) writes.set(cell.row, cell.column, EMPTY);
  }
  return { ...sheet, writes };
}

/** Gives the cells to empty, and tells of the others that have a password. */
function search(
  sheet: Sheet,
  readers: readonly Area[],
  secrets: Secrets,
  { selections, findings }: SearchScope,
): Position[] {
  const { cells } = sheet;
  const lists = selections.filter((list) => list.sheet === sheet);
  const settled = new Set(lists.flatMap(({ droppedColumns }) => droppedColumns));
  // A merged cell outlasts the dropping of its first column.
  const fetched: Position[] = sheet.merges
    .filter(
      ({ top, left, right }) => right > left && settled.has(left) && secrets.areIn(sheet.value(top, left)),
    )
    .map(({ top, left }) => ({ row: top, column: left }));
  for (const { row, column } of fetched)
    findings.cells("passwordsFetched", { sheet: sheet.name }).add(row, column);
  for (let row = 1; row <= cells.lastRow; row++) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (settled.has(column)) continue;
      if (cells.formula(cell) && readers.some((area) => contains(area, row, column))) {
        if (!secrets.areIn(cells.value(cell), 1) && !secrets.areIn(sheet.text(row, column), 1)) continue;
        fetched.push({ row, column });
        findings.cells("passwordsFetched", { sheet: sheet.name }).add(row, column);
      } else if (secrets.areIn(cells.value(cell))) {
        const list = lists.find((list) => contains(areaOf(list), row, column));
        findings.add("passwordsRepeated", {
          sheet: sheet.name,
          address: formatAddress(row, column),
          entry: list && selections.indexOf(list),
          column: list ? columnName(list.layout.headers, column) : `$${columnLetter(column)}`,
        });
        settled.add(column);
      }
    }
  }
  return fetched;
}
