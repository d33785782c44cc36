// Tells a passage that repeats a list's data from one that shares a word with it by chance.
import { contains, type Area, type Position } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import { rounded, type Hit, type ListIndex } from "./listIndex.ts";
import type { Passage, Value } from "./passages.ts";
import { isLongText, isYear, significantDigits, tokenAt, type Token } from "./values.ts";

/** A reader who has any of these rows learns nothing new. Of an empty claim, everybody does. */
export type Claim = readonly Hit[];

export interface Repeat {
  readonly passage: Passage;
  /** The typed cells that give it away. */
  readonly cells: readonly Position[];
  /** A copy may keep it only if it meets them all. */
  readonly claims: readonly Claim[];
}

/** A value in more rows than this names no record. */
const MAX_RECORD_ROWS = 5;
/** Smaller numbers are counts, codes and rates, which any two lists share. */
const MIN_FIGURE = 100;
const NOBODY: Claim = [];

/** The evidence on one sheet. */
export class Evidence {
  /** By column, the values that count only because their neighbours above and below come from the same list column. */
  private readonly runs = new Map<number | undefined, Set<Token>>();

  /** `lookups` are the areas that feed a drop-down or a lookup. */
  constructor(
    private readonly sheet: Sheet,
    private readonly passages: readonly Passage[],
    private readonly index: ListIndex,
    private readonly lookups: readonly Area[],
  ) {
    const columns = new Map<number, Token[]>();
    for (const { token, column } of passages.flatMap(({ values }) => values)) {
      if (column && !columns.get(column)?.push(token)) columns.set(column, [token]);
    }
    for (const [column, tokens] of columns) this.runs.set(column, this.findRun(tokens));
  }

  findRepeats(): Repeat[] {
    const repeats: Repeat[] = [];
    // What the repeats above add up to in each column. A typed total of them tells as much as they do.
    const sums = new Map<number | undefined, { sum: number; terms: number }>();
    const isTheirTotal = ({ token, column, isFigure }: Value): boolean => {
      const { sum = 0, terms = 0 } = sums.get(column) ?? {};
      return isFigure && terms > 1 && sum !== 0 && rounded(sum) === rounded(token as number);
    };
    for (const passage of this.passages) {
      const claims = this.claimsOf(passage);
      const totals = passage.kind === "cells" ? passage.values.filter(isTheirTotal) : [];
      if (claims.length > 0) repeats.push({ passage, cells: cellsOf(passage), claims });
      else if (totals.length > 0)
        repeats.push({ passage, cells: cellsOf({ ...passage, values: totals }), claims: [NOBODY] });
      for (const { token, column, isFigure } of claims.length > 0 ? passage.values : []) {
        const { sum = 0, terms = 0 } = sums.get(column) ?? {};
        if (isFigure && column) sums.set(column, { sum: sum + (token as number), terms: terms + 1 });
      }
    }
    return [...repeats, ...this.findKeysAcross()];
  }

  private claimsOf(passage: Passage): Claim[] {
    const { values, at } = passage;
    if (this.isHeader(passage)) return [];
    const isLookedUp = ({ column }: Value): boolean =>
      !!column && this.lookups.some((area) => contains(area, at!.row, column));
    const free = values.filter((value) => !isLookedUp(value));
    // A lookup's table is a plain list, unless it has a row for each record, as a payroll has.
    const ids =
      values.length > 1
        ? values.filter((value) => isLookedUp(value) && this.namesOneRow(value, passage))
        : [];
    return [
      ...this.keysWithFigures(passage, isLookedUp).map(({ token }) => this.keyHits(token)),
      ...[...ids, ...free.filter((value) => this.tellsAlone(value, passage))].flatMap(({ token }) =>
        claimOf(this.index.hitsOf(token)),
      ),
      ...(free.some(({ token, isFigure }) => isFigure && this.isTotal(token as number)) ? [NOBODY] : []),
      ...this.recordIn(free, passage),
    ];
  }

  /** A row of words over numbers. Two lists of one kind have the same, and that tells nothing of their rows. */
  private isHeader({ kind, values, at }: Passage): boolean {
    if (kind !== "cells" || values.length < 2 || values.some(({ token }) => typeof token === "number"))
      return false;
    const isNumber = (row: number, { column }: Value): boolean =>
      typeof this.sheet.value(row, column!) === "number";
    return (
      values.some((value) => isNumber(at!.row + 1, value)) &&
      (at!.row === 1 || !values.some((value) => isNumber(at!.row - 1, value)))
    );
  }

  private isTotal(number: number): boolean {
    return !isYear(number) && this.index.isTotal(number) && this.index.hitsOf(number).length === 0;
  }

  private keyHits(token: Token): Hit[] {
    return this.index
      .hitsOf(token)
      .filter(({ list, column }) => list.losesRows && list.keyColumns.includes(column));
  }

