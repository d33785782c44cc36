import { createHash } from "node:crypto";

/** Random choices that are the same whenever the seed is. */
export class Dice {
  private rolls = 0;

  constructor(private readonly seed: string) {}

  /** A whole number, both ends included. */
  between(least: number, most: number) {
    const digest = createHash("sha256").update(`${this.seed} ${this.rolls++}`).digest();
    return least + (digest.readUInt32BE() % (most - least + 1));
  }

  oneIn(count: number) {
    return this.between(1, count) === 1;
  }

  pick<T>(items: readonly T[]) {
    return items[this.between(0, items.length - 1)];
  }

  /** Different items in any order: all of them, unless `count` is given. */
  some<T>(items: readonly T[], count = items.length) {
    const rest = [...items];
    const chosen: T[] = [];
    while (chosen.length < count && rest.length > 0)
      chosen.push(...rest.splice(this.between(0, rest.length - 1), 1));
    return chosen;
  }
}
