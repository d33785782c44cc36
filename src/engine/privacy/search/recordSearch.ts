// The one exact search: which records and keys a text or a number names.
import { once } from "../../common/once.ts";
import type { Review } from "../../copy/feature.ts";
import { CellError } from "../../master/values.ts";
import { inAny, inBoth, NOBODY, type Claim, type Copies } from "../copies.ts";
import type { Holders } from "../holders.ts";
import { comparable, isAmount, isYear, readingsOf, significantDigits, SMALLEST_AMOUNT } from "./figures.ts";
import { recordColumnsOf, type ColumnKind, type RecordColumn } from "./recordColumns.ts";
import { MOST_ROWS, MOST_WORDS, RecordIndex, type Hit, type Wanted } from "./recordIndex.ts";
import { foldWord, lengthOfWords, phraseOf, wordsOf } from "./words.ts";

/** A figure with so many digits is hardly the same in two places by chance. */
const LONG_FIGURE = 5;
/** Against a figure's being among those of a list, being a column's sum, or being an id, by chance. */
const [ODDS_FOR_FIGURE, ODDS_FOR_TOTAL, ODDS_FOR_ID] = [100, 20, 5];
/** A shorter name counts only where it fills a cell, or is in capitals: "IT budget", but not "It is due". */
const SHORTEST_NAME = 3;

/** Whose a key, an id or a name is. */
export interface Owner {
  readonly kind: ColumnKind;
  readonly tellsAlone: boolean;
  /** The copies that have any row with it. */
  readonly readers: Copies;
  /** Those that have all such rows. A figure beside a name that two people have could be either's. */
  readonly soleReaders: Copies;
  /** It is a number, and so many numbers of its length are ids that any other could be one by chance. */
  readonly isCommonplace?: boolean;
}

/** A key, an id or a name in a text. */
export interface Mention extends Owner {
  /** As the text spells it. */
  readonly spelling: string;
  /** The text's other words: "total" for "North total". */
  readonly rest: string;
  /** It is more than one ordinary word, as "Ann Lee" and "E1004" are. */
  readonly isElaborate: boolean;
}

export class RecordSearch {
  readonly columns: readonly RecordColumn[];
  private readonly index: RecordIndex;
  private readonly names = new Map<string, Owner>();
  private readonly ids = new Map<number, Owner>();
  /** For each word that a name begins with, the most words that such a name has. */
  private readonly lengths = new Map<string, number>();

  constructor(
    job: Review,
    private readonly holders: Holders,
    private readonly wanted: Wanted,
  ) {
    this.columns = recordColumnsOf(job, holders);
    this.index = new RecordIndex(this.columns, wanted);
    const headers = new Set(this.columns.map(({ header }) => phraseOf(header)));
    for (const [phrase, hits] of this.index.names)
      if (!headers.has(phrase)) this.names.set(phrase, this.ownerOf(hits));
    for (const [number, hits] of this.index.ids)
      this.ids.set(number, {
        ...this.ownerOf(hits),
        isCommonplace: hits.every((hit) => isCommonplace(number, hit)),
      });
    this.addKeys(job);

    for (const [phrase, owner] of [...this.names]) {
      const words = phrase.split(" ");
      // "Lee, Ann" is Ann Lee.
      const reversed = words.toReversed().join(" ");
      if (
        (owner.kind === "person" || (owner.kind === "key" && owner.tellsAlone)) &&
        words.length === 2 &&
        !this.names.has(reversed)
      )
        this.names.set(reversed, owner);
    }
    for (const phrase of this.names.keys()) {
      const [first = "", ...others] = phrase.split(" ");
      this.lengths.set(first, Math.max(this.lengths.get(first) ?? 0, others.length + 1));
    }
  }

  /** The names and keys in a text. Of two that overlap, such as "North" and "North East", the longer counts. */
  namesIn(text: string): Mention[] {
    if (this.names.size === 0) return [];
    const words = wordsOf(text);
    const folded = words.map(foldWord);
    const mentions: Mention[] = [];
    for (let at = 0; at < words.length; at++) {
      const longest = Math.min(this.lengths.get(folded[at] ?? "") ?? 0, words.length - at, MOST_WORDS);
      for (let end = at + longest; end > at; end--) {
        const owner = this.names.get(folded.slice(at, end).join(" "));
        const own = words.slice(at, end);
        if (!owner || !standsOut(own, words)) continue;
        const rest = [...folded.slice(0, at), ...folded.slice(end)].slice(0, MOST_WORDS).join(" ");
        const isElaborate =
          /\d/.test(own.join("")) || (own.length > 1 && lengthOfWords(own) > 2 * SHORTEST_NAME);
        mentions.push({ ...owner, spelling: own.join(" "), rest, isElaborate });
        at = end - 1;
        break;
      }
    }
    return mentions;
  }

  /** Whose id or key a number is. Small numbers and years are in every workbook, and so name nobody. */
  ownerOfNumber(number: number): Owner | undefined {
    return number >= SMALLEST_AMOUNT && !isYear(number) ? this.ids.get(number) : undefined;
  }

  /** A figure that is too long to equal a record's, or a column's total, by chance. */
  claimOnFigure(number: number): Claim | undefined {
    const size = comparable(number);
    const hits = this.index.figures.get(size);
    if (!hits && !this.index.totals.has(size)) return undefined;
    const digits = significantDigits(size);
    if (!hits) {
      const isRare = digits >= LONG_FIGURE - 1 || 10 ** digits >= this.wanted.numbers.size * ODDS_FOR_TOTAL;
      return isRare && isAmount(size) && size > SMALLEST_AMOUNT
        ? { readers: NOBODY, isProven: true }
        : undefined;
    }
    const isRare = digits >= LONG_FIGURE && 10 ** digits >= this.index.figureCount * ODDS_FOR_FIGURE;
    if (!isRare || isSimpleFraction(size) || hits.some(isCommon)) return undefined;
    return { readers: inAny(hits.map(this.readersOf)), isProven: true };
  }

