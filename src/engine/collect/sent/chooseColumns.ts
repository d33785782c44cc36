import { columnNumber } from "../../common/address.ts";
import { CopyCullError } from "../../common/errors.ts";
import { foldName } from "../../common/text.ts";
import { quoted, suggestion } from "../../common/wording.ts";
import { letteredColumn } from "../../layout/headers.ts";
import type { Column } from "../../recipe/types.ts";
import type { MasterList } from "../lists/masterList.ts";
import type { CollectOptions } from "../types.ts";

/** Gives the id and the columns that the user named to each list that has them. A letter means the longest list's. */
export function chooseColumns(lists: readonly MasterList[], { id, columns }: CollectOptions): void {
  if (id !== undefined) for (const [list, field] of fieldsNamed(lists, id)) list.useId(field);
  if (!columns) return;
  const named = columns.flatMap((column) => fieldsNamed(lists, column));
  for (const list of lists)
    list.wanted = new Set(named.filter(([own]) => own === list).map(([, field]) => field));
}

function fieldsNamed(lists: readonly MasterList[], column: Column): [MasterList, number][] {
  const find = (fieldIn: (list: MasterList) => number): [MasterList, number][] =>
    lists.map((list): [MasterList, number] => [list, fieldIn(list)]).filter(([, field]) => field >= 0);
  const byHeader = find(({ headers }) =>
    headers.findIndex((header) => foldName(header) === foldName(column)),
  );
  if (byHeader.length > 0) return byHeader;
  const number = letteredColumn(column) ?? (/^[A-Z]{1,2}$/.test(column) ? columnNumber(column) : null);
  const [byLetter] = find(({ cells }) => cells.columns.indexOf(number ?? 0)).sort(
    ([a], [b]) => b.rows.length - a.rows.length,
  );
  if (byLetter) return [byLetter];
  const known = [...new Set(lists.flatMap(({ headers }) => headers))].filter(Boolean);
  throw new CopyCullError(
    `No list of the master has a column ${quoted(column)}.${suggestion(column, known, "headers")}`,
  );
}
