// What a criterion and a wildcard mean, for the conditional totals, the database functions, lookups and SEARCH.
import { CellError, type CellValue } from "../master/values.ts";
import { mayBeNumber, readMoment, readNumeral } from "./conversions.ts";
import { UNSUPPORTED } from "./operands.ts";
import { compare, fold, type Comparable } from "./order.ts";

/** Text in which `*` stands for any characters, line breaks too, `?` for one, and `~` makes the next plain. */
export class Pattern {
  /** What stands between the stars. Each is looked for once, so no pattern can take long. */
  private readonly pieces: { readonly search: RegExp; readonly length: number }[] = [];

  constructor(text: string) {
    const pieces: string[][] = [[]];
    for (const token of text.match(/~[*?~]|[^]/g) ?? []) {
      // Excel's functions differ in what they make of any other tilde.
      if (token === "~") throw UNSUPPORTED;
      if (token === "*") pieces.push([]);
      else pieces.at(-1)!.push(token === "?" ? "[^]" : token.slice(-1).replace(/[$()*+.?[\\\]^{|}]/, "\\$&"));
    }
    for (const piece of pieces)
      this.pieces.push({ search: new RegExp(piece.join(""), "gi"), length: piece.length });
  }

  static isIn(text: string): boolean {
    return /[*?~]/.test(text);
  }

  /** Whether it covers the whole of a value. Only text can match. */
  matches(value: CellValue): boolean {
    if (typeof value !== "string" || this.find(0, value, 0) !== 0) return false;
    const last = this.pieces.length - 1;
    const start = value.length - this.pieces[last]!.length;
    if (last === 0) return start === 0;
    return this.endOf(last, value, 0) <= start && this.find(last, value, start) === start;
  }

  /** Where it first begins in a text, or -1. */
  indexIn(text: string, from: number): number {
    const start = this.find(0, text, from);
    return start >= 0 && this.endOf(this.pieces.length, text, start) < Infinity ? start : -1;
  }

  private find(piece: number, text: string, from: number): number {
    const { search } = this.pieces[piece]!;
    search.lastIndex = from;
    return search.exec(text)?.index ?? -1;
  }

  /** The earliest end of the first `count` pieces, or Infinity. */
  private endOf(count: number, text: string, from: number): number {
    let end = from;
    for (let piece = 0; piece < count; piece++) {
      const start = this.find(piece, text, end);
      if (start < 0) return Infinity;
      end = start + this.pieces[piece]!.length;
    }
    return end;
  }
}

export interface Criterion {
  passes(value: CellValue): boolean;
  /** Present if exactly the values with this `criterionKey` pass. */
  readonly key?: CellValue;
  /** Present if exactly the numbers that lie so to a bound pass: -1 below it, 0 on it, 1 above. */
  readonly order?: { readonly bound: number; readonly sides: readonly number[] };
  /** The values that would pass in some regions only, by their `regionalKind`. A range must have none of them. */
  readonly unsureOf?: readonly RegionalKind[];
}

type RegionalKind = "number" | "regional text" | "other";

const SIDES: Record<string, readonly number[]> = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };
const ERROR_CODE = /^#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)$/i;
const LONGEST = 255;

/** What a cell is equal to for a criterion, which unlike a lookup takes the text "007" for 7. */
export const criterionKey = (value: CellValue): CellValue =>
  value instanceof CellError
    ? value.code
    : fold((typeof value === "string" ? readNumeral(value) : null) ?? value);

export function regionalKind(value: CellValue): RegionalKind {
  if (typeof value !== "string") return typeof value === "number" ? "number" : "other";
  return mayBeNumber(value) && readNumeral(value) === undefined ? "regional text" : "other";
}

/** An empty cell as a criterion means 0. In the database functions, bare text matches all that `begins` with it. */
export function parseCriterion(given: CellValue, date1904: boolean, bareText?: "begins"): Criterion {
  if (typeof given !== "string") return equalTo(given ?? 0);
  if (given.length > LONGEST) throw UNSUPPORTED;
  const [, sign = "", text = ""] = /^(<>|[<>]=?|=)?([^]*)$/.exec(given)!;
  const sides = SIDES[sign];
  if (text === "") {
    if (sides) throw UNSUPPORTED;
    // A formula's "" is not an empty cell, but an empty criterion takes both.
    return {
      passes: (value) => (sign === "<>" ? value !== null : value === null || (!sign && value === "")),
    };
  }

  const wanted = readOperand(text) ?? (sides && readMoment(text, date1904)) ?? text;
  const isRegional = regionalKind(wanted) === "regional text";
  if (sides) {
    if (isRegional || wanted instanceof CellError) throw UNSUPPORTED;
    return {
      passes: (value) =>
        typeof value === typeof wanted && sides.includes(compare(value as Comparable, wanted)),
      order: typeof wanted === "number" ? { bound: wanted, sides } : undefined,
    };
  }

  if (typeof wanted === "string" && (Pattern.isIn(text) || (bareText && !sign))) {
    const pattern = new Pattern(bareText && !sign ? `${text}*` : text);
    return { passes: (value) => pattern.matches(value) !== (sign === "<>") };
  }
  const equal = equalTo(wanted);
  const moment = isRegional ? readMoment(text, date1904) : undefined;
  if (moment !== undefined) {
    const isMoment = (value: CellValue): boolean => fold(value) === fold(moment);
    return { passes: (value) => (sign === "<>" ? !isMoment(value) : isMoment(value) || equal.passes(value)) };
  }
  if (sign !== "<>") return isRegional ? { ...equal, unsureOf: ["number"] } : equal;
  // "<>7" passes the text "7", although "=7" does too.
  if (typeof wanted === "number") return { passes: (value) => fold(value) !== equal.key };
  return { passes: (value) => !equal.passes(value), unsureOf: isRegional ? ["number", "regional text"] : [] };
}

/** What follows a criterion's sign, as if it were typed into a cell. */
function readOperand(text: string): number | boolean | CellError | undefined {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  if (ERROR_CODE.test(text)) return new CellError(text.toUpperCase());
  return readNumeral(text);
}

function equalTo(wanted: Exclude<CellValue, null>): Criterion {
  const key = criterionKey(wanted);
  const unsureOf = typeof wanted === "number" ? (["regional text"] as const) : [];
  return { passes: (value) => criterionKey(value) === key, key, unsureOf };
}
