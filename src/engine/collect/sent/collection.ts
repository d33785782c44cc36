import type { Sheet } from "../../master/workbook.ts";
import { append } from "../append.ts";
import { compareInputCells } from "../cells/inputCells.ts";
import { listLooseEdits } from "../cells/looseCells.ts";
import { emptyReport, type Collection, type Returned } from "../collection.ts";
import { Ledger } from "../ledger.ts";
import type { MasterList } from "../lists/masterList.ts";
import { History } from "../memory/history.ts";
import { placeDigest } from "../memory/marks.ts";
import type { Memory } from "../memory/memory.ts";
import { placingRow } from "../placing.ts";
import type { Reason } from "../reasons.ts";
import { reviewStatus } from "../round/status.ts";
import type { Arrival, Chosen } from "../round/versions.ts";
import { compareRow, type Destination } from "../rows/compareRow.ts";
import { NO_ROW, type Matching } from "../rows/matching.ts";
import type { Strangers } from "../rows/newRow.ts";
import { enterNewRows } from "../rows/newRows.ts";
import { matchSameRows } from "../rows/sameRows.ts";
import { summarize } from "../summary.ts";
import type { CollectOptions, FileReport } from "../types.ts";
import { addresseeOf, weaknessOf } from "./evidence.ts";
import { Pairer, type ListPair, type Pairing } from "./pairing.ts";
import type { SentCopies, SentCopy } from "./sentCopies.ts";

const NO_COPY =
  "It is none of the copies that were sent. Add the copy that it comes from, or put its headers back.";

const OTHER_ROUND =
  "It is none of the copies given as sent: it was made at another time, or from another master. Add the ZIP or the copy that it comes from, or collect it without the sent copies.";

interface SentOptions extends CollectOptions {
  /** The one sheet that the user named. */
  readonly only: Sheet | undefined;
  readonly memory: Memory;
}

/** Compares each returned file with the copy that was sent, and takes just what its reader changed. */
export class SentCollection implements Collection {
  private readonly pairer: Pairer;
  private readonly strangers = new Map<Ledger, Strangers[]>();
  private readonly returned: ListPair[] = [];
  private readonly sheets: ReadonlySet<Sheet>;

  constructor(
    private readonly sent: SentCopies,
    private readonly options: SentOptions,
  ) {
    this.pairer = new Pairer(sent);
    this.sheets = options.only ? new Set([options.only]) : sent.splitSheets();
  }

  async take({ name, workbook, traits, modified }: Returned): Promise<Arrival | string> {
    const { sent } = this;
    const { memory } = this.options;
    const { stamp, digest } = traits;
    const stamped =
      stamp === undefined ? undefined : sent.copies.filter((copy) => copy.traits.stamp === stamp);
    if (stamped?.length === 0) return OTHER_ROUND;
    const pairing = await this.pairer.pair(name, workbook, stamped);
    if (!pairing) return NO_COPY;
    const { copy, lists } = pairing;
    const ledger = new Ledger(name, new History(memory.copies[copy.id]), this.options);
    for (const pair of lists) this.compareList(ledger, copy, pair);
    this.compareRest(ledger, pairing);

    const collected = lists.filter(({ list }) => this.sheets.has(list.master.sheet));
    const recordsIn = ({ sent: list, matching }: ListPair): number =>
      [...matching.taken].filter((place) => sent.isOwn(list, place)).length;
    const report = {
      ...emptyReport(name, null),
      // Some programs leave the date as they found it.
      saved: traits.saved === copy.traits.saved ? null : traits.saved,
      hasStamp: stamp !== undefined,
      sent: copy.name,
      sheet: collected[0]?.list.sheet.name ?? null,
      matchedRows: collected.reduce((sum, pair) => sum + recordsIn(pair), 0),
      missingColumns: collected.flatMap(({ list, sent: model }) =>
        model.fields.filter((field) => !list.columns[field]).map((field) => list.master.title(field)),
      ),
    };
    const isUntouched = digest === copy.traits.digest;
    const weakness = weaknessOf({ name, traits, pairing, sent, memory, ledger });
    return {
      ledger,
      report,
      copy: copy.id,
      reader: copy.reader,
      addressee: addresseeOf(copy),
      digest,
      isUntouched,
      modified,
      weakness,
    };
  }

