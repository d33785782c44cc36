import type { CellMap } from "../common/cellMap.ts";
import { CopyCullError } from "../common/errors.ts";
import { quoted, suggestion } from "../common/wording.ts";
import { Formula } from "../formula/formula.ts";
import { storeFormula } from "../formula/typed.ts";
import type { Mover } from "../map/mover.ts";
import type { CellWrite } from "./copyPlan.ts";

export interface FormulaColumn {
  readonly column: number;
  /** Ascending, in the copy's numbering. */
  readonly rows: readonly number[];
  /** The formula as a user would type it in a row. */
  typedAt(row: number): string;
  /** What to call it in an error; by default, as typed. */
  readonly shown?: string;
  readonly numberFormat?: string;
  /** Turns the sheet names that the formula may use into the copy's. */
  readonly sheets: Mover;
}

type FormulaWrite = Extract<CellWrite, { formula: Formula }>;

/** Writes a formula in each of some rows. Where the rows follow one pattern, they share one parsed formula. */
export function writeFormulas(writes: CellMap<CellWrite>, source: FormulaColumn): void {
  const { column, rows, typedAt } = source;
  let pattern: { typed: Formula; write: FormulaWrite } | null = null;
  rows.forEach((row, i) => {
    const typed = typedAt(row);
    if (pattern?.typed.textAt(row, column) !== typed) {
      const write = parseWrite(source, typed, row);
      const next = rows[i + 1];
      const asTyped = (at: number): Formula => Formula.parse(typedAt(at), { row: at, column });
      const filled = next ? asTyped(row).filledTo(asTyped(next)) : null;
      const formula = filled && write.formula.filledTo(parseWrite(source, typedAt(next!), next!).formula);
      pattern = formula && { typed: filled, write: { ...write, formula } };
      if (!pattern) return writes.set(row, column, write);
    }
    writes.set(row, column, pattern.write);
  });
}

function parseWrite(
  { column, shown, numberFormat, sheets }: FormulaColumn,
  typed: string,
  row: number,
): FormulaWrite {
  const { text, asArray } = storeFormula(typed, shown);
  const formula = Formula.parse(text, { row, column });
  for (const { prefix } of formula.references) {
    if (!prefix || sheets.sheetsOf(prefix).some(({ name }) => name !== null)) continue;
    const cause = prefix.external
      ? "refers to another workbook. Copy the values that it needs into this one."
      : `refers to sheet ${quoted(prefix.sheet)}, which the copy does not have.${suggestion(prefix.sheet, sheets.keptNames, "sheets")}`;
    throw new CopyCullError(`The formula ${quoted(shown ?? typed)} ${cause}`);
  }
  if (!sheets.reaches(formula, null)) return { formula, asArray, numberFormat };
  return {
    formula: Formula.parse(sheets.move(formula, { sheet: null, row, column }).text, { row, column }),
    asArray,
    numberFormat,
  };
}
