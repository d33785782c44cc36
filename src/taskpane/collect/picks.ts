// The review as lines to tick: one for each value that a copy offers for a cell.
import type { CollectReview, Difference, Offer } from "../../engine/index.ts";

export interface Line {
  /** Its place in the review's differences, and in that difference's offers. */
  readonly index: number;
  readonly offerIndex: number;
  readonly difference: Difference;
  readonly offer: Offer;
}

/** The accepted offer of each difference that has one. */
export type Picks = ReadonlyMap<number, number>;

/** A copy that kept the master's value is party to a conflict, but offers nothing to write. */
export function linesOf({ differences }: CollectReview): Line[] {
  return differences.flatMap((difference, index) =>
    difference.offers.flatMap((offer, offerIndex) =>
      offer.value === difference.old.value && offer.isError === difference.old.isError
        ? []
        : { index, offerIndex, difference, offer },
    ),
  );
}

/** Only fills are accepted without the user's word. */
export function firstPicks({ differences }: CollectReview): Picks {
  return new Map(differences.flatMap(({ kind }, index) => (kind === "fill" ? [[index, 0] as const] : [])));
}

export function isPicked(picks: Picks, { index, offerIndex }: Line): boolean {
  return picks.get(index) === offerIndex;
}

/** A cell takes one value, so ticking a side of a conflict unticks the other. */
export function withPicks(picks: Picks, lines: readonly Line[], on: boolean): Picks {
  const next = new Map(picks);
  for (const line of lines) {
    if (on) next.set(line.index, line.offerIndex);
    else if (isPicked(picks, line)) next.delete(line.index);
  }
  return next;
}
