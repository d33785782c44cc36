import { columnsOf } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { foldName } from "../common/text.ts";
import { listed, quoted, suggestion } from "../common/wording.ts";
import type { Sheet } from "../master/workbook.ts";
import type { SheetRecipe } from "../recipe/types.ts";
import { blockAt, type Block } from "./block.ts";
import { blocksOf } from "./blocksOf.ts";
import { findHeaderRow } from "./headerRow.ts";
import { Headers } from "./headers.ts";

export function headersOf({ sheet, headerRow, hasHeader, body }: Block): Headers {
  return new Headers(sheet, headerRow, hasHeader ? columnsOf(body) : null);
}

/** The list that an entry names by its `table` or its `headers`, if it has either. */
export function pickBlock(
  sheet: Sheet,
  { table, headers }: Pick<SheetRecipe, "table" | "headers">,
): Block | undefined {
  if (table !== undefined) {
    const block = blocksOf(sheet).find(
      (other) => other.table && foldName(other.table.name) === foldName(table),
    );
    if (block) return block;
    const names = sheet.tables.map(({ name }) => name);
    throw new CopyCullError(
      `Sheet ${quoted(sheet.name)} has no table ${quoted(table)}.${suggestion(table, names, "tables") || " Choose the list again."}`,
    );
  }
  if (!headers) return undefined;
  const block = blocksWith(sheet, headers)[0] ?? blockUnder(sheet, headers);
  if (block) return block;
  throw new CopyCullError(
    `No list on sheet ${quoted(sheet.name)} has the headers ${listed(headers.map(quoted))}. Give the headers that it has now.`,
  );
}

/** The recipe says that these are headers, so their row begins a list, whatever it looks like. */
function blockUnder(sheet: Sheet, wanted: readonly string[]): Block | undefined {
  const headerRow = findHeaderRow(sheet, wanted);
  const headers = new Headers(sheet, headerRow);
  const columns = wanted.map((text) => headers.matches(text)[0]);
  const [column] = columns;
  return column && columns.every(Boolean)
    ? blockAt(sheet, { headerRow, column, hasHeader: true })
    : undefined;
}

/** The lists that have all of some headers, those with the fewest others first. */
export function blocksWith(sheet: Sheet, wanted: readonly string[]): Block[] {
  return blocksOf(sheet)
    .map((block) => ({ block, headers: headersOf(block) }))
    .filter(({ headers }) => wanted.every((text) => headers.matches(text).length > 0))
    .sort((a, b) => a.headers.list.length - b.headers.list.length)
    .map(({ block }) => block);
}
