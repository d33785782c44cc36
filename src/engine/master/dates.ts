const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);

/** How many days later the 1904 date system begins. */
export const DAYS_1900_TO_1904 = 1462;

/** The serial number of a moment given in milliseconds, read as UTC. */
export function toSerial(time: number, date1904: boolean): number {
  const days = (time - EPOCH_1900) / DAY;
  if (date1904) return days - DAYS_1900_TO_1904;
  // The 1900 system counts a 29 February 1900 that never was.
  return days >= 1 && days < 61 ? days - 1 : days;
}

export function fromSerial(serial: number, date1904: boolean): Date {
  const days = date1904 ? serial + DAYS_1900_TO_1904 : serial < 60 ? serial + 1 : serial;
  return new Date(EPOCH_1900 + Math.round(days * DAY));
}

/** The day on which a serial number falls. A sum that lands just short of midnight counts as midnight. */
export function dayOf(serial: number): number {
  return Math.floor(serial + 1e-9);
}

/** "2024-03-01", with "T09:30:00" if there is a time. */
export function isoDate(serial: number, date1904: boolean): string {
  return fromSerial(serial, date1904).toISOString().slice(0, 19).replace("T00:00:00", "");
}

/** Whether Excel can show a serial number as a date, which it cannot before its first day or after 9999. */
export function isDateSerial(serial: number): boolean {
  return serial >= 0 && serial < 2_957_004;
}

/** Reads the ISO 8601 date or time of a cell with `t="d"`. */
export function parseStoredDate(text: string, date1904: boolean): number {
  const [, date, time = "00:00"] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?/.exec(text.trim())!;
  const moment = Date.parse(`${date ?? "1970-01-01"}T${time}Z`);
  return date ? toSerial(moment, date1904) : moment / DAY;
}
