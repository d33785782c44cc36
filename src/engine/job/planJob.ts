import { CopyCullError, inField } from "../common/errors.ts";
import { once } from "../common/once.ts";
import type { Review, ReviewedList } from "../features/feature.ts";
import { reviewJob, withholding } from "../features/index.ts";
import type { Findings } from "../findings/findings.ts";
import { AddressMap } from "../map/addressMap.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { mapLists } from "../plan/cuts.ts";
import { clearsFilter, dataRows } from "../plan/planCopies.ts";
import type { Selection } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";
import { picksRows } from "../recipe/mentions.ts";
import { legalFileName, UniqueNames } from "../recipe/names.ts";
import { compileTemplate } from "../recipe/templates.ts";
import type { Recipe } from "../recipe/types.ts";
import { planRecipe, type JobOptions, type PlannedRecipe } from "./planRecipe.ts";

export interface PlannedCopy {
  readonly key: string | null;
  /** With its extension. */
  readonly fileName: string;
  /** The data rows that it holds, by the master's sheet names. Protected rows do not count. */
  readonly rows: Readonly<Record<string, number>>;
  /** Worked out each time it is read, so that a job of many copies holds none of them. */
  readonly plan: CopyPlan;
}

/** Accounts for every row of a sheet's data: `total` is the sum of the other three. */
export interface Tally {
  readonly sheet: string;
  readonly total: number;
  readonly inCopies: number;
  readonly protected: number;
  readonly leftOut: number;
}

/** A recipe applied to a master: which copies there are and what each holds. Nothing is written yet. */
export interface Job {
  readonly workbook: Workbook;
  /** One for each entry of the recipe. */
  readonly lists: readonly ReviewedList[];
  readonly copies: readonly PlannedCopy[];
  readonly tallies: readonly Tally[];
  /** Those that the plan alone shows. Drafting a copy may add its own. */
  readonly findings: Findings;
}

export async function planJob(workbook: Workbook, json: Recipe, options: JobOptions = {}): Promise<Job> {
  return toJob(workbook, await planRecipe(workbook, json, options));
}

/** Names the copies of a planned recipe, counts their rows, and has the features review them. */
export function toJob(workbook: Workbook, planned: PlannedRecipe): Job {
  const { recipe, scope, selections, keys, findings, unsplit, planFor } = planned;
  const template = recipe.fileName ?? (scope.isSplit ? "{workbook} - {key}" : "{workbook} - culled");
  const fileName = inField(["fileName"], () => compileTemplate(template, scope));
  const fileNames = new UniqueNames(legalFileName);
  const extension = recipe.leaveOut?.includes("macros")
    ? workbook.extensionWithoutMacros
    : workbook.extension;
  if (scope.options.staysMaster && extension !== workbook.extension) {
    throw new CopyCullError(
      `Without its macros the workbook is an .${extension} file, which cannot take the place of an .${workbook.extension} file. Write a copy, or keep the macros.`,
      ["leaveOut"],
    );
  }
  const copies = keys.map((key, i): PlannedCopy => ({
    key: key?.text ?? null,
    fileName: `${fileNames.take(fileName(key))}.${extension}`,
    rows: countRows(selections, key),
    get plan() {
      return withhold(planFor(key), i);
    },
  }));
  // A faulty formula shows now, and not once copies are being written.
  if (keys.length > 0) planFor(keys[0]!, 2);

  const accounts = selections.map((selection) => account(selection, keys));
  const mapWith = (sheet: Sheet, rowsOf: (account: Account) => readonly number[]): AddressMap => {
    const own = accounts.filter(({ selection }) => selection.sheet === sheet);
    if (own.length === 0) return AddressMap.SAME;
    return mapLists(
      sheet,
      own.map(({ selection }) => selection),
      own.map(rowsOf),
    );
  };
  const commonTo = once((sheet: Sheet) => mapWith(sheet, ({ common }) => common));
  const mapsOf = once((sheet: Sheet) =>
    keys.map((key) => mapWith(sheet, ({ selection }) => dataRows(selection, key))),
  );
  const lists = accounts.map(({ selection, shares }): ReviewedList => {
    const { sheet, layout, keyColumns } = selection;
    return {
      sheet,
      layout,
      keyColumns,
      shares,
      common: commonTo(sheet).rowsIn(layout.columns.first),
      clearsFilter: clearsFilter(selection),
    };
  });
  const { deleted } = scope;
  const removesData = deleted.size > 0 || lists.some(({ sheet }) => commonTo(sheet).removes());
  const review: Review = {
    workbook,
    recipe,
    lists,
    deleted,
    removesData,
    staysMaster: scope.options.staysMaster ?? false,
    findings,
    unsplit,
    commonTo,
    mapsOf,
  };
  reviewJob(review);
  const withhold = withholding(review);
  return { workbook, lists, copies, tallies: accounts.map(({ tally }) => tally), findings };
}

/** A sheet that only loses columns has no rows to count. */
function countRows(selections: readonly Selection[], key: Key | null): Record<string, number> {
  const counts = new Map<string, number>();
  for (const list of selections) {
    const { sheet, entry } = list;
    if (picksRows(entry) || !entry.dropColumns || selections.length === 1)
      counts.set(sheet.name, (counts.get(sheet.name) ?? 0) + dataRows(list, key).length);
  }
  return Object.fromEntries(counts);
}

/** Where the rows of one list go, over all copies. */
interface Account {
  readonly selection: Selection;
  readonly shares: readonly (readonly number[])[] | undefined;
  /** The data rows that every copy has. */
  readonly common: readonly number[];
  readonly tally: Tally;
}

function account(selection: Selection, keys: readonly (Key | null)[]): Account {
  const { sheet, layout, protectedRows, byKey, kept } = selection;
  const shares = byKey ? keys.map((key) => dataRows(selection, key)) : [kept];
  const copiesWith = new Uint16Array(layout.lastRow + 1);
  let inCopies = 0;
  for (const rows of shares) for (const row of rows) if (copiesWith[row]!++ === 0) inCopies++;

  const common = shares[0]?.filter((row) => copiesWith[row] === shares.length) ?? [];
  const isProtected = new Set(protectedRows);
  const others = layout.otherRows.filter(
    ({ row }) => row >= layout.firstRow && row <= layout.lastRow && !isProtected.has(row),
  );
  const total = Math.max(0, layout.lastRow - layout.firstRow + 1) - others.length;
  const leftOut = total - inCopies - protectedRows.length;
  const tally = { sheet: sheet.name, total, inCopies, protected: protectedRows.length, leftOut };
  return { selection, shares: byKey ? shares : undefined, common, tally };
}
