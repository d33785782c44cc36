import { dayOf, fromSerial, isDateSerial, isoDate, toSerial } from "../master/dates.ts";
import type { KeyPart } from "./keyPart.ts";
import type { Period } from "./types.ts";

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** The period in which a date falls, as a key: 2024-03-01, 2024-03, 2024-Q1 or 2024. Its value is the first day. */
export function periodOf(serial: number, period: Period, date1904: boolean): KeyPart | undefined {
  if (!isDateSerial(serial)) return undefined;
  const day = dayOf(serial);
  if (period === "day") return { id: `n${day}`, value: day, text: isoDate(day, date1904) };
  const date = fromSerial(day, date1904);
  const [year, months] = [date.getUTCFullYear(), MONTHS_IN[period]];
  const index = Math.floor(date.getUTCMonth() / months);
  const value = toSerial(Date.UTC(year, index * months), date1904);
  const text = {
    month: `${year}-${String(index + 1).padStart(2, "0")}`,
    quarter: `${year}-Q${index + 1}`,
    year: `${year}`,
  }[period];
  return { id: `n${value}`, value, text };
}
