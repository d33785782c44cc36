import { arrayFormulas } from "./arrayFormulas.ts";
import { calculation } from "./calculation.ts";
import { charts } from "./charts/index.ts";
import { columnFormats } from "./columnFormats.ts";
import { connections } from "./connections.ts";
import { controls } from "./controls.ts";
import { definedNames } from "./definedNames.ts";
import { drawings } from "./drawings/index.ts";
import { externalLinks } from "./externalLinks/index.ts";
import type { Feature, Review } from "./feature.ts";
import { filters } from "./filters.ts";
import { hidden } from "./hidden/index.ts";
import { hyperlinks } from "./hyperlinks.ts";
import { leaveOut, leftOutFormulas } from "./leaveOut/index.ts";
import { linksInKeptRows } from "./linksInKeptRows.ts";
import { locking } from "./locking.ts";
import { lostReferences } from "./lostReferences.ts";
import { merges } from "./merges.ts";
import { notes } from "./notes/index.ts";
import { pivotCharts, pivots, slicers } from "./pivots/index.ts";
import { properties } from "./properties/index.ts";
import { rangeRules } from "./rangeRules.ts";
import { redactedCells, redactedObjects } from "./redaction.ts";
import { repeats } from "./repeats/index.ts";
import { residue } from "./residue/index.ts";
import { richValues } from "./richValues/index.ts";
import { sheetList } from "./sheetList.ts";
import { sheetRanges } from "./sheetRanges.ts";
import { sparklines } from "./sparklines.ts";
import { tables } from "./tables.ts";
import { views } from "./views.ts";

/**
 * Everything that a copy does beyond its cells. Each step runs through this list from the top, so order matters:
 *
 * - `linksInKeptRows` starts a sheet's tree afresh, so it comes first.
 * - In `cells`, the first write to a cell stands. A cut array is values whatever it read, so `arrayFormulas` precedes
 *   `lostReferences`; `pivots` follows all that write, since any write can change a pivot's source.
 * - `tables` settles a totals row before `charts` store what it shows.
 * - `pivots` releases a sheet's conditional formats before `rangeRules` splits them.
 * - `notes` and `controls` share a VML part, and `drawings` starts afresh the part that `slicers` then edits.
 * - `charts` starts a chart's tree afresh, so `pivotCharts` follows it.
 * - `definedNames` pairs the master's names with the copy's by position, so `slicers`, which removes some, follows it.
 * - `repeats` changes the ids by which `notes`, `controls` and `drawings` find things, so it follows them.
 * - `locking` adds empty cells, which are no change to anything that reads them, so it follows `pivots` and `charts`.
 * - `leftOutFormulas` turns cells into values before anything stores what they show. `leaveOut` and `redactedObjects`
 *   work on the trees that the others have finished.
 */
export const FEATURES: readonly Feature[] = [
  linksInKeptRows,
  redactedCells,
  arrayFormulas,
  lostReferences,
  leftOutFormulas,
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
  columnFormats,
  views,
  definedNames,
  slicers,
  repeats,
  sheetList,
  externalLinks,
  connections,
  leaveOut,
  redactedObjects,
  locking,
  calculation,
  properties,
  hidden,
  residue,
];

export { withholding } from "./residue/withheld.ts";

export function reviewJob(job: Review): void {
  for (const feature of FEATURES) feature.review?.(job);
}
