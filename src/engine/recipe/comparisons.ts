import { RE2JS } from "re2js";
import { CopyCullError } from "../common/errors.ts";
import { to15Digits } from "../common/precision.ts";
import { cleanText, compareText, foldText } from "../common/text.ts";
import { quoted } from "../common/wording.ts";
import { dayOf } from "../master/dates.ts";
import { CellError, compareNumbers, type CellValue } from "../master/values.ts";
import { AMBIGUOUS, isCode, readDay, readIsoDay, readNumber, type Reading } from "./readings.ts";
import type { Comparison, Literal } from "./types.ts";

/** Whether a cell passes, or null if it cannot be compared. `display` gives its text on the sheet. */
export type Test = (value: CellValue, display: () => string) => boolean | null;

type Filled = Exclude<CellValue, null>;

export function isBlank(value: CellValue): boolean {
  return value === null || (typeof value === "string" && cleanText(value) === "");
}

export function compileComparison(comparison: Comparison, date1904: boolean): Test {
  const ordered = (limit: Literal, holds: (order: number) => boolean): Test => {
    const order = orderAgainst(limit, date1904);
    return (value) => {
      if (isBlank(value)) return false;
      const found = order(value!);
      return found === null ? null : holds(found);
    };
  };
  const inText = (holds: (text: string) => boolean): Test => {
    return (value, display) => (value instanceof CellError ? null : holds(display()));
  };
  const folded = "value" in comparison ? foldText(String(comparison.value)) : "";

  switch (comparison.op) {
    case "blank":
      return isBlank;
    case "=":
      return among([comparison.value], date1904);
    case "in":
      return among(comparison.value, date1904);
    case "!=": {
      const equals = among([comparison.value], date1904);
      return (value, display) => {
        const found = equals(value, display);
        return found === null ? null : !found;
      };
    }
    case "<":
      return ordered(comparison.value, (order) => order < 0);
    case "<=":
      return ordered(comparison.value, (order) => order <= 0);
    case ">":
      return ordered(comparison.value, (order) => order > 0);
    case ">=":
      return ordered(comparison.value, (order) => order >= 0);
    case "between": {
      const above = ordered(comparison.value[0], (order) => order >= 0);
      const below = ordered(comparison.value[1], (order) => order <= 0);
      return (value, display) => above(value, display) && below(value, display);
    }
    case "contains":
      return inText((text) => foldText(text).includes(folded));
    case "startsWith":
      return inText((text) => foldText(text).startsWith(folded));
    case "endsWith":
      return inText((text) => foldText(text).endsWith(folded));
    case "matches": {
      const pattern = compilePattern(String(comparison.value));
      return inText((text) => pattern.matcher(cleanText(text)).find());
    }
  }
}

/** Equality with any of some values, at a cost that does not grow with their number. */
function among(literals: readonly Literal[], date1904: boolean): Test {
  const texts = new Set(literals.map((literal) => foldText(String(literal))));
  const days = new Set<Reading>();
  const numbers = new Set<number>();
  // "007" is the number 7, but not the text "7": this is how a list picks the one without the other.
  const bareNumbers = new Set<number>();
  const rounded = (number: number): number => (Number.isInteger(number) ? number : to15Digits(number));
  for (const literal of literals) {
    const number = literalNumber(literal);
    if (typeof number === "number" && !(typeof literal === "string" && isCode(literal)))
      numbers.add(rounded(number));
    if (typeof literal === "number") bareNumbers.add(literal);
    else days.add(readIsoDay(String(literal), date1904));
  }
  days.delete(null);

  return (value) => {
    if (typeof value === "number") return numbers.has(rounded(value)) || days.has(dayOf(value));
    if (value instanceof CellError) return texts.has(foldText(value.code)) || null;
    const text = foldText(String(value ?? ""));
    if (texts.has(text)) return true;
    const number = numbers.size > 0 ? readNumber(text) : null;
    const day = days.size > 0 ? readDay(text, date1904) : null;
    if (number === AMBIGUOUS || day === AMBIGUOUS) return null;
    return days.has(day) || (number !== null && (isCode(text) ? bareNumbers : numbers).has(rounded(number)));
  };
}

/** How a cell stands to a limit: below 0, 0 or above; null if they are not of one kind. */
function orderAgainst(limit: Literal, date1904: boolean): (value: Filled) => number | null {
  const by = (read: (value: Filled) => Reading, bound: number) => (value: Filled) => {
    const reading = read(value);
    return typeof reading === "number" ? compareNumbers(reading, bound) : null;
  };
  const day = typeof limit === "string" ? readIsoDay(limit, date1904) : null;
  if (day !== null) {
    return by(
      (value) =>
        typeof value === "number"
          ? dayOf(value)
          : typeof value === "string"
            ? readDay(value, date1904)
            : null,
      day,
    );
  }
  const number = literalNumber(limit);
  if (typeof number === "number") {
    return by(
      (value) => (typeof value === "number" ? value : typeof value === "string" ? readNumber(value) : null),
      number,
    );
  }
  const text = foldText(String(limit));
  if (number === AMBIGUOUS || readDay(text, date1904) !== null || /^\d{4}-\d+-\d+$/.test(text)) {
    throw new CopyCullError(
      `${quoted(String(limit))} cannot be read safely as a number or a date. Write numbers like 1234.5 and dates like 2024-03-01.`,
    );
  }
  return (value) => (typeof value === typeof limit ? compareText(foldText(String(value)), text) : null);
}

/** In a recipe a point is always a decimal point. */
function literalNumber(literal: Literal): Reading {
  if (typeof literal !== "string") return typeof literal === "number" ? literal : null;
  return /^\s*-?\d+\.\d+\s*$/.test(literal) ? Number(literal) : readNumber(literal);
}

function compilePattern(source: string): RE2JS {
  try {
    if (source.length <= 2000) return RE2JS.compile(source.normalize("NFC"), RE2JS.CASE_INSENSITIVE);
  } catch {
    // Said below, in the same words as for a pattern that is too long.
  }
  throw new CopyCullError(
    `${quoted(source)} is not a pattern that CopyCull can match. Check its brackets and length, and leave out look-arounds and back-references.`,
  );
}
