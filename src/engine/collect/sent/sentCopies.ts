import { CopyCullError } from "../../common/errors.ts";
import type { Sheet } from "../../master/workbook.ts";
import { append } from "../append.ts";
import { findKey, findName, findUnspokenKey } from "../lists/landmarks.ts";
import type { CopyList } from "../lists/list.ts";
import type { MasterList } from "../lists/masterList.ts";
import { pairSheets, type ListSheet, type PairedSheet } from "../lists/pairSheets.ts";
import { matchEditedRows } from "../rows/editedRows.ts";
import { NO_ROW, type Matching } from "../rows/matching.ts";
import { codesOf, hashOf, matchSameRows, sidesOf } from "../rows/sameRows.ts";
import type { SentFile } from "./readSent.ts";

/** A copy as it went out. */
export interface SentCopy extends SentFile {
  readonly sheets: readonly PairedSheet<ListSheet<MasterList>>[];
}

/** The copies that went out, and which of the master's rows each of their rows is now. */
export class SentCopies {
  readonly copies: SentCopy[] = [];
  private readonly matchings = new Map<CopyList, Matching>();
  /** For each of the master's rows, how many readers are known to have it. */
  private readonly owners = new Map<MasterList, Int32Array>();
  /** By reader. There are several only if several rounds are given. */
  private readonly byReader = new Map<string, SentCopy[]>();
  private readonly readers = new Map<ListSheet, Set<string>>();
  private readonly finished = new Set<CopyList>();

  private constructor(readonly masters: readonly ListSheet<MasterList>[]) {
    for (const list of masters.flatMap(({ lists }) => lists))
      this.owners.set(list, new Int32Array(list.rows.length));
  }

  static async read(
    masters: readonly ListSheet<MasterList>[],
    files: readonly SentFile[],
  ): Promise<SentCopies> {
    const sent = new SentCopies(masters);
    for (const file of files) await sent.add(file);
    for (const list of sent.owners.keys()) if (!list.isIdNamed && sent.repeatsIds(list)) list.idFields = [];
    for (const copy of sent.copies) sent.match(copy);
    if (sent.copies.length === 0) {
      throw new CopyCullError(
        "None of the sent files is a copy of this master. Choose the folder or the ZIP of the copies as they went out.",
      );
    }
    for (const list of sent.owners.keys()) sent.findLandmarks(list);
    return sent;
  }

  /** The master's sheets on which the copies differ from each other or lack rows. Failing any, all of them. */
  splitSheets(): Set<Sheet> {
    const isSplit = (master: MasterList): boolean => {
      const lists = this.listsOf(master);
      if (lists.length === 0) return false;
      const lacksRows = lists.some(({ rows }) => rows.length < master.rows.length);
      return lacksRows || lists.length !== this.copies.length || new Set(lists.map(digestOf)).size > 1;
    };
    const split = this.masters.filter(
      (master) => this.byReader.size > 1 && (master.lists.some(isSplit) || this.readersOf(master) === 1),
    );
    return new Set((split.length > 0 ? split : this.masters).map(({ sheet }) => sheet));
  }

  /** How many readers got one of the master's sheets. */
  readersOf(master: ListSheet<MasterList>): number {
    return this.readers.get(master)?.size ?? 0;
  }

  /** Whether no copy is known to have one of the master's rows. */
  isFree(master: MasterList, place: number): boolean {
    return this.owners.get(master)![place] === 0;
  }

  /** Whether a sent row is a record that other copies lack, or may be one. */
  isOwn(list: CopyList, place: number): boolean {
    const { master } = list;
    const partner = this.matchings.get(list)!.sure(place);
    if (partner === NO_ROW) return list.columns.every((column) => !column?.isTotal(list.rows[place]!));
    const count = this.owners.get(master)![partner]!;
    return master.isRecord(master.rows[partner]!) && (count === 1 || count < this.byReader.size);
  }

  /**
   * Which of the master's rows each of a sent list's is, those that have been edited there included. None is
   * one of `added`, the rows that were collected as new ones before.
   */
  inMaster(list: CopyList, added?: ReadonlySet<number>): Matching {
    const matching = this.matchings.get(list)!;
    if (this.finished.has(list)) return matching;
    this.finished.add(list);
    const { master } = list;
    matchEditedRows(
      { ...sidesOf(master, list), isFree: (place) => this.isFree(master, place) && !added?.has(place) },
      matching,
    );

    // Without the columns that set them apart, rows of two copies that look alike cannot be told from each other.
    const lacksColumns = list.fields.length < master.fields.length;
    const hasName = master.namesAreUnique && master.nameFields.every((field) => list.columns[field]);
    if (lacksColumns && !list.columns[master.keyField ?? -1] && !hasName) {
      matching.partners.forEach((partner, place) => {
        if (this.owners.get(master)![partner]! > 1) matching.unsure.add(place);
      });
    }
    return matching;
  }

