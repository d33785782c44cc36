import { moverOf } from "../copy/moverOf.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import { wholeSheet } from "../plan/copyPlan.ts";
import type { Review } from "../copy/feature.ts";
import { Losses } from "./losses.ts";

/** What is lost with these maps. Dropped columns lose nothing, since formulas that read them keep their results. */
export function lossesWith({ workbook, deleted }: Review, mapOf: (sheet: Sheet) => AddressMap): Losses {
  const sheets = workbook.sheets
    .filter((sheet) => !deleted.has(sheet))
    .map((sheet) => ({ ...wholeSheet(sheet), map: mapOf(sheet).withAllColumns }));
  return new Losses(workbook, moverOf(workbook, sheets));
}

/** For each copy of a job, the maps of its sheets. */
export function copiesOf(job: Review): ((sheet: Sheet) => AddressMap)[] {
  const count = job.mapsOf(job.lists[0]?.sheet ?? job.workbook.sheets[0]!).length;
  return Array.from({ length: count }, (_, copy) => (sheet) => job.mapsOf(sheet)[copy]!);
}
