import type { Area, Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import { filledIn, wordsAt } from "./cellKinds.ts";
import { patternAtTop } from "./records.ts";
import { totalWordIn } from "./words.ts";

const AGGREGATES =
  /^(SUM\w*|SUBTOTAL|AGGREGATE|AVERAGE\w*|COUNT\w*|(MIN|MAX)(A|IFS)?|MEDIAN|PRODUCT|STDEV.*|VAR.*)$/;
/** How many filled rows at the end of a sheet are looked at. */
const REACH = 40;

/** A label, a rate and the figure that is worked out from a total. */
const MOST_DERIVED_CELLS = 3;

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
    if (!columns.some((column) => isTotal(sheet, row, column, dataTop))) {
      if (isNoteOrDerived(sheet, row, columns)) continue;
      break;
    }
    if (isRecordWithFormula(sheet, row, columns, dataTop)) break;
    totals.unshift(row);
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

/** A fee on everyone's costs has a total's formula, but a record's cells. */
function isRecordWithFormula(sheet: Sheet, row: number, columns: readonly number[], top: number): boolean {
  const labels = columns.map((column) => wordsAt(sheet, row, column)).filter(Boolean);
  if (labels.length < 2 || labels.some((label) => totalWordIn(label) === "total")) return false;
  const area = { top, left: columns[0] ?? 1, bottom: row - 1, right: columns.at(-1) ?? 1 };
  return patternAtTop(sheet, area).isRecord(row);
}

function isNoteOrDerived(sheet: Sheet, row: number, columns: readonly number[]): boolean {
  if (columns.length === 1 && typeof sheet.value(row, columns[0]!) === "string") return true;
  const isDerived = (column: number): boolean => {
    const formula = sheet.formula(row, column);
    return (
      !!formula &&
      ownRanges(sheet, formula, row, column).some(({ top, bottom }) => top === bottom && bottom < row)
    );
  };
  return columns.length <= MOST_DERIVED_CELLS && columns.some(isDerived);
}

export function isAggregate({ functions }: Formula): boolean {
  return functions.some((name) => AGGREGATES.test(name));
}

/** Whether a formula does nothing but add up cells, or take one over. */
export const addsCells = once(
  ({ pieces, references }: Formula): boolean =>
    references.length > 0 && pieces.every((piece) => typeof piece !== "string" || /^[+\s()]*$/.test(piece)),
);

/** Whether a formula adds up other rows and does nothing more: `=SUM(D2:D9)`, but not `=SUM(D2:D9)*0.1`. */
export function isPlainTotal(formula: Formula | undefined): boolean {
  if (!formula || formula.staysInRow) return false;
  const { functions, pieces } = formula;
  const scales = pieces.some((piece) => typeof piece === "string" && /[*/%^-]/.test(piece));
  const onlyAdds = functions.length > 0 && functions.every((name) => /^(SUM|SUBTOTAL|COUNT)/.test(name));
  return addsCells(formula) || (onlyAdds && !scales);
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
