import type { Area } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Result } from "../master/values.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import type { Grid, NoResult } from "./operands.ts";
import { countBefore } from "./order.ts";
import type { Program } from "./program.ts";
import type { Site } from "./targets.ts";

/** What a cell needs of the array formula that it belongs to. `ArrayBlock` describes each of these. */
export interface OwningArray {
  readonly area: Area;
  readonly anchor: Node | undefined;
  readonly isRefilled: boolean;
  readonly hasOtherCells: boolean;
  fill(grid: Grid): void;
  valueAt(row: number, column: number): Result;
  store(): void;
}

/** A cell of the copy whose value may not be the master's. */
export class Node implements Site {
  state: "waiting" | "open" | "settled" = "waiting";
  /** Whether the master's result has ceased to hold; undefined until that has been looked into. */
  isStale: boolean | undefined;
  /** Formulas that read it are stale in their turn. */
  isChanged = false;
  value: Result;
  /** Why it has no value. */
  reason: NoResult | undefined;
  /** The array that it is a cell of. */
  block: OwningArray | undefined;
  /** What the copy writes into it. */
  write: CellWrite | undefined;

  constructor(
    readonly sheet: WorkingSheet,
    readonly row: number,
    readonly column: number,
    readonly masterRow: number,
    readonly masterColumn: number,
    /** None for a constant, and for the cells of an array but the first. */
    readonly program?: Program,
  ) {}
}

interface Search {
  /** Those that may have changed, from the top. */
  readonly nodes: readonly Node[];
  /** For each of them, one at or before the next that is not known to be unchanged. */
  readonly next: Int32Array;
}

class Column {
  readonly byRow = new Map<number, Node>();
  private sorted: Search | undefined;

  get search(): Search {
    if (this.sorted) return this.sorted;
    const nodes = [...this.byRow.values()]
      .filter(({ isStale }) => isStale !== false)
      .sort((a, b) => a.row - b.row);
    return (this.sorted = { nodes, next: new Int32Array(nodes.length + 1).map((_, i) => i) });
  }

  forgetSearch(): void {
    this.sorted = undefined;
  }
}

/** A sheet's nodes. */
export class Nodes {
  private readonly columns = new Map<number, Column>();

  at(row: number, column: number): Node | undefined {
    return this.inColumn(column)?.get(row);
  }

  /** By their rows. */
  inColumn(column: number): ReadonlyMap<number, Node> | undefined {
    return this.columns.get(column)?.byRow;
  }

  /** Takes the place of any other in its cell. Must not be called during a calculation. */
  add(node: Node): Node {
    this.addUnchanged(node);
    this.columns.get(node.column)!.forgetSearch();
    return node;
  }

  addUnchanged(node: Node): Node {
    if (!this.columns.has(node.column)) this.columns.set(node.column, new Column());
    this.columns.get(node.column)!.byRow.set(node.row, node);
    return node;
  }

  hasAnyIn({ top, left, bottom, right }: Area): boolean {
    return [...this.columns].some(
      ([column, { byRow }]) =>
        column >= left && column <= right && [...byRow.keys()].some((row) => row >= top && row <= bottom),
    );
  }

  /** Whether any cell of an area has changed. One that has not is passed only once, however many ranges hold it. */
  anyChanged({ top, left, bottom, right }: Area, hasChanged: (node: Node) => boolean): boolean {
    if (top === bottom && left === right) {
      const node = this.at(top, left);
      return node !== undefined && hasChanged(node);
    }
    for (const [number, column] of this.columns) {
      if (number < left || number > right) continue;
      const { nodes, next } = column.search;
      for (
        let i = skip(
          next,
          countBefore(nodes.length, (at) => nodes[at]!.row < top),
        );
        i < nodes.length && nodes[i]!.row <= bottom;
        i = skip(next, i)
      ) {
        if (hasChanged(nodes[i]!)) return true;
        next[i] = Math.max(next[i]!, i + 1);
      }
    }
    return false;
  }
}

/** Follows `next` to its end, shortening the way as it goes. */
function skip(next: Int32Array, from: number): number {
  let i = from;
  while (next[i] !== i) i = next[i] = next[next[i]!]!;
  return i;
}
