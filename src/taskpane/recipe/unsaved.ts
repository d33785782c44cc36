// Both of the ribbon's pane buttons open one pane, and going from one to the other loads its page anew.
import type { Intent } from "../../worker/jobs.ts";

const keyOf = (workbook: string): string => `copycull.drafts.${workbook}`;

/** The unsaved recipes that this pane had for the workbook before its page was loaded again. */
export function keptUnsaved(workbook: string): Intent[] {
  try {
    const stored = JSON.parse(sessionStorage.getItem(keyOf(workbook)) ?? "[]") as Intent[];
    return stored.filter(({ recipe }) => [1, 2].includes(recipe.version) && recipe.sheets.length > 0);
  } catch {
    return [];
  }
}

export function keepUnsaved(workbook: string, intents: readonly Intent[]): void {
  try {
    sessionStorage.setItem(keyOf(workbook), JSON.stringify(intents));
  } catch {
    // A browser may deny storage to a frame. The recipes then last as long as the page.
  }
}
