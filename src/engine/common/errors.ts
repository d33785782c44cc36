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
