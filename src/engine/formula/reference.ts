import { columnLetter, columnNumber, LAST_COLUMN, LAST_ROW, type Area } from "../common/address.ts";

export const BROKEN = "#REF!";

/** What stands before the "!" of a reference. */
export interface Prefix {
  /** As written, with its "!". */
  readonly text: string;
  readonly sheet: string;
  /** The far end of a 3-D reference, `Jan:Mar!A1`. */
  readonly lastSheet: string | null;
  /** In another workbook. */
  readonly external: boolean;
}

/** One of the four sides of a range. */
export interface Edge {
  /** Its row or column, as seen from the formula's home cell. */
  readonly at: number;
  readonly dollar: boolean;
  /** Moves along when the formula is filled to another cell. */
  readonly slides: boolean;
}

export interface RangeReference {
  readonly kind: "range";
  readonly prefix: Prefix | null;
  /** `A1`, `A1:B2`, `1:2` or `A:B`. */
  readonly shape: "cell" | "area" | "rows" | "columns";
  readonly top: Edge;
  readonly left: Edge;
  readonly bottom: Edge;
  readonly right: Edge;
  /** ":", or a form that trims blank rows, such as ":.". */
  readonly colon: string;
}

/** A defined name or a table's bare name; a structured reference; or what follows the sheet in `Data!#REF!`. */
export interface WordReference {
  readonly kind: "name" | "table" | "broken";
  readonly prefix: Prefix | null;
  readonly text: string;
}

export type Reference = RangeReference | WordReference;

const PREFIX = /^(?:'((?:[^']|'')+)'|((?:\[[^\]]*\])?[^'![\]]*))!/;
const RANGE = /^(\$?)([a-z]*)(\$?)(\d*)(?:(\.?:\.?)(\$?)([a-z]*)(\$?)(\d*))?$/i;

/** Splits "'My sheet'!A1" into its prefix and "A1". */
export function splitPrefix(text: string): [Prefix | null, string] {
  const match = text.includes("!") ? PREFIX.exec(text) : null;
  if (!match) return [null, text];
  const name = match[1]?.replaceAll("''", "'") ?? match[2]!;
  const external = name.includes("[");
  const [sheet, lastSheet = null] = external ? [name] : name.split(":");
  return [{ text: match[0], sheet: sheet!, lastSheet, external }, text.slice(match[0].length)];
}

/** Whether a prefix is how a chart names its own workbook. */
export function isThisBook({ sheet }: Prefix): boolean {
  return /^\[0\]$|\.xl\w+$/i.test(sheet);
}

export function parseRange(prefix: Prefix | null, text: string): RangeReference | null {
  const match = RANGE.exec(text);
  if (!match) return null;
  const [left, top] = parseCorner(match.slice(1, 5), 1, 1);
  const [right, bottom] = match[5] ? parseCorner(match.slice(6), LAST_COLUMN, LAST_ROW) : [left, top];
  const shape = !match[5] ? "cell" : !match[2] ? "rows" : !match[4] ? "columns" : "area";
  return { kind: "range", prefix, shape, top, left, bottom, right, colon: match[5] ?? ":" };
}

function parseCorner([first, letters, second, digits]: string[], column: number, row: number): [Edge, Edge] {
  const edge = (at: number | null, dollar: string | undefined, otherwise: number): Edge =>
    at ? { at, dollar: !!dollar, slides: !dollar } : { at: otherwise, dollar: true, slides: false };
  return [edge(columnNumber(letters!), first, column), edge(Number(digits), letters ? second : first, row)];
}

/** Where an edge stands once its formula is filled `distance` cells on. Excel wraps round at the sheet's end. */
export function slide(edge: Edge, distance: number, size: number): number {
  if (!edge.slides) return edge.at;
  const at = edge.at + distance;
  return at < 1 ? at + size : at > size ? at - size : at;
}

/** The cells that a range covers once its formula is filled `down` and `across`. */
export function areaOf(range: RangeReference, down: number, across: number): Area {
  const top = slide(range.top, down, LAST_ROW);
  const bottom = slide(range.bottom, down, LAST_ROW);
  const left = slide(range.left, across, LAST_COLUMN);
  const right = slide(range.right, across, LAST_COLUMN);
  return {
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

/** A row's number, or a mark that stands in for it. */
type Row = number | string;

/** A range without its prefix, with its edges at the given rows and columns. */
export function formatRange(
  range: RangeReference,
  top: Row,
  left: number,
  bottom: Row,
  right: number,
): string {
  const from = formatCorner(range, range.left, left, range.top, top);
  return range.shape === "cell"
    ? from
    : from + range.colon + formatCorner(range, range.right, right, range.bottom, bottom);
}

function formatCorner({ shape }: RangeReference, side: Edge, column: number, end: Edge, row: Row): string {
  const letters = shape === "rows" ? "" : (side.dollar ? "$" : "") + columnLetter(column);
  return shape === "columns" ? letters : letters + (end.dollar ? "$" : "") + row;
}

/** "Data!" or "'My data'!", quoted where Excel would quote it. */
export function formatPrefix(sheet: string, lastSheet: string | null = null): string {
  const names = lastSheet === null ? [sheet] : [sheet, lastSheet];
  const isBare = (name: string): boolean =>
    /^[a-z_][\w.]*$/i.test(name) && !/^([a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false)$|^[rc]\d/i.test(name);
  return names.every(isBare) ? `${names.join(":")}!` : `'${names.join(":").replaceAll("'", "''")}'!`;
}
