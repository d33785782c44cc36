import { CopyCullError } from "../common/errors.ts";
import type { Finding, Findings } from "../findings/findings.ts";
import type { KindName } from "../findings/kinds/index.ts";
import { STAGES, type Fix, type Stage, type WarningCode } from "../findings/types.ts";
import { toJob } from "../job/planJob.ts";
import { planRecipe } from "../job/planRecipe.ts";
import type { Workbook } from "../master/workbook.ts";
import { changeRecipe } from "../recipe/changes.ts";
import type { Recipe } from "../recipe/types.ts";
import { tryCopies } from "./tryCopies.ts";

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
  /** The recipe is to change the master itself. */
  readonly staysMaster?: boolean;
}

/** A decision as the library and the command line's JSON give it. */
export interface Fixed {
  readonly code: WarningCode;
  readonly message: string;
  readonly label: string;
}

export function toFixed({ finding: { code, message }, fix: { label } }: Decision): Fixed {
  return { code, message, label };
}

/** Applies recommended fixes to a recipe until none is left. */
export async function applyFixes(
  workbook: Workbook,
  start: Recipe,
  options: FixOptions = {},
): Promise<Suggestion> {
  const recipeWith = (decisions: readonly Decision[]): Recipe =>
    decisions.reduce((recipe, { fix }) => changeRecipe(recipe, fix.change), start);
  /** Fixes that cannot be carried out together with the rest. Their findings stay. */
  const refused: Decision[] = [];
  let decisions: Decision[] = [];
  let round = await nextFixes(workbook, start, [], options);
  while (round.length > 0) {
    // What was decided of a sheet that is now left out, or on account of it, is decided afresh.
    const leavingOut = round.filter(leavesOut);
    const next =
      leavingOut.length > 0 ? [...decisions.filter(leavesOut), ...leavingOut] : [...decisions, ...round];
    try {
      round = await nextFixes(workbook, recipeWith(next), [...next, ...refused], options);
      decisions = next;
    } catch (error) {
      if (!(error instanceof CopyCullError)) throw error;
      if (round.length === 1) refused.push(...round);
      round =
        round.length > 1
          ? round.slice(0, 1)
          : await nextFixes(workbook, recipeWith(decisions), [...decisions, ...refused], options);
    }
  }
  return { recipe: recipeWith(decisions), decisions };
}

function leavesOut({ fix }: Decision): boolean {
  return fix.change.deleteSheets !== undefined;
}

/** The recommended fixes of the earliest stage that has any. One that did not settle its finding is not tried again. */
async function nextFixes(
  workbook: Workbook,
  recipe: Recipe,
  made: readonly Decision[],
  options: FixOptions,
): Promise<Decision[]> {
  const { declined = [], leftAlone = [], through = "lastResort" } = options;
  const stages = STAGES.slice(0, STAGES.indexOf(through) + 1);
  const tried = new Set(made.map(({ fix }) => JSON.stringify(fix.change)));
  const pick = (findings: Findings): Decision[] => {
    const open = findings
      .list(({ sheet = "" }, kind) => !declined.includes(kind) && !leftAlone.includes(sheet))
      .flatMap((finding) => {
        const fix = finding.fixes.find(({ recommended }) => recommended);
        return fix && !tried.has(JSON.stringify(fix.change)) ? { finding, fix } : [];
      });
    const stage = stages.find((stage) => open.some(({ finding }) => finding.stage === stage));
    return open.filter(({ finding }) => finding.stage === stage);
  };

  // The features' review costs more than the plan, and what it finds may change with the layout.
  const planned = await planRecipe(workbook, recipe, { staysMaster: options.staysMaster });
  const early = pick(planned.findings);
  if (early.length > 0 || !stages.includes("contents")) return early;
  const job = toJob(workbook, planned);
  const later = pick(job.findings);
  const isSettled = recipe.version === 1 || recipe.blankWithoutFigures !== undefined;
  return later.length > 0 || isSettled ? later : pick(await tryCopies(job));
}
