// Keeps the row numbers in a recipe on their rows while the workbook is being edited.
import { rowListsOf } from "../recipe/mentions.ts";
import { formatRowList, parseRowList } from "../recipe/rowList.ts";
import type { Condition, RowList, SheetRecipe } from "../recipe/types.ts";
import { movedRow, movedSpans, type RowMoves } from "./rowMoves.ts";

export function hasRowNumbers(entry: SheetRecipe): boolean {
  const { protectedRows, headerRow, firstRow, lastRow } = entry;
  return (protectedRows ?? headerRow ?? firstRow ?? lastRow) !== undefined || rowListsOf(entry).length > 0;
}

/** The entry with each row number where that row is now. A list loses the rows that are gone. */
export function followRows(entry: SheetRecipe, moves: RowMoves): SheetRecipe {
  const { keep, splitBy, protectedRows, headerRow, firstRow, lastRow } = entry;
  const followed = { ...entry };
  if (keep) followed.keep = followCondition(keep, moves);
  if (typeof splitBy === "object" && "groups" in splitBy)
    followed.splitBy = {
      groups: splitBy.groups.map((group) => ({ ...group, keep: followCondition(group.keep, moves) })),
    };
  if (protectedRows) followed.protectedRows = followList(protectedRows, moves) || undefined;
  if (headerRow) followed.headerRow = movedRow(moves, headerRow) || undefined;
  // The ends of the data go by the rows outside it, since sorting moves those inside.
  if (firstRow) followed.firstRow = nearestKept(moves, firstRow - 1, -1) + 1;
  if (lastRow) followed.lastRow = nearestKept(moves, lastRow + 1, 1) - 1;
  return followed;
}

function nearestKept(moves: RowMoves, start: number, step: 1 | -1): number {
  let row = start;
  while (row > 0 && moves.rows[row] === 0) row += step;
  return movedRow(moves, row);
}

function followCondition(condition: Condition, moves: RowMoves): Condition {
  const each = (members: Condition[]): Condition[] => members.map((member) => followCondition(member, moves));
  if ("not" in condition) return { not: followCondition(condition.not, moves) };
  if ("all" in condition) return { all: each(condition.all) };
  if ("any" in condition) return { any: each(condition.any) };
  if ("xor" in condition) return { xor: each(condition.xor) };
  if (!("rows" in condition)) return condition;
  const rows = followList(condition.rows, moves);
  const exceptHidden = followList(condition.exceptHidden ?? "", moves);
  return exceptHidden ? { rows, exceptHidden } : { rows };
}

function followList(list: RowList, moves: RowMoves): RowList {
  try {
    return formatRowList(movedSpans(moves, parseRowList(list)));
  } catch {
    // It is still being typed, and the preview says what is wrong with it.
    return list;
  }
}
