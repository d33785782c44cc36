import { arrayFormulas } from "./arrayFormulas.ts";
import { besideData } from "./besideData.ts";
import { calculation } from "./calculation.ts";
import { definedNames } from "./definedNames.ts";
import type { Feature, Review } from "./feature.ts";
import { filters } from "./filters.ts";
import { lostReferences } from "./lostReferences.ts";
import { merges } from "./merges.ts";
import { rangeRules } from "./rangeRules.ts";
import { sheetList } from "./sheetList.ts";
import { sheetRanges } from "./sheetRanges.ts";
import { tables } from "./tables.ts";
import { views } from "./views.ts";

/** Everything that a copy does beyond its rows. Each step runs through this list from the top. */
export const FEATURES: readonly Feature[] = [
  arrayFormulas,
  lostReferences,
  merges,
  tables,
  filters,
  rangeRules,
  sheetRanges,
  views,
  definedNames,
  sheetList,
  calculation,
  besideData,
];

export function reviewJob(job: Review): void {
  for (const feature of FEATURES) feature.review?.(job);
}
