// Fills a copy's stale caches from their sources, and draws their pivot tables.
import { overlaps, type Area } from "../common/address.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { WorkingCache, refreshOnLoad } from "./cache/cache.ts";
import type { FieldItems } from "./cache/kept.ts";
import { unlessUndrawable } from "./draw/cannotDraw.ts";
import { PivotData } from "./draw/data.ts";
import { readDesign, type Design } from "./draw/design.ts";
import { Drawing } from "./draw/drawing.ts";
import { newFrame } from "./draw/frame.ts";
import { blockOf, isProtected, pivotsOf, placeOf, type Pivot, type PivotCache } from "./model.ts";
import { originalOf } from "./original.ts";
import { outcomeOf, type Redrawn } from "./outcome.ts";
import { paintCells, vacateCells } from "./sheet/cells.ts";
import { numberFormatsOf } from "./sheet/numberFormats.ts";
import { areasAt, isFree } from "./sheet/room.ts";
import { filterOf } from "./slicers/buttons.ts";
import { slicedFields, slicersOf } from "./slicers/model.ts";
import { isSplitField } from "./source/sourceList.ts";
import { SourceValues } from "./source/sourceValues.ts";
import { choose, filtersOf } from "./table/choices.ts";
import { clearLayout, writeLayout } from "./table/layout.ts";
import { cleanTable } from "./table/table.ts";

/** `calculate` brings the copy's results up to date: a source may have formulas, which may read other pivot tables. */
export async function redrawPivots(copy: WorkingCopy, calculate: () => Promise<void>): Promise<void> {
  const { stale, filled, waiting } = outcomeOf(copy);
  while (filled.size < stale.size) {
    await calculate();
    const sources = [...stale]
      .filter((cache) => !filled.has(cache))
      .map((cache) => new SourceValues(cache, copy));
    const known = sources.filter((source) => source.isKnown);
    // With none known, the first may still be what the others wait for.
    redrawFrom(known.length > 0 ? known : sources.slice(0, 1), copy);
  }
  for (const pivot of waiting) empty(pivot, copy);
}

function redrawFrom(sources: readonly SourceValues[], copy: WorkingCopy): void {
  const { filled, waiting, redrawn } = outcomeOf(copy);
  const data = new Map<PivotCache, PivotData | undefined>();
  for (const source of sources) {
    const { cache } = source;
    const own = new WorkingCache(cache, source, copy, (field, items) =>
      choosesNone(cache, field, items, copy),
    );
    const { root, records } = own;
    filled.set(cache, own);
    data.set(cache, records && unlessUndrawable(() => new PivotData(root, records, copy.workbook.date1904)));
  }

  const { tables } = pivotsOf(copy.workbook);
  for (const pivot of tables.filter((each) => waiting.has(each) && data.has(each.cache!))) {
    const cache = filled.get(pivot.cache!)!;
    const root = cleanTable(pivot, cache, copy);
    if (cache.dropped.size > 0 && hasFields(pivot.xml) && !hasFields(root)) {
      outcomeOf(copy).leaveOut(pivot);
      copy.findings.add("pivotWithoutSource", placeOf(pivot));
      continue;
    }
    const drawn = draw(pivot, root, cache, data.get(cache.cache));
    if (!drawn || !paint(pivot, drawn, copy)) empty(pivot, copy);
  }

  for (const { cache } of sources) {
    const own = filled.get(cache)!;
    const users = tables.filter((pivot) => pivot.cache === cache);
    const serves = users.length === 0 ? !!data.get(cache) : users.some((pivot) => redrawn.has(pivot));
    if (serves) own.saveRecords();
    else own.dropRecords();
    own.keepStandIns();
  }
}

function choosesNone(cache: PivotCache, field: number, items: FieldItems, copy: WorkingCopy): boolean {
  const pivots = [...outcomeOf(copy).places.keys()].filter((pivot) => pivot.cache === cache);
  const slicers = slicersOf(copy.workbook).filter(
    (slicer) => slicer.cache === cache && slicer.field === field,
  );
  const filters = [...pivots.map((pivot) => filtersOf(pivot)[field]), ...slicers.map(filterOf)];
  return filters.some((filter) => filter && choose(filter, items, isSplitField(cache, field, copy)).isEmpty);
}

