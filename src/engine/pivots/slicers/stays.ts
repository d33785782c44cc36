import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { outcomeOf } from "../outcome.ts";
import type { Slicer } from "./model.ts";

/** A slicer goes with its field, with the last thing that it filters, and with its last view. */
export function staysIn(
  copy: WorkingCopy,
  { pivots, cache, field, tableSheet, tableColumn, views }: Slicer,
): boolean {
  const { places, lost, filled } = outcomeOf(copy);
  const table = copy.sheet(tableSheet);
  return (
    !(cache && (lost.has(cache) || filled.get(cache)?.dropped.has(field))) &&
    (!tableSheet || (!!table && (!tableColumn || table.map.columns.has(tableColumn)))) &&
    (pivots.length === 0 || pivots.some((pivot) => !pivot || places.has(pivot))) &&
    (views.length === 0 || views.some(({ sheet }) => copy.sheet(sheet)))
  );
}
