import { columnLetter } from "../../common/address.ts";
import { quoted } from "../../common/wording.ts";
import { hasStruckStyles, isStruck } from "../cells/appearance.ts";
import { NONE } from "../cells/codes.ts";
import { compareCell, type Landing } from "../cells/compareCell.ts";
import { editBetween } from "../cells/edit.ts";
import { doubtOf, type Doubt } from "../doubts.ts";
import { refusedCell, type Ledger, type ListRow } from "../ledger.ts";
import type { MasterList } from "../lists/masterList.ts";
import { markOf, placeDigest } from "../memory/marks.ts";
import { addedText, notesOn } from "../notes/readNotes.ts";
import { placingCell } from "../placing.ts";
import type { Reason } from "../reasons.ts";
import { isNumbering } from "./sameRows.ts";

/** Where a row's edits go: a row of the master, or nowhere, for a reason. Null if the master has them already. */
export type Destination = ListRow<MasterList> | Reason | null;

/** Enters what was typed into a row since it was `before`. The destination is asked for only if there is anything. */
export function compareRow(
  ledger: Ledger,
  before: ListRow,
  after: ListRow,
  destination: () => Destination,
): void {
  const { columns, master } = after.list;
  const mayWithdraw = ledger.history.hasTakenCells && before.list !== master;
  for (let field = 0; field < columns.length; field++) {
    const old = before.list.columns[field];
    const now = columns[field];
    if (!old || !now) continue;
    const edit = editBetween(old, before.row, now, after.row);
    if (!edit && !mayWithdraw) continue;
    // Without the sent copy, this is more likely the work of the recipe than of the reader.
    if (before.list === master && now.isFilledAt(after.row)) {
      const letter = columnLetter(now.column);
      const first = now.formulaRows.find((row) => now.isFilledAt(row)) ?? after.row;
      const text = `=${now.formula(first)?.textAt(first, now.column) ?? ""}`;
      const whole = { address: `${letter}:${letter}`, id: "", label: "", text };
      ledger.refuse({ ...refusedCell(after, field), ...whole }, "filledDown");
      continue;
    }
    compareCell(ledger, edit, {
      before: { column: old, row: before.row },
      after: { column: now, row: after.row },
      place: placeIn(before, field),
      landing: () => landingOf(destination(), field, before, after),
      refuse(reason, answer) {
        const placeAt = answer && placingCell(ledger, master.sheet.workbook, answer);
        ledger.refuse(refusedCell(after, field), reason, placeAt);
      },
    });
  }
  compareNotes(ledger, before, after, destination);
  if (hasStruckStyles(after.list.sheet.workbook)) listStruckCells(ledger, before, after);
}

/** A sent copy never changes, so an address names its cell for good. The master's rows move, and go by their ids. */
function placeIn({ list, row }: ListRow, field: number, kind: string = "cell"): string {
  return list === list.master
    ? placeDigest(kind, list.namesOf(row).id, list.master.title(field))
    : placeDigest(kind, list.sheet.position, row, list.columns[field]?.column ?? 0);
}

function landingOf(
  target: Destination,
  field: number,
  before: ListRow,
  after: ListRow,
): Landing | Reason | null {
  if (target === null || typeof target === "string") return target;
  const { list, row } = target;
  const wasFilled = (before.list.columns[field]!.result(before.row) ?? null) !== null;
  return {
    cell: list.cellAt(row, field),
    column: list.columns[field]!,
    obstacle: obstacle(target, field, wasFilled),
    doubt: otherName(target, before, after),
  };
}

/** Why one of the master's cells takes no value. */
function obstacle({ list, row }: ListRow<MasterList>, field: number, wasFilled: boolean): Reason | undefined {
  const column = list.columns[field]!;
  if (column.isCalculated(row) || column.isRich(row)) return "formula";
  if (list.isIdNamed && list.idFields.includes(field) && wasFilled) return "id";
  if (list.wanted && !list.wanted.has(field)) return "otherColumn";
  const isTotal = list.otherRow(row)?.typed?.some((figure) => figure.column === column.column);
  return isTotal ? "total" : undefined;
}

/** A row that has all else in common with the master's may be about another person, such as a leaver's replacement. */
function otherName(target: ListRow<MasterList>, before: ListRow, after: ListRow): Doubt | undefined {
  const master = target.list;
  const codeIn = ({ list, row }: ListRow, field: number): number | undefined =>
    list.columns[field]?.codeAt(row);
  const differs = [...master.idFields, ...master.nameFields, ...master.personFields].some((field) => {
    const theirs = codeIn(after, field);
    if (theirs === undefined || !master.columns[field]!.isSteady) return false;
    const ours = codeIn(target, field)!;
    if (theirs === ours) return false;
    if (!master.isIdNamed && (isNumbering(master, field) || isNumbering(after.list, field))) return false;
    // Filling in a name that was missing changes nobody into somebody else.
    const wasMissing = codeIn(before, field) === NONE && (ours === NONE || theirs === NONE);
    return !wasMissing && !master.codes[field]!.mayBe(theirs, ours);
  });
  if (!differs || !master.isRecord(target.row)) return undefined;
  const [theirs, ours] = [after, target].map(({ list, row }) => quoted(list.namesOf(row).label));
  return doubtOf("otherName", `The row is ${theirs} in the file, but ${ours} in the master.`);
}

function compareNotes(ledger: Ledger, before: ListRow, after: ListRow, destination: () => Destination): void {
  const [notes, earlier] = [notesOn(after.list.sheet), notesOn(before.list.sheet)];
  if (notes.size === 0) return;
  for (const field of after.list.fields) {
    const [column, old] = [after.list.columns[field]!.column, before.list.columns[field]?.column ?? 0];
    const note = notes.get(after.row, column);
    const text = addedText(note, earlier.get(before.row, old));
    // Some programs sort rows and leave their notes behind.
    const isLeftBehind = before.list !== after.list.master && !addedText(note, earlier.get(after.row, old));
    if (!text || isLeftBehind) continue;
    const mark = markOf(placeIn(before, field, "note"), text);
    if (!ledger.admits(mark)) continue;
    const target = destination() ?? "unsure";
    if (typeof target === "string") ledger.refuseCell(after, field, target, text);
    else ledger.note(target, field, after, { text, mark, doubt: otherName(target, before, after) });
  }
}

/** People strike through what they want gone. That is only listed, as a deleted row is. */
function listStruckCells(ledger: Ledger, before: ListRow, after: ListRow): void {
  const isStruckIn = ({ list, row }: ListRow, field: number): boolean =>
    isStruck(list.sheet, row, list.columns[field]?.column ?? 0);
  const filled = after.list.fields.filter((field) => after.list.columns[field]!.result(after.row) !== null);
  const struck = filled.filter((field) => isStruckIn(after, field) && !isStruckIn(before, field));
  if (struck.length * 2 > filled.length) ledger.refuseRow(after, "struck");
  else for (const field of struck) ledger.refuseCell(after, field, "struck");
}