  /** Keys that a typed figure follows.  */
  private keysWithFigures({ kind, values }: Passage, isLookedUp: (value: Value) => boolean): Value[] {
    if (kind !== "cells" && kind !== "note") return [];
    const tells = (value: Value): boolean =>
      value.isFigure &&
      value.token !== 0 &&
      this.keyHits(value.token).length === 0 &&
      (kind === "note"
        ? isAmount(value.token as number)
        : !isLookedUp(value) || Math.abs(value.token as number) >= MIN_FIGURE);
    const last = values.findLastIndex(tells);
    return values.filter(
      ({ token, column }, i) =>
        i < last &&
        this.keyHits(token).length > 0 &&
        (isLongText(token) || this.runs.get(column)?.has(token)),
    );
  }

  /** An id, an address, a figure with many digits, or one of a column of such values. */
  private tellsAlone(value: Value, passage: Passage): boolean {
    const { token, column, isFigure } = value;
    const hits = this.index.hitsOf(token);
    if (hits.length === 0 || this.keyHits(token).length > 0) return false;
    if (this.runs.get(column)?.has(token)) return true;
    if (typeof token === "number")
      return isFigure && this.index.isTelling(token) && countRows(hits) <= MAX_RECORD_ROWS;
    const text = textOf(hits[0]!);
    const isDistinct = hits.some((hit) => this.index.isDistinct(hit));
    return (
      /^\S+@\S+\.\w+$/.test(text) ||
      (looksLikeId(text) && (isDistinct || (passage.kind === "cells" && /\d{4}/.test(text))))
    );
  }

  private namesOneRow(value: Value, passage: Passage): boolean {
    const hit = this.index.hitsOf(value.token).find((each) => this.index.isDistinct(each));
    return (
      !!hit &&
      this.keyHits(value.token).length === 0 &&
      (this.tellsAlone(value, passage) || (this.sheet.hidden && isLongText(value.token)))
    );
  }

  /** A rare value together with others of its row. */
  private recordIn(values: readonly Value[], { kind }: Passage): Claim[] {
    const known = values.filter(
      ({ token }) => token !== 0 && token !== 1 && this.index.hitsOf(token).length > 0,
    );
    if (known.length < 2) return [];
    const tokens = new Set(known.map(({ token }) => token));
    for (const anchor of known) {
      const { token } = anchor;
      const hits = this.index.hitsOf(token);
      if (
        countRows(hits) > MAX_RECORD_ROWS ||
        !(isLongText(token) || isLarge(anchor)) ||
        this.keyHits(token).length > 0
      )
        continue;
      const found = hits.flatMap((hit) => {
        const matches = hit.rows.map((row) => ({ row, others: this.matchesIn(hit, row, tokens, token) }));
        const enough = matches.filter(({ others }) =>
          this.makesRecord(anchor, others, known, kind === "cells" ? values.length : 0),
        );
        const tellsDropped = enough.some(({ others }) =>
          [token, ...others].some((each) => isDroppedOnly(this.index.hitsOf(each), hit)),
        );
        return enough.length === 0
          ? []
          : { hit: { ...hit, rows: enough.map(({ row }) => row) }, tellsDropped };
      });
      if (found.some(({ tellsDropped }) => tellsDropped)) return [NOBODY];
      const cut = found.map(({ hit }) => hit).filter(({ list }) => list.losesRows);
      if (cut.length > 0) return [cut];
    }
    return [];
  }

  /** Those of some values that a row of a list has, besides the one that led to it. */
  private matchesIn(
    { list: { sheet, body } }: Hit,
    row: number,
    tokens: ReadonlySet<Token>,
    anchor: Token,
  ): Token[] {
    const inRow = sheet.filledColumns(row).filter((column) => column >= body.left && column <= body.right);
    const own = new Set(inRow.map((column) => tokenAt(sheet, sheet.cells.find(row, column))));
    return [...tokens].filter((token) => token !== anchor && own.has(token));
  }

  /** `width` counts the passage's cells, and is 0 for a sentence, whose words are many and mostly beside the point. */
  private makesRecord(
    anchor: Value,
    others: readonly Token[],
    known: readonly Value[],
    width: number,
  ): boolean {
    const hasKey = others.some((token) => isLongText(token) && this.keyHits(token).length > 0);
    const hasText = isLongText(anchor.token) || others.some(isLongText);
    const hasFigure = [anchor, ...known.filter(({ token }) => others.includes(token))].some(isLarge);
    if (width === 0) return others.length > 0 && hasText && (hasFigure || hasKey);
    if (!hasText) return others.length >= 2 && (others.length + 1) * 2 > width;
    return others.length >= 2 || (others.length === 1 && (width <= 3 || hasFigure || hasKey));
  }

