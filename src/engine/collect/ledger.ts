import { formatAddress } from "../common/address.ts";
import { digest } from "../common/digest.ts";
import type { NumberFormat } from "../master/styles.ts";
import type { CellValue } from "../master/values.ts";
import type { Sheet } from "../master/workbook.ts";
import { contentOf } from "./cells/content.ts";
import { isWebLink } from "./cells/links.ts";
import type { SideColumn } from "./cells/sideColumn.ts";
import { breaksRule } from "./cells/validation.ts";
import { doubtOf, type Doubt } from "./doubts.ts";
import type { List } from "./lists/list.ts";
import type { MasterList } from "./lists/masterList.ts";
import type { History } from "./memory/history.ts";
import { markOf, placeDigest } from "./memory/marks.ts";
import { addedText, notesOn } from "./notes/readNotes.ts";
import { REASONS, type Reason } from "./reasons.ts";
import type {
  AddedNote,
  CollectOptions,
  Content,
  DeletedRow,
  MasterCell,
  NewRow,
  NotTaken,
  Offer,
  Place,
  UnmatchedHeader,
} from "./types.ts";

const KEY_LENGTH = 10;

/** A row of a list. */
export interface ListRow<L extends List = List> {
  readonly list: L;
  readonly row: number;
}

/** One of the master's cells, and the means to read it. */
export interface Target {
  readonly cell: MasterCell;
  readonly column: SideColumn;
}

/** What a reader put into a cell. */
export interface Answer {
  readonly value: CellValue;
  readonly format: NumberFormat;
  readonly link?: string | undefined;
}

interface Circumstances {
  readonly mark: string;
  /** What the copy had, if the master has changed since. */
  readonly sent?: Content | undefined;
  readonly doubt?: Doubt | undefined;
  readonly withdraws?: boolean;
  /** It replaces an answer that was taken in a conflict. */
  readonly isOverOthers?: boolean;
}

/** One file's value for one of the master's cells. */
export interface Claim extends Omit<Circumstances, "withdraws"> {
  readonly cell: MasterCell;
  readonly old: Content;
  readonly value: CellValue;
  readonly content: Omit<Offer, "files" | "doubt">;
}

/** An item as one file has it, before it is known whether that file is used. */
export type Entry<Item> = Omit<Item, "key" | "ticked" | "doubt"> & {
  readonly mark: string;
  readonly doubt?: Doubt | undefined;
};

export type Refused = Pick<NotTaken, "sheet" | "address" | "id" | "label" | "header" | "text">;

/** Gathers all that one returned file would do to the master, and all that it cannot. */
export class Ledger {
  readonly claims: Claim[] = [];
  readonly newRows: Entry<NewRow>[] = [];
  readonly deletedRows: Entry<DeletedRow>[] = [];
  readonly notes: Entry<AddedNote>[] = [];
  readonly notTaken: Entry<NotTaken>[] = [];
  /** Of all its answers, whatever became of them. */
  readonly marks = new Set<string>();
  /** Of the answers that the master has without having taken them. */
  readonly alreadyThere: string[] = [];
  /** By the header. */
  readonly unmatchedHeaders = new Map<string, UnmatchedHeader>();
  /** How many of its answers earlier collections settled. */
  settled = 0;

  constructor(
    readonly file: string,
    readonly history: History,
    private readonly options: Pick<CollectOptions, "again" | "places">,
  ) {}

  /** Registers an answer, and says whether it is to be offered. */
  admits(mark: string): boolean {
    const isSettled = this.history.outcomeOf(mark) !== undefined;
    if (isSettled && !this.marks.has(mark)) this.settled++;
    this.marks.add(mark);
    return !isSettled || this.options.again === true;
  }

  /** What earlier collections have against an answer. */
  pastDoubt(mark: string): Doubt | undefined {
    if (this.history.outcomeOf(mark)) return doubtOf("settled");
    return this.history.memory?.outcomes === null ? doubtOf("forgotten") : undefined;
  }

