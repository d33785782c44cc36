/** An error value, such as `#N/A`. */
export class CellError {
  constructor(readonly code: string) {}
}

/** Whether an error is one that a sound formula gives for too few figures, as the average of no rows does. */
export function lacksFigures(errorCode: string): boolean {
  return errorCode === "#DIV/0!" || errorCode === "#NUM!";
}

/** What a cell holds; `null` is empty. Dates are numbers, as in Excel. */
export type CellValue = string | number | boolean | CellError | null;

/** A formula's result; `undefined` where it is not known. */
export type Result = CellValue | undefined;

export function sameValue(a: Result, b: Result): boolean {
  return a instanceof CellError && b instanceof CellError ? a.code === b.code : a === b;
}

/** Excel compares numbers to 15 significant digits, so 0.1 + 0.2 equals 0.3. */
export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  const close = Math.abs(a - b) < Math.abs(a) * 1e-14;
  return close && a.toPrecision(15) === b.toPrecision(15) ? 0 : Math.sign(a - b);
}
