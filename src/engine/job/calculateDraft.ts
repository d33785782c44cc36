import type { Draft } from "../draft/draft.ts";
import { storeResults } from "../results/index.ts";

/** Works out the figures of a draft whose cells are settled. */
export async function calculateDraft(draft: Draft): Promise<void> {
  await storeResults(draft);
}
