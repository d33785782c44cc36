import { call } from "./faults.ts";

/** A recipe kept in the workbook. Anyone can edit the file, so it is checked before it is used. */
export interface SavedRecipe {
  readonly name: string;
  readonly recipe: unknown;
}

const SETTING = "copycull.recipes";

export function savedRecipes(): SavedRecipe[] {
  const stored: unknown = Office.context.document.settings.get(SETTING);
  return Array.isArray(stored) ? stored.filter(isSavedRecipe) : [];
}

function isSavedRecipe(item: Partial<SavedRecipe> | null): item is SavedRecipe {
  return typeof item?.name === "string";
}

/** Replaces any recipe of that name. */
export function saveRecipe(saved: SavedRecipe): Promise<void> {
  return store([...allBut(saved.name), saved].sort((a, b) => a.name.localeCompare(b.name)));
}

export function deleteRecipe(name: string): Promise<void> {
  return store(allBut(name));
}

function allBut(name: string): SavedRecipe[] {
  return savedRecipes().filter((saved) => saved.name !== name);
}

async function store(recipes: SavedRecipe[]): Promise<void> {
  const { settings } = Office.context.document;
  const before = savedRecipes();
  settings.set(SETTING, recipes);
  try {
    await call<void>("settingsRefused", (done) => settings.saveAsync(done));
  } catch (error) {
    // Otherwise the page's own copy of the settings would list a recipe that the workbook lacks.
    settings.set(SETTING, before);
    throw error;
  }
}
