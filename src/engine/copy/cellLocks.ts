import type { Area, Position } from "../common/address.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { EditableCells } from "../plan/copyPlan.ts";
import type { WorkingStyles } from "./workingStyles.ts";

/** Which cells of a locked sheet stay open. A cell's lock is part of its style, so the writer asks here for each one's. */
export class CellLocks {
  /** The master's cells of the lists that have a header, from that down. */
  readonly lists: readonly Area[];
  /** The open rows of each column, at the copy's addresses. */
  private readonly open: (Set<number> | undefined)[] = [];

  constructor(
    editable: readonly EditableCells[],
    map: AddressMap,
    private readonly styles: WorkingStyles,
  ) {
    this.lists = editable.flatMap(({ masterList }) => masterList ?? []);
    for (const { masterColumns, masterRows } of editable) {
      for (const masterColumn of masterColumns) {
        const [column, rows] = [map.columns.move(masterColumn), map.rowsIn(masterColumn)];
        if (column) for (const row of masterRows) (this.open[column] ??= new Set()).add(rows.nearest(row));
      }
    }
  }

  styleAt(row: number, column: number, style: number): number {
    return this.styles.withLock(style, !this.open[column]?.has(row));
  }

  /** For a style that a whole row or column has. */
  locked(style: number): number {
    return this.styles.withLock(style, true);
  }

  openCells(): Position[] {
    return this.open.flatMap((rows, column) => [...rows!].map((row) => ({ row, column })));
  }
}
