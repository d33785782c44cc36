// Excel does not stretch a range over rows that are inserted right under it, so its API has to be told.
import { rowsOf, type Position } from "../../common/address.ts";
import { Formula } from "../../formula/formula.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";
import type { SheetPlan } from "../../plan/copyPlan.ts";
import type { CollectedPlan } from "./planCollected.ts";

/** The formulas of a sheet with a range that ends on a row which others are added under, as they are to be. */
export function stretchedFormulas(
  collected: CollectedPlan,
  { master, map }: SheetPlan,
): (Position & { text: string })[] {
  const found: (Position & { text: string })[] = [];
  for (const { formula, area } of collected.growths.length > 0 ? master.fills : []) {
    if (formula.staysInRow || !collected.mover.reaches(formula, master.name)) continue;
    const { first, last } = rowsOf(area);
    for (let row = first; row <= last; row++) {
      for (let column = area.left; column <= area.right; column++) {
        if (
          master.formula(row, column) !== formula ||
          !isStretched(collected, formula, master, { row, column })
        )
          continue;
        const { text } = collected.mover.move(formula, { sheet: master.name, row, column });
        found.push({ ...map.moveCell(row, column)!, text });
      }
    }
  }
  return found;
}

/** The same for defined names, but for those that Excel keeps for itself. */
export function stretchedNames(collected: CollectedPlan, { names }: Workbook): DefinedName[] {
  return names.flatMap((name) => {
    const formula = Formula.parse(name.formula);
    if (name.name.startsWith("_xl") || !isStretched(collected, formula, name.sheet, formula.home)) return [];
    return { ...name, formula: collected.mover.moveText(name.formula, name.sheet?.name ?? null, true).text };
  });
}

function isStretched(
  { growths }: CollectedPlan,
  formula: Formula,
  home: Sheet | null,
  at: Position,
): boolean {
  return formula.references.some((range) => {
    if (range.kind !== "range") return false;
    const { top, bottom } = formula.areaAt(range, at.row, at.column);
    const name = (range.prefix?.sheet ?? home?.name)?.toLowerCase();
    return (
      top < bottom && growths.some(({ sheet, after }) => after === bottom && sheet.toLowerCase() === name)
    );
  });
}
