import { LAST_ROW, rowsOf, type Area, type RowSpan } from "../address.ts";

/** Where each of the master's rows lands in a copy. Its size follows the copy's rows, not the master's. */
export class RowMap {
  static readonly ALL = new RowMap([1], [0, LAST_ROW], []);

  /** The run that the last look-up found. Look-ups mostly walk down the sheet. */
  private recent = 0;

  private constructor(
    /** The first row of each run of rows that have a place in the copy. */
    private readonly starts: readonly number[],
    /** How many rows have a place before each run; the last entry counts them all. */
    private readonly before: readonly number[],
    /** Removed rows whose place stays as an empty row, because a table cannot have none. */
    readonly placeholders: readonly number[],
  ) {}

  /** Removes every row of `zone` but `kept`, which ascend. */
  static keeping(zone: RowSpan, kept: Iterable<number>, placeholders: readonly number[] = []): RowMap {
    const starts: number[] = [];
    const before: number[] = [];
    let [count, next] = [0, 0];
    const add = (first: number, last: number): void => {
      if (first > last) return;
      if (first !== next) {
        starts.push(first);
        before.push(count);
      }
      count += last - first + 1;
      next = last + 1;
    };
    add(1, zone.first - 1);
    for (const row of placeholders.length > 0 ? [...kept, ...placeholders].sort((a, b) => a - b) : kept)
      add(row, row);
    add(Math.max(zone.first, zone.last + 1), LAST_ROW);
    before.push(count);
    return new RowMap(starts, before, placeholders);
  }

  /** How many rows of the copy lie above this row of the master. */
  keptBefore(row: number): number {
    const run = this.runAt(row);
    return run < 0 ? 0 : Math.min(this.before[run]! + row - this.starts[run]!, this.before[run + 1]!);
  }

  has(row: number): boolean {
    return this.move(row) !== null;
  }

  /** A row's number in the copy, or null if it is removed. */
  move(row: number): number | null {
    const run = this.runAt(row);
    if (run < 0 || (this.placeholders.length > 0 && this.placeholders.includes(row))) return null;
    const moved = this.before[run]! + row - this.starts[run]! + 1;
    return moved <= this.before[run + 1]! ? moved : null;
  }

  /** Where a block of rows lands, or null if nothing is left of it. A block may come to rest on a placeholder. */
  moveSpan(span: RowSpan): RowSpan | null {
    const first = this.keptBefore(span.first) + 1;
    if (span.first === span.last) return this.has(span.first) ? { first, last: first } : null;
    // A range that runs to the end of the sheet still does afterwards.
    const last = span.last === LAST_ROW ? LAST_ROW : this.keptBefore(span.last + 1);
    return first <= last ? { first, last } : null;
  }

  moveArea(area: Area): Area | null {
    const span = this.moveSpan(rowsOf(area));
    return span && { top: span.first, left: area.left, bottom: span.last, right: area.right };
  }

  /** The master's row that a row of the copy comes from, or null for a placeholder and the new rows at the end. */
  origin(copyRow: number): number | null {
    const run = lastAtMost(this.before, copyRow - 1);
    const row =
      run >= 0 && run < this.starts.length ? this.starts[run]! + copyRow - 1 - this.before[run]! : null;
    return row === null || this.placeholders.includes(row) ? null : row;
  }

  /** How many rows of a block are kept. */
  countKept({ first, last }: RowSpan): number {
    const empty = this.placeholders.filter((row) => row >= first && row <= last).length;
    return first > last ? 0 : this.keptBefore(last + 1) - this.keptBefore(first) - empty;
  }

  /** Whether any row of a block, or of the whole sheet, is removed. */
  removesAny(span?: RowSpan): boolean {
    if (!span) return this.before[this.starts.length] !== LAST_ROW || this.placeholders.length > 0;
    return this.countKept(span) <= span.last - span.first;
  }

  /** Visits the kept rows of a block from the top, each with its number in the copy. */
  forEachKept({ first, last }: RowSpan, visit: (row: number, copyRow: number) => void): void {
    const { starts, before, placeholders } = this;
    for (let run = Math.max(0, this.runAt(first)); run < starts.length && starts[run]! <= last; run++) {
      const shift = before[run]! + 1 - starts[run]!;
      const end = Math.min(last, before[run + 1]! - shift);
      for (let row = Math.max(first, starts[run]!); row <= end; row++) {
        if (placeholders.length === 0 || !placeholders.includes(row)) visit(row, row + shift);
      }
    }
  }

  /** The blocks of rows that are deleted, from the top. Placeholders are emptied instead, and are not among them. */
  removed(): RowSpan[] {
    const spans: RowSpan[] = [];
    let next = 1;
    [...this.starts, LAST_ROW + 1].forEach((start, run) => {
      if (start > next) spans.push({ first: next, last: start - 1 });
      next = start + this.before[run + 1]! - this.before[run]!;
    });
    return spans;
  }

  /** The last run that starts at or above `row`, or -1. */
  private runAt(row: number): number {
    const { starts, recent } = this;
    if (starts[recent]! <= row && (recent + 1 === starts.length || row < starts[recent + 1]!)) return recent;
    const run = lastAtMost(starts, row);
    this.recent = Math.max(0, run);
    return run;
  }
}

/** The index of the last of some ascending numbers that is at most `limit`, or -1. */
function lastAtMost(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
