import { formatArea, sameArea } from "../common/address.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { Feature } from "../copy/feature.ts";
import { removeFromList } from "../features/tools/longLists.ts";
import { pivotsOf, type Pivot, type PivotCache } from "./model.ts";
import { outcomeOf } from "./outcome.ts";
import { reviewPivots } from "./review.ts";
import { followMerges } from "./sheet/merges.ts";
import { followWidths } from "./sheet/widths.ts";
import { slicersOf } from "./slicers/model.ts";
import { staysIn } from "./slicers/stays.ts";
import { isLost, moveSource, SOURCE_ELEMENTS } from "./source/source.ts";

export { pivotCharts } from "./charts/index.ts";
export { pivotReader } from "./pivotData.ts";
export { redrawPivots } from "./redraw.ts";
export { slicers } from "./slicers/index.ts";

/**
 * A pivot table whose source changes keeps its design and loses all that it knew of removed rows. Its cells are cleared
 * in `cells`, and `redrawPivots` fills them again while results are calculated.
 */
export const pivots: Feature = {
  review: reviewPivots,

  cells(copy) {
    outcomeOf(copy).settle();
  },

  parts(copy) {
    const { caches, tables } = pivotsOf(copy.workbook);
    const { places, emptied, redrawn } = outcomeOf(copy);
    for (const cache of caches) {
      if (isWanted(cache, copy)) moveSources(cache, copy);
      else removeCache(cache, copy);
    }
    for (const pivot of tables) {
      const place = places.get(pivot);
      if (!place) copy.parts.remove(pivot.part);
      else if (!sameArea(place, pivot.body))
        copy.parts.xml(pivot.part).child("location")!.set("ref", formatArea(place));
    }
    for (const [pivot, drawn] of redrawn) {
      const [body, sheet] = [places.get(pivot)!, copy.sheet(pivot.sheet)!];
      followMerges(pivot, drawn.drawing, body, sheet);
      followWidths(drawn, body, sheet);
    }
    for (const sheet of tables.length > 0 ? copy.sheets : []) {
      const own = tables.filter((pivot) => pivot.sheet === sheet.master);
      const changes = own.some((pivot) => !places.has(pivot) || emptied.has(pivot) || redrawn.has(pivot));
      if (changes)
        releaseSheet(
          sheet,
          own.filter((pivot) => places.has(pivot)),
        );
    }
  },
};

/** A cache goes with its source, and with the last pivot table or slicer that used it. */
function isWanted(cache: PivotCache, copy: WorkingCopy): boolean {
  const { workbook } = copy;
  const { places, lost } = outcomeOf(copy);
  const tables = pivotsOf(workbook).tables.filter((pivot) => pivot.cache === cache);
  const slicers = slicersOf(workbook).filter((slicer) => slicer.cache === cache);
  const servesChart = pivotsOf(workbook).chartTables.some((table) => table.cache === cache);
  const users = [...tables.map((pivot) => places.has(pivot)), ...slicers.map((each) => staysIn(copy, each))];
  return !lost.has(cache) && (servesChart || users.length === 0 || users.includes(true));
}

function removeCache(cache: PivotCache, { workbook, parts, xml }: WorkingCopy): void {
  const chartTables = pivotsOf(workbook).chartTables.filter((table) => table.cache === cache);
  const gone = [cache, ...chartTables].map(({ part }) => part);
  for (const entry of xml.findAll("pivotCache", "pivotTableReference")) {
    if (gone.includes(workbook.parts.target(workbook.part, entry.relationshipId) ?? ""))
      removeFromList(entry);
  }
  for (const part of gone) parts.remove(part);
}

function moveSources(cache: PivotCache, copy: WorkingCopy): void {
  const sheets = cache.sources.flatMap((source) =>
    source ? [source.sheet, source.name?.sheet ?? source.sheet] : [],
  );
  const stayPut = sheets.every((master) => {
    const sheet = copy.sheet(master);
    return sheet?.name === master.name && !sheet.map.movesCells;
  });
  if (stayPut) return;
  const elements = copy.parts
    .xml(cache.part)
    .child("cacheSource")!
    .findAll(...SOURCE_ELEMENTS);
  cache.sources.forEach((source, i) => {
    if (source && isLost(source, copy)) elements[i]!.remove();
    else if (source) moveSource(elements[i]!, source, copy);
  });
}

/** Cuts the sheet's own ties to items and pivot tables that may be gone. */
function releaseSheet({ xml, copy }: WorkingSheet, kept: readonly Pivot[]): void {
  for (const selection of xml.findAll("pivotSelection")) selection.remove();
  const formats = xml.findAll("conditionalFormatting").filter((format) => format.flag("pivot"));
  if (formats.length === 0) return;
  const claimed = kept
    .flatMap(({ part }) => copy.parts.xml(part).findAll("conditionalFormat"))
    .map((format) => format.get("priority"));
  for (const format of formats) {
    const priorities = format.children("cfRule").flatMap((rule) => rule.get("priority") ?? []);
    const isClaimed =
      priorities.length > 0 ? priorities.some((each) => claimed.includes(each)) : claimed.length > 0;
    if (!isClaimed) format.set("pivot", undefined);
  }
}
