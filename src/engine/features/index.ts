import { arrayFormulas } from "./arrayFormulas.ts";
import { besideData } from "./besideData.ts";
import { calculation } from "./calculation.ts";
import { charts } from "./charts/index.ts";
import { connections } from "./connections.ts";
import { controls } from "./controls.ts";
import { definedNames } from "./definedNames.ts";
import { drawings } from "./drawings/index.ts";
import { externalLinks } from "./externalLinks/index.ts";
import type { Feature, Review } from "./feature.ts";
import { filters } from "./filters.ts";
import { hyperlinks } from "./hyperlinks.ts";
import { lostReferences } from "./lostReferences.ts";
import { merges } from "./merges.ts";
import { notes } from "./notes/index.ts";
import { pivotCharts, pivots, slicers } from "./pivots/index.ts";
import { properties } from "./properties/index.ts";
import { rangeRules } from "./rangeRules.ts";
import { residue } from "./residue/index.ts";
import { richValues } from "./richValues/index.ts";
import { sheetList } from "./sheetList.ts";
import { sheetRanges } from "./sheetRanges.ts";
import { sparklines } from "./sparklines.ts";
import { tables } from "./tables.ts";
import { views } from "./views.ts";

/** Everything that a copy does beyond its rows. Each step runs through this list from the top. */
export const FEATURES: readonly Feature[] = [
  arrayFormulas,
  lostReferences,
  merges,
  tables,
  filters,
  pivots,
  rangeRules,
  sparklines,
  hyperlinks,
  notes,
  controls,
  drawings,
  charts,
  pivotCharts,
  richValues,
  sheetRanges,
  views,
  definedNames,
  slicers,
  sheetList,
  externalLinks,
  connections,
  calculation,
  properties,
  besideData,
  residue,
];

export function reviewJob(job: Review): void {
  for (const feature of FEATURES) feature.review?.(job);
}
