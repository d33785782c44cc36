import { createContext, useContext } from "react";
import {
  CopyCullError,
  type FieldPath,
  type Recipe,
  type RowList,
  type SheetRecipe,
  type SheetRows,
  type SheetSummary,
} from "../../engine/index.ts";
import { selectedRows } from "../../excel/selection.ts";
import { text } from "../text.ts";
import { toRowList } from "./edits.ts";

/** The sheet that the editor shows: its entry in the recipe, and what the engine finds on it. */
export interface EditedSheet {
  readonly recipe: Recipe;
  readonly entry: SheetRecipe;
  readonly path: FieldPath;
  readonly layout: SheetRows;
  /** Undefined when the workbook has no such sheet. */
  readonly summary: SheetSummary | undefined;
  readonly change: (patch: Partial<SheetRecipe>) => void;
  readonly setRecipe: (recipe: Recipe) => void;
}

export const SheetContext = createContext<EditedSheet | null>(null);

export function useSheet(): EditedSheet {
  return useContext(SheetContext)!;
}

/** The fields of an entry that say where its data is. Questions that take only these are not asked again for the rest. */
export function layoutOf({ name, headerRow, firstRow, lastRow, protectedRows }: SheetRecipe): SheetRows {
  return { name, headerRow, firstRow, lastRow, protectedRows };
}

/** The data rows of this sheet that are selected in Excel. */
export async function selectedDataRows({ entry, summary }: EditedSheet): Promise<RowList> {
  const { sheet, rows } = await selectedRows();
  const list =
    summary && sheet === entry.name && toRowList(rows, { first: summary.firstRow, last: summary.lastRow });
  if (!list) throw new CopyCullError(text.layout.noRows(entry.name));
  return list;
}
