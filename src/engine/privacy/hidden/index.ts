import type { Feature } from "../../copy/feature.ts";
import { reviewHiddenColumns } from "./columns.ts";
import { reviewHiddenSheets } from "./sheets.ts";

/** Names the sheets and columns that the sender does not see, and that any reader can unhide. */
export const hidden: Feature = {
  review(job) {
    if (!job.removesData || job.staysMaster) return;
    const spare = reviewHiddenSheets(job);
    reviewHiddenColumns(
      job,
      job.workbook.sheets.filter((sheet) => !job.deleted.has(sheet) && !spare.includes(sheet)),
    );
  },
};
