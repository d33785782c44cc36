// What the page's address says about why it was opened.
import type { Recipe } from "../engine/index.ts";

// Longer addresses are cut short on their way from Excel to the browser.
const LONGEST_ADDRESS = 2_000;

/** Opened by "Split by this column": see manifest.xml. */
export const splitsBySelection: boolean =
  new URLSearchParams(location.search).get("command") === "splitByColumn";

/** The JSON of a recipe that came from the pane in Excel. */
export const carriedRecipe: string | null = new URLSearchParams(location.hash.slice(1)).get("recipe");

/** The page outside Excel. The recipe goes in the fragment, which is never sent to the server. */
export function browserPage(recipe: Recipe): string {
  const page = new URL("index.html", location.href).href;
  const carrying = `${page}#${new URLSearchParams({ recipe: JSON.stringify(recipe) })}`;
  return carrying.length <= LONGEST_ADDRESS ? carrying : page;
}
