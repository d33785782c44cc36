import { RECIPES_SETTING } from "../engine/index.ts";
import { call, ExcelFault } from "./faults.ts";
import { refreshSettings } from "./settings.ts";

/** A recipe kept in the workbook. Anyone can edit the file, so it is checked before it is used. */
export interface SavedRecipe {
  readonly name: string;
  readonly recipe: unknown;
}

// Excel has been seen to refuse settings of between 1 and 2 MB.
const MOST_BYTES = 1_000_000;

export function savedRecipes(): SavedRecipe[] {
  const stored: unknown = Office.context.document.settings.get(RECIPES_SETTING);
  return Array.isArray(stored) ? stored.filter(isSavedRecipe) : [];
}

function isSavedRecipe(item: Partial<SavedRecipe> | null): item is SavedRecipe {
  return typeof item?.name === "string";
}

/** The names that this page has saved or deleted. */
const changedHere = new Set<string>();

/** Replaces any recipe of that name. */
export function saveRecipe(saved: SavedRecipe): Promise<void> {
  return store(saved.name, [saved]);
}

export function deleteRecipe(name: string): Promise<void> {
  return store(name, []);
}

/** Adds to the page's recipes those that a co-author has saved. It takes none away, and undoes no change of the page's. */
export async function refreshRecipes(): Promise<void> {
  const byName = new Map(savedRecipes().map((saved) => [saved.name, saved]));
  await refreshSettings();
  for (const saved of savedRecipes()) if (!changedHere.has(saved.name)) byName.set(saved.name, saved);
  Office.context.document.settings.set(RECIPES_SETTING, [...byName.values()]);
}

async function store(name: string, replacement: SavedRecipe[]): Promise<void> {
  const { settings } = Office.context.document;
  await refreshRecipes();
  const before = savedRecipes();
  const recipes = [...before.filter((saved) => saved.name !== name), ...replacement];
  recipes.sort((a, b) => a.name.localeCompare(b.name));
  if (sizeOf(recipes) > Math.max(MOST_BYTES, sizeOf(before))) throw new ExcelFault("settingsFull");
  settings.set(RECIPES_SETTING, recipes);
  try {
    await call<void>("settingsRefused", (done) => settings.saveAsync(done));
    changedHere.add(name);
  } catch (error) {
    // Otherwise the page's own copy of the settings would list a recipe that the workbook lacks.
    settings.set(RECIPES_SETTING, before);
    throw error;
  }
}

const sizeOf = (recipes: SavedRecipe[]): number => new Blob([JSON.stringify(recipes)]).size;
