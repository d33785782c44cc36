import { contentOf } from "../cells/content.ts";
import { isSame } from "../cells/damage.ts";
import { editBetween } from "../cells/edit.ts";
import type { Ledger, ListRow, ReturnedRow } from "../ledger.ts";
import type { MasterList } from "../lists/masterList.ts";
import { addedText, notesOn } from "../notes/readNotes.ts";
import type { Reason } from "../reasons.ts";

/** Where a row's edits go: a row of the master, or nowhere, for a reason. Null if the master has them already. */
export type Destination = ListRow<MasterList> | Reason | null;

/** Enters what was typed into a row since it was `before`. The destination is asked for only if there is anything. */
export function compareRow(
  ledger: Ledger,
  before: ListRow,
  after: ReturnedRow,
  destination: () => Destination,
): void {
  const { columns, master } = after.list;
  for (let field = 0; field < columns.length; field++) {
    const [old, now] = [before.list.columns[field], columns[field]];
    const edit = old && now && editBetween(old, before.row, now, after.row);
    if (!edit) continue;
    if (edit.reason === "damaged") {
      ledger.refuseCell(after, field, edit.reason);
      continue;
    }
    const target = destination();
    if (target === null) continue;
    if (typeof target === "string") {
      ledger.refuseCell(after, field, target);
      continue;
    }
    const [own, sent] = [master.columns[field]!, old.result(before.row) ?? null];
    if (!edit.reason && !own.isCalculated(target.row) && isSame(own.result(target.row), edit.value)) continue;
    const reason = obstacle(target, field, sent !== null) ?? edit.reason;
    if (reason) ledger.refuseCell(after, field, reason);
    else if (!edit.reason) {
      const format = old.numberFormat(before.row);
      const isAsSent = isSame(sent, own.result(target.row));
      const was = isAsSent ? undefined : contentOf(sent, format, format, own.masterIs1904);
      ledger.claim(target, field, after, edit.value, was);
    }
  }
  compareNotes(ledger, before, after, destination);
}

/** Why one of the master's cells takes no value. */
function obstacle({ list, row }: ListRow<MasterList>, field: number, wasFilled: boolean): Reason | undefined {
  const column = list.columns[field]!;
  if (column.isCalculated(row) || column.isRich(row)) return "formula";
  if (field === list.idField && wasFilled) return "id";
  if (list.wanted && !list.wanted.has(field)) return "otherColumn";
  const isTotal = list.otherRow(row)?.typed?.some((figure) => figure.column === column.column);
  return isTotal ? "total" : undefined;
}

function compareNotes(
  ledger: Ledger,
  before: ListRow,
  after: ReturnedRow,
  destination: () => Destination,
): void {
  const [notes, earlier] = [notesOn(after.list.sheet), notesOn(before.list.sheet)];
  if (notes.size === 0) return;
  for (const field of after.list.fields) {
    const [column, old] = [after.list.columns[field]!.column, before.list.columns[field]?.column ?? 0];
    const note = notes.get(after.row, column);
    const text = addedText(note, earlier.get(before.row, old));
    // Some programs sort rows and leave their notes behind.
    const isLeftBehind = before.list !== after.list.master && !addedText(note, earlier.get(after.row, old));
    if (!text || isLeftBehind) continue;
    const target = destination() ?? "unsure";
    if (typeof target === "string") ledger.refuseCell(after, field, target, text);
    else ledger.note(target, field, after, text);
  }
}
