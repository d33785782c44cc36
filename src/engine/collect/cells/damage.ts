// What other programs, and a trip through a .csv file, do to a value that nobody has edited.
import { cleanText } from "../../common/text.ts";
import { dayOf, fromSerial, isDateSerial } from "../../master/dates.ts";
import { displayText, type NumberFormat } from "../../master/styles.ts";
import { compareNumbers, sameValue, type CellValue, type Result } from "../../master/values.ts";
import { AMBIGUOUS, readDay, readNumber } from "../../recipe/readings.ts";

const KEPT_DIGITS = 15;
const MINUTES_A_DAY = 1440;

/** Other programs round to 15 digits and change line endings, and neither is worth a word. */
export function isSame(a: Result, b: Result): boolean {
  if (sameValue(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b) === 0;
  return (
    typeof a === "string" && typeof b === "string" && a.replace(/\r\n?/g, "\n") === b.replace(/\r\n?/g, "\n")
  );
}

/** Whether `value` is what became of `original`, whose cell has `format`. */
export function isDamaged(
  original: CellValue,
  value: CellValue,
  format: NumberFormat,
  date1904: boolean,
): boolean {
  if (typeof original === "string") return formsOf(original, date1904).some((form) => isSame(form, value));
  if (typeof original === "number" && typeof value === "number") return withDigitsCut(original) === value;
  if (typeof value !== "string" || original === null) return false;
  if (cleanText(value) === displayText(original, format, date1904)) return true;
  if (typeof original !== "number") return false;
  if (format.showsDate) return spellsDate(value, original, format, date1904);
  return !/^0\d/.test(value) && readNumber(value) === original;
}

/** What a text becomes in a program that takes it for a number or a date. */
export function formsOf(text: string, date1904: boolean): (number | string | boolean)[] {
  if (/^(true|false)$/i.test(text)) return [text.length === 4];
  if (!/\d/.test(text)) return [];
  const typed = cleanText(text);
  if (/^\d{1,40}$/.test(typed)) {
    const [number, cut] = [Number(typed), cutDigits(typed)];
    return [number, Number(cut), Number(number.toPrecision(KEPT_DIGITS)), cut];
  }
  return [readNumber(typed), typed.includes(":") ? null : readDay(typed, date1904)].filter(
    (reading) => typeof reading === "number",
  );
}

/** Excel keeps 15 digits of a number that is typed, and makes zeros of the rest. */
function cutDigits(digits: string): string {
  const significant = digits.replace(/^0+(?=\d)/, "");
  return significant.slice(0, KEPT_DIGITS).padEnd(significant.length, "0");
}

function withDigitsCut(number: number): number {
  return Number.isInteger(number) && number >= 1e15 ? Number(cutDigits(BigInt(number).toString())) : number;
}

/** Whether a text is this date in any country's order, and at this time if it has one. */
function spellsDate(text: string, serial: number, format: NumberFormat, date1904: boolean): boolean {
  if (!isDateSerial(serial)) return false;
  const [, hours, minutes, half] = /(\d\d?):(\d\d)[\d:.]* ?([ap]m)?/i.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const minute = Math.floor((serial - dayOf(serial)) * MINUTES_A_DAY + 1e-4);
  if (hours ? hour * 60 + Number(minutes) !== minute : format.showsTime && minute > 0) return false;

  const day = readDay(text, date1904);
  if (day !== null && day !== AMBIGUOUS) return day === dayOf(serial);
  const date = fromSerial(dayOf(serial), date1904);
  const [, a, b, year] = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)\b/.exec(text.trim()) ?? [];
  const [month, dayOfMonth] = [date.getUTCMonth() + 1, date.getUTCDate()];
  return (
    year !== undefined &&
    String(date.getUTCFullYear()).endsWith(year) &&
    [`${month} ${dayOfMonth}`, `${dayOfMonth} ${month}`].includes(`${Number(a)} ${Number(b)}`)
  );
}
