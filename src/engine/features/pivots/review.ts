// What is known of a job's pivot tables before any copy is drafted.
import type { Review } from "../feature.ts";
import { pivotsOf, placeOf, type PivotCache } from "./model.ts";
import { losesHeader } from "./source/source.ts";

export function reviewPivots(job: Review): void {
  const { caches, tables } = pivotsOf(job.workbook);
  for (const cache of caches) {
    const users = tables.filter((pivot) => pivot.cache === cache);
    const kept = users.filter(({ sheet }) => !job.deleted.has(sheet));
    if (users.length > 0 && kept.length === 0) continue;
    reviewOutside(cache, kept.length > 0 ? kept.map(placeOf) : [{}], job);
    for (const source of cache.sources) {
      if (!source || job.deleted.has(source.sheet) || !losesHeader(source, job.commonTo(source.sheet)))
        continue;
      const header = { source: source.sheet.name, row: source.area.top };
      for (const pivot of kept) job.findings.add("pivotWithoutHeader", { ...placeOf(pivot), ...header });
    }
  }
}

/** The data model has a finding of its own, whose fix takes its pivot tables too. */
function reviewOutside({ outside }: PivotCache, places: readonly object[], job: Review): void {
  if (!job.removesData || !outside || outside === "dataModel" || job.recipe.leaveOut?.includes(outside))
    return;
  for (const place of places) job.findings.add("outsidePivot", { ...place, outside });
}
