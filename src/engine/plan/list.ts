import { spannedArea, type Area, type Span } from "../common/address.ts";
import { inField, type FieldPath } from "../common/errors.ts";
import type { Sheet } from "../master/workbook.ts";
import { namedColumns, readColumns, rowListsOf } from "../recipe/mentions.ts";
import { parseRowList } from "../recipe/rowList.ts";
import type { RowList, SheetRecipe } from "../recipe/types.ts";
import { letteredColumn } from "../layout/headers.ts";
import { findLayout, type Layout } from "../layout/layout.ts";

/** The list on a sheet that one entry of a recipe works on. */
export interface List {
  readonly sheet: Sheet;
  readonly entry: SheetRecipe;
  readonly field: FieldPath;
  readonly layout: Layout;
  readonly protectedSpans: readonly Span[];
  /** The rows that its conditions pick by number, for each list of them that can be read. */
  readonly pickedRows: ReadonlyMap<RowList, readonly Span[]>;
}

export function locateList(sheet: Sheet, entry: SheetRecipe, field: FieldPath): List {
  const protectedSpans = inField([...field, "protectedRows"], () => parseRowList(entry.protectedRows ?? ""));
  const pickedRows = new Map(rowListsOf(entry).flatMap(readableRows));
  const layout = findLayout(sheet, {
    ...entry,
    field,
    columns: namedColumns(entry),
    protectedRows: protectedSpans,
    pickedRows: [...pickedRows.values()].flat(),
  });
  return { sheet, entry, field, layout, protectedSpans, pickedRows };
}

/** The cells of a list, from its header to its last row. */
export function areaOf({ layout: { headers, firstRow, lastRow, columns } }: Pick<List, "layout">): Area {
  return spannedArea(
    {
      first: Math.min(headers.list.length > 0 ? headers.row : firstRow, firstRow),
      last: Math.max(lastRow, headers.row),
    },
    columns,
  );
}

/** The columns whose values decide where a row goes, as far as the list has them. */
export function decidingColumns({ entry, layout }: List): number[] {
  return readColumns(entry).flatMap((column) => letteredColumn(column) ?? layout.headers.matches(column));
}

function readableRows(text: RowList): [RowList, Span[]][] {
  try {
    return [[text, parseRowList(text)]];
  } catch {
    // Compiling the condition reports this, with the field that it is in.
    return [];
  }
}
