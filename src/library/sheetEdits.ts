import { rowsIn, type RowSpan } from "../engine/address.ts";
import { Formula } from "../engine/formula/formula.ts";
import type { Mover } from "../engine/formula/mover.ts";
import type { CellWrite, SheetPlan } from "../engine/plan/copyPlan.ts";
import { keepRows } from "../engine/plan/keepRows.ts";
import type { Layout } from "../engine/plan/layout.ts";
import { RowMap } from "../engine/plan/rowMap.ts";
import { CellMap } from "../engine/sheet/cellMap.ts";
import type { Sheet } from "../engine/sheet/sheet.ts";

/** All that library calls have done to one sheet so far, which is already a plan for the engine's writer. */
export class SheetEdits implements SheetPlan {
  name: string;
  rows: RowMap = RowMap.ALL;
  writes = new CellMap<CellWrite>();
  readonly isSplit = false;
  isDeleted = false;
  /** Set once the sheet is staged. In the master's numbering, unlike the rows below. */
  layout: Layout | undefined;
  protectedRows: readonly number[] = [];
  lastProtectedRows: readonly number[] = [];

  constructor(readonly master: Sheet) {
    this.name = master.name;
  }

  fork(): SheetEdits {
    return Object.assign(new SheetEdits(this.master), this, { writes: this.writes.clone() });
  }

  /** Where the staged data lies now. */
  get zone(): RowSpan {
    const { firstRow, lastRow } = this.layout!;
    return { first: this.rows.keptBefore(firstRow) + 1, last: this.rows.keptBefore(lastRow + 1) };
  }

  /** The rows of the zone, less the empty one that an emptied table keeps. */
  get dataRows(): number[] {
    return [...rowsIn([this.zone])].filter((row) => this.rows.origin(row) !== null);
  }

  /** Keeps only some of the data rows, and returns where that takes each present row. */
  keep(kept: readonly number[]): RowMap {
    const { firstRow, lastRow } = this.layout!;
    const { rows: before, zone } = this;
    this.rows = keepRows(
      this.master,
      { first: firstRow, last: lastRow },
      kept.map((row) => before.origin(row)!),
    );
    const step = RowMap.keeping(
      zone,
      kept,
      this.rows.placeholders.map((row) => before.keptBefore(row) + 1),
    );
    const moved = (rows: readonly number[]): number[] => rows.flatMap((row) => step.move(row) ?? []);
    this.protectedRows = moved(this.protectedRows);
    this.lastProtectedRows = moved(this.lastProtectedRows);
    return step;
  }

  /** Makes the cells written so far follow a later cull, rename or deletion. Calls `onLost` for each new #REF!. */
  follow(mover: Mover, oldName: string, onLost: (row: number, column: number) => void): void {
    const { rows } = mover.sheet(oldName)!;
    const writes = new CellMap<CellWrite>();
    this.writes.forEach((write, row, column) => {
      const newRow = rows.move(row);
      if (newRow === null) return;
      if (!write.formula || write.formula.staysInRow) return writes.set(newRow, column, write);
      const { text, lost } = mover.move(write.formula, { sheet: oldName, row, column });
      if (lost) onLost(newRow, column);
      writes.set(newRow, column, { ...write, formula: Formula.parse(text, { row: newRow, column }) });
    });
    this.writes = writes;
  }
}
