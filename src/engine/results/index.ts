import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { CopyResults } from "./copyResults.ts";
import { unchangedCopy } from "./masterCheck.ts";
import type { PivotReader } from "./pivotData.ts";

export { REF as REF_ERROR } from "./operands.ts";
export type { PivotQuestion, PivotReader } from "./pivotData.ts";

export interface ResultOptions {
  /** Answers GETPIVOTDATA. Without it, one that reads a changed pivot table has no stored result. */
  readonly readPivot?: PivotReader;
  /** Another call follows, which may compute more. So nothing is said yet of the results that are left out. */
  readonly isInterim?: boolean;
}

const RESULTS = Symbol("results");

/** Kept on the copy, to go with it. In a WeakMap, the nodes of every copy would stay until a full collection. */
function resultsOf(copy: WorkingCopy & { [RESULTS]?: CopyResults }): CopyResults {
  return (copy[RESULTS] ??= new CopyResults(copy));
}

/** The columns whose missing results have been looked for; "all" once every one has. */
const searched = new WeakMap<Sheet, ReadonlySet<number> | "all">();

/**
 * Makes every stored result of a copy right or absent, by filling each sheet's `results`. It may be called again after
 * more writes, and then calculates only what those reach.
 */
export async function storeResults(
  copy: WorkingCopy,
  { readPivot, isInterim }: ResultOptions = {},
): Promise<void> {
  const isChanged = copy.changesCells || copy.sheets.some(({ unhidden }) => unhidden.length > 0);
  if (!isChanged && !copy.options.flatten) return;
  const results = resultsOf(copy);
  await results.update(readPivot);
  if (!isInterim) results.reportLeftOut();
}

/** Computes what it can of the results that the master does not store: in some columns of a sheet, or in all. */
export async function supplyResults(
  workbook: Workbook,
  only?: { sheet: Sheet; columns: readonly number[] },
): Promise<void> {
  const sheets = (only ? [only.sheet] : workbook.sheets).filter((sheet) => needsSearch(sheet, only?.columns));
  if (sheets.length === 0) return;
  const nodes = await new CopyResults(unchangedCopy(workbook)).calculateMissing(sheets, only?.columns);

  for (const { sheet, row, column, value, block } of nodes) {
    const { cells } = sheet.master;
    // With a result in its first cell, an array would pass for one whose other cells are filled in too.
    if (value !== undefined && !block?.hasOtherCells) cells.supply(cells.find(row, column), value);
  }
  for (const sheet of sheets) {
    const before = searched.get(sheet) ?? [];
    searched.set(sheet, only && before !== "all" ? new Set([...before, ...only.columns]) : "all");
  }
}

function needsSearch(sheet: Sheet, columns: readonly number[] | undefined): boolean {
  const before = searched.get(sheet);
  if (before === "all") return false;
  const fresh = columns?.filter((column) => !before?.has(column));
  if (fresh?.length === 0) return false;
  return sheet.fills.some(
    ({ area }) => fresh?.some((column) => column >= area.left && column <= area.right) ?? true,
  );
}