function hasFields(table: XmlElement): boolean {
  return table.children("rowFields", "colFields", "dataFields").length > 0;
}

function draw(
  pivot: Pivot,
  root: XmlElement,
  { dropped }: WorkingCache,
  data: PivotData | undefined,
): Redrawn | undefined {
  const original = data && originalOf(pivot);
  if (!original) return undefined;
  return unlessUndrawable(() => {
    const design = readDesign(root, data);
    const size = ({ rows, columns, values }: Design): number => rows.length + columns.length + values.length;
    const drawing = new Drawing(design, data, {
      frame: size(design) === size(original.drawing.design) ? original.drawing.frame : newFrame(design),
      wording: original.glossary.word,
      sliced: slicedFields(original.pivot).flatMap((field) =>
        dropped.has(field) ? [] : dropped.move(field),
      ),
      numberFormat: numberFormatsOf(original.pivot.sheet.workbook),
    });
    return { original, drawing };
  });
}

/** False if it has no room. */
function paint(pivot: Pivot, { original, drawing }: Redrawn, copy: WorkingCopy): boolean {
  const { places, waiting, redrawn } = outcomeOf(copy);
  const sheet = copy.sheet(pivot.sheet)!;
  const { top, left } = places.get(pivot)!;
  const body = makeWay(
    pivot,
    { top, left, bottom: top + drawing.height - 1, right: left + drawing.width - 1 },
    copy,
  );
  const others = neighboursOf(pivot, copy);
  const isClear = (area: Area): boolean =>
    !others.some((other) => overlaps(other, area)) && isFree(area, pivot, sheet);
  if (!areasAt(drawing, body).every(isClear)) return false;

  vacateCells(pivot, sheet);
  paintCells(original, drawing, body, sheet);
  writeLayout(drawing.design.xml, body, drawing);
  // Excel saves no pivot table that has fields and lists no lines for them.
  if (drawing.rows.length === 0 || drawing.columns.length === 0)
    refreshOnLoad(copy.parts.xml(pivot.cache!.part));
  places.set(pivot, body);
  redrawn.set(pivot, { original, drawing });
  waiting.delete(pivot);
  return true;
}

function empty(pivot: Pivot, copy: WorkingCopy): void {
  const { places, waiting, emptied } = outcomeOf(copy);
  places.set(pivot, makeWay(pivot, places.get(pivot)!, copy));
  clearLayout(copy.parts.xml(pivot.part));
  if (pivot.cache) refreshOnLoad(copy.parts.xml(pivot.cache.part));
  emptied.add(pivot);
  waiting.delete(pivot);
  const isLocked = isProtected(pivot) || copy.sheet(pivot.sheet)?.locks;
  copy.findings.add(isLocked ? "protectedPivotEmptied" : "pivotEmptied", placeOf(pivot));
}

/** A pivot table that has lost rows of its own goes under any other that now stands there. */
function makeWay(pivot: Pivot, body: Area, copy: WorkingCopy): Area {
  const above = pivot.body.top - blockOf(pivot).top;
  const block = { ...body, top: body.top - above };
  const other =
    outcomeOf(copy).cut.has(pivot) && neighboursOf(pivot, copy).find((each) => overlaps(each, block));
  if (!other) return body;
  const shift = other.bottom + 2 - block.top;
  return makeWay(pivot, { ...body, top: body.top + shift, bottom: body.bottom + shift }, copy);
}

/** The other pivot tables of its sheet whose places are settled, each with its filters. */
function neighboursOf(pivot: Pivot, copy: WorkingCopy): Area[] {
  const { places, waiting, cut } = outcomeOf(copy);
  return [...places]
    .filter(
      ([other]) => other !== pivot && other.sheet === pivot.sheet && !(waiting.has(other) && cut.has(other)),
    )
    .map(([other, body]) => ({ ...body, top: body.top - (other.body.top - blockOf(other).top) }));
}