  /** The name of one of this file's items, which stays the same from one review to the next. */
  keyOf(mark: string): string {
    return digest(`${this.file} ${mark}`, KEY_LENGTH);
  }

  claim({ cell, column }: Target, answer: Answer, { withdraws, ...circumstances }: Circumstances): void {
    const { value, link } = answer;
    const format = column.numberFormat(cell.row);
    const old = contentOf(column.result(cell.row) ?? null, format, format, column.masterIs1904);
    const content = {
      ...contentOf(value, answer.format, format, column.masterIs1904),
      ...(link !== undefined && { link }),
      ...(withdraws && { withdraws }),
    };
    const doubt =
      this.pastDoubt(circumstances.mark) ??
      circumstances.doubt ??
      (withdraws ? undefined : doubtAbout(answer, column, cell.row));
    this.claims.push({ ...circumstances, cell, old, value, content, doubt });
  }

  /** Offers a note for one of the master's cells, unless that has it already. */
  note({ list, row }: ListRow<MasterList>, field: number, from: ListRow, note: Note): void {
    const { text, mark, doubt } = note;
    const cell = list.cellAt(row, field);
    const known = notesOn(list.sheet).get(cell.row, cell.column);
    if (!addedText({ texts: [text], isThread: false }, known)) this.alreadyThere.push(mark);
    else if (known?.isThread) this.refuseCell(from, field, "thread", text);
    else this.notes.push({ ...cell, file: this.file, text, mark, doubt: this.pastDoubt(mark) ?? doubt });
  }

  /** Lists one of the master's rows as deleted from the copy. `place` names it in every version of the file. */
  deleteRow({ list, row }: ListRow<MasterList>, place: string): void {
    const mark = markOf(place, null);
    if (this.admits(mark))
      this.deletedRows.push({ file: this.file, sheet: list.sheet.name, row, ...list.namesOf(row), mark });
  }

  /** Lists what cannot be taken. With `placeAt`, the user may say where it goes, and then it is offered there instead. */
  refuse(refused: Refused, reason: Reason, placeAt?: (place: Place, mark: string) => void): void {
    const { sheet, address, header, text } = refused;
    const mark = markOf(placeDigest("refused", sheet, address, header), text);
    if (this.marks.has(mark) || !this.admits(mark)) return;
    const place = this.options.places?.[this.keyOf(mark)];
    if (place && placeAt) return placeAt(place, mark);
    const message = REASONS[reason];
    this.notTaken.push({ file: this.file, ...refused, reason, message, canPlace: !!placeAt, mark });
  }

  refuseSheet({ name }: Sheet): void {
    this.refuse({ sheet: name, address: "", id: "", label: "", header: "", text: "" }, "newSheet");
  }

  refuseCell(at: ListRow, field: number, reason: Reason, text?: string): void {
    const refused = refusedCell(at, field);
    this.refuse({ ...refused, text: text ?? refused.text }, reason);
  }

  refuseRow({ list, row }: ListRow, reason: Reason, placeAt?: (place: Place, mark: string) => void): void {
    const text = list.columns.flatMap((column) => column?.shown(row) || []).join(", ");
    const place = { sheet: list.sheet.name, address: `${row}:${row}` };
    this.refuse({ ...place, ...list.namesOf(row), header: "", text }, reason, placeAt);
  }
}

interface Note {
  readonly text: string;
  readonly mark: string;
  readonly doubt: Doubt | undefined;
}

export function refusedCell({ list, row }: ListRow, field: number): Refused {
  const column = list.columns[field]!;
  const place = { sheet: list.sheet.name, address: formatAddress(row, column.column) };
  return { ...place, ...list.namesOf(row), header: list.master.title(field), text: column.shown(row) };
}

/** What is wrong with an answer as the content of one of the master's cells. */
export function doubtAbout({ value, link }: Answer, column: SideColumn, row: number): Doubt | undefined {
  const broken = breaksRule(column, row, value);
  if (broken) return doubtOf("invalid", broken);
  return link === undefined || isWebLink(link) ? undefined : doubtOf("fileLink");
}
