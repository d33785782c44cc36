import type { Area, Position } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { CellError, type CellValue, type Result } from "../master/values.ts";

export const DIV0 = new CellError("#DIV/0!");
export const NA = new CellError("#N/A");
export const NULL = new CellError("#NULL!");
export const NUM = new CellError("#NUM!");
export const REF = new CellError("#REF!");
export const VALUE = new CellError("#VALUE!");

/** Ends a calculation whose result could not be relied on. Unlike an error value, no IFERROR can hide it. */
export class NoResult extends Error {}

// Made once, since they may be thrown for every row and a stack trace is slow to take.
export const UNSUPPORTED = new NoResult("The result might not be Excel's.");
export const UNKNOWN_INPUT = new NoResult("An input has no result.");
export const UNAVAILABLE = new NoResult("IronCalc could not be started.");
export const TOO_COSTLY = new NoResult("The result would take too long.");

/** A block of cells, at the copy's addresses. */
export class Range {
  constructor(
    readonly sheet: WorkingSheet,
    readonly area: Area,
  ) {}

  get height(): number {
    return this.area.bottom - this.area.top + 1;
  }

  get width(): number {
    return this.area.right - this.area.left + 1;
  }

  get isOneCell(): boolean {
    return this.height === 1 && this.width === 1;
  }

  /** Its one cell that lies in a formula's row or column. */
  cellInLineWith({ row, column }: Position): Range | CellError {
    const { height, width, area } = this;
    const [down, across] = [height === 1 ? 0 : row - area.top, width === 1 ? 0 : column - area.left];
    return down >= 0 && down < height && across >= 0 && across < width
      ? this.part(down, across, 1, 1)
      : VALUE;
  }

  /** A block that starts `down` and `across` from this one's corner. */
  part(down: number, across: number, height: number, width: number): Range {
    const [top, left] = [this.area.top + down, this.area.left + across];
    return new Range(this.sheet, { top, left, bottom: top + height - 1, right: left + width - 1 });
  }
}

/** Several blocks as one reference: `(A1,C1)`, or `Jan:Mar!A1`. */
export class Union {
  constructor(readonly ranges: readonly Range[]) {}
}

/** An array, row by row. The last of the rows that it holds repeats down to its height, so `A:A` stays small. */
export class Grid {
  readonly heldRows: number;

  constructor(
    readonly height: number,
    readonly width: number,
    readonly values: readonly CellValue[],
  ) {
    this.heldRows = values.length / width;
  }

  static of(
    height: number,
    width: number,
    valueAt: (down: number, across: number) => CellValue,
    heldRows: number = height,
  ): Grid {
    const values: CellValue[] = [];
    for (let down = 0; down < heldRows; down++) {
      for (let across = 0; across < width; across++) values.push(valueAt(down, across));
    }
    return new Grid(height, width, values);
  }

  /** Whether its last row stands for more. */
  get isCutShort(): boolean {
    return this.heldRows < this.height;
  }

  at(down: number, across: number): CellValue {
    return this.values[Math.min(down, this.heldRows - 1) * this.width + across]!;
  }

  /** As Excel stretches an array over a larger one: a single row or column repeats, and the rest is #N/A. */
  stretchedAt(down: number, across: number): CellValue {
    const [row, column] = [this.height === 1 ? 0 : down, this.width === 1 ? 0 : across];
    return row < this.height && column < this.width ? this.at(row, column) : NA;
  }

  part(down: number, across: number, height: number, width: number): Grid {
    const held = Math.max(1, Math.min(height, this.heldRows - down));
    return Grid.of(height, width, (row, column) => this.at(down + row, across + column), held);
  }
}

export type Values = CellValue | Grid;
export type Operand = Values | Range | Union;

export function asGrid(values: Values): Grid {
  return values instanceof Grid ? values : new Grid(1, 1, [values]);
}

/** Only the older errors can stand in a file as they are, and half of an emoji cannot. */
export function storable(value: Result): Result {
  if (typeof value === "string") return /\p{Surrogate}/u.test(value) ? undefined : value;
  return value instanceof CellError && !/^#(DIV|N\/A|NAME|NULL|NUM|REF|VALUE)/.test(value.code)
    ? undefined
    : value;
}
