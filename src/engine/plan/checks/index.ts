// A recipe does what it says. These checks say where that is not what a person would mean, and how to mend it.
import { foldName } from "../../common/text.ts";
import type { Findings } from "../../findings/findings.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { Key } from "../../recipe/keys.ts";
import { picksRows } from "../../recipe/mentions.ts";
import type { Recipe } from "../../recipe/types.ts";
import type { Selection } from "../selection.ts";
import { checkDoubtfulRows } from "./doubtfulRows.ts";
import { checkFormulaRules } from "./formulaRules.ts";
import { checkAnyRowKept, checkGroupLabels, checkRowsUnderList } from "./keptRows.ts";
import { checkKeys, checkLookAlikes } from "./keys.ts";
import { checkNamesakes } from "./namesakes.ts";
import { checkOtherLists } from "./otherLists.ts";
import { checkHeader, checkRowKinds, checkSurroundings } from "./rows.ts";
import { checkTypedFigures } from "./typedFigures.ts";

export interface CheckedPlan {
  readonly recipe: Recipe;
  readonly selections: readonly Selection[];
  readonly keys: readonly (Key | null)[];
  /** Those that are not left out. */
  readonly sheets: readonly Sheet[];
  readonly findings: Findings;
  /** See `CopyOptions`. */
  readonly staysMaster?: boolean;
}

/** Gives the sheets with a list that it asks to have split, or to have follow another. */
export function checkPlan(plan: CheckedPlan): Set<Sheet> {
  const { recipe, selections, keys, sheets, findings, staysMaster = false } = plan;
  for (const [entry, list] of selections.entries()) {
    const place = { sheet: list.sheet.name, entry };
    checkFormulaRules(list, place, findings);
    // A split that leaves no copy at all has a warning of its own.
    if (keys.length > 0) checkAnyRowKept(list, place, findings, staysMaster);
    if (!picksRows(list.entry) || checkHeader(list, place, findings)) continue;
    checkSurroundings(list, place, findings);
    checkRowKinds(list, place, findings);
    checkDoubtfulRows(list, place, findings);
    checkTypedFigures(list, findings, staysMaster);
    checkGroupLabels(list, place, findings, staysMaster);
    if (staysMaster) checkRowsUnderList(list, place, findings);
    checkNamesakes(list, place, findings);
    checkKeys(list, recipe, place, findings);
  }
  checkLookAlikes(
    keys.flatMap((key) => key?.text ?? []),
    findings,
  );
  // A sheet for each key hides nothing, so there only the split sheets need to be cut right.
  const isCut = (sheet: Sheet): boolean =>
    recipe.output !== "sheets" || selections.some((list) => list.sheet === sheet && list.byKey);
  const isShared = ({ name }: Sheet): boolean => (recipe.shared ?? []).map(foldName).includes(foldName(name));
  const others = sheets.filter((sheet) => isCut(sheet) && !isShared(sheet));
  return checkOtherLists(selections, others, findings);
}
