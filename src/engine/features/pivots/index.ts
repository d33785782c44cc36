import { formatArea, sameArea } from "../../common/address.ts";
import type { Draft } from "../../draft/draft.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import type { Feature } from "../feature.ts";
import { removeFromList } from "../tools/longLists.ts";
import { cleanCache, refreshOnLoad } from "./cache/cache.ts";
import { pivotsOf, type Pivot, type PivotCache } from "./model.ts";
import { outcomeOf } from "./outcome.ts";
import { reviewPivots } from "./review.ts";
import { slicersOf, staysIn } from "./slicers/model.ts";
import { isLost, moveSource, SOURCE_ELEMENTS } from "./source/source.ts";
import { cleanTable } from "./table/table.ts";

export { pivotCharts } from "./charts/index.ts";
export { slicers } from "./slicers/index.ts";

/** A pivot whose source changes keeps its design, loses all that it knew of removed rows, and refreshes on load. */
export const pivots: Feature = {
  review: reviewPivots,

  cells(draft) {
    if (hasPivots(draft)) outcomeOf(draft).settle();
  },

  parts(draft) {
    if (!hasPivots(draft)) return;
    const { caches, tables } = pivotsOf(draft.workbook);
    const { places, emptied, stale } = outcomeOf(draft);
    for (const cache of caches) {
      if (isWanted(cache, draft)) editCache(cache, draft);
      else removeCache(cache, draft);
    }
    for (const pivot of tables) editTable(pivot, draft);
    for (const { cache } of emptied)
      if (cache && !stale.has(cache)) refreshOnLoad(draft.parts.xml(cache.part));
    for (const sheet of draft.sheets) {
      const own = tables.filter((pivot) => pivot.sheet === sheet.master);
      const kept = own.filter((pivot) => places.has(pivot));
      if (kept.length < own.length || kept.some((pivot) => emptied.has(pivot))) releaseSheet(sheet, kept);
    }
  },
};

function hasPivots({ workbook }: Draft): boolean {
  const { caches, tables } = pivotsOf(workbook);
  return caches.length + tables.length > 0;
}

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

function editCache(cache: PivotCache, draft: Draft): void {
  const { stale, items } = outcomeOf(draft);
  if (stale.has(cache)) items.set(cache, cleanCache(cache, draft));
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

function editTable(pivot: Pivot, draft: Draft): void {
  const { places, emptied, items } = outcomeOf(draft);
  const place = places.get(pivot);
  if (!place) return draft.parts.remove(pivot.part);
  const left = pivot.cache && items.get(pivot.cache);
  if (left) cleanTable(pivot, left, draft);
  if (!emptied.has(pivot) && sameArea(place, pivot.body)) return;
  const root = draft.parts.xml(pivot.part);
  root.child("location")!.set("ref", formatArea(place));
  // These lay out the old rows and columns. A refresh lays them out anew.
  if (emptied.has(pivot)) for (const layout of root.children("rowItems", "colItems")) layout.remove();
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
