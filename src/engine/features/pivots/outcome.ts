import { overlaps, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Draft } from "../../draft/draft.ts";
import type { SheetDraft } from "../../draft/sheetDraft.ts";
import type { CacheItems } from "./cache/cache.ts";
import { areasOf, pivotsOf, placeOf, type Pivot, type PivotCache } from "./model.ts";
import { isLeftOut } from "./source/outside.ts";
import { isLost } from "./source/source.ts";

/** What becomes of the master's pivots in one copy. */
export class Outcome {
  /** Where the body of each pivot table that stays is. */
  readonly places = new Map<Pivot, Area>();
  /** Pivot tables whose cells are cleared. */
  readonly emptied = new Set<Pivot>();
  /** Caches with no source left, and those that rest on what is left out. */
  readonly lost = new Set<PivotCache>();
  /** Caches whose source has changed. */
  readonly stale = new Set<PivotCache>();
  /** What is left of each stale cache, once its part is edited. */
  readonly items = new Map<PivotCache, CacheItems>();

  constructor(private readonly draft: Draft) {}

  /** Decides all but `items`, and clears the cells. */
  settle(): void {
    const { draft, lost, stale } = this;
    const { caches, tables } = pivotsOf(draft.workbook);
    for (const cache of caches) {
      const { sources, outside } = cache;
      if (isLeftOut(outside, draft.workbook, draft.options.leaveOut)) lost.add(cache);
      if (sources.length > 0 && sources.every((source) => source && isLost(source, draft))) lost.add(cache);
    }
    for (const pivot of tables) this.place(pivot);

    // One pivot's cells may be the source of another.
    const hasChanged = (cache: PivotCache): boolean =>
      !lost.has(cache) && !stale.has(cache) && cache.sources.some((source) => source?.inputs.changeIn(draft));
    for (let cache; (cache = caches.find(hasChanged));) {
      stale.add(cache);
      for (const pivot of this.places.keys()) if (pivot.cache === cache) this.empty(pivot);
    }
  }

  private place(pivot: Pivot): void {
    const sheet = this.draft.sheet(pivot.sheet);
    if (!sheet) return;
    if (pivot.cache && this.lost.has(pivot.cache)) return this.leaveOut(pivot, sheet, "pivotWithoutSource");
    // Excel gives each pivot table of a cube or the data model a cache of its own, so a repeat cannot share one.
    if (pivot.sheet.original && pivot.cache?.xml.child("cacheHierarchies"))
      return this.leaveOut(pivot, sheet, "pivotNotRepeated");
    const body = movedBody(pivot, sheet);
    const isCut = sheet.map.removes({ ...pivot.body, top: (pivot.filters ?? pivot.body).top });
    if (!body || this.isTaken(pivot, body)) return this.leaveOut(pivot, sheet, "pivotInRemovedRows");
    this.places.set(pivot, body);
    if (isCut) this.empty(pivot);
  }

  /** Whether a pivot table that was pushed down by its filters is in the way. */
  private isTaken({ sheet, filters, body }: Pivot, place: Area): boolean {
    const block = { ...place, top: place.top - (body.top - (filters ?? body).top) };
    return [...this.places].some(
      ([other, taken]) => other.sheet === sheet && this.emptied.has(other) && overlaps(taken, block),
    );
  }

  private leaveOut(
    pivot: Pivot,
    sheet: SheetDraft,
    reason: "pivotWithoutSource" | "pivotInRemovedRows" | "pivotNotRepeated",
  ): void {
    clearCells(pivot, sheet);
    this.draft.findings.add(reason, placeOf(pivot));
  }

  private empty(pivot: Pivot): void {
    clearCells(pivot, this.draft.sheet(pivot.sheet)!);
    this.emptied.add(pivot);
    const isProtected = pivot.sheet.xml.child("sheetProtection")?.flag("sheet");
    this.draft.findings.add(isProtected ? "protectedPivotEmptied" : "pivotEmptied", placeOf(pivot));
  }
}

export const outcomeOf = once((draft: Draft) => new Outcome(draft));

/** The body starts low enough to leave room for the filters, whichever rows above it are removed. */
function movedBody({ body, filters }: Pivot, { map }: SheetDraft): Area | null {
  const moved = map.keeps(body) ? map.moveArea(body) : null;
  if (!moved || !filters) return moved;
  const top = map.rowsAcross(body.left, body.right).nearest(filters.top) + body.top - filters.top;
  return { ...moved, top, bottom: Math.max(top, moved.bottom) };
}

function clearCells(pivot: Pivot, sheet: SheetDraft): void {
  const { master, writes } = sheet;
  for (const area of areasOf(pivot)) {
    sheet.forEachCell(area, (cell, _masterRow, _masterColumn, row, column) => {
      if (master.cells.isFilled(cell) && !writes.has(row, column)) writes.set(row, column, { value: null });
    });
  }
}
