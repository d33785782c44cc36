// Numbers as people type them, and how much one of them tells.
import { readNumber } from "../../recipe/readings.ts";

/** Smaller numbers are counts, codes and rates, which any two lists have in common. */
export const SMALLEST_AMOUNT = 100;

/** In a text, a rounder number is more likely an amount than an id: "over 1,000 euros". */
export const ID_DIGITS = 3;

const MONTH =
  "(?:jan|feb|f[eé]v|m[aä]r|a[pbv]r|ma[iy]|ju[nli]|aug|ao[uû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene)\\p{L}{0,6}";
/** Dates, times of day, and the number that a step begins with. */
const NO_FIGURE = new RegExp(
  [
    "\\b\\d{1,4}([-/.])\\d\\d?\\1\\d{2,4}\\b",
    "\\b(?:19|20)\\d\\d[-/]\\d{2,4}\\b",
    "\\b\\d\\d?:\\d\\d\\b",
    `\\b\\d\\d?\\.? (?:de |of )?${MONTH}(?!\\p{L})`,
    `(?<!\\p{L})${MONTH}\\.? \\d\\d?\\b(?![.,]\\d)`,
    "\\d+[年月日]",
    "^\\s*\\d\\d?[.)] ",
  ].join("|"),
  "giu",
);
const FIGURE =
  /(?<![A-Za-z\d])(?:\d{1,3}(?:[ \u00a0\u202f'’]\d{3})+(?!\d)|\d+)(?:[.,]\d+)*(?!\d|st|nd|rd|th)/g;

/** What a text could mean as a number. "4,100" is 4100 in one country and 4.1 in the next. */
export function readingsOf(text: string): number[] {
  const reading = readNumber(text);
  if (reading === null) return [];
  if (typeof reading === "number") return [reading];
  const digits = text.replace(/[^\d.,]/g, "");
  return [Number(digits.replace(/[.,]/g, "")), Number(digits.replace(",", "."))];
}

/** The numbers in a sentence, without its dates: "By 3 May, 1.250,50 and 12" → 1250.5, 12. */
export function figuresIn(text: string): number[] {
  if (!/[\d０-９]/.test(text)) return [];
  const found = text.normalize("NFKC").replace(NO_FIGURE, " ").match(FIGURE) ?? [];
  // "101 250" is one number or two, and "4,17,23" is a list.
  return found.flatMap((figure) => {
    const whole = readingsOf(figure);
    const isSeveral = whole.length === 0 || figure.includes(" ");
    return isSeveral ? [...whole, ...figure.split(/[ ,]/).flatMap(readingsOf)] : whole;
  });
}

export function isYear(number: number): boolean {
  return Number.isInteger(number) && number >= 1990 && number <= 2040;
}

export function isAmount(number: number): boolean {
  return Math.abs(number) >= SMALLEST_AMOUNT && !isYear(number);
}

/** 3 for 12,500 and for 0.125. */
export function significantDigits(number: number): number {
  return Math.abs(number)
    .toExponential(11)
    .replace(/e.*|\./g, "")
    .replace(/0+$/, "").length;
}

/** The form in which figures compare: without a sign, and to cents unless they are small. */
export function comparable(number: number): number {
  const size = Math.abs(number);
  return size < 10 ? size : Math.round(size * 100) / 100;
}
