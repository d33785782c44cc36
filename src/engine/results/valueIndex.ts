import type { CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import { countBefore } from "./order.ts";

type KeyOf = (value: CellValue) => CellValue;

const NOWHERE: readonly number[] = [];

/** Values row by row, and where each is. More may be added at the end, so a range that grows is indexed only once. */
export class ValueIndex {
  private readonly keyings = new Map<KeyOf, { count: number; positions: Map<CellValue, number[]> }>();

  constructor(readonly values: readonly CellValue[]) {}

  /** Every place of the values that have a key, ascending. */
  positions(keyOf: KeyOf, key: CellValue, budget: Budget): readonly number[] {
    const { values } = this;
    let keying = this.keyings.get(keyOf);
    if (!keying) this.keyings.set(keyOf, (keying = { count: 0, positions: new Map() }));
    budget.spend((values.length - keying.count) * 2);
    for (; keying.count < values.length; keying.count++) {
      const own = keyOf(values[keying.count]!);
      if (!keying.positions.get(own)?.push(keying.count)) keying.positions.set(own, [keying.count]);
    }
    return keying.positions.get(key) ?? NOWHERE;
  }
}

/** Some places of a slice, ascending and counted from its start. */
export interface Places {
  readonly count: number;
  at(nth: number): number;
}

/** The part of an index that one range or array covers. Cells beyond its `length` are empty. */
export class Slice {
  constructor(
    readonly index: ValueIndex,
    readonly start: number,
    readonly length: number,
    private readonly budget: Budget,
  ) {}

  at(place: number): CellValue {
    return place < this.length ? this.index.values[this.start + place]! : null;
  }

  /** The places of the values that have a key, from a place on. */
  find(keyOf: KeyOf, key: CellValue, from: number = 0): Places {
    const { start, length } = this;
    const positions = this.index.positions(keyOf, key, this.budget);
    const before = (place: number): number =>
      countBefore(positions.length, (i) => positions[i]! < start + place);
    const first = before(from);
    return { count: Math.max(0, before(length) - first), at: (nth) => positions[first + nth]! - start };
  }
}
