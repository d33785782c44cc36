// Cells outside the lists that a reader is meant to fill, as in "Headcount: ___". They are found again by their labels,
// since rows come and go around them.
import { contains, formatAddress, type Position } from "../../common/address.ts";
import { CellMap } from "../../common/cellMap.ts";
import { once } from "../../common/once.ts";
import { foldName } from "../../common/text.ts";
import { pivotAreas } from "../../layout/objects.ts";
import { append } from "../append.ts";
import { doubtOf } from "../doubts.ts";
import type { Ledger } from "../ledger.ts";
import type { ListSheet } from "../lists/pairSheets.ts";
import { placeDigest } from "../memory/marks.ts";
import { placingCell } from "../placing.ts";
import { isUnlocked } from "./appearance.ts";
import { compareCell } from "./compareCell.ts";
import { editBetween } from "./edit.ts";
import { isInList, looseCells } from "./looseCells.ts";
import { SideColumn } from "./sideColumn.ts";
import { hasRule } from "./validation.ts";

/** How many columns to the right of its label an input cell may be. */
const REACH = 3;

interface Input {
  readonly text: string;
  /** Which of the labels with that text it has, counted from 0. */
  readonly nth: number;
  readonly label: Position;
  readonly cell: Position;
  /** It is empty, unlocked or has an input rule. Otherwise it may be something that is only there to be read. */
  readonly isInviting: boolean;
}

export interface SheetVersions {
  readonly master: ListSheet;
  readonly sent: ListSheet;
  readonly returned: ListSheet;
  /** Other readers got this sheet too. */
  readonly isShared: boolean;
}

/** Compares a sheet's input cells, and gives their places in the sent copy and in the returned file. */
export function compareInputCells(
  ledger: Ledger,
  { master, sent, returned, isShared }: SheetVersions,
): { sent: CellMap<true>; returned: CellMap<true> } {
  const compared = { sent: new CellMap<true>(), returned: new CellMap<true>() };
  const { workbook } = master.sheet;
  for (const input of inputsOn(sent)) {
    const theirs = findAgain(input, sent, returned);
    const ours = findAgain(input, sent, master);
    if (!theirs || !ours) continue;
    const { row, column } = input.cell;
    compared.sent.set(row, column, true);
    compared.returned.set(theirs.row, theirs.column, true);

    const before = { row, column: new SideColumn(sent.sheet, column, workbook.date1904) };
    const after = {
      row: theirs.row,
      column: new SideColumn(returned.sheet, theirs.column, workbook.date1904),
    };
    const own = new SideColumn(master.sheet, ours.column, workbook.date1904);
    const label = sent.sheet.text(input.label.row, input.label.column).replace(/\s*[:：]\s*$/, "");
    const names = { id: label, label, header: "" };
    const at = own.position(ours.row);
    compareCell(ledger, editBetween(before.column, row, after.column, after.row), {
      before,
      after,
      place: placeDigest("cell", sent.sheet.position, row, column),
      landing: () => ({
        cell: { sheet: master.sheet.name, address: formatAddress(at.row, at.column), ...at, ...names },
        column: own,
        obstacle: own.isCalculated(ours.row) || own.isRich(ours.row) ? "formula" : undefined,
        doubt: isShared && !input.isInviting ? doubtOf("sharedCell") : undefined,
      }),
      refuse(reason, answer) {
        const place = { sheet: returned.sheet.name, address: formatAddress(theirs.row, theirs.column) };
        const refused = { ...place, ...names, text: after.column.shown(after.row) };
        ledger.refuse(refused, reason, answer && placingCell(ledger, workbook, answer));
      },
    });
  }
  return compared;
}

/** The places of each text that stands above, between or under a sheet's lists, in reading order. */
const labelsOn = once((owner: ListSheet): Map<string, Position[]> => {
  const labels = new Map<string, Position[]>();
  for (const { row, column } of looseCells(owner).positions()) {
    const value = owner.sheet.value(row, column);
    const isBeside = owner.lists.some(({ cells }) => row >= cells.headerRow && row <= cells.lastRow);
    if (typeof value === "string" && !isBeside && isFree(owner, row, column))
      append(labels, foldName(value), { row, column });
  }
  return labels;
});

const inputsOn = once((sent: ListSheet): Input[] => {
  const labels = [...labelsOn(sent)].flatMap(([text, places]) =>
    places.map((label, nth) => ({ text, nth, label })),
  );
  const inputs = new CellMap<Input>();
  // A label on the left counts before one above.
  for (const find of [inputBeside, inputUnder]) {
    for (const each of labels) {
      const cell = find(sent, each.label);
      if (!cell || !isFree(sent, cell.row, cell.column) || inputs.has(cell.row, cell.column)) continue;
      const isInviting = isOpen(sent, cell) || sent.sheet.value(cell.row, cell.column) === null;
      inputs.set(cell.row, cell.column, { ...each, cell, isInviting });
    }
  }
  return inputs.positions().flatMap(({ row, column }) => inputs.get(row, column) ?? []);
});

function inputBeside(sent: ListSheet, { row, column }: Position): Position | undefined {
  const { sheet } = sent;
  const first = (sheet.merges.find((merge) => contains(merge, row, column))?.right ?? column) + 1;
  const asks = /[:：?？]\s*$/.test(sheet.text(row, column));
  for (let next = first; next < first + REACH; next++) {
    const value = sheet.value(row, next);
    const isNextLabel = typeof value === "string" && (next > first || /[:：?？]\s*$/.test(value));
    if (isOpen(sent, { row, column: next }) || (value !== null && !isNextLabel)) return { row, column: next };
    if (value !== null) break;
  }
  return asks && sheet.value(row, first) === null ? { row, column: first } : undefined;
}

function inputUnder(sent: ListSheet, { row, column }: Position): Position | undefined {
  const under = { row: row + 1, column };
  return isOpen(sent, under) ? under : undefined;
}

function isOpen({ sheet }: ListSheet, { row, column }: Position): boolean {
  return isUnlocked(sheet, row, column) || hasRule(sheet, row, column);
}

/** Where an input cell is on another version of its sheet, if its label stands there as often. */
function findAgain(
  { text, nth, label, cell }: Input,
  sent: ListSheet,
  other: ListSheet,
): Position | undefined {
  const places = labelsOn(other).get(text);
  const found = places?.length === labelsOn(sent).get(text)?.length ? places?.[nth] : undefined;
  if (!found) return undefined;
  const at = { row: found.row + cell.row - label.row, column: found.column + cell.column - label.column };
  return isFree(other, at.row, at.column) ? at : undefined;
}

function isFree({ sheet, lists }: ListSheet, row: number, column: number): boolean {
  return !isInList(lists, row, column) && !pivotAreas(sheet).some((area) => contains(area, row, column));
}
