// A mark stands for one answer: a digest of where it was given, followed by one of what it says.
import { digest } from "../../common/digest.ts";
import { to15Digits } from "../../common/precision.ts";
import { CellError, type Result } from "../../master/values.ts";

const PLACE_LENGTH = 7;
const VALUE_LENGTH = 5;
export const MARK_LENGTH = PLACE_LENGTH + VALUE_LENGTH + 1;

/** `where` must be the same in every version of a file. */
export function placeDigest(...where: readonly (string | number)[]): string {
  return digest(where.join("\0"), PLACE_LENGTH);
}

export function markOf(place: string, value: Result, link?: string): string {
  return place + digest(spelling(value), VALUE_LENGTH) + (link === undefined ? "." : digest(link, 1));
}

export function placeOf(mark: string): string {
  return mark.slice(0, PLACE_LENGTH);
}

export function hasValue(mark: string, value: Result): boolean {
  return mark.startsWith(digest(spelling(value), VALUE_LENGTH), PLACE_LENGTH);
}

/** The same whichever program saved the value. */
export function spelling(value: Result): string {
  if (value instanceof CellError) return value.code;
  if (typeof value === "string") return `'${value.replace(/\r\n?/g, "\n")}`;
  return String(typeof value === "number" ? to15Digits(value) : (value ?? ""));
}
