import { DAYS_1900_TO_1904, fromSerial, toSerial } from "../../master/dates.ts";
import { CellError } from "../../master/values.ts";
import { mayBeNumber, readMoment } from "../conversions.ts";
import { NUM, UNSUPPORTED, VALUE } from "../operands.ts";
import { byIronCalc } from "./byIronCalc.ts";
import { computed, type Computed, type ExcelFunction, type Family } from "./definition.ts";

const SECONDS = 86_400;
/** 31 December 9999, in the 1900 system. */
const LAST_DAY = 2_958_465;

interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const isDate = (serial: number, date1904: boolean): boolean =>
  serial >= 0 && serial < LAST_DAY + 1 - (date1904 ? DAYS_1900_TO_1904 : 0);

/** Excel rounds to the second first. */
const wholeDays = (serial: number): number => Math.floor(Math.round(serial * SECONDS) / SECONDS);

function dayAt(serial: number, date1904: boolean): Day {
  const days = wholeDays(serial);
  // The 1900 system has a 0 January and a 29 February.
  if (!date1904 && days === 0) return { year: 1900, month: 1, day: 0 };
  if (!date1904 && days === 60) return { year: 1900, month: 2, day: 29 };
  const date = fromSerial(days, date1904);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Months and days may run over. */
function serialOf({ year, month, day }: Day, date1904: boolean): number | CellError {
  const first = toSerial(Date.UTC(year, month - 1, 1), date1904);
  if (first < 1 && !date1904) throw UNSUPPORTED;
  return isDate(first + day - 1, date1904) ? first + day - 1 : NUM;
}

const partOfDay = (part: keyof Day): ExcelFunction =>
  computed(["date"], ([serial = 0], { date1904 }) =>
    isDate(serial, date1904) ? dayAt(serial, date1904)[part] : NUM,
  );

const partOfTime = (seconds: number, count: number): ExcelFunction =>
  computed(["date"], ([serial = 0], { date1904 }) =>
    isDate(serial, date1904) ? Math.floor(Math.round(serial * SECONDS) / seconds) % count : NUM,
  );

const monthsLater = (dayWanted: (day: number) => number): ExcelFunction =>
  computed(
    ["date", "number"],
    ([serial = 0, months = 0], { date1904 }) => {
      if (!isDate(serial, date1904)) return NUM;
      const { year, month, day } = dayAt(Math.floor(serial), date1904);
      if (Math.abs(months) > 120_000) throw UNSUPPORTED;
      const later = month + Math.trunc(months);
      const length = new Date(Date.UTC(year, later, 0)).getUTCDate();
      if (year === 1900 && later === 2) throw UNSUPPORTED;
      return serialOf({ year, month: later, day: Math.min(dayWanted(day), length) }, date1904);
    },
    { isToolPak: true },
  );

const fromText = (part: (moment: number) => number, needs: RegExp): ExcelFunction =>
  computed(["value"], ([text = null], { date1904 }) => {
    if (typeof text !== "string") return text instanceof CellError ? text : VALUE;
    const moment = readMoment(text, date1904);
    if (moment !== undefined && needs.test(text)) return part(moment);
    if (mayBeNumber(text)) throw UNSUPPORTED;
    return VALUE;
  });

function now(date1904: boolean): number {
  const date = new Date();
  return toSerial(date.getTime() - date.getTimezoneOffset() * 60_000, date1904);
}

export const DATES: Family = {
  YEAR: partOfDay("year"),
  MONTH: partOfDay("month"),
  DAY: partOfDay("day"),
  HOUR: partOfTime(3600, 24),
  MINUTE: partOfTime(60, 60),
  SECOND: partOfTime(1, 60),
  EDATE: monthsLater((day) => day),
  EOMONTH: monthsLater(() => 31),
  DATEVALUE: fromText(Math.floor, /-/),
  TIMEVALUE: fromText((moment) => (Math.round(moment * SECONDS) % SECONDS) / SECONDS, /:/),
  NOW: computed([], (_, { date1904 }) => now(date1904)),
  TODAY: computed([], (_, { date1904 }) => Math.floor(now(date1904))),

  DATE: computed(["number", "number", "number"], ([year = 0, month = 0, day = 0], { date1904 }) => {
    if (year < 0 || year >= 10_000) return NUM;
    // Excel holds the month and the day in 16 bits.
    if (Math.abs(month) > 32_766 || Math.abs(day) > 32_766) throw UNSUPPORTED;
    const fullYear = Math.floor(year) + (year < 1900 ? 1900 : 0);
    return serialOf({ year: fullYear, month: Math.floor(month), day: Math.floor(day) }, date1904);
  }),

  TIME: computed(["number", "number", "number"], (parts) => {
    const [hours = 0, minutes = 0, seconds = 0] = parts.map((part = 0) => Math.trunc(part));
    const all = hours * 3600 + minutes * 60 + seconds;
    return all < 0 || Math.max(hours, minutes, seconds) > 32_767 ? NUM : (all % SECONDS) / SECONDS;
  }),

  DAYS: computed(["date", "date"], ([end = 0, start = 0], { date1904 }) =>
    isDate(end, date1904) && isDate(start, date1904) ? Math.floor(end) - Math.floor(start) : NUM,
  ),

  WEEKDAY: computed(["date", "number"], ([serial = 0, given = 1], { date1904 }) => {
    const type = Math.trunc(given);
    // The day on which the week begins, from 0 for Monday.
    const first = type === 1 ? 6 : type === 2 || type === 3 ? 0 : type - 11;
    if (!isDate(serial, date1904) || first < 0 || first > 6) return NUM;
    return ((wholeDays(serial) + (date1904 ? DAYS_1900_TO_1904 : 0) + 12 - first) % 7) + (type === 3 ? 0 : 1);
  }),

  ISOWEEKNUM: byIronCalc({ takes: ["date"] }),
  WEEKNUM: byIronCalc({ takes: ["date", "number"], isToolPak: true }),
  DAYS360: byIronCalc({ takes: ["date", "date", "number"] }),
  YEARFRAC: earlierFirst(byIronCalc({ takes: ["date", "date", "number"], isToolPak: true })),
  // Excel's own "MD" and "YD" have faults that IronCalc does not share.
  DATEDIF: byIronCalc({
    takes: ["date", "date", "text"],
    isUnsure: ([, , unit]) => /^[my]d$/i.test(String(unit)),
  }),
  NETWORKDAYS: workingDays("date"),
  "NETWORKDAYS.INTL": workingDays("date", "value"),
  WORKDAY: workingDays("number"),
  "WORKDAY.INTL": workingDays("number", "value"),
};

/** Counts up to a date, or on by a number. A weekend may follow, and then the holidays. */
function workingDays(end: "date" | "number", ...weekend: "value"[]): ExcelFunction {
  return byIronCalc({
    takes: ["date", end, ...weekend, "range"],
    isToolPak: true,
    givesDate: end === "number",
    steps: ([start = 0, other = 0]) => (end === "date" ? other - start : other),
  });
}

/** Excel takes the two dates in either order. IronCalc then adjusts the wrong one at the end of a month. */
function earlierFirst(definition: Computed): Computed {
  return {
    ...definition,
    compute: ([a, b, ...rest], evaluator, name) =>
      definition.compute(Number(a) > Number(b) ? [b, a, ...rest] : [a, b, ...rest], evaluator, name),
  };
}
