// The entries of a recipe that keep only the rows which show.
import { columnLetter, rowsOf, type Area, type Span } from "../common/address.ts";
import { cellsOf, type Block } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import type { Sheet } from "../master/workbook.ts";
import { entryFor } from "../plan/entryFor.ts";
import { visibleAmong } from "../recipe/hiddenRows.ts";
import type { SheetRecipe } from "../recipe/types.ts";

/** The rows that the file hides, by a filter or by hand. */
export function hiddenRowsOf(sheet: Sheet): Span[] {
  const spans: { first: number; last: number }[] = [];
  for (let row = 1; row <= sheet.cells.lastRow; row++) {
    if (!sheet.isHidden(row)) continue;
    const above = spans.at(-1);
    if (above?.last === row - 1) above.last = row;
    else spans.push({ first: row, last: row });
  }
  return spans;
}

/** One for each list on a sheet. */
export function visibleEntries(sheet: Sheet, hidden: readonly Span[]): SheetRecipe[] {
  const lists = visibleLists(sheet, hidden);
  if (lists.length > 0) return lists.map(({ entry }) => entry);
  const rows = { first: 1, last: Math.max(1, sheet.lastUsedRow) };
  return [{ name: sheet.name, hasHeader: false, firstRow: 1, keep: visibleAmong([rows], hidden) }];
}

interface VisibleList {
  readonly entry: SheetRecipe;
  /** The cells that the entry works on. */
  readonly area: Area;
}

export function visibleLists(sheet: Sheet, hidden: readonly Span[]): VisibleList[] {
  return blocksOf(sheet)
    .filter(({ body }) => body.top <= body.bottom)
    .map((block) => visibleList(block, hidden));
}

function visibleList(block: Block, hidden: readonly Span[]): VisibleList {
  const { sheet, table, body, headerRow } = block;
  const area = cellsOf(block);
  const keep = visibleAmong([{ first: body.top, last: Math.max(body.bottom, sheet.lastUsedRow) }], hidden);
  const hasHiddenHeader =
    block.hasHeader && hidden.some(({ first, last }) => first < body.top && last >= headerRow);
  if (!hasHiddenHeader) return { area, entry: { ...entryFor(block).entry, keep } };
  // Only a table's header is certain. Any other hidden cell that is taken for one may be of a record.
  if (!table?.hasHeader) return { area, entry: visibleOfArea(sheet, area, hidden) };
  return { area: table.area, entry: { name: sheet.name, headerRow, block: lettersOf(table.area), keep } };
}

function lettersOf({ left, right }: Area): string {
  return `${columnLetter(left)}:${columnLetter(right)}`;
}

/** For cells that are no list. */
export function visibleOfArea({ name }: Sheet, area: Area, hidden: readonly Span[]): SheetRecipe {
  return {
    name,
    hasHeader: false,
    firstRow: area.top,
    lastRow: area.bottom,
    block: lettersOf(area),
    keep: visibleAmong([rowsOf(area)], hidden),
  };
}
