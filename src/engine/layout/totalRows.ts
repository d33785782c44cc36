import type { Area, Span } from "../common/address.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/sheet.ts";
import { filledIn } from "./cellKinds.ts";

const AGGREGATES =
  /^(SUM\w*|SUBTOTAL|AGGREGATE|AVERAGE\w*|COUNT\w*|(MIN|MAX)(A|IFS)?|MEDIAN|PRODUCT|STDEV.*|VAR.*)$/;
/** How many filled rows at the end of a sheet are looked at. */
const REACH = 40;

/**
 * The total rows that close a block of data, from the top. Notes and figures worked out from the totals may stand
 * among and under them. A total need not take in protected rows at the top.
 */
export function closingTotalRows(
  sheet: Sheet,
  { first, last }: Span,
  within: Span,
  protectedRows: readonly Span[] = [],
): number[] {
  let dataTop = first;
  for (const span of protectedRows)
    if (span.first <= dataTop && span.last >= dataTop) dataTop = span.last + 1;
  while (dataTop < last && sheet.isEmpty(dataTop, within)) dataTop++;

  const totals: number[] = [];
  for (let row = last, seen = 0; row > first && seen < REACH; row--) {
    const columns = filledIn(sheet, row, within);
    if (columns.length === 0) continue;
    seen++;
    if (columns.some((column) => isTotal(sheet, row, column, dataTop))) totals.unshift(row);
    else if (looksLikeData(sheet, row, columns)) break;
  }
  return totals;
}

/** A subtotal of the last group alone does not count: every copy would get it. */
function isTotal(sheet: Sheet, row: number, column: number, dataTop: number): boolean {
  const formula = sheet.formula(row, column);
  if (!formula || !isAggregate(formula)) return false;
  return ownRanges(sheet, formula, row, column).some(
    // A running total, or any formula of the data itself, also stands in the rows that it covers.
    ({ top, bottom }) =>
      top <= dataTop && bottom >= dataTop && bottom < row && sheet.formula(bottom, column) !== formula,
  );
}

function looksLikeData(sheet: Sheet, row: number, columns: readonly number[]): boolean {
  if (columns.length === 1 && typeof sheet.value(row, columns[0]!) === "string") return false;
  const isDerived = (column: number): boolean => {
    const formula = sheet.formula(row, column);
    return (
      !!formula &&
      ownRanges(sheet, formula, row, column).some(({ top, bottom }) => top === bottom && bottom < row)
    );
  };
  return columns.length > 3 || !columns.some(isDerived);
}

export function isAggregate({ functions }: Formula): boolean {
  return functions.some((name) => AGGREGATES.test(name));
}

/** The cells of its own sheet that a formula reads by address. */
export function ownRanges(sheet: Sheet, formula: Formula, row: number, column: number): Area[] {
  return formula.references.flatMap((reference) => {
    if (
      reference.kind !== "range" ||
      (reference.prefix && sheet.workbook.findSheet(reference.prefix.sheet) !== sheet)
    )
      return [];
    return [formula.areaAt(reference, row, column)];
  });
}
