import { LAST_COLUMN, type Span } from "../common/address.ts";

/** Removes every line of `span` but `kept`, which ascend. */
export interface LineCut {
  readonly span: Span;
  readonly kept: Iterable<number>;
}

/** New, empty lines after one of the master's, kept or not. A range that ends on that line takes them in. */
export interface Addition {
  readonly after: number;
  readonly count: number;
}

/**
 * Where each of the master's rows, or each of its columns, lands in a copy. Its size follows the copy's lines and not
 * the master's, and a look-up near the last one costs no search.
 */
export class LineMap {
  static readonly SAME_COLUMNS = LineMap.of(LAST_COLUMN, []);

  /** Whether any line is removed or added. */
  readonly movesAny: boolean;
  /** The run that the last look-up found. Look-ups mostly walk down the sheet. */
  private recent = 0;

  private constructor(
    private readonly size: number,
    /** The master's first line of each run of kept lines. */
    private readonly starts: readonly number[],
    /** How many lines are kept before each run; the last entry counts them all. */
    private readonly before: readonly number[],
    /** From the top. There are only ever a few. */
    readonly additions: readonly Addition[],
  ) {
    this.movesAny = this.removes() || additions.length > 0;
  }

  /** `size` is the sheet's count of such lines. The cuts must not overlap. */
  static of(size: number, cuts: readonly LineCut[], additions: readonly Addition[] = []): LineMap {
    const starts: number[] = [];
    const before: number[] = [];
    let [count, next, uncut] = [0, 0, 1];
    const keep = (first: number, last: number): void => {
      if (first > last) return;
      if (first !== next) {
        starts.push(first);
        before.push(count);
      }
      count += last - first + 1;
      next = last + 1;
    };
    for (const { span, kept } of [...cuts].sort((a, b) => a.span.first - b.span.first)) {
      if (span.first > span.last) continue;
      keep(uncut, span.first - 1);
      for (const line of kept) keep(line, line);
      uncut = span.last + 1;
    }
    keep(uncut, size);
    before.push(count);
    return new LineMap(
      size,
      starts,
      before,
      [...additions].sort((a, b) => a.after - b.after),
    );
  }

  has(masterLine: number): boolean {
    return this.move(masterLine) !== null;
  }

  /** A line's number in the copy, or null if it is removed. */
  move(masterLine: number): number | null {
    const run = this.runAt(masterLine);
    if (run < 0) return null;
    const moved = this.before[run]! + masterLine - this.starts[run]! + 1;
    return moved <= this.before[run + 1]! ? moved + this.addedBefore(masterLine) : null;
  }

  /** A line's number in the copy; if it is removed, that of the line which takes its place. */
  nearest(masterLine: number): number {
    return this.countBefore(masterLine) + 1;
  }

  /** How many of the copy's lines lie before this line of the master. */
  countBefore(masterLine: number): number {
    return this.keptBefore(masterLine) + this.addedBefore(masterLine);
  }

  /** Where a reference to some lines leads in the copy, or null if to nothing. One to a single line never grows. */
  moveSpan(span: Span): Span | null {
    const first = this.nearest(span.first);
    if (span.first === span.last) return this.has(span.first) ? { first, last: first } : null;
    // A range that runs to the end of the sheet still does afterwards.
    const last = span.last === this.size ? this.size : Math.min(this.size, this.countBefore(span.last + 1));
    return first <= last ? { first, last } : null;
  }

  /** The master's line that a line of the copy comes from, or null for a new one. */
  origin(copyLine: number): number | null {
    let kept = copyLine;
    for (const { after, count } of this.additions) {
      const above = this.keptBefore(after + 1);
      if (kept <= above) break;
      if ((kept -= count) <= above) return null;
    }
    return this.keptLine(kept);
  }

  /** The master's lines from the first to the last of a span that are kept, or null if none is. */
  trim(span: Span): Span | null {
    const [above, through] = [this.keptBefore(span.first), this.keptBefore(span.last + 1)];
    return above < through ? { first: this.keptLine(above + 1)!, last: this.keptLine(through)! } : null;
  }

  countKept({ first, last }: Span): number {
    return first > last ? 0 : this.keptBefore(last + 1) - this.keptBefore(first);
  }

  /** Whether any line of a span, or of the whole sheet, is removed. */
  removes(span?: Span): boolean {
    if (!span) return this.before[this.starts.length] !== this.size;
    return this.countKept(span) <= span.last - span.first;
  }

  /** Whether a reference to a span takes in new lines. */
  adds({ first, last }: Span): boolean {
    return first < last && this.additions.some(({ after }) => after >= first && after <= last);
  }

  /** Visits the kept lines of a span in order. */
  forEachKept({ first, last }: Span, visit: (masterLine: number, copyLine: number) => void): void {
    const { starts, before } = this;
    for (let run = Math.max(0, this.runAt(first)); run < starts.length && starts[run]! <= last; run++) {
      const shift = before[run]! + 1 - starts[run]!;
      const end = Math.min(last, before[run + 1]! - shift);
      for (let line = Math.max(first, starts[run]!); line <= end; line++)
        visit(line, line + shift + this.addedBefore(line));
    }
  }

  /** The master's lines that are removed, in order. */
  removed(): Span[] {
    const spans: Span[] = [];
    let next = 1;
    [...this.starts, this.size + 1].forEach((start, run) => {
      if (start > next) spans.push({ first: next, last: start - 1 });
      next = start + this.before[run + 1]! - this.before[run]!;
    });
    return spans;
  }

  private keptBefore(masterLine: number): number {
    const run = this.runAt(masterLine);
    return run < 0 ? 0 : Math.min(this.before[run]! + masterLine - this.starts[run]!, this.before[run + 1]!);
  }

  private addedBefore(masterLine: number): number {
    const { additions } = this;
    let added = 0;
    for (let i = 0; i < additions.length && additions[i]!.after < masterLine; i++)
      added += additions[i]!.count;
    return added;
  }

  /** The master's number of the nth kept line. */
  private keptLine(nth: number): number | null {
    const run = lastAtMost(this.before, nth - 1);
    return run >= 0 && run < this.starts.length ? this.starts[run]! + nth - 1 - this.before[run]! : null;
  }

  /** The last run that starts at or before a line, or -1. */
  private runAt(masterLine: number): number {
    const { starts, recent } = this;
    if (starts[recent]! <= masterLine && (recent + 1 === starts.length || masterLine < starts[recent + 1]!))
      return recent;
    const run = lastAtMost(starts, masterLine);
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
