// What could not be taken, put where the user says.
import { formatAddress, LAST_COLUMN, LAST_ROW } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { once } from "../common/once.ts";
import { quoted } from "../common/wording.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { holds } from "./cells/compareCell.ts";
import { editBetween } from "./cells/edit.ts";
import { SideColumn } from "./cells/sideColumn.ts";
import { doubtOf } from "./doubts.ts";
import type { Answer, Ledger, ListRow, Target } from "./ledger.ts";
import { listsOn } from "./lists/masterList.ts";
import type { Place } from "./types.ts";

type PlaceAt = (place: Place, mark: string) => void;

const knownListsOn = once((sheet: Sheet) => {
  const lists = listsOn(sheet);
  for (const list of lists) list.findIdentity();
  return lists;
});

/** The way to place one cell's answer. */
export function placingCell(ledger: Ledger, master: Workbook, answer: Answer): PlaceAt {
  return (place, mark) => {
    const target = targetAt(master, place);
    if (holds(target, answer)) ledger.alreadyThere.push(mark);
    else ledger.claim(target, answer, { mark });
  };
}

/** The way to place a row whose partner is unknown. Each filled cell that differs from the master's is offered. */
export function placingRow(ledger: Ledger, from: ListRow): PlaceAt {
  const { master } = from.list;
  return ({ sheet, row }, mark) => {
    if (master.sheet.workbook.worksheet(sheet) !== master.sheet || !master.records.includes(row))
      throw new CopyCullError(
        `Row ${row} of sheet ${quoted(sheet)} is not in the list that ${quoted(from.list.namesOf(from.row).label)} comes from. Choose one of its rows on sheet ${quoted(master.sheet.name)}.`,
      );
    for (const field of from.list.typedFields) {
      const own = master.columns[field]!;
      const theirs = from.list.columns[field]!;
      const edit = editBetween(own, row, theirs, from.row);
      if (!edit || edit.reason || edit.value === null || own.isCalculated(row) || own.isRich(row)) continue;
      const answer = { ...edit, format: theirs.numberFormat(from.row) };
      const doubt = own.result(row) === null ? undefined : doubtOf("placedRow");
      ledger.claim({ cell: master.cellAt(row, field), column: own }, answer, { mark, doubt });
    }
  };
}

function targetAt(master: Workbook, { sheet: name, row, column = 0 }: Place): Target {
  const sheet = master.worksheet(name);
  const isWithin = (number: number, last: number): boolean =>
    Number.isInteger(number) && number >= 1 && number <= last;
  if (!isWithin(row, LAST_ROW) || !isWithin(column, LAST_COLUMN))
    throw new CopyCullError(
      `An answer needs one cell of sheet ${quoted(sheet.name)} to go to. Give its row and its column.`,
    );
  const reader = new SideColumn(sheet, column, master.date1904);
  if (reader.isCalculated(row) || reader.isRich(row))
    throw new CopyCullError(
      `Cell ${formatAddress(row, column)} of sheet ${quoted(sheet.name)} has a formula or a picture, which an answer would destroy. Choose another cell.`,
    );
  const list = knownListsOn(sheet).find(
    ({ rows, cells }) => cells.columns.includes(column) && rows.includes(row),
  );
  const at = reader.position(row);
  const cell = list?.cellAt(row, list.cells.columns.indexOf(column)) ?? {
    sheet: sheet.name,
    address: formatAddress(at.row, at.column),
    ...at,
    id: "",
    label: "",
    header: "",
  };
  return { cell, column: reader };
}
