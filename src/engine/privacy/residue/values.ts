// Values in the form in which they are looked for elsewhere, and how much one of them tells.
import { foldText } from "../../common/text.ts";
import type { Sheet } from "../../master/sheet.ts";
import { textsOf } from "./texts.ts";

/** A number, also where it is typed as text; "#" and the number of a text; or a text too short to have one. */
export type Token = number | string;

/** The longest name, in words, that is looked for inside a sentence; and the most words that are read of one. */
const [NAME_WORDS, MAX_WORDS] = [4, 300];
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const FIGURE = /(?<![\p{L}\p{N}.])\d+(?:,\d{3})*(?:\.\d+)?(?![\p{L}\p{N}])/gu;

/** Smaller numbers are counts, codes and rates, which any two lists share. */
export const MIN_FIGURE = 100;

export const textToken = (number: number): Token => `#${number}`;

export function isLongText(token: Token): token is string {
  return typeof token === "string" && /^#\d+$/.test(token);
}

export function tokenAt(sheet: Sheet, cell: number): Token | undefined {
  const text = textsOf(sheet.workbook).of(sheet)[cell];
  return text ? textToken(text) : plainToken(sheet.cells.value(cell));
}

/** For a value that `Texts` has no number for. */
export function plainToken(value: unknown): Token | undefined {
  if (typeof value === "number") return value;
  const text = typeof value === "string" ? foldText(value) : "";
  return text === "" ? undefined : /^\d{1,15}$/.test(text) ? Number(text) : text;
}

/** A sentence's numbers, and those of its words and runs of words that some cell has as its whole text. */
export function tokensIn(text: string, { workbook }: Sheet): Token[] {
  const texts = textsOf(workbook);
  const names = phrasesOf(text).flatMap((phrase) => texts.find(phrase) || []);
  const figures = [...text.matchAll(FIGURE)].map(([figure]) => Number(figure.replaceAll(",", "")));
  return [...new Set([...names.map(textToken), ...figures])];
}

/** A text, and every run of a few words in it. */
export function phrasesOf(text: string): string[] {
  const words = [...text.matchAll(WORD)].slice(0, MAX_WORDS);
  const runs = words.flatMap(({ index }, i) =>
    words
      .slice(i, i + NAME_WORDS)
      .map((last) => text.slice(index, last.index + last[0].length).replaceAll("_", " ")),
  );
  return [text, ...runs];
}

/** 3 for 12,500 and for 0.125. */
export function significantDigits(number: number): number {
  return Math.abs(number)
    .toExponential(11)
    .replace(/e.*|\./g, "")
    .replace(/0+$/, "").length;
}

export function isYear(number: number): boolean {
  return Number.isInteger(number) && number >= 1900 && number <= 2100;
}

/** In a sentence, not a year or the number of an item. */
export function isAmount(number: number): boolean {
  return !isYear(number) && (number >= 10 || !Number.isInteger(number));
}

/** "E1001" and "INV-204", but not "Q1", "FY2024" or "2024-03". */
export function looksLikeId(text: string): boolean {
  return (
    /^\S{4,}$/.test(text) &&
    /\d{2}/.test(text) &&
    !/^\D{0,4}((19|20)\d\d([-/]?[A-Z]?\d\d?){0,2}|\d\d[-/]\d\d)$/i.test(text)
  );
}

/** Two or three words with capitals, as people and firms have. */
export function looksLikeName(text: string): boolean {
  return looksLikeId(text) || /^\p{Lu}[\p{Ll}.'-]+,?( \p{Lu}[\p{L}.'-]*){1,2}$/u.test(text);
}
