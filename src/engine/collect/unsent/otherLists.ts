import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import { listLooseEdits } from "../cells/looseCells.ts";
import type { Ledger } from "../ledger.ts";
import { findName, wholeShare } from "../lists/landmarks.ts";
import type { List } from "../lists/list.ts";
import { locateLists } from "../lists/locate.ts";
import { listsOn, type MasterList } from "../lists/masterList.ts";
import { pairSheets } from "../lists/pairSheets.ts";
import { compareRow } from "../rows/compareRow.ts";
import { NO_ROW } from "../rows/matching.ts";
import { matchRows } from "../rows/matchRows.ts";

/** The master's sheets, each with its lists but for the one that is collected. */
const othersOf = once((collected: MasterList) =>
  collected.sheet.workbook.sheets.map((sheet) => {
    const lists = listsOn(sheet).filter((list) => sheet !== collected.sheet || !meet(list, collected));
    for (const list of lists) findName(list, [wholeShare(list)]);
    return { sheet, lists };
  }),
);

const ownSheetOf = once((collected: MasterList) => {
  const { sheet, lists } = othersOf(collected)[collected.sheet.position]!;
  return { sheet, lists: [collected, ...lists] };
});

/** Lists all that differs from the master in a returned file, outside the one list that is collected. */
export function listOtherEdits(ledger: Ledger, workbook: Workbook, collected: List): void {
  const { master } = collected;
  const others = othersOf(master);
  const own = others[master.sheet.position]!;
  const beside = locateLists(own.lists, collected.sheet).filter((list) => !meet(list, collected));
  const paired = pairSheets(
    others.filter((other) => other !== own),
    workbook,
    { mayRepeat: false },
  ).filter(({ sheet }) => sheet !== collected.sheet);

  for (const list of [...beside, ...paired.flatMap(({ lists }) => lists)]) compareList(ledger, list);
  const main = {
    sheet: collected.sheet,
    lists: [collected, ...beside],
    model: ownSheetOf(master),
  };
  for (const each of [main, ...paired]) {
    const { sheet, model } = each;
    if (model) listLooseEdits(ledger, model, each, { master: master.sheet.workbook, isComplete: false });
    else if (sheet.lastUsedRow > 0) ledger.refuseSheet(sheet);
  }
}

function compareList(ledger: Ledger, list: List): void {
  const { master } = list;
  const { partners } = matchRows(master, list);
  list.rows.forEach((row, place) => {
    const [at, partner] = [{ list, row }, partners[place]!];
    if (partner !== NO_ROW)
      compareRow(ledger, { list: master, row: master.rows[partner]! }, at, () => "otherSheet");
    else if (!list.columns.some((column) => column?.isTotal(row))) ledger.refuseRow(at, "otherSheet");
  });
}

function meet({ cells: a }: List, { cells: b }: List): boolean {
  const sharesColumn = a.columns.some((column) => column !== undefined && b.columns.includes(column));
  return sharesColumn && a.firstRow <= b.lastRow && b.firstRow <= a.lastRow;
}
