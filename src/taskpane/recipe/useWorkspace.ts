import { useEffect, useState } from "react";
import type { Recipe, SheetRecipe } from "../../engine/index.ts";
import { onWorkbook } from "../../excel/events.ts";
import { activeCell, activeSheet } from "../../excel/selection.ts";
import { engine } from "../../worker/client.ts";
import type { Intent } from "../../worker/jobs.ts";
import type { Whereabouts } from "../../worker/lists.ts";
import { carriedRecipe, splitsBySelection } from "../launch.ts";
import { useMaster } from "../master/context.ts";
import { followRowsOf, withRowsMoved } from "../master/movedRows.ts";
import { useEngine } from "../useEngine.ts";
import { keepUnsaved, keptUnsaved } from "./unsaved.ts";
import { entriesOf, withSplit } from "./edits.ts";

/** What the user has set, and which entry of its recipe the pane shows. */
export interface Workspace {
  readonly intent: Intent;
  /** The place in the recipe's `sheets` of the entry that the pane shows. */
  readonly index: number;
  readonly setIntent: (intent: Intent) => void;
  /** `intent`, with its row numbers as they are after any read of the workbook since this was rendered. */
  readonly latestIntent: () => Intent;
  /** `nth` counts the sheet's entries from 0. */
  readonly showSheet: (name: string, nth?: number) => void;
  /** Puts this recipe, or none, in the place of all the user's work. */
  readonly load: (recipe?: Recipe) => void;
}

interface State {
  /** Undefined until Excel has told which sheet is active. */
  readonly where?: Whereabouts & { readonly nth?: number };
  /** Those that the user has touched, the latest first, so that a look at another sheet loses nothing. */
  readonly intents: readonly Intent[];
  /** The read of the workbook in which their row numbers count. */
  readonly reading: number;
  /** The intents are from before the page was loaded again, and untouched since. */
  readonly areRestored?: boolean;
}

export function useWorkspace(): Workspace | undefined {
  const { live, sheets, name: workbook, reading } = useMaster();
  const [state, setState] = useState<State>(() => ({
    intents: live ? keptUnsaved(workbook) : [],
    reading,
    areRestored: true,
  }));
  if (state.reading < reading) {
    const intents = state.intents.map((intent) => withRowsMoved(intent, state.reading, reading));
    setState({ ...state, intents, reading });
  }

  useEffect(() => {
    if (live) keepUnsaved(workbook, state.intents);
    followRowsOf(state.intents);
  }, [live, workbook, state.intents]);

  useEffect(() => {
    if (!live) return;
    const look = (isFirst?: boolean): void => {
      const place: Promise<Whereabouts> = splitsBySelection
        ? activeCell().then(({ sheet, column }) => ({ sheet, column }))
        : activeSheet().then((sheet) => (isFirst === true ? { active: sheet } : { sheet }));
      // If Excel does not tell, as while a cell is being edited, the pane stays where it is.
      void place
        .catch(() => undefined)
        .then((where) => setState((old) => ({ ...old, where: where ?? old.where ?? {} })));
    };
    look(true);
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
      (recipe) => setState((old) => loaded(recipe, old.reading)),
      () => undefined,
    );
  }, []);

  const worksheets = sheets.filter(({ kind }) => kind === "worksheet").map(({ name }) => name);
  const known = (name: string | undefined): string | undefined => worksheets.find((other) => other === name);
  const { where = {} } = state;
  const chosen = known(where.sheet);
  const start = useEngine(
    "startingEntry",
    live && !state.where
      ? null
      : [{ sheet: chosen, active: known(where.active), column: chosen ? where.column : undefined }],
  );
  if (!start.value && !start.error) return undefined;

  const intentOf = (name: string | undefined): Intent | undefined =>
    state.intents.find(({ recipe }) => name !== undefined && entriesOf(recipe, name).length > 0);
  const fallback = chosen ?? known(start.value?.name) ?? worksheets[0]!;
  const sheet = intentOf(where.sheet) ? where.sheet! : fallback;
  // For a moment after a change of sheet, the engine's answer is still for the last one.
  const entry = start.value?.name === sheet ? start.value : { name: sheet };
  const held = intentOf(sheet) ?? { recipe: { version: 2, sheets: [entry] }, autoFix: {} };
  const own = entriesOf(held.recipe, sheet);
  const index = own[where.nth ?? 0] ?? own[0]!;
  // "Split by this column" keeps the rest of a restored recipe.
  const { splitBy, period }: SheetRecipe = entry;
  const takesColumn =
    state.areRestored && where.column && splitBy && splitBy !== held.recipe.sheets[index]!.splitBy;
  const intent = takesColumn ? { ...held, recipe: withSplit(held.recipe, index, { splitBy, period }) } : held;

  return {
    intent,
    index,
    setIntent(edited) {
      const name = entriesOf(edited.recipe, sheet).length > 0 ? sheet : edited.recipe.sheets[index]?.name;
      setState((old) => ({
        where: { sheet: name, nth: where.nth },
        intents: [
          withRowsMoved(edited, reading, old.reading),
          ...old.intents.filter(({ recipe }) => entriesOf(recipe, sheet).length === 0),
        ],
        reading: old.reading,
      }));
    },
    latestIntent: () => withRowsMoved(intent, reading),
    showSheet: (name, nth) => setState((old) => ({ ...old, where: { sheet: name, nth } })),
    load: (next) =>
      setState(next ? loaded(next, reading) : { where: { sheet: fallback }, intents: [], reading }),
  };
}

function loaded(recipe: Recipe, reading: number): State {
  return { where: { sheet: recipe.sheets[0]!.name }, intents: [{ recipe }], reading };
}
