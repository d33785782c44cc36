export { runRecipe } from "./runRecipe.ts";