  enterNewRows(ledgers: readonly Ledger[]): void {
    const { sent } = this;
    const all = ledgers.flatMap((ledger) => this.strangers.get(ledger) ?? []);
    for (const master of new Set(all.map(({ list }) => list.master))) {
      const edited = new Set(
        this.returned.flatMap((pair) =>
          pair.list.master === master ? [...sent.inMaster(pair.sent).taken] : [],
        ),
      );
      const strangers = all.filter(({ list }) => list.master === master);
      enterNewRows(master, strangers, (place) => sent.isFree(master, place) && !edited.has(place));
    }
  }

  close(chosen: readonly Chosen[], files: readonly FileReport[]): ReturnType<Collection["close"]> {
    const { masters, copies } = this.sent;
    const collected = masters.filter(({ sheet }) => this.sheets.has(sheet));
    const [first]: (MasterList | undefined)[] = [...collected, ...masters].flatMap(({ lists }) => lists);
    const { sheet } = first ?? masters[0]!;
    const summary = summarize(sheet.workbook, chosen);
    const status = reviewStatus(copies, this.options.memory, files, summary.answers);
    return {
      sheet: sheet.name,
      headerRow: first?.cells.headerRow ?? 0,
      idColumn: first?.columns[first.idFields[0] ?? -1]?.column ?? null,
      status,
      notReturned: status.filter(({ state }) => state === "notReturned").map(({ file }) => file),
      ...summary,
      missingIds: [],
      repeatedIds: [],
    };
  }

  /** What stands in no list. */
  private compareRest(ledger: Ledger, { copy, sheets }: Pairing): void {
    for (const returned of sheets) {
      const { sheet, model: sent } = returned;
      if (!sent) {
        if (sheet.lastUsedRow > 0) ledger.refuseSheet(sheet);
        continue;
      }
      const master = copy.sheets.find((each) => each === sent)?.model;
      const compared =
        master && this.sheets.has(master.sheet)
          ? compareInputCells(ledger, { master, sent, returned, isShared: this.sent.readersOf(master) > 1 })
          : undefined;
      const { workbook } = this.sent.masters[0]!.sheet;
      listLooseEdits(ledger, sent, returned, { master: workbook, isComplete: true, compared });
    }
  }

  private compareList(ledger: Ledger, copy: SentCopy, pair: ListPair): void {
    const { list, sent, matching } = pair;
    const { master } = list;
    const refusal: Reason | undefined = this.sheets.has(master.sheet)
      ? undefined
      : this.options.only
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
      const [at, partner] = [{ list, row }, matching.partners[place]!];
      if (partner !== NO_ROW)
        compareRow(ledger, { list: sent, row: sent.rows[partner]! }, at, () => destination(place));
      else if (refusal) ledger.refuseRow(at, refusal);
      else if (matching.unsure.has(place)) ledger.refuseRow(at, "unsure", placingRow(ledger, at));
      else places.push(place);
    });
    if (refusal) return;

    sent.rows.forEach((sentRow, place) => {
      const row =
        matching.taken.has(place) || matching.contested.has(place)
          ? undefined
          : master.rows[inMaster.partners[place]!];
      if (row && master.isRecord(row))
        ledger.deleteRow(
          { list: master, row },
          placeDigest("row", sent.sheet.position, sentRow, sent.cells.columns.find(Boolean) ?? 0),
        );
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
    if (places.length > 0 || ledger.history.addedRows.size > 0)
      append(this.strangers, ledger, { ledger, list, sent, places, origin: copy, neighbour });
  }
}
