import { arrayFormulas } from "../features/arrayFormulas.ts";
import { calculation } from "../features/calculation.ts";
import { charts } from "../features/charts/index.ts";
import { columnFormats } from "../features/columnFormats.ts";
import { connections } from "../privacy/connections.ts";
import { controls } from "../features/controls.ts";
import { definedNames } from "../features/definedNames.ts";
import { derivedColumns } from "../privacy/derivedColumns.ts";
import { drawings } from "../features/drawings/index.ts";
import { externalLinks } from "../features/externalLinks/index.ts";
import type { Feature, Review } from "../copy/feature.ts";
import { filters } from "../features/filters.ts";
import { hidden } from "../privacy/hidden/index.ts";
import { hyperlinks } from "../features/hyperlinks.ts";
import { leaveOut, leftOutFormulas } from "../privacy/leaveOut/index.ts";
import { linksInKeptRows } from "../features/linksInKeptRows.ts";
import { locking } from "../features/locking.ts";
import { lostReferences } from "../repair/lostReferences.ts";
import { merges } from "../features/merges.ts";
import { notes } from "../features/notes/index.ts";
import { pickedBySight } from "../privacy/pickedBySight.ts";
import { pivotCharts, pivots, slicers } from "../pivots/index.ts";
import { properties } from "../features/properties/index.ts";
import { rangeRules } from "../features/rangeRules.ts";
import { redactedCells, redactedTexts } from "../privacy/redaction.ts";
import { repeats } from "../features/repeats/index.ts";
import { sharedContent } from "../privacy/review.ts";
import { richValues } from "../features/richValues/index.ts";
import { sheetList } from "../features/sheetList.ts";
import { sheetRanges } from "../features/sheetRanges.ts";
import { sparklines } from "../features/sparklines.ts";
import { tables } from "../features/tables.ts";
import { views } from "../features/views.ts";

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
 * - `leftOutFormulas` turns cells into values before anything stores what they show. `leaveOut` and `redactedTexts`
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
  redactedTexts,
  locking,
  calculation,
  properties,
  pickedBySight,
  hidden,
  derivedColumns,
  sharedContent,
];

export function reviewJob(job: Review): void {
  for (const feature of FEATURES) feature.review?.(job);
}
