import { call, ExcelFault } from "./faults.ts";

/** A recipe kept in the workbook. Anyone can edit the file, so it is checked before it is used. */
export interface SavedRecipe {
  readonly name: string;
  readonly recipe: unknown;
}

const SETTING = "copycull.recipes";
// Excel has been seen to refuse settings of between 1 and 2 MB.
const MOST_BYTES = 1_000_000;

export function savedRecipes(): SavedRecipe[] {
  const stored: unknown = Office.context.document.settings.get(SETTING);
  return Array.isArray(stored) ? stored.filter(isSavedRecipe) : [];
}

function isSavedRecipe(item: Partial<SavedRecipe> | null): item is SavedRecipe {
  return typeof item?.name === "string";
}

/** Replaces any recipe of that name. */
export function saveRecipe(saved: SavedRecipe): Promise<void> {
  return store(() => [...allBut(saved.name), saved].sort((a, b) => a.name.localeCompare(b.name)));
}

export function deleteRecipe(name: string): Promise<void> {
  return store(() => allBut(name));
}

function allBut(name: string): SavedRecipe[] {
  return savedRecipes().filter((saved) => saved.name !== name);
}

async function store(changed: () => SavedRecipe[]): Promise<void> {
  const { settings } = Office.context.document;
  // The page holds a copy made when it loaded, and saving that would drop what a co-author has saved since.
  await call<Office.Settings>("settingsRefused", (done) => settings.refreshAsync(done));
  const [before, recipes] = [savedRecipes(), changed()];
  if (sizeOf(recipes) > Math.max(MOST_BYTES, sizeOf(before))) throw new ExcelFault("settingsFull");
  settings.set(SETTING, recipes);
  try {
    await call<void>("settingsRefused", (done) => settings.saveAsync(done));
  } catch (error) {
    // Otherwise the page's own copy of the settings would list a recipe that the workbook lacks.
    settings.set(SETTING, before);
    throw error;
  }
}

const sizeOf = (recipes: SavedRecipe[]): number => new Blob([JSON.stringify(recipes)]).size;
