import { columnLetter, sameArea } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import type { Block } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import type { Headers } from "../layout/headers.ts";
import { findLayout } from "../layout/layout.ts";
import { headersOf } from "../layout/pickBlock.ts";
import type { Column, SheetRecipe } from "../recipe/types.ts";

type Place = Pick<
  SheetRecipe,
  "name" | "table" | "headers" | "block" | "hasHeader" | "headerRow" | "firstRow"
>;

/** How a recipe names a column: by its header if that is unique, else by its letter. */
export function columnName(headers: Headers, column: number): Column {
  const names = headers.list.find((header) => header.column === column)?.names ?? [];
  return (
    names.find((name) => !name.startsWith("$") && headers.matches(name).length === 1) ??
    `$${columnLetter(column)}`
  );
}

/**
 * The plainest entry that finds a list, and how it names some of its columns. It goes by tables and headers where it can,
 * so that it still holds when rows are added.
 */
export function entryFor(
  block: Block,
  columns: readonly number[] = [],
  names: readonly Column[] = columns.map((column) => columnName(headersOf(block), column)),
): { entry: Place; names: readonly Column[] } {
  const { sheet, table, hasHeader, headerRow, body } = block;
  const { name } = sheet;
  const headers = headersOf(block);
  const all = headers.list
    .map(({ column }) => columnName(headers, column))
    .filter((text) => !text.startsWith("$"));
  const others = blocksOf(sheet)
    .filter((other) => !sameArea(other.body, body))
    .map(headersOf);
  const own = all.find((text) => others.every((other) => other.matches(text).length === 0));

  const sharesHeaders = others.some(
    (other) => other.row === headerRow && all.some((text) => other.matches(text).length > 0),
  );

  const finds = (entry: Place): boolean => {
    try {
      const layout = findLayout(sheet, { ...entry, columns: names });
      return (
        sameArea(layout.block.body, body) &&
        names.every((text, i) => layout.headers.find(text) === columns[i])
      );
    } catch (error) {
      if (error instanceof CopyCullError) return false;
      throw error;
    }
  };
  const candidates: (Place | false)[] = [
    !sharesHeaders && (hasHeader ? { name } : { name, hasHeader }),
    !!table && { name, table: table.name },
    own !== undefined && { name, headers: [own] },
    all.length > 0 && { name, headers: all },
  ];
  const entry = candidates.find((candidate) => candidate && finds(candidate));
  if (entry) return { entry, names };

  const letters = `${columnLetter(body.left)}:${columnLetter(body.right)}`;
  const byRow = hasHeader ? { name, headerRow } : { name, hasHeader, firstRow: body.top };
  return { entry: { ...byRow, block: finds({ ...byRow, block: true }) || letters }, names };
}
