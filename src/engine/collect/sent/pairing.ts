// Finds the sent copy that a returned file comes from, by what they hold.
import type { Result } from "../../master/values.ts";
import type { Workbook } from "../../master/workbook.ts";
import { append } from "../append.ts";
import type { CopyList } from "../lists/list.ts";
import { pairSheets, valuesOn, type ListSheet, type PairedSheet } from "../lists/pairSheets.ts";
import { baseName } from "../returnedFiles.ts";
import { NO_ROW, type Matching } from "../rows/matching.ts";
import { matchRows } from "../rows/matchRows.ts";
import type { SentCopies, SentCopy } from "./sentCopies.ts";

/** How many copies that hold much the same values are compared with a file row by row. */
const MOST_TRIED = 6;

/** A list as it came back and as it was sent, and which row is which. */
export interface ListPair {
  readonly list: CopyList;
  readonly sent: CopyList;
  readonly matching: Matching;
}

export interface Pairing {
  readonly copy: SentCopy;
  readonly sheets: readonly PairedSheet<ListSheet<CopyList>>[];
  readonly lists: readonly ListPair[];
}

export class Pairer {
  /** The copies that hold each value. */
  private readonly holders = new Map<Result, number[]>();
  /** For each copy, the weight of all its values. */
  private readonly weights: number[];
  readonly paired = new Set<SentCopy>();

  constructor(private readonly sent: SentCopies) {
    sent.copies.forEach(({ workbook }, i) => {
      for (const value of valuesIn(workbook)) {
        append(this.holders, value, i);
      }
    });
    this.weights = this.weigh(this.holders.keys());
  }

  async pair(name: string, workbook: Workbook): Promise<Pairing | undefined> {
    let best: { pairing: Pairing; fit: number } | undefined;
    for (const [rank, copy] of this.likeliest(name, workbook).entries()) {
      const pairing = await compare(copy, workbook);
      const fit = this.fitOf(pairing, rank === 0);
      if (fit > (best?.fit ?? 0)) best = { pairing, fit };
      if (fit === 1) break;
    }
    if (best) this.paired.add(best.pairing.copy);
    return best?.pairing;
  }

  /** A file's name counts only among copies that are alike. */
  private likeliest(name: string, workbook: Workbook): SentCopy[] {
    const shared = this.weigh(valuesIn(workbook));
    const most = Math.max(...shared);
    return this.sent.copies
      .map((copy, i) => ({ copy, share: shared[i]! / (this.weights[i]! + most - shared[i]! || 1) }))
      .sort(
        (a, b) =>
          Math.round(1e9 * (b.share - a.share)) ||
          Number(baseName(b.copy.name) === baseName(name)) -
            Number(baseName(a.copy.name) === baseName(name)) ||
          Number(this.paired.has(a.copy)) - Number(this.paired.has(b.copy)),
      )
      .filter(({ share }, _, [first]) => share >= first!.share / 2 || this.weights[0]! < 100)
      .slice(0, MOST_TRIED)
      .map(({ copy }) => copy);
  }

  /** For each copy, the weight of those of some values that it holds. One that all hold weighs nothing. */
  private weigh(values: Iterable<Result>): number[] {
    const { length } = this.sent.copies;
    const weights = new Array<number>(length).fill(0);
    for (const value of values) {
      const holders = this.holders.get(value);
      if (!holders || holders.length === length) continue;
      const weight = Math.log(length / holders.length);
      for (const i of holders) weights[i]! += weight;
    }
    return weights;
  }

  /** From 1, where both have just the same records, down to 0, where nothing shows that the file is this copy. */
  private fitOf({ copy, lists }: Pairing, isLikeliest: boolean): number {
    let [own, kept, strangers, hasKey] = [0, 0, 0, false];
    for (const { list, sent, matching } of lists) {
      const ownPlaces = sent.rows.map((_, place) => place).filter((place) => this.sent.isOwn(sent, place));
      own += ownPlaces.length;
      kept += ownPlaces.filter((place) => matching.taken.has(place)).length;
      strangers += matching.partners.filter((partner) => partner === NO_ROW).length;
      const { keyField = -1 } = list.master;
      const key = sent.columns[keyField]?.codes[ownPlaces[0] ?? -1];
      hasKey ||= key !== undefined && list.columns[keyField]?.codes.includes(key) === true;
      // Twins that were all edited have no partners, and are the copy's rows all the same.
      if (!sent.columns[keyField])
        kept += ownPlaces.filter((place) => matching.contested.has(place)).length / 2;
    }
    if (lists.length === 0 && copy.sheets.some((sheet) => sheet.lists.length > 0)) return 0;
    // Any file fits a copy that has no records of its own.
    if (own === 0 && !isLikeliest) return 0;
    const evidence = kept + (hasKey ? 0.5 : own === 0 ? 0.1 : 0);
    return kept === own && strangers === 0 ? 1 : evidence / (own + strangers + 1);
  }
}

function valuesIn({ sheets }: Workbook): Set<Result> {
  return sheets.reduce((values, sheet) => valuesOn(sheet, values), new Set<Result>());
}

async function compare(copy: SentCopy, workbook: Workbook): Promise<Pairing> {
  const sheets = pairSheets(copy.sheets, workbook, { mayRepeat: false });
  const lists: ListPair[] = [];
  for (const { lists: own, model } of sheets) {
    for (const list of own) {
      await list.supplyResults();
      const sent = model!.lists.find(({ master }) => master === list.master)!;
      lists.push({ list, sent, matching: matchRows(sent, list) });
    }
  }
  return { copy, sheets, lists };
}
