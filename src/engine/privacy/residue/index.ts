import type { Feature } from "../../copy/feature.ts";
import { reviewClosedParts } from "./closedParts.ts";
import { reviewCopiedColumns } from "./copiedColumns.ts";
import { RemovedText } from "./removedText.ts";
import { reviewSharedText } from "./sharedText.ts";
import { reviewTypedText } from "./spelledKeys.ts";
import { reviewLeaks } from "./withheld.ts";

/** Says, before anything is written, what a reader could still learn of removed data. */
export const residue: Feature = {
  review(job) {
    if (!job.removesData) return;
    const removed = new RemovedText(job);
    reviewClosedParts(job, removed);
    reviewCopiedColumns(job);
    const settled = reviewLeaks(job);
    const others = job.workbook.sheets.filter((sheet) => !job.deleted.has(sheet) && !settled.has(sheet));
    for (const sheet of others) reviewSharedText(sheet, job, removed);
    reviewTypedText(job, removed, settled);
  },
};
