import type { Finding } from "../findings/findings.ts";
import type { KindName } from "../findings/kinds/index.ts";
import { STAGES, type Fix, type OnSheet, type Stage } from "../findings/types.ts";
import { planJob } from "../job/planJob.ts";
import { planRecipe } from "../job/planRecipe.ts";
import type { Workbook } from "../master/workbook.ts";
import { changeRecipe } from "../recipe/changes.ts";
import type { Recipe } from "../recipe/types.ts";

/** A fix that was applied, and the finding that it settled. */
export interface Decision {
  readonly finding: Finding;
  readonly fix: Fix;
}

export interface Suggestion {
  readonly recipe: Recipe;
  readonly decisions: readonly Decision[];
}

export interface FixOptions {
  /** Kinds of findings whose fixes the user has undone. */
  readonly declined?: readonly KindName[];
  /** Sheets, by their names in the master, to which no fix is applied. */
  readonly leftAlone?: readonly string[];
  /** No fix of a later stage is applied. */
  readonly through?: Stage;
}

/** Applies recommended fixes to a recipe until none is left. */
export async function applyFixes(
  workbook: Workbook,
  start: Recipe,
  options: FixOptions = {},
): Promise<Suggestion> {
  const { declined = [], leftAlone = [], through = "lastResort" } = options;
  const stages = STAGES.slice(0, STAGES.indexOf(through) + 1);
  const counts = ({ sheet = "" }: Partial<OnSheet>, kind: KindName): boolean =>
    !declined.includes(kind) && !leftAlone.includes(sheet);
  const decisions: Decision[] = [];
  // A fix that does not settle its finding is not tried twice, so this ends.
  const tried = new Set<string>();
  const next = (findings: readonly Finding[]): Decision[] => {
    const open = findings.flatMap((finding) => {
      const fix = finding.fixes.find(({ recommended }) => recommended);
      return fix && !tried.has(JSON.stringify(fix.change)) ? [{ finding, fix }] : [];
    });
    const stage = stages.find((stage) => open.some(({ finding }) => finding.stage === stage));
    return open.filter(({ finding }) => finding.stage === stage);
  };

  for (let recipe = start; ;) {
    // The features' review costs more than the plan, and what it finds may change with the layout.
    let round = next((await planRecipe(workbook, recipe)).findings.list(counts));
    if (round.length === 0 && stages.includes("contents"))
      round = next((await planJob(workbook, recipe)).findings.list(counts));
    if (round.length === 0) return { recipe, decisions };

    // Leaving out a sheet takes its entries, by whose positions other changes go.
    const deletes = ({ fix }: Decision): number => Number(fix.change.deleteSheets !== undefined);
    for (const decision of round.sort((a, b) => deletes(a) - deletes(b))) {
      recipe = changeRecipe(recipe, decision.fix.change);
      tried.add(JSON.stringify(decision.fix.change));
      decisions.push(decision);
    }
  }
}