  /** An amount beside a text of the same record, as in "Rope, 300". Neither would tell alone. */
  claimOnPair(number: number, texts: readonly string[]): Claim | undefined {
    const hits = this.index.figures.get(comparable(number));
    if (!hits || !(isAmount(number) || significantDigits(number) >= 3)) return undefined;
    const words = ` ${texts.map(phraseOf).join("  ")} `;
    const matching = hits
      .filter((hit) => !isCommon(hit))
      .map(({ column, rows }) => ({ column, rows: rows.filter((row) => hasTextIn(column, row, words)) }))
      .filter(({ rows }) => rows.length > 0);
    return matching.length > 0 ? { readers: inAny(matching.map(this.readersOf)), isProven: true } : undefined;
  }

  /** Whether a number is a figure of some record. */
  isRecordFigure(number: number): boolean {
    return this.index.figures.has(comparable(number));
  }

  /**
   * A value may stand in several columns: Ann is one row's Name and ten rows' Manager. What is said of her is not for
   * those ten, so the column that says most about whose it is decides.
   */
  private ownerOf(hits: readonly Hit[]): Owner {
    const rank = ({ column }: Hit): number => (column.kind === "key" ? 2 : Number(column.isDistinct));
    const best = Math.max(...hits.map(rank));
    const deciding = hits.filter((hit) => rank(hit) === best);
    const columns = deciding.map(({ column }) => column);
    const kinds = columns.map(({ kind }) => kind);
    const readers = inAny(deciding.map(this.readersOf));
    const ofEachRow = ({ column, rows }: Hit): Copies[] =>
      rows.map((row) => this.holders.ofRow(column.list, row));
    return {
      kind: KINDS_BY_WEIGHT.find((kind) => kinds.includes(kind)) ?? "record",
      tellsAlone: columns.some(({ tellsAlone }) => tellsAlone),
      readers,
      soleReaders: best === 2 ? readers : deciding.flatMap(ofEachRow).reduce(inBoth, readers),
    };
  }

  private readonly readersOf = once(({ column: { list, isDropped }, rows }: Hit): Copies =>
    isDropped ? NOBODY : inAny(rows.map((row) => this.holders.ofRow(list, row))),
  );

  /** A key need not fill any cell: it may be one of several there, a month, or the name of a group. */
  private addKeys({ keys, recipe }: Review): void {
    if (recipe.sheets.some(({ splitBy }) => typeof splitBy === "object" && "every" in splitBy)) return;
    const tellsAlone = this.columns.some((column) => column.kind === "key" && column.tellsAlone);
    const copiesByPart = new Map<string, Set<number>>();
    keys.forEach((key, copy) => {
      for (const { id, text, value } of key?.parts ?? [])
        if (id !== "" && !(value instanceof CellError))
          copiesByPart.set(text, (copiesByPart.get(text) ?? new Set<number>()).add(copy));
    });
    for (const [text, copies] of copiesByPart) {
      const add = <Value>(owners: Map<Value, Owner>, value: Value): void => {
        const known = owners.get(value);
        const readers = known?.kind === "key" ? inAny([known.readers, copies]) : copies;
        owners.set(value, { kind: "key", tellsAlone, readers, soleReaders: readers });
      };
      const numbers = readingsOf(text);
      for (const number of numbers) add(this.ids, number);
      const words = wordsOf(text).map(foldWord);
      if (numbers.length === 0 && words.length > 0 && this.wanted.words.hasAll(words))
        add(this.names, words.join(" "));
    }
  }
}

const KINDS_BY_WEIGHT: readonly ColumnKind[] = ["key", "person", "record", "thing"];

function isCommonplace(id: number, { column: { kind, isDistinct, list } }: Hit): boolean {
  const count = list.layout.lastRow - list.layout.firstRow + 1;
  return kind !== "key" && isDistinct && count * ODDS_FOR_ID > 10 ** String(id).length;
}

function isCommon({ rows }: Hit): boolean {
  return rows.length > MOST_ROWS;
}

/** Whether some words of a text read as a name there. In "go north", the last word is no region. */
function standsOut(own: readonly string[], all: readonly string[]): boolean {
  const name = own.join("");
  if (own.length === all.length) return true;
  if (lengthOfWords(own) < SHORTEST_NAME) return name.length > 1 && name === name.toUpperCase();
  const isLowerCaseWord = own.length === 1 && /^\p{Ll}+$/u.test(name);
  return !isLowerCaseWord || all.every((word) => word === word.toLowerCase());
}

function hasTextIn({ list: { sheet, layout } }: RecordColumn, row: number, words: string): boolean {
  return sheet.filledColumns(row).some((column) => {
    const value = sheet.value(row, column);
    if (typeof value !== "string" || column < layout.columns.first || column > layout.columns.last)
      return false;
    const phrase = phraseOf(value);
    return (
      /\p{L}/u.test(phrase) &&
      lengthOfWords(phrase.split(" ")) >= SHORTEST_NAME &&
      words.includes(` ${phrase} `)
    );
  });
}

/** 0.3333 and its like come of dividing small numbers. */
function isSimpleFraction(number: number): boolean {
  const scaled = number * 2520;
  return number < 10 && Math.abs(scaled - Math.round(scaled)) < 1e-6;
}
