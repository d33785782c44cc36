import { startTransition, useEffect, useState } from "react";
import { columnLetter, type Recipe } from "../../engine/index.ts";
import { onWorkbook } from "../../excel/events.ts";
import { activeCell, activeSheet } from "../../excel/selection.ts";
import { engine } from "../../worker/client.ts";
import { carriedRecipe, splitsBySelection } from "../launch.ts";
import { useMaster } from "../master/context.ts";
import { findColumn, newEntry } from "./edits.ts";

/** The recipe being edited, and which of its sheets the pane shows. */
export interface Workspace {
  readonly recipe: Recipe;
  /** The place in `recipe.sheets` of the sheet that the pane shows. */
  readonly index: number;
  readonly setRecipe: (recipe: Recipe) => void;
  readonly showSheet: (name: string) => void;
  /** Puts this recipe, or none, in the place of all the user's work. */
  readonly load: (recipe?: Recipe) => void;
}

interface State {
  /** Undefined until Excel has told which sheet is active. */
  readonly sheet?: string;
  /** The selected column, for "Split by this column". */
  readonly column?: number;
  /** Those that the user has touched, the latest first, so that a look at another sheet loses nothing. */
  readonly recipes: readonly Recipe[];
}

export function useWorkspace(): Workspace | undefined {
  const { live, sheets } = useMaster();
  const [state, setState] = useState<State>({ recipes: [] });

  useEffect(() => {
    if (!live) return;
    const look = (): void => {
      const place = splitsBySelection
        ? activeCell().then(({ sheet, column }) => ({ sheet, column }))
        : activeSheet().then((sheet) => ({ sheet }));
      // If Excel does not tell, as while a cell is being edited, the pane stays where it is.
      void place
        .catch(() => ({}))
        .then((found) => {
          // The first time, this renders the whole editor, which a transition does in slices.
          startTransition(() => setState((old) => ({ sheet: "", ...old, ...found })));
        });
    };
    look();
    const stops = [
      onWorkbook("activated", look),
      splitsBySelection ? onWorkbook("selected", look) : undefined,
    ];
    return () => stops.forEach((stop) => stop?.());
  }, [live]);

  useEffect(() => {
    if (!carriedRecipe) return;
    // An address that was cut or altered on the way leaves the pane as it starts anyway.
    engine.readRecipe(new Blob([carriedRecipe])).then(
      (recipe) => setState(loaded(recipe)),
      () => undefined,
    );
  }, []);

  if (live && state.sheet === undefined) return undefined;

  const worksheets = sheets.filter(({ kind }) => kind === "worksheet");
  const recipeOf = (name: string | undefined): Recipe | undefined =>
    state.recipes.find((recipe) => recipe.sheets.some((entry) => entry.name === name));
  const summary =
    worksheets.find(({ name }) => name === state.sheet) ??
    worksheets.find(({ hidden }) => !hidden) ??
    worksheets[0]!;
  const sheet = recipeOf(state.sheet) ? state.sheet : summary.name;

  const selected = state.column ? findColumn(summary.columns, `$${columnLetter(state.column)}`) : undefined;
  const recipe = recipeOf(sheet) ?? { version: 1, sheets: [newEntry(summary, selected?.column)] };
  const index = recipe.sheets.findIndex(({ name }) => name === sheet);

  return {
    recipe,
    index,
    setRecipe: (edited) =>
      setState((old) => ({
        sheet: edited.sheets.some(({ name }) => name === sheet) ? sheet : edited.sheets[index]?.name,
        recipes: [edited, ...old.recipes.filter((other) => !other.sheets.some(({ name }) => name === sheet))],
      })),
    showSheet: (name) => setState((old) => ({ recipes: old.recipes, sheet: name })),
    load: (next) => setState(next ? loaded(next) : { sheet: summary.name, recipes: [] }),
  };
}

function loaded(recipe: Recipe): State {
  return { sheet: recipe.sheets[0]!.name, recipes: [recipe] };
}
