import { useState } from "react";
import type { UnmatchedHeader } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { Replies, ShownReview } from "../../worker/collect.ts";

interface ReviewState {
  readonly review: ShownReview;
  readonly replies: Replies;
  /** The headers to ask about. One that is mapped is no longer unmatched, and stays here. */
  readonly headers: readonly UnmatchedHeader[];
}

/** A review that is made again whenever the user answers one of its questions. A reply that fails changes nothing. */
export function useReview(first: ShownReview): ReviewState & { reply: (change: Replies) => Promise<void> } {
  const [state, setState] = useState<ReviewState>({ review: first, replies: {}, headers: askedIn(first) });

  async function reply(change: Replies): Promise<void> {
    const replies = { ...state.replies, ...change };
    const review = await engine.compareWithReplies(replies);
    const added = askedIn(review).filter(({ header }) => !state.headers.some((old) => old.header === header));
    setState({ review, replies, headers: [...state.headers, ...added] });
  }
  return { ...state, reply };
}

/** A header that no column of the master could take is only listed among what is not taken. */
function askedIn({ unmatchedHeaders }: ShownReview): UnmatchedHeader[] {
  return unmatchedHeaders.filter(({ choices }) => choices.length > 0);
}
