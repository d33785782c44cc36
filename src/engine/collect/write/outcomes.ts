import type { Accepted, AddedNote, CollectReview, Difference, NewRow, OpenItem } from "../types.ts";

export type Applied<Item> = Item & { readonly applied: boolean };

/** A review that says what became of each item. Its status list is the one after writing. */
export interface Outcomes extends Omit<CollectReview, "answers"> {
  readonly differences: readonly Applied<Difference>[];
  readonly newRows: readonly Applied<NewRow>[];
  readonly addedNotes: readonly Applied<AddedNote>[];
  readonly open: readonly OpenItem[];
}

export function withOutcomes(review: CollectReview, accepted: Accepted): Outcomes {
  const { edits, rows, notes, status, open } = accepted;
  const applied = new Set<object>([...edits.map(({ difference }) => difference), ...rows, ...notes]);
  const marked = <Item extends object>(items: readonly Item[]): Applied<Item>[] =>
    items.map((item) => ({ ...item, applied: applied.has(item) }));
  const outcomes: Outcomes & { answers?: unknown } = {
    ...review,
    differences: marked(review.differences),
    newRows: marked(review.newRows),
    addedNotes: marked(review.addedNotes),
    status,
    open,
  };
  delete outcomes.answers;
  return outcomes;
}
