import { CellError, type CellValue } from "../../master/values.ts";
import type { Budget } from "../budget.ts";
import { UNSUPPORTED, type Grid } from "../operands.ts";
import { compare, mayBeNumber } from "../operators.ts";

type Key = string | number | boolean;

const indexes = new WeakMap<Grid, GridIndex>();

/** Text is the same in any case, and numbers to 15 digits. */
export function fold(value: CellValue): CellValue {
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  return typeof value === "string" ? value.toLowerCase() : value;
}

/** Where the values of an array are. With it, a column of lookups or a page of conditional totals stays linear. */
export class GridIndex {
  private positions: Map<CellValue, number[]> | undefined;
  private readonly runs = new Map<string, { positions: number[]; isSorted: boolean; greatest: Key }>();
  private kinds: Set<string> | undefined;

  private constructor(
    private readonly values: readonly CellValue[],
    private readonly budget: Budget,
  ) {}

  static of(grid: Grid, budget: Budget): GridIndex {
    // An array constant outlives a copy, and its budget.
    if (indexes.get(grid)?.budget !== budget) indexes.set(grid, new GridIndex(grid.values, budget));
    return indexes.get(grid)!;
  }

  /** Whether any value is a number, or else text that might be read as one. */
  holds(kind: "number" | "numeral"): boolean {
    if (!this.kinds) {
      this.budget.spend(this.values.length);
      this.kinds = new Set();
      for (const value of this.values) {
        if (typeof value === "number") this.kinds.add("number");
        else if (typeof value === "string" && mayBeNumber(value)) this.kinds.add("numeral");
      }
    }
    return this.kinds.has(kind);
  }

  /** Every place of a value, ascending. */
  find(wanted: Key): readonly number[] {
    if (!this.positions) {
      this.budget.spend(this.values.length * 3);
      const positions = (this.positions = new Map());
      this.values.forEach((value, position) => {
        const key = fold(value);
        const known = this.positions!.get(key);
        if (known) known.push(position);
        else positions.set(key, [position]);
      });
    }
    return this.positions.get(fold(wanted)) ?? [];
  }

  /** The last value of the same type that is not greater. Among unsorted values, Excel's answer is its own secret. */
  findAtMost(wanted: Key): number | undefined {
    const { positions, isSorted, greatest } = this.run(wanted);
    if (positions.length === 0 || compare(wanted, greatest, true) > 0) return positions.at(-1);
    if (!isSorted) throw UNSUPPORTED;
    let [low, high] = [0, positions.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(this.values[positions[middle]!] as Key, wanted, true) <= 0) low = middle + 1;
      else high = middle;
    }
    return positions[low - 1];
  }

  private run(like: Key): { positions: number[]; isSorted: boolean; greatest: Key } {
    let run = this.runs.get(typeof like);
    if (run) return run;
    this.budget.spend(this.values.length * 2);
    run = { positions: [], isSorted: true, greatest: like };
    for (const [position, value] of this.values.entries()) {
      if (value === null || value instanceof CellError || typeof value !== typeof like) continue;
      if (run.positions.push(position) === 1 || compare(value, run.greatest, true) >= 0) run.greatest = value;
      else run.isSorted = false;
    }
    this.runs.set(typeof like, run);
    return run;
  }
}
