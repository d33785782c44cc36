import type { ListRows } from "./listRows.ts";
import type { Guess } from "./types.ts";

/** How many title rows above the header may come again with it. */
const MOST_TITLES = 5;

/** The header's rows where they come again down the page, with the titles that stand above them each time. */
export function findRepeatedHeaders(list: ListRows): Guess[] {
  const { sheet, block, shape, records } = list;
  const { headerRow } = block;
  const [column] = block.hasHeader ? list.filled(headerRow) : [];
  if (column === undefined) return [];
  const value = sheet.value(headerRow, column);
  const lastLine = Math.max(
    block.body.top - 1,
    ...[...list.others.keys()].filter((row) => row < (records[0] ?? 0)),
  );
  // Titles may count their pages.
  const textOf = (row: number, isTitle: boolean): string => {
    const text = list
      .filled(row)
      .map((at) => `${at} ${list.label(row, at)}`)
      .join("\n");
    return isTitle ? text.replace(/(?<=\D)\d+/g, "") : text;
  };
  const repeats = (row: number, original: number): boolean =>
    row > lastLine && textOf(row, original < headerRow) === textOf(original, original < headerRow);

  const figures = list
    .filled(headerRow)
    .filter((at) => /\d/.test(list.label(headerRow, at)) || sheet.formula(headerRow, at)).length;
  const found: number[] = [];
  for (const row of records) {
    if (
      shape.numbers(row) > figures ||
      shape.numbers(row) >= shape.filled(row) ||
      sheet.value(row, column) !== value ||
      !repeats(row, headerRow)
    )
      continue;
    for (let up = 1; up <= Math.min(MOST_TITLES, headerRow - 1) && repeats(row - up, headerRow - up); up++)
      found.push(row - up);
    for (let down = 0; headerRow + down <= lastLine && repeats(row + down, headerRow + down); down++)
      found.push(row + down);
  }
  return found
    .filter((row) => shape.filled(row) > 0)
    .map((row) => ({ row, kind: "repeatedHeaders", evidence: "stated" }));
}
