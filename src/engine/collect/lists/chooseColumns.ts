import { columnNumber } from "../../common/address.ts";
import { CopyCullError } from "../../common/errors.ts";
import { foldName } from "../../common/text.ts";
import { listed, quoted, suggestion } from "../../common/wording.ts";
import { letteredColumn } from "../../layout/headers.ts";
import type { Column } from "../../recipe/types.ts";
import { append } from "../append.ts";
import type { MasterList } from "./masterList.ts";
import type { CollectOptions } from "../types.ts";

/** Gives the id and the columns that the user named to each list that has them. A letter means the longest list's. */
export function chooseColumns(lists: readonly MasterList[], { id, columns }: CollectOptions): void {
  const ids = [id ?? []].flat().map((column) => new Map(fieldsNamed(lists, column)));
  const withId = lists.filter((list) => ids.length > 0 && ids.every((fields) => fields.has(list)));
  if (ids.length > 0 && withId.length === 0)
    throw new CopyCullError(
      `No list of the master has all of the columns ${listed([id ?? []].flat().map(quoted))}. Name columns of one list.`,
    );
  for (const list of withId) list.useId(ids.flatMap((fields) => fields.get(list) ?? []));
  if (!columns) return;
  const named = columns.flatMap((column) => fieldsNamed(lists, column));
  for (const list of lists)
    list.wanted = new Set(named.filter(([own]) => own === list).map(([, field]) => field));
}

/** Tells each list which of its columns have other headers in the copies. */
export function mapHeaders(lists: readonly MasterList[], headers: CollectOptions["headers"] = {}): void {
  for (const [old, column] of Object.entries(headers))
    for (const [list, field] of fieldsNamed(lists, column)) append(list.oldHeaders, field, old);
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
