import { CopyCullError, inField, type FieldPath } from "../common/errors.ts";
import { foldName, foldText } from "../common/text.ts";
import { quoted } from "../common/wording.ts";
import { findLayout, firstColumn, type Layout } from "../layout/layout.ts";
import { ColumnReader } from "../master/columnReader.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { locateList } from "../plan/list.ts";
import { dataRows } from "../plan/planCopies.ts";
import type { Selection, SelectionScope } from "../plan/selection.ts";
import { keyReader, type Key } from "../recipe/keys.ts";
import type { Column, Recipe } from "../recipe/types.ts";
import { supplyResults } from "../results/index.ts";

/** The list that a recipe's `recipients` names, with its columns. */
export interface RecipientList {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly key: ColumnReader;
  readonly to: ColumnReader;
  readonly cc: ColumnReader | undefined;
  readonly password: ColumnReader | undefined;
}

export async function locateRecipients(
  workbook: Workbook,
  recipe: Recipe,
): Promise<RecipientList | undefined> {
  const { recipients, passwords, mail } = recipe;
  if (!recipients) return undefined;
  const sheet = inField(["recipients", "sheet"], () => workbook.worksheet(recipients.sheet));
  const password = typeof passwords === "object" ? passwords.column : undefined;
  const columns = [recipients.key, recipients.to, recipients.cc ?? [], password ?? []].flat();
  const layout = layoutWith(sheet, columns, recipe);

  const reader = (column: Column, field: FieldPath): ColumnReader =>
    inField(field, () => new ColumnReader(sheet, layout.headers.find(column)));
  const list: RecipientList = {
    sheet,
    layout,
    key: reader(recipients.key, ["recipients", "key"]),
    to: reader(recipients.to, ["recipients", "to"]),
    cc: recipients.cc === undefined ? undefined : reader(recipients.cc, ["recipients", "cc"]),
    password: password === undefined ? undefined : reader(password, ["passwords", "column"]),
  };
  const shown = [list.key, list.to, list.cc ?? []].flat().map(({ column }) => column);
  if (list.password && shown.includes(list.password.column)) {
    throw new CopyCullError(
      `Column ${quoted(password!)} names the copies or their recipients, so everyone would see the passwords. Choose another column, or random passwords.`,
      ["passwords", "column"],
    );
  }
  const all = [
    ...shown,
    list.password?.column ?? [],
    mail ? layout.headers.list.map(({ column }) => column) : [],
  ];
  await supplyResults(workbook, { sheet, columns: all.flat() });
  return list;
}

/** The list of one of the sheet's entries, if that has the columns: the entry says best where it lies. */
function layoutWith(sheet: Sheet, columns: readonly Column[], { sheets: entries }: Recipe): Layout {
  const layouts = entries.flatMap((entry, i) =>
    foldName(entry.name) === foldName(sheet.name)
      ? locateList(sheet, { ...entry, recognize: undefined }, ["sheets", i]).layout
      : [],
  );
  const hasAll = ({ headers }: Layout): boolean => columns.every((column) => firstColumn(headers, [column]));
  return layouts.find(hasAll) ?? findLayout(sheet, { columns });
}

/** For each key, the rows of the list that speak of it. */
export function rowsByKey(
  list: RecipientList,
  keys: readonly Key[],
  selections: readonly Selection[],
  { copyFor, matchCase }: Omit<SelectionScope, "findings">,
): (readonly number[])[] {
  // A list that is split by this column already knows, also of keys that are filled down or share a cell.
  const split = selections.find(
    ({ sheet, layout, keyColumns }) =>
      sheet === list.sheet &&
      layout.headerRow === list.layout.headerRow &&
      keyColumns.includes(list.key.column),
  );
  if (split) return keys.map((key) => dataRows(split, key));

  // A key of several columns, or a period, can only be named by its text.
  const textOf = ({ text }: Key): string => (matchCase ? text : foldText(text));
  const byId = new Map(keys.map(({ id }, i) => [id, i]));
  const byText = new Map(keys.map((key, i) => [textOf(key), i]));
  const rows = keys.map((): number[] => []);
  const read = keyReader([list.key], { matchCase });
  for (let row = list.layout.firstRow; row <= list.layout.lastRow; row++) {
    const found = read(row);
    const key = found.id === "" ? undefined : copyFor(found);
    const index = key && (byId.get(key.id) ?? byText.get(textOf(key)));
    if (index !== undefined) rows[index]!.push(row);
  }
  return rows;
}
