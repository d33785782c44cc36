// Tells a passage that repeats a list's data from one that shares a word with it by chance.
import { contains, type Area, type Position } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import { claimOf, NOBODY, type Claim, type Repeat } from "./claims.ts";
import { findRun } from "./columnRuns.ts";
import { findKeysAcross } from "./keysAcross.ts";
import { countRows, rounded, textOf, type ListIndex } from "./listIndex.ts";
import type { Passage, Value } from "./passages.ts";
import { MAX_RECORD_ROWS, recordIn } from "./records.ts";
import { isAmount, isLongText, isYear, looksLikeId, MIN_FIGURE, type Token } from "./values.ts";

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
    for (const [column, tokens] of columns) this.runs.set(column, findRun(index, tokens));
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
    return [...repeats, ...findKeysAcross(this.sheet, this.passages, this.index)];
  }

  private claimsOf(passage: Passage): Claim[] {
    const { values, at } = passage;
    const isLookedUp = ({ column }: Value): boolean =>
      !!column && this.lookups.some((area) => contains(area, at!.row, column));
    const free = values.filter((value) => !isLookedUp(value));
    // A lookup's table is a plain list, unless it has a row for each record, as a payroll has.
    const ids =
      values.length > 1
        ? values.filter((value) => isLookedUp(value) && this.namesOneRow(value, passage))
        : [];
    return [
      ...this.keysWithFigures(passage, isLookedUp).map(({ token }) => this.index.keyHits(token)),
      ...[...ids, ...free.filter((value) => this.tellsAlone(value, passage))].flatMap(({ token }) =>
        claimOf(this.index.hitsOf(token)),
      ),
      ...(free.some(({ token, isFigure }) => isFigure && this.isTotal(token as number)) ? [NOBODY] : []),
      ...(this.isHeader(passage) ? [] : recordIn(this.index, free, passage)),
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

  /** Keys that a typed figure follows. */
  private keysWithFigures({ kind, values }: Passage, isLookedUp: (value: Value) => boolean): Value[] {
    if (kind !== "cells" && kind !== "note") return [];
    const tells = (value: Value): boolean =>
      value.isFigure &&
      value.token !== 0 &&
      this.index.keyHits(value.token).length === 0 &&
      (kind === "note"
        ? isAmount(value.token as number)
        : !isLookedUp(value) || Math.abs(value.token as number) >= MIN_FIGURE);
    const last = values.findLastIndex(tells);
    return values.filter(
      ({ token, column }, i) =>
        i < last &&
        this.index.keyHits(token).length > 0 &&
        (isLongText(token) || this.runs.get(column)?.has(token)),
    );
  }

  /** An id, an address, a figure with many digits, or one of a column of such values. */
  private tellsAlone(value: Value, passage: Passage): boolean {
    const { token, column, isFigure } = value;
    const hits = this.index.hitsOf(token);
    if (hits.length === 0 || this.index.keyHits(token).length > 0) return false;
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
      this.index.keyHits(value.token).length === 0 &&
      (this.tellsAlone(value, passage) || (this.sheet.hidden && isLongText(value.token)))
    );
  }
}

function cellsOf({ kind, at, values }: Passage): Position[] {
  if (kind === "cells") return values.map(({ column }) => ({ row: at!.row, column: column! }));
  return kind === "sentence" ? [at!] : [];
}
