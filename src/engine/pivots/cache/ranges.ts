// Numbers and dates that are grouped into ranges. The first group is for all below them, and the last for all above.
import { isDateSerial } from "../../master/dates.ts";
import type { CellValue } from "../../master/values.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { DAY, parseMoment, yearOf } from "./bounds.ts";
import { momentOf } from "./itemValues.ts";

export interface Ranges {
  readonly unit: string;
  /** Dates count in milliseconds. */
  readonly start: number;
  readonly end: number;
  /** The size of a range of numbers or of several days. The other units follow the calendar. */
  readonly step: number | undefined;
}

/** Each counts from 0. Days count as in a leap year. */
const CALENDAR: Readonly<Record<string, (date: Date) => number>> = {
  quarters: (date) => Math.floor(date.getUTCMonth() / 3),
  months: (date) => date.getUTCMonth(),
  days: (date) => (Date.UTC(2000, date.getUTCMonth(), date.getUTCDate()) - Date.UTC(2000, 0)) / DAY,
  hours: (date) => date.getUTCHours(),
  minutes: (date) => date.getUTCMinutes(),
  seconds: (date) => date.getUTCSeconds(),
};

export function readRanges(element: XmlElement): Ranges {
  const unit = element.get("groupBy") ?? "range";
  const interval = element.number("groupInterval") || 1;
  if (unit === "range")
    return {
      unit,
      start: element.number("startNum") ?? 0,
      end: element.number("endNum") ?? 0,
      step: interval,
    };
  const [start, end] = [parseMoment(element.get("startDate")), parseMoment(element.get("endDate"))];
  return { unit, start, end, step: unit === "days" && interval > 1 ? interval * DAY : undefined };
}

/** The range that a number or a moment lies in, counted from 0, whatever the ends. */
export function rangeOf({ unit, start, step }: Ranges, value: number): number {
  // Lest 0.3 fall short of three steps of 0.1.
  if (step) return Math.floor((value - start) / step + 1e-9);
  return unit === "years" ? yearOf(value) - yearOf(start) : (CALENDAR[unit]?.(new Date(value)) ?? 0);
}

/** The group of a value, among `count` of them. Blanks and text go with those below. */
export function groupOf(ranges: Ranges, count: number, value: CellValue, date1904: boolean): number {
  const isNumber = ranges.unit === "range";
  if (typeof value !== "number" || (!isNumber && !isDateSerial(value))) return 0;
  const at = isNumber ? value : momentOf(value, date1904);
  if (at < ranges.start) return 0;
  const group = rangeOf(ranges, at) + 1;
  // The last range of numbers has its full size, wherever the end lies in it.
  const isAbove = at > ranges.end && (!isNumber || group > count - 2);
  return isAbove ? count - 1 : Math.min(group, count - 2);
}
