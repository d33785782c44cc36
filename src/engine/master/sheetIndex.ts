import type { Area } from "../common/address.ts";
import type { Formula } from "../formula/formula.ts";
import type { Records } from "./records.ts";

/** The fields of a row's record. Offsets count in the index's `bytes`, where rows with alike tags share them. */
export const ROW = {
  number: 0,
  start: 1,
  /** Where the digits of `r` begin; without an `r`, minus the offset at which one can be put in. */
  digits: 2,
  /** The "/>" or ">" that ends the opening tag. */
  tagEnd: 3,
  /** What follows the cells, up to `end`. Nothing does if the opening tag is the whole row. */
  tail: 4,
  end: 5,
  firstCell: 6,
  hidden: 7,
  width: 8,
} as const;

/**
 * The fields of a cell's record. A plain cell is one as Excel writes it, such as `<c r="B2" s="3"><v>7.5</v></c>`. Its
 * tags can be spelled again from the record, so of its bytes only `7.5</` is kept. Any other is kept verbatim.
 */
export const CELL = {
  /**
   * Of a plain cell: where its value's text begins, or one more than the index of its shared string, or 0 for none. Of
   * any other, its number in `verbatim`.
   */
  value: 0,
  /** The style in the high 16 bits, the column in the low. */
  place: 1,
  /** From the lowest bit: the `CellType`, the flags below, and one more than the number of its fill. */
  kind: 2,
  width: 3,
} as const;

/** The fields of the second record of a cell that is kept verbatim. */
export const VERBATIM = {
  start: 0,
  /** As for a row. */
  digits: 1,
  /** Where the content of `<v>` or `<is>` begins; 0 for none, or `EMPTY_TEXT`. */
  value: 2,
  end: 3,
  width: 4,
} as const;

export const CellType = { number: 0, shared: 1, text: 2, inline: 3, boolean: 4, error: 5, date: 6 } as const;
export const EMPTY_TEXT = -1;
export const TYPE_MASK = 7;
export const IS_VERBATIM = 8;
export const HAS_METADATA = 16;
/** A plain cell that has `s="0"` or `t="n"`, which go without saying. */
export const SAYS_STYLE = 32;
export const SAYS_TYPE = 64;
export const FILL_SHIFT = 7;
/** The most bytes in a plain cell's value. */
export const LONGEST_PLAIN_VALUE = 256;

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
  /** What the records cannot say of the rows and cells. */
  readonly bytes: Uint8Array;
  /** The length of the sheet's part. */
  readonly size: number;
  readonly rows: Records;
  readonly cells: Records;
  readonly verbatim: Records;
  readonly fills: readonly Fill[];
  readonly arrays: ReadonlyMap<number, ArrayFormula>;
  readonly metadata: ReadonlyMap<number, CellMetadata>;
}
