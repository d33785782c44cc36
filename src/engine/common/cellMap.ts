import { contains, type Area, type Position } from "./address.ts";

/** Something for each of some cells of a sheet. */
export class CellMap<T> {
  // By column first: there are few columns, and a miss then costs one array read.
  private readonly columns: (Map<number, T> | undefined)[] = [];
  private count = 0;

  get size(): number {
    return this.count;
  }

  has(row: number, column: number): boolean {
    return this.columns[column]?.has(row) ?? false;
  }

  get(row: number, column: number): T | undefined {
    return this.columns[column]?.get(row);
  }

  set(row: number, column: number, item: T): void {
    const rows = (this.columns[column] ??= new Map());
    this.count -= rows.size;
    this.count += rows.set(row, item).size;
  }

  /** Costs the area's cells or the map's, whichever are fewer. */
  hasAnyIn(area: Area): boolean {
    const { top, left, bottom, right } = area;
    for (let column = left; column <= Math.min(right, this.columns.length - 1); column++) {
      const rows = this.columns[column];
      if (!rows) continue;
      if (rows.size <= bottom - top) {
        for (const row of rows.keys()) if (contains(area, row, column)) return true;
      } else for (let row = top; row <= bottom; row++) if (rows.has(row)) return true;
    }
    return false;
  }

  /** In no particular order. */
  forEach(visit: (item: T, row: number, column: number) => void): void {
    this.columns.forEach((rows, column) => rows?.forEach((item, row) => visit(item, row, column)));
  }

  /** Row by row, from left to right. */
  positions(): Position[] {
    const positions: Position[] = [];
    this.forEach((_, row, column) => positions.push({ row, column }));
    return positions.sort((a, b) => a.row - b.row || a.column - b.column);
  }

  clone(): CellMap<T> {
    const twin = new CellMap<T>();
    this.columns.forEach((rows, column) => (twin.columns[column] = new Map(rows)));
    twin.count = this.count;
    return twin;
  }
}
