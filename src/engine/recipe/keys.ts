import { to15Digits } from "../common/precision.ts";
import { cleanText, compareText, foldText } from "../common/text.ts";
import type { ColumnReader } from "../master/columnReader.ts";
import { dayOf } from "../master/dates.ts";
import { CellError, type CellValue } from "../master/values.ts";
import { isBlank } from "./comparisons.ts";
import type { KeyPart } from "./keyPart.ts";
import { periodOf } from "./periods.ts";
import { readDay } from "./readings.ts";
import type { Period } from "./types.ts";

export const BLANK = "(blank)";

/** What sets one copy apart: a value from each of the columns that the sheet is split by. */
export interface Key {
  readonly id: string;
  readonly text: string;
  readonly parts: readonly KeyPart[];
}

export interface KeyOptions {
  readonly matchCase?: boolean;
}

export function makeKey(parts: readonly KeyPart[]): Key {
  return { id: parts.map(({ id }) => id).join("\0"), text: parts.map(({ text }) => text).join(" - "), parts };
}

/** A value as a key: case, outer spaces and Unicode form do not count, and "7" is 7 while "007" is itself. */
export function keyPart(
  value: CellValue,
  text: string,
  date1904: boolean,
  matchCase: boolean = false,
): KeyPart {
  if (isBlank(value)) return { id: "", value: null, text: BLANK };
  if (value instanceof CellError) return { id: `e${value.code}`, value, text };
  const shown = cleanText(text) || String(value);
  if (typeof value === "number") return { id: `n${to15Digits(value)}`, value, text: shown };
  const clean = cleanText(String(value));
  const isNumber = /^-?[\d.]{1,15}$/.test(clean) && String(Number(clean)) === clean;
  const number = isNumber
    ? Number(clean)
    : /\d{4}/.test(clean) && !/[:.]/.test(clean)
      ? readDay(clean, date1904)
      : null;
  if (typeof number === "number") return { id: `n${number}`, value: isNumber ? number : value, text: shown };
  return { id: `t${matchCase ? clean : foldText(clean)}`, value, text: shown };
}

/** A date that is shown without its time is one key for the whole day. */
export function keyValue(reader: ColumnReader, row: number, period?: Period): CellValue {
  const value = reader.value(row);
  if (typeof value !== "number" || Number.isInteger(value)) return value;
  const { showsDate, showsTime } = reader.numberFormat(row);
  return showsDate && (period || !showsTime) ? dayOf(value) : value;
}

/** Reads each row's key from some columns. Rows with the same value in one column share one object. */
export function keyReader(
  readers: readonly ColumnReader[],
  { matchCase, period }: KeyOptions & { readonly period?: Period } = {},
): (row: number) => Key {
  const columns = readers.map((reader) => {
    const known = new Map<CellValue, Key>();
    const { date1904 } = reader.sheet.workbook;
    const partOf = (value: CellValue, row: number): KeyPart => {
      const isDate = period && typeof value === "number" && reader.numberFormat(row).showsDate;
      const day = isDate ? value : period && typeof value === "string" ? readDay(value, date1904) : null;
      const inPeriod = typeof day === "number" && periodOf(day, period!, date1904);
      return inPeriod || keyPart(value, reader.text(row), date1904, matchCase);
    };
    return (row: number): Key => {
      const value = keyValue(reader, row, period);
      let key = known.get(value);
      if (!key) known.set(value, (key = makeKey([partOf(value, row)])));
      return key;
    };
  });
  return columns.length === 1 ? columns[0]! : (row) => makeKey(columns.flatMap((read) => read(row).parts));
}

/**
 * Whether spellings that differ only in case are different ids, such as those of Salesforce or YouTube, and not one word
 * typed carelessly. Carelessness gives capitals, small letters or a capital first, and no other mix.
 */
export function differOnlyAsIds(spellings: readonly string[]): boolean {
  return spellings.some((text) => {
    if (/[\s@]/.test(text)) return false;
    const turns = text.replace(/\P{L}/gu, "").match(/\p{Ll}\p{Lu}/gu)?.length ?? 0;
    const isMixed = turns > 0 || /\p{Lu}{2}\d*\p{Ll}/u.test(text);
    return /\d/.test(text) ? isMixed || /^[a-z\d]{15}$/i.test(text) : turns > 1;
  });
}

/** As Excel sorts: numbers, then text, then blanks. */
export function compareKeys(a: Key, b: Key): number {
  const rank = ({ id }: KeyPart): number => (id === "" ? 2 : id.startsWith("n") ? 0 : 1);
  for (const [i, x] of a.parts.entries()) {
    const y = b.parts[i] ?? x;
    const order =
      rank(x) - rank(y) ||
      (rank(x) === 0 ? Number(x.id.slice(1)) - Number(y.id.slice(1)) : compareText(x.text, y.text));
    if (order !== 0) return order;
  }
  return 0;
}
