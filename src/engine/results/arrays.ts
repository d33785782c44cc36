import {
  cellArea,
  contains,
  isOneCell,
  LAST_COLUMN,
  LAST_ROW,
  overlaps,
  rowsOf,
  type Area,
} from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Formula } from "../formula/formula.ts";
import { BROKEN } from "../formula/reference.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import { CellError, sameValue, type Result } from "../master/values.ts";
import { Node, type Nodes } from "./node.ts";
import { storable, UNSUPPORTED, type Grid } from "./operands.ts";

/** An array formula, spill or data table in a copy. In the file, all its cells but the first are constants. */
export class ArrayBlock {
  readonly formula: Formula;
  /** The master stores no result for it. */
  readonly isMissing: boolean;
  /** Where its results are. */
  area: Area;
  /** The cells that readers are warned it may fill. A spill that outgrows them has to be calculated again. */
  reach: Area;
  anchor: Node | undefined;
  hasOutgrown = false;
  private readonly members: Node[] = [];
  private grid: Grid | undefined;

  constructor(
    readonly sheet: SheetDraft,
    readonly array: ArrayFormula,
  ) {
    const { area } = array;
    this.formula = sheet.master.formula(area.top, area.left)!;
    this.isMissing = sheet.master.value(area.top, area.left) === undefined;
    this.area = sheet.map.moveArea(area)!;
    this.reach = { ...this.area, bottom: this.area.top + area.bottom - area.top };
  }

  /** Whether it must be calculated even if its inputs are the master's. */
  get isDisturbed(): boolean {
    const { master, rows, writes } = this.sheet;
    const { area, kind } = this.array;
    if (rows.removes(rowsOf(area))) return true;
    if (kind !== "spill") return false;
    // What blocked it may be gone.
    if (master.value(area.top, area.left) instanceof CellError && (rows.removes() || writes.size > 0))
      return true;
    return writes.size > 0 && [...cellsOf(this.area)].some(([row, column]) => writes.has(row, column));
  }

  /** Whether the master's values are not to be used for its cells. */
  get isRefilled(): boolean {
    return this.anchor !== undefined && (this.anchor.isStale !== false || this.isMissing);
  }

  get hasOtherCells(): boolean {
    return !isOneCell(this.reach);
  }

  /** Makes a node for each free cell in its reach. */
  claim(anchor: Node, nodes: Nodes): void {
    const { sheet } = this;
    const { master, rows } = sheet;
    [this.anchor, anchor.block] = [anchor, this];
    [this.grid, this.hasOutgrown, this.members.length] = [undefined, false, 0];
    this.area = sheet.map.moveArea(this.array.area)!;
    for (const [row, column] of cellsOf(this.reach)) {
      const origin = rows.origin(row) ?? 0;
      const isTaken =
        !contains(this.area, row, column) && master.cells.isFilled(master.cells.find(origin, column));
      if (isTaken || nodes.at(row, column)) continue;
      const member = nodes.add(new Node(sheet, row, column, origin));
      member.block = this;
      this.members.push(member);
    }
  }

  /** Takes its new results. Throws a `Doubt` if they cannot spill, since a file has no plain way to store #SPILL!. */
  fill(grid: Grid): void {
    if (this.array.kind === "spill") {
      const { top, left } = this.area;
      const area = { top, left, bottom: top + grid.height - 1, right: left + grid.width - 1 };
      if (grid.heldRows < grid.height || area.bottom > LAST_ROW || area.right > LAST_COLUMN)
        throw UNSUPPORTED;
      if (!contains(this.reach, area.bottom, area.right)) {
        this.reach = {
          top,
          left,
          bottom: Math.max(area.bottom, this.reach.bottom),
          right: Math.max(area.right, this.reach.right),
        };
        this.hasOutgrown = true;
      }
      if (this.isBlocked(area)) throw UNSUPPORTED;
      this.area = area;
    }
    this.grid = grid;
  }

  /** The value of one of its cells, once it has been calculated. */
  valueAt(row: number, column: number): Result {
    const { grid, area } = this;
    if (!grid) return undefined;
    return contains(area, row, column) ? (grid.stretchedAt(row - area.top, column - area.left) ?? 0) : null;
  }

  /** Puts its other cells and its size into the copy. */
  store(): void {
    const { sheet, grid, area } = this;
    for (const { row, column, origin } of this.members) {
      const result = storable(this.valueAt(row, column)) ?? null;
      // LibreOffice 7.4 cannot open a file that has an error here and the formula =#REF! in the cell below.
      const value = result instanceof CellError && result.code === BROKEN ? null : result;
      if (!sameValue(value, sheet.master.value(origin, column))) sheet.writes.set(row, column, { value });
    }
    // A spill without values to show keeps its claim on its cells until Excel has calculated it.
    const hasValues = grid && !(isOneCell(area) && grid.at(0, 0) instanceof CellError);
    if (this.array.kind !== "spill" || (!hasValues && !this.isBlocked(sheet.map.moveArea(this.array.area)!)))
      return;
    sheet.spills.set(area.top, area.left, hasValues ? area : cellArea(area.top, area.left));
  }

  private isBlocked(area: Area): boolean {
    const { master } = this.sheet;
    const { sheet } = this;
    const size = (area.bottom - area.top + 1) * (area.right - area.left + 1);
    if (size === 1) return false;
    const free = this.members.filter(({ row, column }) => contains(area, row, column)).length;
    const obstacles = [...master.merges, ...master.tables.map((table) => table.area)].flatMap(
      (other) => sheet.map.moveArea(other) ?? [],
    );
    return free + 1 < size || obstacles.some((other) => overlaps(other, area));
  }
}

/** The arrays that are still formulas in the copy. A spill whose formula is written over leaves nothing behind. */
export function findBlocks(sheet: SheetDraft): ArrayBlock[] {
  const { master, rows, writes } = sheet;
  return master.arrays.flatMap((array) => {
    const { top, left } = array.area;
    const row = rows.move(top);
    const write = row === null ? undefined : writes.get(row, left);
    if (!write) return row === null ? [] : [new ArrayBlock(sheet, array)];
    const isFrozen = !write.formula && sameValue(write.value, master.value(top, left) ?? null);
    if (array.kind === "spill" && !isFrozen) {
      for (const [r, c] of cellsOf(sheet.map.moveArea(array.area)!))
        if (!writes.has(r, c)) writes.set(r, c, { value: null });
    }
    return [];
  });
}

function* cellsOf({ top, left, bottom, right }: Area): Generator<[number, number]> {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) yield [row, column];
}
