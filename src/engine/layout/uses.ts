// The cells that lookups search and that drop-down lists offer.
import { overlaps, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import { areasRead } from "../map/areasRead.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";

const LOOKUPS = /^([VHX]?LOOKUP|INDEX|X?MATCH)$/;

interface Use {
  readonly sheet: Sheet;
  readonly area: Area;
  /** Where the lookup stands. None for a drop-down list. */
  readonly by?: { readonly sheet: Sheet; readonly area: Area };
}

/** Whether a formula outside an area searches it. */
export function isLookedUp(sheet: Sheet, area: Area): boolean {
  return usesOf(sheet, area).some(({ by }) => by && !(by.sheet === sheet && overlaps(by.area, area)));
}

export function feedsDropDown(sheet: Sheet, area: Area): boolean {
  return usesOf(sheet, area).some(({ by }) => !by);
}

function usesOf(sheet: Sheet, area: Area): Use[] {
  return allUses(sheet.workbook).filter((use) => use.sheet === sheet && overlaps(use.area, area));
}

const allUses = once((workbook: Workbook): Use[] =>
  workbook.sheets.flatMap((sheet) => [
    ...sheet.fills
      .filter(({ formula }) => formula.functions.some((name) => LOOKUPS.test(name)))
      .flatMap(({ formula, area }) =>
        listsIn(formula, sheet).map((list) => ({ ...list, by: { sheet, area } })),
      ),
    ...sheet.xml
      .findAll("dataValidation")
      .filter((rule) => rule.get("type") === "list")
      .flatMap((rule) =>
        listsIn(Formula.parse((rule.find("f") ?? rule.child("formula1"))?.text ?? ""), sheet),
      ),
  ]),
);

/** The ranges of several rows that a formula reads. */
function listsIn(formula: Formula, sheet: Sheet): Use[] {
  return areasRead(formula, { ...formula.home, workbook: sheet.workbook, sheet }).filter(
    ({ area }) => area.top < area.bottom,
  );
}
