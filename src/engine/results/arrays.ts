import {
  around,
  cellArea,
  contains,
  isOneCell,
  LAST_COLUMN,
  LAST_ROW,
  overlaps,
  sameArea,
  type Area,
} from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import { BROKEN } from "../formula/reference.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import { CellError, sameValue, type Result } from "../master/values.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import { Node, type Nodes, type OwningArray } from "./node.ts";
import { storable, UNSUPPORTED, type Grid } from "./operands.ts";

const spilled = new WeakSet<CellWrite>();

/** Whether a write only stores a result of an array. */
export const isSpilled = (write: CellWrite): boolean => spilled.has(write);

/** An array formula, spill or data table in a copy. In the file, all its cells but the first are constants. */
export class ArrayBlock implements OwningArray {
  readonly formula: Formula;
  /** The master stores no result for it. */
  readonly isMissing: boolean;
  /** Where its results are. */
  area: Area;
  /** The cells that readers are warned it may fill. A spill that outgrows them has to be calculated again. */
  reach: Area;
  anchor: Node | undefined;
  hasOutgrown = false;
  /** Where the master's results land. Only the first cell, if they do not stay in one block. */
  private readonly movedArea: Area;
  private readonly isTorn: boolean;
  private members: Node[] = [];
  private wasStored = false;
  private grid: Grid | undefined;

  constructor(
    readonly sheet: WorkingSheet,
    readonly array: ArrayFormula,
  ) {
    const { area } = array;
    this.formula = sheet.master.formula(area.top, area.left)!;
    this.isMissing = sheet.master.value(area.top, area.left) === undefined;
    const { row, column } = sheet.map.moveCell(area.top, area.left)!;
    const moved = sheet.map.moveCells(area);
    const isOneBlock = moved?.top === row && sheet.map.pieces(area).length === 1;
    this.area = this.movedArea = isOneBlock ? moved : cellArea(row, column);
    const whole = {
      top: row,
      left: column,
      bottom: row + area.bottom - area.top,
      right: column + area.right - area.left,
    };
    this.isTorn = !isOneBlock || sheet.map.removes(area) || !sameArea(moved, whole);
    this.reach = array.kind === "spill" ? around(whole, this.area) : this.area;
  }

  /** Whether it must be calculated even if its inputs are the master's. */
  get isDisturbed(): boolean {
    const { master, map } = this.sheet;
    const { area, kind } = this.array;
    if (this.isTorn || this.wasStored || this.mayBeBlocked) return true;
    // What blocked it may be gone.
    const isError = kind === "spill" && master.value(area.top, area.left) instanceof CellError;
    return isError && (map.movesCells || this.sheet.writes.size > 0);
  }

  /** Whether it is a spill, and something is written into its cells. */
  get mayBeBlocked(): boolean {
    const { sheet, area, array } = this;
    if (array.kind !== "spill" || !sheet.writes.hasAnyIn(area)) return false;
    return [...cellsOf(area)].some(([row, column]) => isWritten(sheet, row, column));
  }

  get isWrittenOver(): boolean {
    return this.sheet.writes.has(this.area.top, this.area.left);
  }

  /** Whether the master's values are not to be used for its cells. */
  get isRefilled(): boolean {
    return this.anchor !== undefined && (this.anchor.isStale !== false || this.isMissing);
  }

  get hasOtherCells(): boolean {
    return !isOneCell(this.reach);
  }

  /** Makes a node for each free cell in its reach, and for each that holds one of its results in the master. */
  claim(anchor: Node, nodes: Nodes): void {
    const { sheet, array } = this;
    const { master, map } = sheet;
    [this.anchor, anchor.block] = [anchor, this];
    [this.grid, this.hasOutgrown, this.area] = [undefined, false, this.movedArea];
    const former = new Set(this.members);
    this.members = [];
    const add = (row: number, column: number): void => {
      const { row: masterRow = 0, column: masterColumn = 0 } = map.origin(row, column) ?? {};
      const other = nodes.at(row, column);
      const isOwn = contains(array.area, masterRow, masterColumn);
      if (other ? !former.has(other) : !isOwn && master.cells.isFilled(sheet.masterCell(row, column))) return;
      const member = nodes.add(new Node(sheet, row, column, masterRow, masterColumn));
      member.block = this;
      this.members.push(member);
    };
    for (const [row, column] of cellsOf(this.reach)) add(row, column);
    if (this.isTorn) sheet.forEachCell(array.area, (_cell, _row, _column, row, column) => add(row, column));
  }

  /** Takes its new results. Throws `NoResult` if they cannot spill, since a file has no plain way to store #SPILL!. */
  fill(grid: Grid): void {
    if (this.array.kind === "spill") {
      const { top, left } = this.area;
      const area = { top, left, bottom: top + grid.height - 1, right: left + grid.width - 1 };
      if (grid.isCutShort || area.bottom > LAST_ROW || area.right > LAST_COLUMN) throw UNSUPPORTED;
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
    this.wasStored = true;
    for (const { row, column } of this.members) {
      const result = storable(this.valueAt(row, column)) ?? null;
      // LibreOffice 7.4 cannot open a file that has an error here and the formula =#REF! in the cell below.
      const value = result instanceof CellError && result.code === BROKEN ? null : result;
      if (sameValue(value, sheet.value(row, column))) continue;
      const write = { value };
      spilled.add(write);
      sheet.writes.set(row, column, write);
    }
    // A spill without values to show keeps its claim on its cells until Excel has calculated it.
    const hasValues = grid && !(isOneCell(area) && grid.at(0, 0) instanceof CellError);
    if (this.array.kind !== "spill") return;
    const claimed = this.isBlocked(this.movedArea) ? cellArea(area.top, area.left) : this.movedArea;
    sheet.spills.set(area.top, area.left, hasValues ? area : claimed);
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

/** The arrays that are still formulas in the copy. */
export function findBlocks(sheet: WorkingSheet): ArrayBlock[] {
  return sheet.master.arrays.flatMap((array) => {
    const first = sheet.map.moveCell(array.area.top, array.area.left);
    if (!first) return [];
    if (!sheet.writes.has(first.row, first.column)) return [new ArrayBlock(sheet, array)];
    clearSpill(sheet, array);
    return [];
  });
}

/** A spill whose formula is written over leaves nothing behind, unless the write only turns it into its values. */
export function clearSpill(sheet: WorkingSheet, { kind, area }: ArrayFormula): void {
  const { master, map, writes, spills } = sheet;
  const first = map.moveCell(area.top, area.left)!;
  const write = writes.get(first.row, first.column)!;
  const stored = spills.get(first.row, first.column);
  const isFrozen = !write.formula && sameValue(write.value, master.value(area.top, area.left) ?? null);
  if (kind !== "spill" || (isFrozen && !stored)) return;
  const clear = (row: number, column: number): void => {
    if (!isWritten(sheet, row, column)) writes.set(row, column, { value: null });
  };
  sheet.forEachCell(area, (_cell, _row, _column, row, column) => clear(row, column));
  if (stored) for (const [row, column] of cellsOf(stored)) clear(row, column);
}

function isWritten({ writes }: WorkingSheet, row: number, column: number): boolean {
  const write = writes.get(row, column);
  return write !== undefined && !isSpilled(write);
}

function* cellsOf({ top, left, bottom, right }: Area): Generator<[number, number]> {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) yield [row, column];
}
