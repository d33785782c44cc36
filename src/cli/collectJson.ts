import { basename } from "node:path";
import { withOutcomes, type Accepted, type CollectReview } from "../engine/index.ts";

/** What `collect --json` prints of a review. */
export function reviewAsJson(review: CollectReview, accepted: Accepted): object {
  const outcomes = withOutcomes(review, accepted);
  return {
    ...outcomes,
    notReturned: outcomes.notReturned.map((name) => basename(name)),
    status: outcomes.status.map((copy) => ({ ...copy, file: basename(copy.file) })),
    newRows: outcomes.newRows.map((row) => ({ ...row, into: row.into.sheet })),
  };
}
