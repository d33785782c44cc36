import type { Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Review, ReviewedList } from "../copy/feature.ts";
import { Findings } from "../findings/findings.ts";
import { AddressMap } from "../map/addressMap.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { Selection } from "../plan/selection.ts";
import { picksRows, pickedColumns } from "../recipe/mentions.ts";
import { firstColumn, type Layout } from "../layout/layout.ts";
import { mapLists } from "../plan/cuts.ts";
import { clearsFilter, dataRows } from "../plan/planCopies.ts";
import type { Account } from "./accounts.ts";
import type { PlannedRecipe } from "./planRecipe.ts";

/** What the features get to see of a job, with no findings as yet. */
export function reviewOf(
  workbook: Workbook,
  { recipe, scope, keys, unsplit }: PlannedRecipe,
  accounts: readonly Account[],
): Review {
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
    const { sheet, entry, layout, keyColumns, protectedSpans, protectedRows } = selection;
    return {
      sheet,
      layout,
      keyColumns,
      decidingColumns: shares ? keyColumns : comparedColumns(selection),
      namedRows: [...protectedSpans, ...rowsForEveryone(layout)],
      protectedRows,
      guessedRows: picksRows(entry) ? layout.guesses.others : [],
      shares,
      common: commonTo(sheet).rowsIn(layout.columns.first),
      clearsFilter: clearsFilter(selection),
    };
  });
  const { deleted } = scope;
  const removesData = deleted.size > 0 || lists.some(({ sheet }) => commonTo(sheet).removes());
  const staysMaster = scope.options.staysMaster ?? false;
  return {
    workbook,
    recipe,
    lists,
    keys,
    deleted,
    removesData,
    staysMaster,
    findings: new Findings(),
    unsplit,
    commonTo,
    mapsOf,
  };
}

function rowsForEveryone({ roles }: Layout): Span[] {
  return [...roles].flatMap(([row, role]) => (role === "everyone" ? { first: row, last: row } : []));
}

/** Where a condition keeps the rows of North, the other regions in that column are as good as keys. */
function comparedColumns({ entry, layout }: Selection): number[] {
  return pickedColumns(entry).flatMap((column) => firstColumn(layout.headers, [column]) ?? []);
}
