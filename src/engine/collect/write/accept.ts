import type { Accepted, CollectReview, Difference } from "../types.ts";

/** What is taken without anybody looking at it, beyond the cells that the master has empty. */
export interface AcceptOptions {
  /** Changes to cells that the master has filled. Only the sent copies show that these undo nobody's work. */
  readonly changes?: boolean;
  readonly addRows?: boolean;
  readonly notes?: boolean;
}

/** A conflict is never applied. */
export function isApplied({ kind }: Difference, { changes = false }: AcceptOptions): boolean {
  return kind === "fill" || (kind === "change" && changes);
}

export function accept(
  { differences, newRows, addedNotes }: CollectReview,
  options: AcceptOptions,
): Accepted {
  return {
    edits: differences
      .filter((difference) => isApplied(difference, options))
      .map((difference) => ({ difference, offer: difference.offers[0]! })),
    rows: options.addRows ? newRows : [],
    notes: options.notes ? addedNotes : [],
  };
}
