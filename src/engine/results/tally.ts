import { CellError, type CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import { finite, toNumber } from "./conversions.ts";
import { DIV0, Grid, Range, Union, type Operand } from "./operands.ts";
import type { Reader, Skips } from "./reader.ts";

export const TOTAL_NAMES = ["SUM", "COUNT", "COUNTA", "AVERAGE", "MIN", "MAX"] as const;
export type TotalName = (typeof TOTAL_NAMES)[number];

export const isTotalName = (name: string): name is TotalName => TOTAL_NAMES.some((each) => each === name);

/** Excel makes the last addition of a formula exactly 0 where only rounding noise is left. */
export function addLast(a: number, b: number): number {
  return Math.abs(a + b) < Math.abs(a) * 2 ** -50 ? 0 : a + b;
}

/** All that the plain totals need to know of some values. */
export class Tally {
  filled = 0;
  count = 0;
  /** Without the last number, which Excel adds in a way of its own. */
  partialSum = 0;
  last = 0;
  min = Infinity;
  max = -Infinity;
  error: CellError | undefined;

  add(value: CellValue, times: number = 1): void {
    if (value === null) return;
    this.filled += times;
    if (typeof value === "number") {
      this.count += times;
      this.partialSum += this.last;
      this.last = value * times;
      if (value < this.min) this.min = value;
      if (value > this.max) this.max = value;
    } else if (value instanceof CellError) this.error ??= value;
  }

  addAll(other: Tally): this {
    this.filled += other.filled;
    this.error ??= other.error;
    if (other.count === 0) return this;
    this.count += other.count;
    this.partialSum += this.last + other.partialSum;
    this.last = other.last;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
    return this;
  }

  total(name: TotalName): CellValue {
    const { filled, count, partialSum, last, error } = this;
    if (name === "COUNT" || name === "COUNTA") return name === "COUNT" ? count : filled;
    if (error) return error;
    if (name === "SUM") return finite(addLast(partialSum, last));
    if (name === "AVERAGE") return count > 0 ? finite((partialSum + last) / count) : DIV0;
    return count === 0 ? 0 : name === "MIN" ? this.min : this.max;
  }
}

/** A range of fewer cells is quicker to read again than to remember. */
const WORTH_REMEMBERING = 32;

/** Plain totals, straight from the cells. A running total goes on from the one above it. */
export class Totals {
  private readonly whole = new Map<string, Tally>();
  /** The last range that began at each place. */
  private readonly running = new Map<string, { bottom: number; tally: Tally }>();

  constructor(
    private readonly reader: Reader,
    private readonly budget: Budget,
  ) {}

  total(name: TotalName, operands: readonly Operand[], skips: Skips = {}): CellValue {
    const tally = new Tally();
    for (const operand of operands.flatMap<Operand>((item) =>
      item instanceof Union ? item.ranges : [item],
    )) {
      if (operand instanceof Range) tally.addAll(this.tally(operand, skips));
      else if (!(operand instanceof Grid))
        tally.add(name === "COUNTA" ? true : toNumber(operand as CellValue));
      else {
        const { values, width, height, heldRows } = operand;
        this.budget.spend(values.length / 4);
        values.forEach((value, i) => {
          if (skips.errors && value instanceof CellError) return;
          // An empty cell that has become an item of an array counts for COUNTA.
          tally.add(value ?? "", i < values.length - width ? 1 : height - heldRows + 1);
        });
      }
    }
    return tally.total(name);
  }

  private tally(range: Range, skips: Skips): Tally {
    const { top, left, bottom, right } = range.area;
    const tally = new Tally();
    const add = (value: CellValue): void => tally.add(value);
    if (range.height * range.width < WORTH_REMEMBERING) {
      this.reader.forEach(range, skips, add);
      return tally;
    }
    const start = `${range.sheet.master.position} ${top} ${left} ${right} ${skips.rows} ${skips.subtotals} ${skips.errors}`;
    const known = this.whole.get(`${start} ${bottom}`);
    if (known) return known;

    const above = this.running.get(start);
    const goesOn = above !== undefined && above.bottom <= bottom;
    if (goesOn) tally.addAll(above.tally);
    const from = goesOn ? above.bottom + 1 : top;
    this.reader.forEach(range.part(from - top, 0, bottom - from + 1, range.width), skips, add);
    this.running.set(start, { bottom, tally });
    if ((bottom - from + 1) * range.width >= WORTH_REMEMBERING) this.whole.set(`${start} ${bottom}`, tally);
    return tally;
  }
}
