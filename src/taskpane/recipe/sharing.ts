// What a recipe gives to every reader by name.
import type { Recipe } from "../../engine/index.ts";
import { patched, unlessEmpty, withEntry } from "./edits.ts";

export interface Given {
  /** Undefined for what belongs to the whole file. */
  readonly sheet: string | undefined;
  /** Undefined for a whole sheet. */
  readonly quote: string | undefined;
  /** The recipe that no longer gives it. */
  readonly without: Recipe;
}

export function givenToEveryone(recipe: Recipe): Given[] {
  const { shared = [], sharedContent = [] } = recipe;
  const except = <Item>(items: readonly Item[], item: Item): Item[] | undefined =>
    unlessEmpty(items.filter((other) => other !== item));
  return [
    ...shared.map((sheet) => ({
      sheet,
      quote: undefined,
      without: patched(recipe, { shared: except(shared, sheet) }),
    })),
    ...sharedContent.map((content) => ({
      sheet: content.sheet,
      quote: content.text,
      without: patched(recipe, { sharedContent: except(sharedContent, content) }),
    })),
    ...recipe.sheets.flatMap(({ name, roles = [] }, at) =>
      roles
        .filter(({ role }) => role === "everyone")
        .map((role) => ({
          sheet: name,
          quote: role.text,
          without: withEntry(recipe, at, { roles: except(roles, role) }),
        })),
    ),
  ];
}