  private async add(file: SentFile): Promise<void> {
    const sheets = pairSheets(this.masters, file.workbook, { mayRepeat: true });
    const lists = sheets.flatMap((sheet) => sheet.lists);
    // Other workbooks may lie in the same folder, such as the sender's list.
    if (lists.length === 0 && !sheets.some(({ sheet, model }) => model?.sheet.name === sheet.name)) return;
    for (const list of lists) await list.supplyResults();
    this.copies.push({ ...file, sheets });
    for (const { model } of sheets)
      if (model) this.readers.set(model, (this.readers.get(model) ?? new Set<string>()).add(file.reader));
  }

  /** Whether different rows went out under one of the master's ids. It is then only by chance that none stands twice now. */
  private repeatsIds(master: MasterList): boolean {
    if (!master.ids) return false;
    const seen = new Map<number, { copy: SentCopy; hash: number }>();
    return this.copies.some((copy) =>
      listsIn(copy, master).some((list) => {
        const codes = codesOf(list, sidesOf(master, list).fields);
        return list.ids?.codes.some((id, place) => {
          const [holder] = master.ids?.places.get(id) ?? [];
          if (holder === undefined || !master.isRecord(master.rows[holder]!)) return false;
          const hash = hashOf(codes, place);
          const first = seen.get(id) ?? { copy, hash };
          seen.set(id, first);
          return first.hash !== hash && (first.copy === copy || first.copy.reader !== copy.reader);
        });
      }),
    );
  }

  private match(copy: SentCopy): void {
    const earlier = this.byReader.get(copy.reader) ?? [];
    for (const list of copy.sheets.flatMap(({ lists }) => lists)) {
      const matching = matchSameRows(sidesOf(list.master, list));
      const owners = this.owners.get(list.master)!;
      const counted = earlier
        .flatMap((other) => listsIn(other, list.master))
        .map((other) => this.matchings.get(other)!);
      for (const place of matching.taken)
        if (!counted.some(({ taken }) => taken.has(place))) owners[place]!++;
      this.matchings.set(list, matching);
    }
    append(this.byReader, copy.reader, copy);
  }

  private findLandmarks(master: MasterList): void {
    // A row that the master does not have may be a total whose figures were typed anew.
    const totals = master.rows.filter((row) => master.otherRow(row)?.typed?.length);
    const isRetyped = (list: CopyList, row: number): boolean =>
      totals.some((total) =>
        list.fields.every((field) => {
          const [label, value] = [master.columns[field]!.result(total), list.columns[field]!.result(row)];
          return label === value || (typeof label !== "string" && typeof value !== "string");
        }),
      );
    const shares = this.listsOf(master).map((list) => {
      const { partners } = this.matchings.get(list)!;
      const isShared = (place: number): boolean =>
        partners[place] === NO_ROW
          ? isRetyped(list, list.rows[place]!)
          : this.owners.get(master)![partners[place]!]! > 1;
      return {
        list,
        places: [...list.rows.keys()].filter((place) => this.isOwn(list, place) && !isShared(place)),
      };
    });
    master.keyField = findKey(master, shares);
    findName(master, shares);
    const inMaster = shares.map(({ list, places }) => {
      const { partners } = this.matchings.get(list)!;
      return {
        list: master,
        places: places.map((place) => partners[place]!).filter((place) => place !== NO_ROW),
      };
    });
    master.unspokenKey = findUnspokenKey(
      master,
      inMaster.filter(({ places }) => places.length > 0),
      (field) => shares.some(({ list }) => list.columns[field]),
    );
  }

  private listsOf(master: MasterList): CopyList[] {
    return [...this.matchings.keys()].filter((list) => list.master === master);
  }
}

function listsIn({ sheets }: SentCopy, master: MasterList): CopyList[] {
  return sheets.flatMap(({ lists }) => lists.filter((list) => list.master === master));
}

function digestOf(list: CopyList): number {
  const codes = codesOf(list, sidesOf(list, list).fields);
  return list.rows.reduce((sum, _, place) => sum + hashOf(codes, place), 0);
}
