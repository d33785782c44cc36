import type { Sheet, Workbook } from "../../master/workbook.ts";
import { listLooseEdits } from "../cells/looseCells.ts";
import { emptyReport, type Collection } from "../collection.ts";
import { Ledger } from "../ledger.ts";
import type { MasterList } from "../lists/masterList.ts";
import type { Reason } from "../reasons.ts";
import { compareRow, type Destination } from "../rows/compareRow.ts";
import { NO_ROW, type Matching } from "../rows/matching.ts";
import { enterNewRows, type Strangers } from "../rows/newRows.ts";
import { matchSameRows } from "../rows/sameRows.ts";
import type { CollectReview, FileReport } from "../types.ts";
import { Pairer, type ListPair } from "./pairing.ts";
import type { SentCopies, SentCopy } from "./sentCopies.ts";

const NO_COPY =
  "It is none of the copies that were sent. Add the copy that it comes from, or put its headers back.";

/** Compares each returned file with the copy that was sent, and takes just what its reader changed. */
export class SentCollection implements Collection {
  private readonly ledger = new Ledger();
  private readonly pairer: Pairer;
  private readonly strangers: Strangers[] = [];
  private readonly returned: ListPair[] = [];
  private readonly sheets: ReadonlySet<Sheet>;

  constructor(
    private readonly sent: SentCopies,
    /** The one sheet that the user named. */
    private readonly only: Sheet | undefined,
  ) {
    this.pairer = new Pairer(sent);
    this.sheets = only ? new Set([only]) : sent.splitSheets();
  }

  async take(file: string, workbook: Workbook): Promise<FileReport> {
    const pairing = await this.pairer.pair(file, workbook);
    if (!pairing) return emptyReport(file, NO_COPY);
    const { copy, sheets, lists } = pairing;
    for (const pair of lists) this.compareList(file, copy, pair);
    for (const each of sheets) {
      const { sheet, model } = each;
      if (model) listLooseEdits(this.ledger, file, model, each, { isComplete: true });
      else if (sheet.lastUsedRow > 0) this.ledger.refuseSheet(file, sheet);
    }

    const collected = lists.filter(({ list }) => this.sheets.has(list.master.sheet));
    const recordsIn = ({ sent, matching }: ListPair): number =>
      [...matching.taken].filter((place) => this.sent.isOwn(sent, place)).length;
    return {
      ...emptyReport(file, null),
      sent: copy.name,
      sheet: collected[0]?.list.sheet.name ?? null,
      matchedRows: collected.reduce((sum, pair) => sum + recordsIn(pair), 0),
      missingColumns: collected.flatMap(({ list, sent }) =>
        sent.fields.filter((field) => !list.columns[field]).map((field) => list.master.title(field)),
      ),
    };
  }

  close(files: readonly FileReport[]): CollectReview {
    const { sent, ledger } = this;
    const masters = sent.masters.filter(({ sheet }) => this.sheets.has(sheet)).flatMap(({ lists }) => lists);
    for (const master of masters) {
      const strangers = this.strangers.filter(({ list }) => list.master === master);
      if (strangers.length === 0) continue;
      const edited = new Set(
        this.returned.flatMap((pair) =>
          pair.list.master === master ? [...sent.inMaster(pair.sent).taken] : [],
        ),
      );
      enterNewRows(ledger, master, strangers, (place) => sent.isFree(master, place) && !edited.has(place));
    }
    const first: MasterList = masters[0] ?? sent.masters.flatMap(({ lists }) => lists)[0]!;
    return {
      sheet: first.sheet.name,
      headerRow: first.cells.headerRow,
      idColumn: first.columns[first.idField ?? -1]?.column ?? null,
      files,
      notReturned: sent.copies.filter((copy) => !this.pairer.paired.has(copy)).map(({ name }) => name),
      ...ledger.close(),
      missingIds: [],
      repeatedIds: [],
    };
  }

  private compareList(file: string, copy: SentCopy, pair: ListPair): void {
    const { ledger } = this;
    const { list, sent, matching } = pair;
    const { master } = list;
    const refusal: Reason | undefined = this.sheets.has(master.sheet)
      ? undefined
      : this.only
        ? "otherSheet"
        : "notSplit";
    const isFree = (masterPlace: number): boolean => this.sent.isFree(master, masterPlace);
    const alreadyThere = (places: readonly number[]): Matching =>
      matchSameRows({ model: master, list, fields: list.givenFields, places, isFree });
    const inMaster = this.sent.inMaster(sent, alreadyThere(matching.open).taken);
    const masterRow = (sentPlace: number): number | undefined => master.rows[inMaster.sure(sentPlace)];
    const destination = (place: number): Destination => {
      const sentPlace = matching.partners[place]!;
      const row = matching.unsure.has(place) ? undefined : masterRow(sentPlace);
      if (refusal || row) return refusal ?? { list: master, row: row! };
      // A row that the master has just as it came back has been collected before.
      if (alreadyThere([place]).taken.size > 0) return null;
      return matching.unsure.has(place) || inMaster.unsure.has(sentPlace) ? "unsure" : "rowGone";
    };

    const places: number[] = [];
    list.rows.forEach((row, place) => {
      const [at, partner] = [{ file, list, row }, matching.partners[place]!];
      if (partner !== NO_ROW)
        compareRow(ledger, { list: sent, row: sent.rows[partner]! }, at, () => destination(place));
      else if (refusal || matching.unsure.has(place)) ledger.refuseRow(at, refusal ?? "unsure");
      else places.push(place);
    });
    if (refusal) return;

    sent.rows.forEach((_, place) => {
      const row =
        matching.taken.has(place) || matching.contested.has(place)
          ? undefined
          : master.rows[inMaster.partners[place]!];
      if (row && master.isRecord(row))
        ledger.deletedRows.push({ file, sheet: master.sheet.name, row, id: master.label(row) });
    });
    // A row that is in every copy says nothing of where this one's rows belong.
    const ownRow = (place: number): number | undefined => {
      const partner = matching.partners[place]!;
      const row = partner !== NO_ROW && this.sent.isOwn(sent, partner) ? masterRow(partner) : undefined;
      return row && master.isRecord(row) ? row : undefined;
    };
    const neighbour = (place: number): number | undefined => {
      for (let above = place - 1; above >= 0; above--) if (ownRow(above)) return ownRow(above);
      return [...list.rows.keys()].map(ownRow).find(Boolean);
    };
    this.returned.push(pair);
    if (places.length > 0) this.strangers.push({ file, list, places, origin: copy, neighbour });
  }
}
