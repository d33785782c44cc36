// Finds the sent copy that a returned file comes from: by its stamp, or else by what they hold.
import type { Workbook } from "../../master/workbook.ts";
import type { CopyList } from "../lists/list.ts";
import { pairSheets, type ListSheet, type PairedSheet } from "../lists/pairSheets.ts";
import { NO_ROW, type Matching } from "../rows/matching.ts";
import { matchRows } from "../rows/matchRows.ts";
import { plainName } from "./readSent.ts";
import type { SentCopies, SentCopy } from "./sentCopies.ts";
import { ValueIndex } from "./valueIndex.ts";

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
  private readonly paired = new Set<SentCopy>();
  private values: ValueIndex | undefined;

  constructor(private readonly sent: SentCopies) {}

  /** `stamped` are the copies that have the file's stamp, if it has one. */
  async pair(name: string, workbook: Workbook, stamped?: readonly SentCopy[]): Promise<Pairing | undefined> {
    const [only, second] = stamped ?? [];
    const candidates = stamped ?? this.sent.copies;
    const pairing =
      only && !second
        ? await compare(only, workbook)
        : ((await this.byName(name, workbook, candidates)) ??
          (await this.byValues(name, workbook, candidates)));
    if (pairing) this.paired.add(pairing.copy);
    return pairing;
  }

  /** Spares indexing every value where a file has a copy's name, its key, and just its records. */
  private async byName(
    name: string,
    workbook: Workbook,
    candidates: readonly SentCopy[],
  ): Promise<Pairing | undefined> {
    const [copy, namesake] = candidates.filter((other) => isNamedLike(name, other));
    if (namesake) return undefined;
    const pairing = copy && (await compare(copy, workbook));
    return pairing?.lists.some((pair) => this.hasKey(pair)) && this.fitOf(pairing, false) === 1
      ? pairing
      : undefined;
  }

  private async byValues(
    name: string,
    workbook: Workbook,
    candidates: readonly SentCopy[],
  ): Promise<Pairing | undefined> {
    let best: { pairing: Pairing; fit: number } | undefined;
    for (const [rank, copy] of this.likeliest(name, workbook, new Set(candidates)).entries()) {
      const pairing = await compare(copy, workbook);
      const fit = this.fitOf(pairing, rank === 0);
      if (fit > (best?.fit ?? 0)) best = { pairing, fit };
      if (fit === 1) break;
    }
    return best?.pairing;
  }

  /** A file's name counts only among copies that are alike. */
  private likeliest(name: string, workbook: Workbook, candidates: ReadonlySet<SentCopy>): SentCopy[] {
    const index = (this.values ??= new ValueIndex(this.sent.copies.map((copy) => copy.workbook)));
    const [shared, { weights }] = [index.sharedWith(workbook), index];
    const most = Math.max(...shared);
    return this.sent.copies
      .map((copy, i) => ({ copy, share: shared[i]! / (weights[i]! + most - shared[i]! || 1) }))
      .filter(({ copy }) => candidates.has(copy))
      .sort(
        (a, b) =>
          Math.round(1e9 * (b.share - a.share)) ||
          Number(isNamedLike(name, b.copy)) - Number(isNamedLike(name, a.copy)) ||
          Number(this.paired.has(a.copy)) - Number(this.paired.has(b.copy)),
      )
      .filter(({ share }, _, [first]) => share >= first!.share / 2 || weights[0]! < 100)
      .slice(0, MOST_TRIED)
      .map(({ copy }) => copy);
  }

  /** From 1, where both have just the same records, down to 0, where nothing shows that the file is this copy. */
  private fitOf({ copy, lists }: Pairing, isLikeliest: boolean): number {
    let [own, kept, strangers] = [0, 0, 0];
    for (const { list, sent, matching } of lists) {
      const ownPlaces = sent.rows.map((_, place) => place).filter((place) => this.sent.isOwn(sent, place));
      own += ownPlaces.length;
      kept += ownPlaces.filter((place) => matching.taken.has(place)).length;
      strangers += matching.partners.filter((partner) => partner === NO_ROW).length;
      const { keyField = -1 } = list.master;
      // Twins that were all edited have no partners, and are the copy's rows all the same.
      if (!sent.columns[keyField])
        kept += ownPlaces.filter((place) => matching.contested.has(place)).length / 2;
    }
    if (lists.length === 0 && copy.sheets.some((sheet) => sheet.lists.length > 0)) return 0;
    // Any file fits a copy that has no records of its own.
    if (own === 0 && !isLikeliest) return 0;
    const evidence = kept + (lists.some((pair) => this.hasKey(pair)) ? 0.5 : own === 0 ? 0.1 : 0);
    return kept === own && strangers === 0 ? 1 : evidence / (own + strangers + 1);
  }

  private hasKey({ list, sent }: ListPair): boolean {
    const { keyField = -1 } = list.master;
    const key =
      sent.columns[keyField]?.codes[sent.rows.findIndex((_, place) => this.sent.isOwn(sent, place))];
    return key !== undefined && list.columns[keyField]?.codes.includes(key) === true;
  }
}

export function isNamedLike(name: string, copy: SentCopy): boolean {
  return plainName(copy.name) === plainName(name);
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
