// The cells that lookups search and that drop-down lists offer.
import { overlaps, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Workbook } from "../master/workbook.ts";

const LOOKUPS = /^([VHX]?LOOKUP|INDEX|X?MATCH)$/;

/** How many names may stand for each other. One may stand for itself. */
const MOST_NAMES = 4;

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

/** The ranges of several rows that a formula reads, through names and tables too. */
function listsIn(formula: Formula, home: Sheet, depth: number = 0): Use[] {
  const { workbook } = home;
  return formula.references.flatMap((reference): Use[] => {
    const sheet = reference.prefix ? workbook.findSheet(reference.prefix.sheet) : home;
    if (!sheet || reference.kind === "broken") return [];
    if (reference.kind === "range") {
      const area = formula.areaAt(reference, formula.home.row, formula.home.column);
      return area.top < area.bottom ? [{ sheet, area }] : [];
    }
    const name = workbook.findName(reference.text, sheet);
    if (name) return depth < MOST_NAMES ? listsIn(Formula.parse(name.formula), sheet, depth + 1) : [];
    const found = /\[#This Row\]|\[@/i.test(reference.text)
      ? undefined
      : workbook.findTable(reference.text.split("[")[0]!);
    return found ? [{ sheet: found.sheet, area: found.table.body }] : [];
  });
}
