import type { SheetDraft } from "../../copy/sheetDraft.ts";
import type { Sheet } from "../../sheet/sheet.ts";
import type { CellValue } from "../../sheet/values.ts";
import type { Budget } from "./budget.ts";
import { Grid, type Range } from "./operands.ts";

/** The cells as a formula sees them. Both methods throw a `Doubt` for what is not known. */
export interface Source {
  value(sheet: SheetDraft, row: number, column: number): CellValue;
  /** The cells that a formula spills into, if it does. */
  spill(sheet: SheetDraft, row: number, column: number): Range | undefined;
}

/** A range may run this far past the last used row before the rest is left unread. */
const SLACK = 200;
const MOST_CACHED_CELLS = 4_000_000;

const lastRows = new WeakMap<Sheet, number>();

/** Reads ranges, each once. */
export class Reader {
  private readonly grids = new Map<string, Grid>();
  private cachedCells = 0;
  private readonly lastRows = new Map<SheetDraft, number>();

  /** `lastSpilledRow` is the last that a spill may reach on any sheet. */
  constructor(
    readonly source: Source,
    private readonly budget: Budget,
    private readonly lastSpilledRow: number,
  ) {}

  /** Every cell under this row is empty. */
  lastRow(sheet: SheetDraft): number {
    let last = this.lastRows.get(sheet);
    if (last === undefined) {
      const { master, rows, writes } = sheet;
      if (!lastRows.has(master)) lastRows.set(master, master.lastUsedRow);
      last = Math.max(rows.keptBefore(lastRows.get(master)! + 1), this.lastSpilledRow);
      writes.forEach((_, row) => (last = Math.max(last!, row)));
      this.lastRows.set(sheet, last);
    }
    return last;
  }

  /** The same range gives the same object, by which results for it can be remembered. */
  grid(range: Range): Grid {
    const { sheet, area, height, width } = range;
    const key = `${sheet.master.position} ${area.top} ${area.left} ${height} ${width}`;
    const known = this.grids.get(key);
    if (known) return known;

    const used = Math.max(0, this.lastRow(sheet) - area.top + 1);
    const held = height > used + SLACK ? used + 1 : height;
    this.budget.spend(held * width);
    const { values } = Grid.of(held, width, (down, across) =>
      this.source.value(sheet, area.top + down, area.left + across),
    );
    const grid = new Grid(height, width, values, range);
    if ((this.cachedCells += values.length + 50) > MOST_CACHED_CELLS) {
      this.grids.clear();
      this.cachedCells = 0;
    }
    this.grids.set(key, grid);
    return grid;
  }
}
