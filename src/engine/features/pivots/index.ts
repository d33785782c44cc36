import { formatArea, sameArea } from "../../common/address.ts";
import type { Draft } from "../../draft/draft.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import type { Feature } from "../feature.ts";
import { removeFromList } from "../tools/longLists.ts";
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

  cells(draft) {
    outcomeOf(draft).settle();
  },

  parts(draft) {
    const { caches, tables } = pivotsOf(draft.workbook);
    const { places, emptied, redrawn } = outcomeOf(draft);
    for (const cache of caches) {
      if (isWanted(cache, draft)) moveSources(cache, draft);
      else removeCache(cache, draft);
    }
    for (const pivot of tables) {
      const place = places.get(pivot);
      if (!place) draft.parts.remove(pivot.part);
      else if (!sameArea(place, pivot.body))
        draft.parts.xml(pivot.part).child("location")!.set("ref", formatArea(place));
    }
    for (const [pivot, drawn] of redrawn) {
      const [body, sheet] = [places.get(pivot)!, draft.sheet(pivot.sheet)!];
      followMerges(pivot, drawn.drawing, body, sheet);
      followWidths(drawn, body, sheet);
    }
    for (const sheet of tables.length > 0 ? draft.sheets : []) {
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
function isWanted(cache: PivotCache, draft: Draft): boolean {
  const { workbook } = draft;
  const { places, lost } = outcomeOf(draft);
  const tables = pivotsOf(workbook).tables.filter((pivot) => pivot.cache === cache);
  const slicers = slicersOf(workbook).filter((slicer) => slicer.cache === cache);
  const servesChart = pivotsOf(workbook).chartTables.some((table) => table.cache === cache);
  const users = [...tables.map((pivot) => places.has(pivot)), ...slicers.map((each) => staysIn(draft, each))];
  return !lost.has(cache) && (servesChart || users.length === 0 || users.includes(true));
}

function removeCache(cache: PivotCache, { workbook, parts, xml }: Draft): void {
  const chartTables = pivotsOf(workbook).chartTables.filter((table) => table.cache === cache);
  const gone = [cache, ...chartTables].map(({ part }) => part);
  for (const entry of xml.findAll("pivotCache", "pivotTableReference")) {
    if (gone.includes(workbook.parts.target(workbook.part, entry.relationshipId) ?? ""))
      removeFromList(entry);
  }
  for (const part of gone) parts.remove(part);
}

function moveSources(cache: PivotCache, draft: Draft): void {
  const sheets = cache.sources.flatMap((source) =>
    source ? [source.sheet, source.name?.sheet ?? source.sheet] : [],
  );
  const stayPut = sheets.every((master) => {
    const sheet = draft.sheet(master);
    return sheet?.name === master.name && !sheet.map.movesCells;
  });
  if (stayPut) return;
  const elements = draft.parts
    .xml(cache.part)
    .child("cacheSource")!
    .findAll(...SOURCE_ELEMENTS);
  cache.sources.forEach((source, i) => {
    if (source && isLost(source, draft)) elements[i]!.remove();
    else if (source) moveSource(elements[i]!, source, draft);
  });
}

/** Cuts the sheet's own ties to items and pivot tables that may be gone. */
function releaseSheet({ xml, draft }: SheetDraft, kept: readonly Pivot[]): void {
  for (const selection of xml.findAll("pivotSelection")) selection.remove();
  const formats = xml.findAll("conditionalFormatting").filter((format) => format.flag("pivot"));
  if (formats.length === 0) return;
  const claimed = kept
    .flatMap(({ part }) => draft.parts.xml(part).findAll("conditionalFormat"))
    .map((format) => format.get("priority"));
  for (const format of formats) {
    const priorities = format.children("cfRule").flatMap((rule) => rule.get("priority") ?? []);
    const isClaimed =
      priorities.length > 0 ? priorities.some((each) => claimed.includes(each)) : claimed.length > 0;
    if (!isClaimed) format.set("pivot", undefined);
  }
}
