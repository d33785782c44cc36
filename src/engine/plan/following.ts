import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import { firstColumn } from "../layout/layout.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { keyReader, type Key, type KeyOptions } from "../recipe/keys.ts";
import { picksRows } from "../recipe/mentions.ts";
import type { List } from "./list.ts";
import type { Selection } from "./selection.ts";

/** Where the rows with one id go. */
export interface Destination {
  /** To every copy. */
  isCommon: boolean;
  isKept: boolean;
  readonly keys: Key[];
}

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

/** Where each id of a column goes, by the id of it as a key. */
export function destinationsOf(
  leader: Selection,
  column: number,
  { matchCase }: KeyOptions,
): Map<string, Destination> {
  const { sheet, layout, protectedRows, kept, byKey } = leader;
  const read = keyReader([new ColumnReader(sheet, column)], { matchCase });
  const destinations = new Map<string, Destination>();
  const at = (row: number): Destination => {
    const { id } = read(row);
    if (!destinations.has(id)) destinations.set(id, { isCommon: false, isKept: false, keys: [] });
    return destinations.get(id)!;
  };
  for (let row = layout.firstRow; row <= layout.lastRow; row++) at(row);
  for (const row of protectedRows) at(row).isCommon = true;
  for (const row of kept) at(row).isKept = true;
  for (const { key, rows } of byKey?.values() ?? []) {
    for (const row of rows) {
      const { keys } = at(row);
      if (keys.at(-1) !== key) keys.push(key);
    }
  }
  // Two empty cells tie nothing together.
  destinations.delete("");
  return destinations;
}
