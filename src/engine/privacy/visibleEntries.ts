// The entries of a recipe that keep only the rows which show.
import { columnLetter, rowsOf, rowTest, type Area, type Span } from "../common/address.ts";
import { cellsOf, type Block } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import type { Sheet } from "../master/sheet.ts";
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
  const lists = blocksOf(sheet).filter(({ body }) => body.top <= body.bottom);
  if (lists.length > 0) return lists.map((block) => visibleOfList(block, hidden));
  const rows = { first: 1, last: Math.max(1, sheet.lastUsedRow) };
  return [{ name: sheet.name, hasHeader: false, firstRow: 1, keep: visibleAmong([rows], hidden) }];
}

export function visibleOfList(block: Block, hidden: readonly Span[]): SheetRecipe {
  const { sheet, table, body } = block;
  const area = cellsOf(block);
  const isHidden = rowTest(hidden);
  // A table cannot lose its header. Any other header is a guess, and a hidden one may be a record.
  for (let row = area.top; row < body.top && !table; row++)
    if (isHidden(row)) return visibleOfArea(sheet, area, hidden);
  const rows = { first: body.top, last: Math.max(body.bottom, sheet.lastUsedRow) };
  return { ...entryFor(block).entry, keep: visibleAmong([rows], hidden) };
}

/** For cells that are no list. */
export function visibleOfArea({ name }: Sheet, area: Area, hidden: readonly Span[]): SheetRecipe {
  return {
    name,
    hasHeader: false,
    firstRow: area.top,
    lastRow: area.bottom,
    block: `${columnLetter(area.left)}:${columnLetter(area.right)}`,
    keep: visibleAmong([rowsOf(area)], hidden),
  };
}
