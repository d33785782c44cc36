import type { Feature } from "../copy/feature.ts";

/** What follows `calcPr` in a workbook. */
const AFTER_CALC_PR =
  "oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst".split(
    " ",
  );

/** Asks Excel to calculate on load. Its lists of formula cells go, since a stale one makes it offer a repair. */
export const calculation: Feature = {
  parts(copy) {
    const { workbook, parts, xml } = copy;
    for (const part of parts.related(workbook.part, "calcChain", "volatileDependencies")) parts.remove(part);
    (xml.child("calcPr") ?? xml.add("calcPr", {}, AFTER_CALC_PR)).set("fullCalcOnLoad", 1);
  },
};
