// Which keys each row of a list has.
import { CopyCullError, type FieldPath } from "../common/errors.ts";
import { once } from "../common/once.ts";
import { quoted } from "../common/wording.ts";
import { headsGroup } from "../layout/rowKinds/index.ts";
import { ColumnReader } from "../master/columnReader.ts";
import type { CellValue } from "../master/values.ts";
import { isBlank } from "../recipe/comparisons.ts";
import { keyPart, keyReader, makeKey, type Key, type KeyOptions } from "../recipe/keys.ts";
import { splitColumns } from "../recipe/mentions.ts";
import type { Column, SplitBy } from "../recipe/types.ts";
import { compileCondition, type ConditionScope, type RowTest } from "./conditions.ts";
import type { List } from "./list.ts";

/** `index` counts the rows being split. */
export type KeysOfRow = (row: number, index: number) => readonly Key[];

export function keysOfRow(
  list: List,
  splitBy: SplitBy,
  field: FieldPath,
  scope: ConditionScope & KeyOptions,
): KeysOfRow {
  if (typeof splitBy === "string" || Array.isArray(splitBy)) {
    const [first, ...others] = splitColumns(splitBy).map((column) => keysInColumn(list, column, scope));
    const join = (keys: readonly Key[], more: readonly Key[]): Key[] =>
      keys.flatMap(({ parts }) => more.map((key) => makeKey([...parts, ...key.parts])));
    return others.length === 0
      ? first!
      : (row) => others.reduce((keys, read) => join(keys, read(row)), first!(row));
  }
  if ("every" in splitBy) {
    const keys: Key[][] = [];
    return (_, index) => {
      const number = Math.floor(index / splitBy.every) + 1;
      return (keys[number] ??= [makeKey([keyPart(number, String(number), false)])]);
    };
  }
  const groups = splitBy.groups.map(({ key, keep }, i): [Key, RowTest] => [
    makeKey([keyPart(key, key, false, scope.matchCase)]),
    compileCondition(keep, [...field, "groups", i, "keep"], scope),
  ]);
  return (row) => groups.filter(([, holds]) => holds(row)).map(([key]) => key);
}

/** Reads a column as the entry says: filled down, by period, and with several keys in a cell. */
export function keysInColumn(
  list: List,
  column: Column,
  { matchCase }: KeyOptions,
): (row: number) => readonly Key[] {
  const { sheet, layout, entry } = list;
  const { separators = [], period } = entry;
  const number = layout.headers.find(column);
  if (number < layout.columns.first || number > layout.columns.last) {
    throw new CopyCullError(
      `Column ${quoted(column)} lies outside the list on sheet ${quoted(sheet.name)}. Choose one of the list's own columns.`,
    );
  }
  const read = keyReader([new ColumnReader(sheet, number)], { matchCase, period });
  const parted = once((key: Key): Key[] => {
    const { value } = key.parts[0]!;
    const texts = typeof value === "string" ? partsOf(value, separators) : [];
    if (texts.length === 0 || separators.length === 0) return [key];
    return texts.map((text) => makeKey([keyPart(text, text, sheet.workbook.date1904, matchCase)]));
  });
  const sources = entry.fillDown
    ? filledFrom(list, (row) => read(row).id !== "" && !isDitto(sheet.value(row, number)))
    : undefined;
  return (row) => parted(read(sources?.[row] || row));
}

/** Ditto marks, as they are typed in several languages. The word itself is also a name. */
const DITTO = /^(?:-? ?(?:["“”„〃″»]|''|,,) ?-?|-\/\/-|同上)$/u;

export function isDitto(value: CellValue | undefined): boolean {
  return typeof value === "string" && value.length < 12 && DITTO.test(value.trim());
}

/** Whether a cell stands for the value above it, in a column that is filled down. */
export function meansAbove(value: CellValue): boolean {
  return isBlank(value) || isDitto(value);
}

export function partsOf(text: string, separators: readonly string[]): string[] {
  return separators
    .reduce((parts, separator) => parts.flatMap((part) => part.split(separator)), [text])
    .filter((part) => part.trim() !== "");
}

/** For each row, the nearest at or above it that has a key. A group's heading may give one, and its subtotal ends it. */
function filledFrom({ layout }: List, hasKey: (row: number) => boolean): Int32Array {
  const others = new Map(layout.otherRows.map((other) => [other.row, other]));
  const sources = new Int32Array(layout.lastRow + 1);
  for (let row = layout.firstRow, source = 0; row <= layout.lastRow; row++) {
    const other = others.get(row);
    if (!other || headsGroup(other)) source = hasKey(row) ? row : source;
    else if (other.kind === "subtotals") source = 0;
    sources[row] = source;
  }
  return sources;
}
