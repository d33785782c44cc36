import { formatAddress } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import type { Sheet } from "../master/workbook.ts";
import type { NumberFormat } from "../master/styles.ts";
import type { CellValue } from "../master/values.ts";
import { contentOf } from "./cells/content.ts";
import { isSame } from "./cells/damage.ts";
import type { List } from "./lists/list.ts";
import type { MasterList } from "./lists/masterList.ts";
import { addedText, notesOn } from "./notes/readNotes.ts";
import { REASONS, type Reason } from "./reasons.ts";
import type { AddedNote, CollectReview, Content, Difference, FileRow, NewRow, NotTaken } from "./types.ts";

/** A row of a list. */
export interface ListRow<L extends List = List> {
  readonly list: L;
  readonly row: number;
}

/** A row of a returned file. */
export interface ReturnedRow extends ListRow {
  readonly file: string;
}

interface Claim {
  readonly value: CellValue;
  readonly format: NumberFormat;
  readonly files: string[];
}

/** One of the master's cells, and the other values that files have for it. */
export interface Dispute extends ListRow<MasterList> {
  readonly field: number;
  readonly claims: Claim[];
  sent?: Content;
}

type Findings = Pick<CollectReview, "differences" | "newRows" | "deletedRows" | "addedNotes" | "notTaken">;

/** Gathers all that the returned files would do to the master, and all that they cannot. */
export class Ledger {
  readonly newRows: NewRow[] = [];
  readonly deletedRows: FileRow[] = [];
  private readonly notTaken: NotTaken[] = [];
  private readonly notes = new Map<string, AddedNote>();
  private readonly disputes = new Map<Sheet, CellMap<Dispute>>();

  /** Offers a value for one of the master's cells. `sent` is what the copy had, if the master now has another. */
  claim(
    target: ListRow<MasterList>,
    field: number,
    from: ReturnedRow,
    value: CellValue,
    sent?: Content,
  ): void {
    const { sheet, columns } = target.list;
    const at = columns[field]!.position(target.row);
    if (!this.disputes.has(sheet)) this.disputes.set(sheet, new CellMap());
    const cells = this.disputes.get(sheet)!;
    const dispute = cells.get(at.row, at.column) ?? { ...target, field, claims: [] };
    cells.set(at.row, at.column, dispute);
    dispute.sent ??= sent;
    const same = dispute.claims.find((claim) => isSame(claim.value, value));
    if (!same) {
      const format = from.list.columns[field]!.numberFormat(from.row);
      dispute.claims.push({ value, format, files: [from.file] });
    } else if (!same.files.includes(from.file)) same.files.push(from.file);
  }

  /** Offers a note for one of the master's cells, unless that has it already. */
  note({ list, row }: ListRow<MasterList>, field: number, from: ReturnedRow, text: string): void {
    const cell = list.cellAt(row, field);
    const known = notesOn(list.sheet).get(cell.row, cell.column);
    if (!addedText({ texts: [text], isThread: false }, known)) return;
    if (known?.isThread) return this.refuseCell(from, field, "thread", text);
    this.notes.set(JSON.stringify([cell.sheet, cell.address, text]), { ...cell, file: from.file, text });
  }

  refuse(place: Omit<NotTaken, "reason" | "message">, reason: Reason): void {
    this.notTaken.push({ ...place, reason, message: REASONS[reason] });
  }

  refuseSheet(file: string, { name }: Sheet): void {
    this.refuse({ file, sheet: name, address: "", id: "", header: "", text: "" }, "newSheet");
  }

  refuseCell({ file, list, row }: ReturnedRow, field: number, reason: Reason, text?: string): void {
    const column = list.columns[field]!;
    const [sheet, address] = [list.sheet.name, formatAddress(row, column.column)];
    const header = list.master.title(field);
    this.refuse(
      { file, sheet, address, id: list.label(row), header, text: text ?? column.shown(row) },
      reason,
    );
  }

  refuseRow({ file, list, row }: ReturnedRow, reason: Reason): void {
    const text = list.columns.flatMap((column) => column?.shown(row) || []).join(", ");
    const place = { file, sheet: list.sheet.name, address: `${row}:${row}` };
    this.refuse({ ...place, id: list.label(row), header: "", text }, reason);
  }

  /** `objectors` gives the files that are party to a dispute by having kept the master's value. */
  close(objectors: (dispute: Dispute) => string[] = () => []): Findings {
    const differences = [...this.disputes]
      .sort(([a], [b]) => a.position - b.position)
      .flatMap(([, cells]) => cells.positions().map(({ row, column }) => cells.get(row, column)!))
      .map((dispute) => differenceOf(dispute, objectors(dispute)));
    const { newRows, deletedRows, notTaken } = this;
    return { differences, newRows, deletedRows, addedNotes: [...this.notes.values()], notTaken };
  }
}

function differenceOf({ list, row, field, claims, sent }: Dispute, objectors: string[]): Difference {
  const column = list.columns[field]!;
  const [old, format] = [column.result(row) ?? null, column.numberFormat(row)];
  const { date1904 } = list.sheet.workbook;
  const all = objectors.length > 0 ? [...claims, { value: old, format, files: objectors }] : claims;
  return {
    kind: all.length > 1 || sent ? "conflict" : old === null ? "fill" : "change",
    ...list.cellAt(row, field),
    old: contentOf(old, format, format, date1904),
    ...(sent && { sent }),
    offers: all.map(({ value, format: own, files }) => ({
      ...contentOf(value, own, format, date1904),
      files,
    })),
  };
}
