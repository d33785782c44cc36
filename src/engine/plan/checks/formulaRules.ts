import { columnsOf, WHOLE_SHEET } from "../../common/address.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { Formula } from "../../formula/formula.ts";
import type { RangeReference } from "../../formula/reference.ts";
import { followingCells } from "../../recipe/formulaTemplate.ts";
import { picksRows } from "../../recipe/mentions.ts";
import type { Selection } from "../selection.ts";

export function checkFormulaRules(list: Selection, place: InList, findings: Findings): void {
  checkFilledDown(list, place, findings);
  if (picksRows(list.entry)) checkCellsUnderList(list, place, findings);
}

/** A rule's rows are the copy's, so `$B$14` misses a rate under the list once that has moved up. */
function checkCellsUnderList({ sheet, entry, layout }: Selection, place: InList, findings: Findings): void {
  const { formulas = [] } = entry;
  const { first, last } = layout.shifted ?? columnsOf(WHOLE_SHEET);
  const movesUp = ({ prefix, top, left }: RangeReference): boolean =>
    (!prefix || prefix.sheet === sheet.name) &&
    top.at > layout.lastRow &&
    left.at >= first &&
    left.at <= last &&
    sheet.filledColumns(top.at).includes(left.at);
  const followed = formulas.map((rule) => ({ ...rule, formula: followingCells(rule.formula, movesUp) }));
  const example = formulas.find((rule, i) => rule.formula !== followed[i]!.formula)?.formula;
  if (example !== undefined) findings.add("ruleMissesCell", { ...place, example, formulas: followed });
}

/** A rule typed as `=C4*E4` is that in every row, where Excel would have filled it down. */
function checkFilledDown(
  { entry: { formulas = [] }, layout }: Selection,
  place: InList,
  findings: Findings,
): void {
  const filled = formulas.map((rule) => {
    const isTemplate = /\{(row|first|last|master)\b|\[@/.test(rule.formula) || rule.rows !== undefined;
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
