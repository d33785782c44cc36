import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { Formula } from "../../formula/formula.ts";
import type { Selection } from "../selection.ts";

/** A rule typed as `=C4*E4` is that in every row, where Excel would have filled it down. */
export function checkFormulaRules(
  { entry: { formulas = [] }, layout }: Selection,
  place: InList,
  findings: Findings,
): void {
  const filled = formulas.map((rule) => {
    const isTemplate = /\{(row|first|last)\b|\[@/.test(rule.formula) || rule.rows !== undefined;
    const formula = isTemplate ? undefined : filledDown(rule.formula, layout.firstRow, layout.lastRow);
    return formula === undefined ? rule : { ...rule, formula };
  });
  const example = formulas.find((rule, i) => rule !== filled[i])?.formula;
  if (example !== undefined) findings.add("sameFormula", { ...place, example, formulas: filled });
}

/** The template for a formula that reads a cell among the data without a dollar sign before its row. */
function filledDown(typed: string, firstRow: number, lastRow: number): string | undefined {
  const text = typed.replace(/^=/, "");
  const rows = Formula.parse(text).references.flatMap((reference) =>
    reference.kind === "range" &&
    !reference.prefix &&
    reference.shape !== "columns" &&
    reference.top.at === reference.bottom.at &&
    reference.top.slides
      ? reference.top.at
      : [],
  );
  const row = rows.find((at) => at >= firstRow && at <= lastRow);
  if (row === undefined) return undefined;
  const mark = (distance: number): string => `{row${distance > 0 ? "+" : ""}${distance || ""}}`;
  return `=${Formula.parse(text, { row, column: 1 }).textWithRows(1, mark)}`;
}
