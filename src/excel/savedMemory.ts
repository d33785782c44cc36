// What the open workbook remembers of earlier collections.
import { MEMORY_SETTING } from "../engine/index.ts";
import { refreshRecipes } from "./savedRecipes.ts";
import { saveSetting } from "./settings.ts";

export function savedMemory(): unknown {
  return Office.context.document.settings.get(MEMORY_SETTING);
}

export async function saveMemory(memory: object): Promise<void> {
  // The recipes are saved along with it, and a co-author may have added one.
  await refreshRecipes();
  await saveSetting(MEMORY_SETTING, memory);
}
