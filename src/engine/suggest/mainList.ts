import { CopyCullError } from "../common/errors.ts";
import type { Block } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import { shapeOf } from "../layout/shape.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { entryFor } from "../plan/entryFor.ts";
import type { SheetRecipe } from "../recipe/types.ts";
import { rankSplitColumns } from "./splitColumns.ts";

/** A list with fewer rows is an example or a legend. */
const LEAST_ROWS = 3;

/** How many lists are ranked in search of one that is worth splitting. */
const MOST_TRIED = 12;

export interface ListChoice {
  /** The sheet that it must be on. */
  readonly sheet?: string;
  /** The sheet that the user is looking at. By default, the one that the workbook was saved on. */
  readonly active?: string;
}

/**
 * The entry, as yet without a split, for the list that a user most likely means: on the active sheet if that holds one
 * worth splitting, else the largest.
 */
export function mainList(workbook: Workbook, { sheet, active }: ListChoice = {}): SheetRecipe {
  const sheets =
    sheet === undefined
      ? workbook.sheets.filter(({ isWorksheet }) => isWorksheet)
      : [workbook.worksheet(sheet)];
  if (sheets.length === 0)
    throw new CopyCullError(
      "The workbook has no worksheet, so there are no rows to split. Choose another workbook.",
    );
  const shown = (active === undefined ? undefined : workbook.findSheet(active)) ?? activeSheet(workbook);
  const visible = sheets.filter(({ hidden }) => !hidden);
  const blocks = bySize((visible.length > 0 ? visible : sheets).flatMap(blocksOf));
  const isWorthSplitting = (block: Block): boolean =>
    rowCount(block) >= LEAST_ROWS &&
    block.body.right > block.body.left &&
    rankSplitColumns(workbook, entryFor(block).entry).some(({ isLikely }) => isLikely);

  const block =
    blocks
      .filter((other) => other.sheet === shown)
      .slice(0, MOST_TRIED)
      .find(isWorthSplitting) ??
    blocks.slice(0, MOST_TRIED).find(isWorthSplitting) ??
    blocks[0];
  return block
    ? entryFor(block).entry
    : { name: (sheets.find((other) => other === shown) ?? sheets[0]!).name };
}

export function activeSheet(workbook: Workbook): Sheet | undefined {
  return workbook.sheets[workbook.xml.find("workbookView")?.number("activeTab") ?? 0];
}

/** The largest first, by their cells. */
export function bySize(blocks: readonly Block[]): Block[] {
  const size = (block: Block): number => rowCount(block) * shapeOf(block.sheet, block.body).usualWidth;
  return blocks
    .map((block) => ({ block, size: size(block) }))
    .sort((a, b) => b.size - a.size)
    .map(({ block }) => block);
}

function rowCount({ sheet, body }: Block): number {
  return shapeOf(sheet, body).filledRows.length;
}
