// The rows that the user has named in a recipe's `roles`.
import type { Area } from "../common/address.ts";
import { onceWith } from "../common/once.ts";
import { foldName } from "../common/text.ts";
import type { Sheet } from "../master/workbook.ts";
import type { RowRole } from "../recipe/types.ts";

export type Role = RowRole["role"];

/** Where the cells of one row have different roles, the one that shows it to the fewest readers wins. */
const NARROWEST_FIRST: readonly Role[] = ["nobody", "record", "heading", "total", "header", "everyone"];

/** Whether a role says who gets a row, and not what it is. Such a role also holds above the header. */
export function namesReaders({ role }: RowRole): boolean {
  return role === "everyone" || role === "nobody";
}

/** The role of each row of an area that has one. If a text is given twice, its later role counts. */
export function rolesIn(sheet: Sheet, area: Area, roles: readonly RowRole[]): Map<number, Role> {
  const byText = new Map(roles.map(({ text, role }) => [foldName(text), role]));
  const rowsByText = rowsWithTexts(sheet, area, [...byText.keys()]);
  const found = new Map<number, Role>();
  for (const role of NARROWEST_FIRST) {
    const texts = [...byText.keys()].filter((text) => byText.get(text) === role);
    for (const row of texts.flatMap((text) => rowsByText.get(text) ?? [])) {
      if (!found.has(row)) found.set(row, role);
    }
  }
  return found;
}

/** For each of some texts, given as headers compare, the rows of an area in which a cell shows it. */
export function rowsWithTexts(
  sheet: Sheet,
  area: Area,
  texts: readonly string[],
): ReadonlyMap<string, readonly number[]> {
  return texts.length === 0 ? new Map() : searchRows(sheet, { area, texts });
}

const searchRows = onceWith((sheet: Sheet, { area, texts }: { area: Area; texts: readonly string[] }) => {
  const { cells } = sheet;
  const found = new Map(texts.map((text): [string, number[]] => [text, []]));
  // Formatting every number of a long list is slow, and a number never shows as a word with a digit, such as "E1041".
  const mayBeNumber = texts.some((text) => /(?<!\p{L}\d*)\d/u.test(text));
  const folded = new Map<string, string>();
  for (let row = area.top; row <= area.bottom; row++) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (column < area.left || column > area.right) continue;
      const value = cells.value(cell) ?? null;
      if (value === null || (typeof value === "number" && !mayBeNumber)) continue;
      const text = typeof value === "string" ? value : sheet.text(row, column);
      if (!folded.has(text)) folded.set(text, foldName(text));
      const rows = found.get(folded.get(text) ?? "");
      if (rows && rows.at(-1) !== row) rows.push(row);
    }
  }
  return found;
});
