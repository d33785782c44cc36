// What a recipe does with each sheet as a whole.
import {
  foldName,
  type Recipe,
  type SheetRecipe,
  type SheetSummary,
  type SplitBy,
} from "../../engine/index.ts";
import type { Intent } from "../../worker/jobs.ts";
import { UNCHOSEN } from "./conditions.ts";
import { entriesOf, findColumn, patched, unlessEmpty } from "./edits.ts";
import { leaveAlone } from "./intents.ts";

export type Treatment = "split" | "follow" | "cull" | "whole" | "leaveOut";

export function treatmentOf(recipe: Recipe, sheet: string): Treatment {
  if (recipe.deleteSheets?.some((name) => foldName(name) === foldName(sheet))) return "leaveOut";
  const entries = entriesOf(recipe, sheet).map((at) => recipe.sheets[at]!);
  if (entries.some(({ splitBy }) => splitBy !== undefined)) return "split";
  if (entries.some(({ follows }) => follows)) return "follow";
  return entries.some(({ keep }) => keep) ? "cull" : "whole";
}

export function isSetByHand({ recipe, autoFix }: Intent, sheet: string): boolean {
  return treatmentOf(recipe, sheet) !== "whole" || (autoFix?.leftAlone?.includes(sheet) ?? false);
}

/** Without any mention of the sheet, which is then kept whole unless a fix says otherwise. */
export function forget(intent: Intent, sheet: string): Intent {
  const isOther = (name: string): boolean => foldName(name) !== foldName(sheet);
  const recipe = patched(intent.recipe, {
    sheets: intent.recipe.sheets.filter(({ name }) => isOther(name)),
    deleteSheets: unlessEmpty(intent.recipe.deleteSheets?.filter(isOther) ?? []),
    redact: unlessEmpty(intent.recipe.redact?.filter(isOther) ?? []),
    withhold: unlessEmpty(intent.recipe.withhold?.filter(isOther) ?? []),
    shared: unlessEmpty(intent.recipe.shared?.filter(isOther) ?? []),
    sharedContent: unlessEmpty(intent.recipe.sharedContent?.filter(({ sheet = "" }) => isOther(sheet)) ?? []),
  });
  return leaveAlone({ ...intent, recipe }, sheet, false);
}

/** `like` is the entry that the pane shows. Following is the engine's to find, and cannot be set by hand. */
export function treat(
  intent: Intent,
  sheet: SheetSummary,
  treatment: Exclude<Treatment, "follow">,
  like: SheetRecipe,
): Intent {
  const { name } = sheet;
  const rest = forget(intent, name);
  const { recipe } = rest;
  if (treatment === "leaveOut")
    return { ...rest, recipe: { ...recipe, deleteSheets: [...(recipe.deleteSheets ?? []), name] } };
  if (treatment === "whole") return leaveAlone(rest, name, true);

  const [entry = { name }, ...others] = entriesOf(intent.recipe, name).map((at) => intent.recipe.sheets[at]!);
  const patch: Partial<SheetRecipe> =
    treatment === "split"
      ? { splitBy: sameKey(like.splitBy, sheet), period: like.period }
      : { splitBy: undefined, period: undefined, keep: entry.keep ?? UNCHOSEN };
  const sheets = [...recipe.sheets, patched(entry, { ...patch, follows: undefined }), ...others];
  // A fix would split a sheet that the user only filters, and leave out one that is hidden.
  return leaveAlone({ ...rest, recipe: { ...recipe, sheets } }, name, treatment === "cull" || sheet.hidden);
}

/** The columns of the same headers. A letter says nothing about another sheet, so the user is left to choose. */
function sameKey(splitBy: SplitBy | undefined, { columns }: SheetSummary): SplitBy {
  const twin = (column: string): string =>
    column.startsWith("$") ? "" : (findColumn(columns, column)?.column ?? "");
  if (Array.isArray(splitBy)) return splitBy.map(twin);
  return typeof splitBy === "object" ? splitBy : twin(splitBy ?? "");
}
