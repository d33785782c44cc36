import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import { firstColumn } from "../layout/layout.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { keyValue, type Key, type KeyOptions } from "../recipe/keys.ts";
import { picksRows } from "../recipe/mentions.ts";
import type { List } from "./list.ts";
import { RowsById } from "./rowsById.ts";
import type { Destination, Selection } from "./selection.ts";

/** The list whose rows one that has `follows` goes after, and its column of ids. */
export function leaderOf(list: List, lists: readonly List[]): { leader: List; column: number } {
  const { column, sheet: name, to = column } = list.entry.follows!;
  const sheet = list.sheet.workbook.worksheet(name);
  const candidates = lists.filter(
    (other) => other !== list && other.sheet === sheet && picksRows(other.entry),
  );
  if (candidates.length === 0) {
    throw new CopyCullError(
      `Sheet ${quoted(list.sheet.name)} follows sheet ${quoted(sheet.name)}, which keeps all of its rows. Split that sheet, or stop following it.`,
    );
  }
  const leader =
    candidates.find(({ layout }) => {
      const found = firstColumn(layout.headers, [to]) ?? 0;
      return found >= layout.columns.first && found <= layout.columns.last;
    }) ?? candidates[0]!;
  return { leader, column: leader.layout.headers.find(to) };
}

/** Tells where an id of a column goes, by the id of it as a key; undefined if no row has it. */
export function destinationsOf(
  { sheet, layout, protectedRows, kept, byKey }: Selection,
  column: number,
  { matchCase }: KeyOptions,
): (id: string) => Destination | undefined {
  const reader = new ColumnReader(sheet, column);
  const index = new RowsById(
    { first: layout.firstRow, last: layout.lastRow },
    (row) => keyValue(reader, row),
    {
      date1904: sheet.workbook.date1904,
      matchCase,
    },
  );
  const common = new Set(protectedRows);
  const isKept = new Uint8Array(layout.lastRow + 1);
  for (const row of kept) isKept[row] = 1;
  const keysByRow = new Array<readonly Key[] | undefined>(layout.lastRow + 1);
  for (const { key, rows } of byKey?.values() ?? []) {
    const alone = [key];
    for (const row of rows) keysByRow[row] = keysByRow[row]?.concat(key) ?? alone;
  }

  const known = new Map<string, Destination>();
  return (id) => {
    if (!known.has(id) && index.has(id)) {
      const rows = index.rowsOf(id);
      known.set(id, {
        isCommon: rows.some((row) => common.has(row)),
        isKept: rows.some((row) => isKept[row]),
        keys: [...new Set(rows.flatMap((row) => keysByRow[row] ?? []))],
      });
    }
    return known.get(id);
  };
}
