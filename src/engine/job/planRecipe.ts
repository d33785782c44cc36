import { CopyCullError, inField } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import { Findings } from "../findings/findings.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Workbook } from "../master/workbook.ts";
import { WantedKeys } from "../plan/chooseKeys.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { decidingColumns, locateList } from "../plan/list.ts";
import { planCopies, type PlanScope } from "../plan/planCopies.ts";
import { selectRows, type Selection } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";
import { parseRecipe } from "../recipe/schema.ts";
import type { Recipe } from "../recipe/types.ts";
import { supplyResults } from "../results/index.ts";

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
  planFor(key: Key | null, rowLimit?: number): CopyPlan;
}

/** The one planner. Whatever makes a copy states a recipe and comes here. */
export async function planRecipe(
  workbook: Workbook,
  json: Recipe,
  options: JobOptions = {},
): Promise<PlannedRecipe> {
  const recipe = parseRecipe(json);
  const findings = new Findings();
  const deleted = new Set(
    recipe.deleteSheets?.map((name, i) => inField(["deleteSheets", i], () => workbook.sheet(name))),
  );
  if (recipe.leaveOut?.includes("macros"))
    for (const sheet of workbook.sheets) if (sheet.holdsMacros) deleted.add(sheet);
  const wanted = new WantedKeys(recipe.keys, workbook.date1904);
  const selections: Selection[] = [];
  for (const [i, entry] of recipe.sheets.entries()) {
    const sheet = inField(["sheets", i, "name"], () =>
      usableSheet(workbook, entry.name, deleted, selections),
    );
    const list = locateList(sheet, entry, ["sheets", i]);
    await supplyResults(workbook, { sheet, columns: decidingColumns(list) });
    selections.push(selectRows(list, { findings, wants: (key) => wanted.wants(key) }));
  }
  const keys = wanted.choose(selections, findings);

  const { workbookName = "Workbook", today = new Date(), staysMaster, writes } = options;
  const { leaveOut, lostReferences, flatten } = recipe;
  const scope: PlanScope = {
    workbookName,
    today,
    date1904: workbook.date1904,
    isSplit: selections.some(({ byKey }) => byKey),
    deleted,
    options: { leaveOut, lostReferences, flatten, staysMaster },
    writes,
  };
  return { recipe, scope, selections, keys, findings, planFor: planCopies(workbook, selections, scope) };
}

function usableSheet(
  workbook: Workbook,
  name: string,
  deleted: ReadonlySet<Sheet>,
  earlier: readonly Selection[],
): Sheet {
  const sheet = workbook.worksheet(name);
  const subject = `Sheet ${quoted(sheet.name)}`;
  if (deleted.has(sheet))
    throw new CopyCullError(`${subject} is both worked on and deleted. Take it out of one of the two lists.`);
  if (earlier.some((other) => other.sheet === sheet))
    throw new CopyCullError(`${subject} is in the recipe twice. Join the two entries.`);
  return sheet;
}
