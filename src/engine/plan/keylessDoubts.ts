import { filledIn, labelAt } from "../layout/cellKinds.ts";
import { firstColumn } from "../layout/layout.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { isBlank } from "../recipe/comparisons.ts";
import { splitColumns } from "../recipe/mentions.ts";
import type { List } from "./list.ts";

/**
 * The doubtful rows among `kept` that have no key of their own. A lone text in the key's column, such as a footnote, is
 * a key only if other rows have it too, or take it from above.
 */
export function keylessDoubts({ sheet, entry, layout }: List, kept: readonly number[]): number[] {
  const names = entry.follows ? [entry.follows.column] : splitColumns(entry.splitBy);
  const column = firstColumn(layout.headers, names);
  if (column === undefined || layout.guesses.doubtful.length === 0) return [];
  const reader = new ColumnReader(sheet, column);
  const doubtful = new Set(layout.guesses.doubtful.map(({ row }) => row));
  const isLone = (row: number): boolean => filledIn(sheet, row, layout.columns).length === 1;
  const isFilledDown = (row: number): boolean =>
    entry.fillDown === true &&
    row < layout.lastRow &&
    !doubtful.has(row + 1) &&
    !sheet.isEmpty(row + 1, layout.columns) &&
    isBlank(reader.value(row + 1));

  let keys: Set<string> | undefined;
  const isKnownKey = (row: number): boolean => {
    if (!keys) {
      const values = new Map(
        kept.filter((line) => !doubtful.has(line)).map((line) => [reader.value(line), line]),
      );
      keys = new Set([...values.values()].map((line) => labelAt(sheet, line, column)));
    }
    return keys.has(labelAt(sheet, row, column));
  };
  const hasKey = (row: number): boolean =>
    !isBlank(reader.value(row)) && (!isLone(row) || isFilledDown(row) || isKnownKey(row));
  return kept.filter((row) => doubtful.has(row) && !hasKey(row));
}
