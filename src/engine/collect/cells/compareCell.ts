// The three-way comparison of one cell: as it was sent, as it came back, and as the master has it now.
import { doubtOf, type Doubt } from "../doubts.ts";
import type { Answer, Ledger, Target } from "../ledger.ts";
import { hasValue, markOf } from "../memory/marks.ts";
import { OUTCOMES } from "../memory/memory.ts";
import type { Reason } from "../reasons.ts";
import type { Content } from "../types.ts";
import { isLocked } from "./appearance.ts";
import { contentOf } from "./content.ts";
import { isSame } from "./damage.ts";
import type { Edit } from "./edit.ts";
import { isSameLink, linkAt } from "./links.ts";
import type { SideColumn } from "./sideColumn.ts";

export interface CellAt {
  readonly column: SideColumn;
  readonly row: number;
}

/** The master's cell for an answer, and what speaks against writing there. */
export interface Landing extends Target {
  readonly obstacle?: Reason | undefined;
  readonly doubt?: Doubt | undefined;
}

export interface ComparedCell {
  /** In the sent copy, or without one in the master. */
  readonly before: CellAt;
  readonly after: CellAt;
  /** The digest of where the cell is. */
  readonly place: string;
  /** Null if the master has the answer already. */
  landing(): Landing | Reason | null;
  /** `answer` is given if the cell holds a value that could be put elsewhere. */
  refuse(reason: Reason, answer?: Answer): void;
}

/** Enters what was typed into a cell. With no `edit`, the cell is as it was sent, which may withdraw an earlier answer. */
export function compareCell(ledger: Ledger, edit: Edit | undefined, cell: ComparedCell): void {
  if (!edit || edit.reason === "damaged") {
    if (edit) cell.refuse("damaged");
    return withdraw(ledger, cell);
  }
  if (edit.reason) {
    const landing = cell.landing();
    if (landing !== null)
      cell.refuse(typeof landing === "string" ? landing : (landing.obstacle ?? edit.reason));
    return;
  }
  const { before, after, place } = cell;
  const answer = { ...edit, format: after.column.numberFormat(after.row) };
  const mark = markOf(place, edit.value, edit.link);
  if (!ledger.admits(mark)) return;
  const landing = cell.landing();
  if (typeof landing === "string") return cell.refuse(landing, answer);
  if (landing === null || holds(landing, answer)) return void ledger.alreadyThere.push(mark);
  if (landing.obstacle) return cell.refuse(landing.obstacle, answer);

  // If an earlier version's answer was taken, that is what the master has unless the user has changed it.
  const earlier = ledger.history.takenAt(place);
  const now = landing.column.result(landing.cell.row);
  const isUntouched = earlier
    ? hasValue(earlier, now)
    : isSame(before.column.result(before.row) ?? null, now);
  const isSentCopy = before.column.sheet !== landing.column.sheet;
  const wasLocked = isSentCopy && isLocked(before.column.sheet, before.row, before.column.column);
  ledger.claim(landing, answer, {
    mark,
    sent: isUntouched ? undefined : contentAt(before),
    doubt: landing.doubt ?? (wasLocked ? doubtOf("locked") : undefined),
    isOverOthers: ledger.history.outcomeOf(earlier ?? "") === OUTCOMES.takenOverOthers,
  });
}

/** Offers the value that was sent, if the master still has an answer that the reader has since taken back. */
function withdraw(ledger: Ledger, cell: ComparedCell): void {
  const { before, place } = cell;
  const earlier = ledger.history.takenAt(place);
  const value = before.column.result(before.row) ?? null;
  if (!earlier || hasValue(earlier, value) || before.column.isCalculated(before.row)) return;
  const mark = markOf(place, value);
  const landing = ledger.admits(mark) ? cell.landing() : null;
  if (landing === null || typeof landing === "string" || landing.obstacle) return;
  if (!hasValue(earlier, landing.column.result(landing.cell.row))) return;
  const isOverOthers = ledger.history.outcomeOf(earlier) === OUTCOMES.takenOverOthers;
  ledger.claim(
    landing,
    { value, format: before.column.numberFormat(before.row) },
    { mark, withdraws: true, doubt: landing.doubt, sent: isOverOthers ? contentAt(before) : undefined },
  );
}

/** Whether one of the master's cells has an answer already. */
export function holds({ column, cell: { row } }: Target, { value, link }: Answer): boolean {
  const hasLink = link === undefined || isSameLink(link, linkAt(column, row));
  return !column.isCalculated(row) && isSame(column.result(row), value) && hasLink;
}

function contentAt({ column, row }: CellAt): Content {
  const format = column.numberFormat(row);
  return contentOf(column.result(row) ?? null, format, format, column.masterIs1904);
}
