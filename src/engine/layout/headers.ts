import {
  columnLetter,
  columnNumber,
  columnsOf,
  contains,
  WHOLE_SHEET,
  type Area,
  type Span,
} from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { foldName } from "../common/text.ts";
import { listed, quoted, suggestion } from "../common/wording.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Column } from "../recipe/types.ts";
import { filledIn } from "./cellKinds.ts";

export interface Header {
  readonly column: number;
  /** The ways to name it, the usual one first. Under a two-row header: "Q1", "Sales Q1", "Sales". */
  readonly names: readonly string[];
}

/** The column of "$G", or null for a header's text. */
export function letteredColumn(column: Column): number | null {
  return /^\$[A-Z]+$/i.test(column) ? columnNumber(column.slice(1)) : null;
}

/** The headers that begin in a row of a sheet, in all of its columns or in some. With `null` for those, there are none. */
export class Headers {
  /** The last row of a header that takes several. */
  readonly lastRow: number;
  readonly list: readonly Header[];
  private byName: Map<string, Header[]> | undefined;

  constructor(
    readonly sheet: Sheet,
    readonly row: number,
    private readonly columns: Span | null = columnsOf(WHOLE_SHEET),
  ) {
    [this.lastRow, this.list] = [row, []];
    if (!columns) return;
    const merges = sheet.merges.filter(
      ({ top, left, bottom, right }) =>
        top <= row && bottom >= row && left <= columns.last && right >= columns.first,
    );
    this.lastRow = headerEnd(sheet, row, columns, merges);
    const above = merges.filter(({ top }) => top < row);
    const names = new Map(above.map(({ top, left }) => [left, [sheet.text(top, left)]]));
    for (let line = row; line <= this.lastRow; line++) {
      for (const column of filledIn(sheet, line, columns)) {
        const text = sheet.text(line, column);
        const group = line > row && text !== "" ? groupOver(sheet, row, column, merges) : "";
        names.set(column, [text, ...(group ? [`${group} ${text}`] : []), ...(names.get(column) ?? [])]);
      }
    }
    this.list = [...names]
      .map(([column, texts]) => ({ column, names: texts.filter((text) => foldName(text) !== "") }))
      .filter((header) => header.names.length > 0)
      .sort((a, b) => a.column - b.column);
  }

  /** The columns that a text could mean: an exact header wins over those that differ in case or spaces. */
  matches(text: string): number[] {
    const alike = (this.byName ??= byFoldedName(this.list)).get(foldName(text)) ?? [];
    const exact = alike.filter(({ names }) => names.includes(text));
    return (exact.length > 0 ? exact : alike).map((header) => header.column);
  }

  /** The number of the column that a header's text or "$G" means. */
  find(column: Column): number {
    const lettered = letteredColumn(column);
    const found = lettered ? [lettered] : this.matches(column);
    if (found.length === 1) return found[0]!;
    const sheet = `Sheet ${quoted(this.sheet.name)}`;
    if (!this.columns)
      throw new CopyCullError(
        `${sheet} is said to have no header, so name the column ${quoted(column)} by its letter, such as "$B".`,
      );
    if (found.length > 1) {
      const letters = found.map(columnLetter);
      throw new CopyCullError(
        `${sheet} has the header ${quoted(column)} in columns ${listed(letters)} of row ${this.row}. Name one by its letter, such as "$${letters[0]}".`,
      );
    }
    const known = this.list.map(({ names }) => names[0]!);
    const wayOut = /^[A-Z]{1,2}$/.test(column)
      ? ` For the column with that letter, write "$${column}".`
      : suggestion(column, known, "headers");
    throw new CopyCullError(
      `${sheet} has no column ${quoted(column)} in row ${this.row}.${wayOut || " That row is empty; give the header row."}`,
    );
  }
}

function byFoldedName(headers: readonly Header[]): Map<string, Header[]> {
  const index = new Map<string, Header[]>();
  for (const header of headers) {
    for (const name of new Set(header.names.map(foldName)))
      if (!index.get(name)?.push(header)) index.set(name, [header]);
  }
  return index;
}

/** The text over a column in the header's first row, which a merge may spread over several. */
function groupOver(sheet: Sheet, row: number, column: number, merges: readonly Area[]): string {
  return sheet.text(row, merges.find((merge) => contains(merge, row, column))?.left ?? column);
}

/** A header runs on as far as its merged cells do, or over one more row that only divides its merged groups. */
function headerEnd(sheet: Sheet, row: number, columns: Span, merges: readonly Area[]): number {
  const filled = (line: number): number[] => filledIn(sheet, line, columns);
  const isText = (line: number, column: number): boolean => typeof sheet.value(line, column) === "string";
  const groups = merges.filter(({ left, right }) => right > left);
  const inGroup = (column: number): boolean =>
    groups.some(({ left, right }) => column >= left && column <= right);

  // A note merged down the side of the data is no header: beside it stand rows with no group over them.
  const divides = (line: number): boolean =>
    filled(line).every((column) => inGroup(column) || sheet.value(row, column) === null);
  const merged = Math.min(row + 4, Math.max(row, ...merges.map(({ bottom }) => bottom)));
  let last = row;
  while (last < merged && divides(last + 1)) last++;
  if (last > row) return last;

  const below = filled(row + 1);
  const splitsGroups =
    groups.length > 0 &&
    groups.every(({ left }) => isText(row + 1, left) && isText(row + 1, left + 1)) &&
    below.every((column) => isText(row + 1, column)) &&
    filled(row).some((column) => !below.includes(column));
  return splitsGroups && divides(row + 1) ? row + 1 : row;
}
