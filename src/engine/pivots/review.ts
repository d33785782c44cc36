// What is known of a job's pivot tables before any copy is built.
import type { Review } from "../copy/feature.ts";
import { isProtected, pivotsOf, placeOf, type Pivot, type PivotCache } from "./model.ts";
import { originalOf } from "./original.ts";
import { headerOf, losesHeader } from "./source/source.ts";

export function reviewPivots(job: Review): void {
  const { caches, tables } = pivotsOf(job.workbook);
  const isLocked = (pivot: Pivot): boolean =>
    isProtected(pivot) ||
    job.lists.some(({ sheet }, i) => sheet === pivot.sheet && job.recipe.sheets[i]?.editable);
  for (const cache of caches) {
    const users = tables.filter((pivot) => pivot.cache === cache);
    const kept = users.filter(({ sheet }) => !job.deleted.has(sheet));
    if (users.length > 0 && kept.length === 0) continue;
    reviewOutside(cache, kept.length > 0 ? kept.map(placeOf) : [{}], job);
    for (const pivot of kept.filter(isLocked)) reviewProtected(pivot, cache, job);
    for (const source of cache.sources) {
      if (!source || job.deleted.has(source.sheet) || !losesHeader(source, job.commonTo(source.sheet)))
        continue;
      for (const pivot of kept)
        job.findings.add("pivotWithoutHeader", { ...placeOf(pivot), ...headerOf(source) });
    }
  }
}

/** The data model has a finding of its own, whose fix takes its pivot tables too. */
function reviewOutside({ outside }: PivotCache, places: readonly object[], job: Review): void {
  if (!job.removesData || !outside || outside === "dataModel" || job.recipe.leaveOut?.includes(outside))
    return;
  for (const place of places) job.findings.add("outsidePivot", { ...place, outside });
}

/** Reproducing a pivot table reads all of its records, so that is tried here only where its failure is a warning. */
function reviewProtected(pivot: Pivot, { sources }: PivotCache, job: Review): void {
  const isCut = sources.some(
    (source) => source && !job.deleted.has(source.sheet) && job.commonTo(source.sheet).alters(source.area),
  );
  if (isCut && !originalOf(pivot)) job.findings.add("protectedPivotEmptied", placeOf(pivot));
}
