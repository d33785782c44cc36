import type { Area } from "../common/address.ts";
import type { Formula } from "../formula/formula.ts";
import type { Records } from "./records.ts";

/** The fields of a row's record. Offsets count bytes from the start of the part. */
export const ROW = {
  number: 0,
  start: 1,
  /** Where the digits of `r` begin; without an `r`, minus the offset at which one can be put in. */
  digits: 2,
  /** The "/>" or ">" that ends the opening tag. */
  tagEnd: 3,
  cellsEnd: 4,
  end: 5,
  firstCell: 6,
  hidden: 7,
  width: 8,
} as const;

/** The fields of a cell's record. */
export const CELL = {
  start: 0,
  /** As for a row. */
  digits: 1,
  /** Where the content of `<v>` or `<is>` begins; 0 for none, or `EMPTY_TEXT`. */
  value: 2,
  /** The style in the high 16 bits, the column in the low. */
  place: 3,
  /** From the lowest bit: the `CellType`, `HAS_METADATA`, and one more than the number of its fill. */
  kind: 4,
  width: 5,
} as const;

export const CellType = { number: 0, shared: 1, text: 2, inline: 3, boolean: 4, error: 5, date: 6 } as const;
export const EMPTY_TEXT = -1;
export const TYPE_MASK = 7;
export const HAS_METADATA = 8;
export const FILL_SHIFT = 4;

/** A formula, and the smallest area that holds all the cells that have it. */
export interface Fill {
  readonly formula: Formula;
  readonly area: Area;
}

/** A formula whose results fill an area, from its top-left cell. */
export interface ArrayFormula {
  readonly kind: "array" | "spill" | "dataTable";
  readonly area: Area;
  /** Those of its `<f>` element. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** Indexes from 1 into metadata.xml: `cm` marks a spilling formula, `vm` a rich value such as a picture. */
export interface CellMetadata {
  readonly cm?: number;
  readonly vm?: number;
}

/** What one pass over a sheet's bytes finds. Cells are known by their number in `cells`. */
export interface SheetIndex {
  readonly bytes: Uint8Array;
  readonly rows: Records;
  readonly cells: Records;
  readonly fills: readonly Fill[];
  readonly arrays: ReadonlyMap<number, ArrayFormula>;
  readonly metadata: ReadonlyMap<number, CellMetadata>;
}
