import { inField } from "../common/errors.ts";
import type { Findings } from "../findings/findings.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { checkPlan } from "../plan/checks/index.ts";
import { WantedKeys } from "../plan/chooseKeys.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { planCopies, type PlanScope } from "../plan/planCopies.ts";
import type { Selection } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";
import { parseRecipe } from "../recipe/schema.ts";
import type { Recipe } from "../recipe/types.ts";
import { beginSending, type Sending } from "../recipients/index.ts";
import { selectLists } from "./selectLists.ts";

export interface JobOptions {
  /** What `{workbook}` stands for: the master's file name without its extension. */
  readonly workbookName?: string;
  /** What `{date}` stands for. */
  readonly today?: Date;
  /** @internal See `CopyOptions`. */
  readonly staysMaster?: boolean;
  /** @internal See `PlanScope`. */
  readonly writes?: PlanScope["writes"];
}

/** What a recipe says of a master, before any feature has looked at it. */
export interface PlannedRecipe {
  readonly recipe: Recipe;
  readonly scope: PlanScope;
  /** One for each entry. */
  readonly selections: readonly Selection[];
  /** Those that get a copy, in order; `[null]` if nothing is split. */
  readonly keys: readonly (Key | null)[];
  readonly findings: Findings;
  /** See `Review`. */
  readonly unsplit: ReadonlySet<Sheet>;
  readonly sending: Sending;
  planFor(key: Key | null, rowLimit?: number): CopyPlan;
}

/** The one planner. Whatever makes a copy states a recipe and comes here. */
export async function planRecipe(
  workbook: Workbook,
  json: Recipe,
  options: JobOptions = {},
): Promise<PlannedRecipe> {
  const { recipe, findings, finish } = await beginSending(workbook, parseRecipe(json), options.staysMaster);
  findings.recipeVersion = recipe.version;
  const deleted = new Set(
    recipe.deleteSheets?.map((name, i) => inField(["deleteSheets", i], () => workbook.sheet(name))),
  );
  if (recipe.leaveOut?.includes("macros"))
    for (const sheet of workbook.sheets) if (sheet.holdsMacros) deleted.add(sheet);
  const wanted = new WantedKeys(recipe, workbook.date1904);
  const { matchCase } = recipe;
  const selections = await selectLists(workbook, recipe.sheets, deleted, {
    findings,
    matchCase,
    copyFor: wanted.copyFor,
  });
  const keys = wanted.choose(selections, findings);
  const sheets = workbook.sheets.filter((sheet) => !deleted.has(sheet));
  const unsplit = checkPlan({ recipe, selections, keys, sheets, findings, staysMaster: options.staysMaster });

  const { workbookName = "Workbook", today = new Date(), staysMaster, writes } = options;
  const { leaveOut, lostReferences, fromDroppedColumns, blankWithoutFigures, flatten } = recipe;
  const scope: PlanScope = {
    workbookName,
    today,
    date1904: workbook.date1904,
    isSplit: selections.some(({ byKey }) => byKey),
    deleted,
    options: { leaveOut, lostReferences, fromDroppedColumns, blankWithoutFigures, flatten, staysMaster },
    writes,
  };
  const { sending, withoutPasswords } = await finish({
    selections,
    keys,
    scope,
    matchCase,
    copyFor: wanted.copyFor,
  });
  const planFor = planCopies(workbook, selections, scope);
  return {
    recipe,
    scope,
    selections,
    keys,
    findings,
    unsplit,
    sending,
    planFor: (key, rowLimit) => withoutPasswords(planFor(key, rowLimit)),
  };
}
