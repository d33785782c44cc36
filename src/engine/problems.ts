/** The way to a field of a recipe, such as `["sheets", 0, "keep", "column"]`. */
export type FieldPath = readonly (string | number)[];

/** A fault in the user's workbook or recipe. The message names the place, the cause and the way out. */
export class CopyCullError extends Error {
  override readonly name = "CopyCullError";

  constructor(
    message: string,
    /** The recipe field at fault, if one is. */
    readonly field?: FieldPath,
  ) {
    super(message);
  }
}

/** Runs `work`, blaming `field` for any fault that does not name its own. */
export function inField<T>(field: FieldPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof CopyCullError && !error.field ? new CopyCullError(error.message, field) : error;
  }
}

export type WarningCode =
  /** Data of removed rows may still be in the copy. */
  | "residue"
  /** Cells that a condition could not compare. */
  | "not-comparable"
  /** A formula pointed at a removed cell or sheet. */
  | "lost-reference"
  /** A reference across several sheets, which Excel does not move. */
  | "3d-reference"
  /** An array formula was cut and became values. */
  | "array-cut"
  /** Removed rows had content beside the data. */
  | "beside-data"
  /** Formula results are left for Excel to calculate. */
  | "not-calculated"
  /** A pivot table is empty until Excel refreshes it. */
  | "pivot-refresh"
  /** A part of the workbook could not stay in the copy. */
  | "removed"
  /** The recipe asks for something that gives no rows. */
  | "no-rows";

export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}
