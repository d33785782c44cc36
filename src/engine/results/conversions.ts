// How Excel turns a value of one type into another. The decimal separator is taken to be a point.
import { to15Digits } from "../common/precision.ts";
import { toSerial } from "../master/dates.ts";
import { CellError, type CellValue } from "../master/values.ts";
import { NUM, UNSUPPORTED, VALUE } from "./operands.ts";

const NUMERAL = /^ *[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?%? *$/i;
const ISO_DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d))?$/;

/** Words that may stand in a number, a sum of money, a date or a time in some region. */
const NUMBER_WORD = new RegExp(
  "^((jan|ene|gen|f[eé][bv]|m[aä][ryiag]|mrt|mei|a[pbv]r|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ck]t|ott|out|nov|d[eéi][cz]|des).{0,6}" +
    "|[ap]m?|[ehmrt]|de|kr|rs|zł|kč|ft|lei|chf|eur|usd|gbp|[年月日時时分秒년월일])$",
  "iu",
);

/** The number that plain digits stand for, with or without "%". Excel drops those after the 15th. */
export function readNumeral(text: string): number | undefined {
  if (!NUMERAL.test(text)) return undefined;
  let count = 0;
  const digits =
    text.length <= 15
      ? text
      : text.replace(/[1-9][\d.]*/, (run) => run.replace(/\d/g, (digit) => (++count > 15 ? "0" : digit)));
  return text.includes("%") ? to15Digits(parseFloat(digits) / 100) : Number(digits) + 0;
}

/** The serial number of "2024-03-01", "9:30" or both, which every region reads alike. */
export function readMoment(text: string, date1904: boolean): number | undefined {
  const parts = text.split(" ");
  const [date, time] = [ISO_DATE.exec(parts[0]!), TIME.exec(parts.at(-1)!)];
  if (parts.length !== Number(!!date) + Number(!!time)) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = time?.slice(1).map((part) => Number(part ?? 0)) ?? [];
  const fraction = (hours * 3600 + minutes * 60 + seconds) / 86_400;
  if (!date) return fraction;
  const [year = 0, month = 0, day = 0] = date.slice(1).map(Number);
  const moment = new Date(Date.UTC(year, month - 1, day));
  const isReal = year > 1904 && moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day;
  return isReal ? toSerial(moment.getTime(), date1904) + fraction : undefined;
}

/** Whether "1,234" or "Mai 3" is a number, and which, depends on the reader's regional settings. */
export function mayBeNumber(text: string): boolean {
  // A single letter before digits is mostly a code, such as "A12".
  if (!/\d/.test(text) || /^\p{L}{1,2}[-\d]/u.test(text)) return false;
  return (text.match(/\p{L}+/gu) ?? []).every((word) => NUMBER_WORD.test(word));
}

/** Dates in text are read only if the date system is given. */
export function toNumber(value: CellValue, date1904?: boolean): number | CellError {
  if (typeof value !== "string") return value instanceof CellError ? value : Number(value);
  const number = readNumeral(value) ?? (date1904 === undefined ? undefined : readMoment(value, date1904));
  if (number !== undefined) return number;
  if (mayBeNumber(value)) throw UNSUPPORTED;
  return VALUE;
}

/** Values as whole numbers, or the first error among them. */
export function wholeNumbers(values: readonly CellValue[]): number[] | CellError {
  const numbers = values.map((value) => toNumber(value));
  return numbers.find((number) => number instanceof CellError) ?? (numbers as number[]).map(Math.trunc);
}

export function toText(value: CellValue): string | CellError {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "number") return value ?? "";
  // Further out, Excel chooses between digits and an exponent by rules of its own.
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15)) throw UNSUPPORTED;
  return String(to15Digits(value));
}

export function toBoolean(value: CellValue): boolean | CellError {
  if (typeof value !== "string") return value instanceof CellError ? value : Boolean(value);
  return /^(true|false)$/i.test(value) ? value.length === 4 : VALUE;
}

/** As a cell can hold it: not infinite, and not -0. */
export function finite(number: number): number | CellError {
  return Number.isFinite(number) ? number + 0 : NUM;
}
