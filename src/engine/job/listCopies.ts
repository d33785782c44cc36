import { CopyCullError, inField } from "../common/errors.ts";
import type { Workbook } from "../master/workbook.ts";
import type { CopyPlan } from "../plan/copyPlan.ts";
import { dataRows } from "../plan/planCopies.ts";
import { planSheets } from "../plan/planSheets.ts";
import type { Selection } from "../plan/selection.ts";
import { compileFileName } from "../recipe/fileNames.ts";
import type { Key } from "../recipe/keys.ts";
import { picksRows } from "../recipe/mentions.ts";
import { legalFileName, UniqueNames } from "../recipe/names.ts";
import type { PlannedRecipe } from "./planRecipe.ts";

export interface PlannedCopy {
  readonly key: string | null;
  /** With its extension. */
  readonly fileName: string;
  /** The data rows that it holds, by the master's sheet names. Protected rows do not count. */
  readonly rows: Readonly<Record<string, number>>;
  /** Worked out each time it is read, so that a job of many copies holds none of them. */
  readonly plan: CopyPlan;
}

/** The files that a recipe makes. `finish` has the last word on the plan of each key's, which it knows by its index. */
export function listCopies(
  workbook: Workbook,
  planned: PlannedRecipe,
  finish: (plan: CopyPlan, index: number) => CopyPlan,
): PlannedCopy[] {
  const { recipe, scope, selections, keys, planFor } = planned;
  const planAll = recipe.output === "sheets" && planSheets(workbook, selections, scope, keys);
  const template =
    recipe.fileName ?? `{workbook} - ${planAll ? "split" : scope.isSplit ? "{key}" : "culled"}`;
  const fileName = inField(["fileName"], () =>
    compileFileName(template, planAll ? { ...scope, isSplit: false } : scope),
  );
  const fileNames = new UniqueNames(legalFileName);
  const extension = extensionOf(workbook, planned);
  // A faulty formula shows now, and not once copies are being written.
  if (keys.length > 0) planFor(keys[0]!, 2);

  return (planAll && keys.length > 0 ? [null] : keys).map((key, i) => ({
    key: key?.text ?? null,
    fileName: `${fileNames.take(fileName(key))}.${extension}`,
    rows: countRows(selections, planAll ? keys : [key]),
    get plan() {
      return planAll ? planAll() : finish(planFor(key), i);
    },
  }));
}

function extensionOf(workbook: Workbook, { recipe, scope }: PlannedRecipe): string {
  const extension = recipe.leaveOut?.includes("macros")
    ? workbook.extensionWithoutMacros
    : workbook.extension;
  if (scope.options.staysMaster && extension !== workbook.extension) {
    throw new CopyCullError(
      `Without its macros the workbook is an .${extension} file, which cannot take the place of an .${workbook.extension} file. Write a copy, or keep the macros.`,
      ["leaveOut"],
    );
  }
  return extension;
}

/** A sheet that only loses columns has no rows to count. */
function countRows(selections: readonly Selection[], keys: readonly (Key | null)[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const list of selections) {
    const { sheet, entry } = list;
    if (picksRows(entry) || !entry.dropColumns || selections.length === 1)
      for (const key of list.byKey ? keys : [null])
        counts.set(sheet.name, (counts.get(sheet.name) ?? 0) + dataRows(list, key).length);
  }
  return Object.fromEntries(counts);
}
