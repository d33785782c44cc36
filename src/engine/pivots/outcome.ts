import { around, overlaps, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { WorkingCache } from "./cache/cache.ts";
import type { Drawing } from "./draw/drawing.ts";
import { blockOf, pivotsOf, placeOf, type Pivot, type PivotCache } from "./model.ts";
import type { Original } from "./original.ts";
import { clearCells, vacateCells } from "./sheet/cells.ts";
import { isLeftOut } from "./source/outside.ts";
import { headerOf, isLost, losesHeader } from "./source/source.ts";

export interface Redrawn {
  readonly original: Original;
  readonly drawing: Drawing;
}

/** What becomes of the master's pivots in one copy. */
export class Outcome {
  /** Where the body of each pivot table that stays is. */
  readonly places = new Map<Pivot, Area>();
  /** Pivot tables whose cells are cleared, until they are redrawn or left for Excel to refresh. */
  readonly waiting = new Set<Pivot>();
  readonly redrawn = new Map<Pivot, Redrawn>();
  readonly emptied = new Set<Pivot>();
  /** Pivot tables that lose some of their own cells. */
  readonly cut = new Set<Pivot>();
  /** Caches with no source left, and those that rest on what is left out. */
  readonly lost = new Set<PivotCache>();
  /** Caches that are to be filled afresh, and those that have been. */
  readonly stale = new Set<PivotCache>();
  readonly filled = new Map<PivotCache, WorkingCache>();

  constructor(private readonly copy: WorkingCopy) {}

  /** Decides which pivot tables stay and which of them change, and clears the cells. */
  settle(): void {
    const { copy, lost, stale } = this;
    const { caches, tables } = pivotsOf(copy.workbook);
    for (const cache of caches) {
      const { sources, outside } = cache;
      if (isLeftOut(outside, copy.workbook, copy.options.leaveOut)) lost.add(cache);
      if (sources.length > 0 && sources.every((source) => source && isLost(source, copy))) lost.add(cache);
    }
    for (const pivot of tables) this.place(pivot);

    // One pivot's cells may be the source of another.
    const hasChanged = (cache: PivotCache): boolean =>
      !lost.has(cache) &&
      !stale.has(cache) &&
      (cache.sources.some((source) => source?.inputs.changeIn(copy)) ||
        (!cache.outside && [...this.cut].some((pivot) => pivot.cache === cache)));
    for (let cache; (cache = caches.find(hasChanged));) {
      stale.add(cache);
      for (const pivot of this.places.keys()) if (pivot.cache === cache) this.clear(pivot);
    }
  }

  leaveOut(pivot: Pivot): void {
    vacateCells(pivot, this.copy.sheet(pivot.sheet)!);
    this.places.delete(pivot);
    this.waiting.delete(pivot);
  }

  private place(pivot: Pivot): void {
    const { findings } = this.copy;
    const { cache, body } = pivot;
    const sheet = this.copy.sheet(pivot.sheet);
    if (!sheet) return;
    const [source] = cache?.sources ?? [];
    if (cache && this.lost.has(cache)) {
      const map = this.copy.sheet(source?.sheet)?.map;
      if (source && map && losesHeader(source, map))
        findings.add("pivotWithoutHeader", { ...placeOf(pivot), ...headerOf(source) });
      else findings.add("pivotWithoutSource", placeOf(pivot));
    } else if (pivot.sheet.original && cache?.xml.child("cacheHierarchies")) {
      // Excel gives each pivot table of a cube or the data model a cache of its own, so a repeat cannot share one.
      findings.add("pivotNotRepeated", placeOf(pivot));
    } else if (!sheet.map.keeps(body) && !standsBesideSource(pivot, sheet)) {
      findings.add("pivotInRemovedRows", placeOf(pivot));
    } else {
      this.places.set(pivot, movedBody(pivot, sheet));
      if (source && source.sheet === pivot.sheet.original) findings.add("pivotOfOriginal", placeOf(pivot));
      if (!sheet.map.alters(blockOf(pivot))) return;
      this.cut.add(pivot);
      return this.clear(pivot);
    }
    this.leaveOut(pivot);
  }

  private clear(pivot: Pivot): void {
    clearCells(pivot, this.copy.sheet(pivot.sheet)!);
    this.waiting.add(pivot);
  }
}

export const outcomeOf = once((copy: WorkingCopy) => new Outcome(copy));

/** Then its rows go only because they are also the list's. */
function standsBesideSource({ cache, sheet, body }: Pivot, { map }: WorkingSheet): boolean {
  const [source] = cache?.sources ?? [];
  const rows = { ...body, left: source?.area.left ?? 0, right: source?.area.right ?? 0 };
  return source?.sheet === sheet && overlaps(source.area, rows) && map.columns.has(body.left);
}

/** The body leaves room above it for the filters, and is as large as its header, whichever cells are removed. */
function movedBody(pivot: Pivot, { map }: WorkingSheet): Area {
  const { body, xml } = pivot;
  const block = blockOf(pivot);
  const rows = map.rowsAcross(body.left, body.right);
  const [top, left] = [rows.nearest(block.top) + body.top - block.top, map.columns.nearest(body.left)];
  const header = (name: string, size: number): number =>
    Math.max(1, Math.min(size, xml.child("location")!.count(name)));
  const least = {
    top,
    left,
    bottom: top + header("firstDataRow", body.bottom - body.top + 1) - 1,
    right: left + header("firstDataCol", body.right - body.left + 1) - 1,
  };
  return { ...around(least, map.moveCells(body) ?? least), top, left };
}
