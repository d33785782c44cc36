import { createContext, useContext } from "react";
import {
  CopyCullError,
  parseRowList,
  visibleAmong,
  type Condition,
  type Decision,
  type FieldPath,
  type Recipe,
  type RecipeChange,
  type RowList,
  type SheetRecipe,
  type SheetRows,
} from "../../engine/index.ts";
import { hiddenRows, selectedRows } from "../../excel/selection.ts";
import type { ListSummary } from "../../worker/lists.ts";
import type { Preview } from "../../worker/preview.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { patched, toRowList, withEntry } from "./edits.ts";
import { takeOver } from "./intents.ts";
import type { Workspace } from "./useWorkspace.ts";

/** The list that the editor shows: its entry in the recipe, and what the engine finds and decides for it. */
export interface EditedSheet extends Workspace {
  /** The user's own, as is `entry`. */
  readonly recipe: Recipe;
  readonly entry: SheetRecipe;
  /** With the fixes of the latest preview, which may be a moment behind. */
  readonly fixed: Recipe;
  readonly decisions: readonly Decision[];
  readonly withheldSheets: Preview["withheldSheets"];
  readonly withheld: Preview["withheld"];
  readonly sending: Preview["sending"];
  readonly path: FieldPath;
  readonly layout: SheetRows;
  /** Undefined when the workbook has no such sheet. */
  readonly summary: ListSummary | undefined;
  readonly change: (patch: Partial<SheetRecipe>) => void;
  readonly setRecipe: (recipe: Recipe) => void;
  /** The changes that the decisions made. A control shows what these set as well as what the user did. */
  readonly changes: readonly RecipeChange[];
  /** Edits the recipe against the decisions whose changes `contradicts` picks, which are then made no more. */
  readonly overrule: (
    contradicts: (change: RecipeChange) => boolean,
    edit: (recipe: Recipe) => Recipe,
  ) => void;
}

export const SheetContext = createContext<EditedSheet | null>(null);

export function useSheet(): EditedSheet {
  return useContext(SheetContext)!;
}

export function useEditedSheet(workspace: Workspace, preview: Preview | undefined): EditedSheet {
  const { sheets } = useMaster();
  const { intent, index, setIntent } = workspace;
  const { recipe } = intent;
  const entry = recipe.sheets[index]!;
  const current = preview?.recipe.sheets[index]?.name === entry.name ? preview : undefined;
  const {
    recipe: fixed = recipe,
    decisions = [],
    withheldSheets = [],
    withheld = [],
    sending,
  } = current ?? {};
  const found = current?.lists[index];

  const overview = sheets.find(({ name }) => name === entry.name);
  // The engine finds a header by the columns that the recipe names, and the pane has to show the same one.
  const isElsewhere = found?.headerRow !== overview?.headerRow && !entry.table && !entry.headers;
  const layout = layoutOf({
    headerRow: isElsewhere ? found?.headerRow : undefined,
    ...fixed.sheets[index],
    ...entry,
  });
  const { value: inspected } = useEngine("inspectSheet", [layout]);
  const summary = inspected?.name === entry.name ? inspected : overview;
  const setRecipe = (edited: Recipe): void => setIntent({ ...intent, recipe: edited });

  return {
    ...workspace,
    recipe,
    entry,
    fixed,
    decisions,
    withheldSheets,
    withheld,
    sending,
    path: ["sheets", index],
    layout,
    summary: summary && { ...summary, ...found },
    change: (patch) => setRecipe(withEntry(recipe, index, patch)),
    setRecipe,
    changes: decisions.map(({ fix }) => fix.change),
    overrule(contradicts, edit) {
      const contradicted = decisions.filter(({ fix }) => contradicts(fix.change));
      const taken = takeOver(intent, fixed, contradicted);
      setIntent(patched(taken, { recipe: edit(taken.recipe) }));
    },
  };
}

/** The fields of an entry that say where its data is. Questions that take only these are not asked again for the rest. */
function layoutOf(entry: SheetRecipe): SheetRows {
  const { name, table, headers, block, hasHeader, recognize, roles, firstRow, lastRow, protectedRows } =
    entry;
  const headerRow = hasHeader === false ? undefined : entry.headerRow;
  return {
    name,
    table,
    headers,
    block,
    hasHeader,
    recognize,
    roles,
    headerRow,
    firstRow,
    lastRow,
    protectedRows,
  };
}

/** The data rows of this sheet that are selected in Excel. */
export async function selectedDataRows({ entry, summary }: EditedSheet): Promise<RowList> {
  const { sheet, rows } = await selectedRows();
  const list =
    summary && sheet === entry.name && toRowList(rows, { first: summary.firstRow, last: summary.lastRow });
  if (!list) throw new CopyCullError(text.layout.noRows(entry.name));
  return list;
}

/** The condition for the selected rows that show. In Excel, a selection also takes in the hidden rows within it. */
export async function selectedVisibleRows(sheet: EditedSheet): Promise<Condition> {
  const rows = parseRowList(await selectedDataRows(sheet));
  const span = { first: rows[0]?.first ?? 1, last: rows.at(-1)?.last ?? 0 };
  return visibleAmong(rows, await hiddenRows(sheet.entry.name, span));
}
