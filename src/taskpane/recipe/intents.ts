// The pane keeps what the user has set apart from what the fixes add, so that each decision can be undone, and is
// made afresh when the split or the workbook changes.
import {
  changeRecipe,
  type Decision,
  type Finding,
  type Fix,
  type KindName,
  type Recipe,
  type RecipeChange,
} from "../../engine/index.ts";
import type { Intent } from "../../worker/jobs.ts";
import { entriesOf, patched, toggled, UNSPLIT } from "./edits.ts";

export function isUndone({ autoFix }: Intent, kind: KindName): boolean {
  return autoFix?.declined?.includes(kind) ?? false;
}

export function undo(intent: Intent, kind: KindName): Intent {
  const { autoFix } = intent;
  return autoFix
    ? { ...intent, autoFix: { ...autoFix, declined: toggled(autoFix.declined, kind, true) } }
    : intent;
}

/** Exempts a sheet from every fix, or takes that back. */
export function leaveAlone(intent: Intent, sheet: string, isAlone: boolean): Intent {
  const { autoFix } = intent;
  if (!autoFix) return intent;
  return { ...intent, autoFix: { ...autoFix, leftAlone: toggled(autoFix.leftAlone, sheet, isAlone) } };
}

/** With the fix of a finding of `fixed`. One that was undone is left to the engine again. */
export function applyFix(intent: Intent, fixed: Recipe, { kind }: Finding, fix: Fix): Intent {
  const { autoFix } = intent;
  if (!autoFix || !fix.recommended || !isUndone(intent, kind)) return withChange(intent, fixed, fix.change);
  return { ...intent, autoFix: { ...autoFix, declined: toggled(autoFix.declined, kind, false) } };
}

/** Makes some decisions the user's own, so that the engine does not make them again once a part is reversed. */
export function takeOver(intent: Intent, fixed: Recipe, decisions: readonly Decision[]): Intent {
  return decisions.reduce((now, { finding, fix: { change } }) => {
    // An entry that the change added is in the fixed recipe by now.
    const sheets = change.sheets?.map((item) => (item.entry === "new" ? { name: item.name } : item));
    return undo(withChange(now, fixed, { ...change, sheets }), finding.kind);
  }, intent);
}

/** Makes the entries that fixes added for a sheet the user's own, to be edited. */
export function adopt(intent: Intent, fixed: Recipe, sheet: string): Intent {
  const { recipe } = intent;
  const added = entriesOf(fixed, sheet).slice(entriesOf(recipe, sheet).length);
  return {
    ...intent,
    recipe: { ...recipe, sheets: [...recipe.sheets, ...added.map((at) => fixed.sheets[at]!)] },
  };
}

/** For when the first entry is split another way: the other lists go by the new split, where the engine finds it. */
export function withoutOtherSplits(intent: Intent): Intent {
  const { recipe, autoFix } = intent;
  if (!autoFix) return intent;
  const sheets = recipe.sheets.map((entry, at) => (at === 0 ? entry : patched(entry, UNSPLIT)));
  return { ...intent, recipe: { ...recipe, sheets } };
}

/** A change counts the entries of the fixed recipe, of which the user's own may lack some. */
export function withChange(intent: Intent, fixed: Recipe, change: RecipeChange): Intent {
  const { recipe } = (change.sheets ?? []).reduce((now, { name }) => adopt(now, fixed, name), intent);
  const sheets = change.sheets?.map((item) => {
    if (typeof item.entry !== "number") return item;
    const nth = entriesOf(fixed, item.name).indexOf(item.entry);
    return { ...item, entry: entriesOf(recipe, item.name)[nth] };
  });
  return { ...intent, recipe: changeRecipe(recipe, { ...change, sheets }) };
}