  /** The values of a column, if most of them are keys, or ids or names from one column of a list. */
  private findRun(tokens: readonly Token[]): Set<Token> {
    const bySource = new Map<string, Token[]>();
    for (const token of tokens) {
      for (const hit of this.index.hitsOf(token)) {
        const source = `${hit.list.entry} ${hit.column}`;
        if (this.canRun(token, hit) && !bySource.get(source)?.push(token)) bySource.set(source, [token]);
      }
    }
    const runs = [...bySource.values()].filter(
      (run) => new Set(run).size >= 2 && run.length * 2 > tokens.length - 1,
    );
    return new Set(runs.flat());
  }

  private canRun(token: Token, hit: Hit): boolean {
    const { list, column, rows } = hit;
    if (list.keyColumns.includes(column)) return typeof token === "string" || token >= MIN_FIGURE;
    const isDropped = list.droppedColumns.includes(column);
    if (!this.index.isDistinct(hit) || (!list.losesRows && !isDropped)) return false;
    if (typeof token === "string") return isLongText(token) && (isDropped || looksLikeName(textOf(hit)));
    const isDate = list.sheet.numberFormat(rows[0]!, column).showsDate;
    return (
      !isDate &&
      !isYear(token) &&
      (isDropped
        ? Math.abs(token) >= MIN_FIGURE || (significantDigits(token) >= 2 && !Number.isInteger(token))
        : significantDigits(token) >= 3 || token >= 1000)
    );
  }

  /** Keys as the headers of columns, over typed figures. */
  private findKeysAcross(): Repeat[] {
    const rows = new Map<number, Value[]>();
    for (const { kind, at, values } of this.passages)
      if (kind === "cells") rows.set(at!.row, [...(rows.get(at!.row) ?? []), ...values]);
    const keysIn = (values: readonly Value[]): Value[] => {
      const keys = values.filter(
        ({ token }) => this.keyHits(token).length > 0 && (typeof token === "string" || token >= MIN_FIGURE),
      );
      return new Set(keys.map(({ token }) => token)).size >= 2 && keys.length * 2 >= values.length
        ? keys
        : [];
    };
    return [...rows].flatMap(([row, values]) =>
      keysIn(values).flatMap((key): Repeat[] => {
        const column = key.column!;
        const cells: Position[] = [];
        for (
          let below = row + 1;
          !this.sheet.isEmpty(below) && keysIn(rows.get(below) ?? []).length === 0;
          below++
        ) {
          if (rows.get(below)?.some((value) => value.column === column && value.isFigure))
            cells.push({ row: below, column });
        }
        const passage: Passage = { kind: "cells", values: [key], at: cells[0] };
        return cells.length > 0 ? [{ passage, cells, claims: [this.keyHits(key.token)] }] : [];
      }),
    );
  }
}

function cellsOf({ kind, at, values }: Passage): Position[] {
  if (kind === "cells") return values.map(({ column }) => ({ row: at!.row, column: column! }));
  return kind === "sentence" ? [at!] : [];
}

/** A list that keeps all its rows gives nothing away, except in the columns that it loses. */
function claimOf(hits: readonly Hit[]): Claim[] {
  const kept = hits.filter(({ list, column }) => list.losesRows && !list.droppedColumns.includes(column));
  return kept.length > 0 ? [kept] : hits.some((hit) => isDroppedOnly(hits, hit)) ? [NOBODY] : [];
}

/** Whether a value stands in a list only in columns that are dropped. */
function isDroppedOnly(hits: readonly Hit[], { list }: Hit): boolean {
  return hits.every((hit) => hit.list !== list || list.droppedColumns.includes(hit.column));
}

function countRows(hits: readonly Hit[]): number {
  return Math.max(0, ...hits.map(({ rows }) => rows.length));
}

function textOf({ list, column, rows }: Hit): string {
  return list.sheet.text(rows[0]!, column).trim();
}

/** In a sentence, not a year or the number of an item. */
function isAmount(number: number): boolean {
  return !isYear(number) && (number >= 10 || !Number.isInteger(number));
}

function isLarge({ token, isFigure }: Value): boolean {
  return (
    isFigure &&
    typeof token === "number" &&
    !isYear(token) &&
    (Math.abs(token) >= MIN_FIGURE || significantDigits(token) >= 3)
  );
}

/** "E1001" and "INV-204", but not "Q1", "FY2024" or "2024-03". */
function looksLikeId(text: string): boolean {
  return (
    /^\S{4,}$/.test(text) &&
    /\d{2}/.test(text) &&
    !/^\D{0,4}((19|20)\d\d([-/]?[A-Z]?\d\d?){0,2}|\d\d[-/]\d\d)$/i.test(text)
  );
}

/** Two or three words with capitals, as people and firms have. */
function looksLikeName(text: string): boolean {
  return looksLikeId(text) || /^\p{Lu}[\p{Ll}.'-]+,?( \p{Lu}[\p{L}.'-]*){1,2}$/u.test(text);
}
