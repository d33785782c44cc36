import { cleanText } from "../common/text.ts";
import { toSerial } from "../master/dates.ts";

/** Text that means one thing in one country and another in the next: "1,234" or "03/04/2024". */
export const AMBIGUOUS = "ambiguous";

/** What a text stands for; null if it is no number, or no date, at all. */
export type Reading = number | typeof AMBIGUOUS | null;

const NUMBER = /^([-+]?) ?\p{Sc}? ?(-?)([\d.,' ]*\d\.?)(e[-+]?\d+)? ?(%|\p{Sc})?(-?)$/iu;
const NOTATIONS = [
  { pattern: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/, point: "." },
  { pattern: /^(\d+|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d+)?$/, point: "," },
];

/** Reads a number as people type it: "12", "1,234.50", "1.234,50", "(12)", "$ 5", "15%". */
export function readNumber(text: string): Reading {
  const typed = cleanText(text)
    .replace("−", "-")
    .replaceAll("’", "'")
    .replace(/^\((.*)\)$/, "-$1");
  const [, sign = "", innerSign, digits, exponent = "", unit, lateSign] =
    (typed.length < 50 && NUMBER.exec(typed)) || [];
  const signs = sign + innerSign + lateSign;
  if (!digits || signs.length > 1) return null;
  const readings = NOTATIONS.filter(({ pattern }) => pattern.test(digits)).map(({ point }) =>
    Number(digits.replace(/\D/g, (mark) => (mark === point ? "." : "")) + exponent),
  );
  const [size] = readings;
  if (size === undefined || !Number.isFinite(size)) return null;
  if (readings.some((other) => other !== size)) return AMBIGUOUS;
  return (signs === "-" ? -size : size) / (unit === "%" ? 100 : 1);
}

/** Digits that name something, such as "007" or a card number, and would not survive as a number. */
export function isCode(text: string): boolean {
  return /^(0\d+|\d{16,})$/.test(cleanText(text));
}

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const TIME = /[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?:Z|[-+]\d\d:?\d\d)?$/i;

/** Reads a date as people type it, with a four-digit year, and gives the serial number of its day. */
export function readDay(text: string, date1904: boolean): Reading {
  if (text.length > 50) return null;
  const words = cleanText(text)
    .replace(TIME, "")
    .toLowerCase()
    .split(/[-/., ]+/)
    .filter(Boolean);
  const [a = "", b = "", c = ""] = words;
  if (words.length !== 3) return null;
  const orders = /^\d{4}$/.test(a)
    ? [[a, b, c]]
    : [
        [c, b, a],
        [c, a, b],
      ];
  const [day, other = day] = orders.flatMap(
    ([year, month, date]) => dayNumber(year!, month!, date!, date1904) ?? [],
  );
  return day === undefined ? null : day === other ? day : AMBIGUOUS;
}

/** Reads a date as recipes write it, "2024-03-01", and no other form. */
export function readIsoDay(text: string, date1904: boolean): number | null {
  const [, year, month, date] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text.trim()) ?? [];
  return year ? dayNumber(year, month!, date!, date1904) : null;
}

function dayNumber(year: string, month: string, date: string, date1904: boolean): number | null {
  const [, dayOfMonth] = /^(\d\d?)(?:st|nd|rd|th)?$/.exec(date) ?? [];
  const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month)) : -1;
  const monthIndex = /^\d\d?$/.test(month) ? Number(month) - 1 : named;
  if (!/^[1-9]\d{3}$/.test(year) || !dayOfMonth) return null;
  const moment = new Date(Date.UTC(Number(year), monthIndex, Number(dayOfMonth)));
  return moment.getUTCMonth() === monthIndex ? toSerial(moment.getTime(), date1904) : null;
}
