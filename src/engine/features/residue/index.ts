import type { Feature } from "../feature.ts";
import { reviewClosedParts } from "./closedParts.ts";
import { RemovedText } from "./removedText.ts";
import { reviewCells } from "./repeatedCells.ts";
import { reviewTypedText } from "./spelledKeys.ts";

/** Says, before anything is written, where removed data may stay because it cannot be cleaned. */
export const residue: Feature = {
  review(job) {
    if (!job.removesData) return;
    const removed = new RemovedText(job);
    reviewClosedParts(job, removed);
    reviewCells(job, removed);
    reviewTypedText(job, removed);
  },
};
