import { columnLetter, LAST_ROW } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { didYouMean, quoted } from "../common/wording.ts";
import { Formula } from "../formula/formula.ts";
import type { RangeReference } from "../formula/reference.ts";
import { CellError, type CellValue } from "../master/values.ts";
import type { Key } from "./keys.ts";
import { compileTemplate, requireSplit, type TemplateScope } from "./templates.ts";

export interface FormulaPlace {
  readonly row: number;
  /** The copy's first and last data rows. */
  readonly first: number;
  readonly last: number;
  readonly key: Key | null;
  /** Where some cells of the master are in the copy: "$B$14" gives "$B$11" if three rows above it are removed. */
  readonly follow: (address: string) => string;
}

/** Gives a formula as a user would type it in one row of one copy. */
export type FormulaTemplate = (place: FormulaPlace) => string;

const TEXT = /"(?:[^"]|"")*"/;
const QUOTED_SHEET = /'(?:[^']|'')*'!/;
const PLACEHOLDER = /\{\s*(?!true\b|false\b)[a-z][^{}]*\}/i;
const THIS_ROW = /(?<![\p{L}\d_.\]])\[@(?:\[(?:'.|[^\]])*\]|(?:'.|[^\]])*)\]/u;
const PIECES = new RegExp(
  `(${[TEXT, QUOTED_SHEET, PLACEHOLDER, THIS_ROW].map(({ source }) => source).join("|")})`,
  "iu",
);
const KNOWN = ["{row}", "{first}", "{last}", "{key}"];

/** `findColumn` gives the column of a header in `[@Header]`. */
export function compileFormulaTemplate(
  template: string,
  scope: TemplateScope,
  findColumn: (header: string) => number,
): FormulaTemplate {
  const pieces = template.split(PIECES).map((piece, i): FormulaTemplate => {
    if (i % 2 === 0 || piece.startsWith("'")) return () => piece;
    if (piece.startsWith('"')) return textWithPlaceholders(piece.slice(1, -1).replaceAll('""', '"'), scope);
    if (piece.startsWith("[")) {
      const letter = columnLetter(findColumn(headerOf(piece)));
      return ({ row }) => letter + row;
    }
    if (piece === "{key}") {
      requireSplit(scope);
      return ({ key }) => (key!.parts.length === 1 ? literal(key!.parts[0]!.value) : literal(key!.text));
    }
    if (piece.startsWith("{master:")) return masterCells(piece);
    const text = placeholder(piece, scope);
    if (text) return piece.startsWith("{key") ? (place) => literal(text(place)) : text;
    throw new CopyCullError(
      `${quoted(piece)} is not a placeholder.${didYouMean(piece, KNOWN) || ` A formula can use ${KNOWN.join(", ")}.`}`,
    );
  });
  return (place) => pieces.map((piece) => piece(place)).join("");
}

/** `{master:$B$14}` names cells by their address in the master, and follows them. */
function masterCells(written: string): FormulaTemplate {
  const address = written.slice("{master:".length, -1).trim();
  const [piece, ...rest] = Formula.parse(address).pieces;
  if (typeof piece === "object" && piece.kind === "range" && rest.length === 0)
    return ({ follow }) => follow(address);
  throw new CopyCullError(`${quoted(written)} names no cell or range. Write it like {master:$B$14}.`);
}

/** The template with some of its addresses put into `{master:…}`. `isMeant` is asked about each that has fixed rows. */
export function followingCells(template: string, isMeant: (range: RangeReference) => boolean): string {
  const withMarks = (formula: Formula): string =>
    formula.respell((reference) => {
      const text = formula.only(reference).textAt(1, 1);
      const isFixed =
        reference.kind === "range" &&
        reference.shape !== "columns" &&
        reference.top.dollar &&
        reference.bottom.dollar;
      return isFixed && !/[{}]/.test(text) && isMeant(reference) ? `{master:${text}}` : text;
    })!;
  // An address next to a placeholder and a colon, as in $C$2:C{row}, is only one end of a range.
  return template
    .split(new RegExp(`(${TEXT.source}|[\\w$:]*${PLACEHOLDER.source}[\\w$:]*)`, "iu"))
    .map((piece, i) => (i % 2 === 0 ? withMarks(Formula.parse(piece)) : piece))
    .join("");
}

/** The headers that a formula names with `[@Header]`. */
export function headersIn(template: string): string[] {
  return template
    .split(PIECES)
    .flatMap((piece, i) => (i % 2 === 1 && piece.startsWith("[") ? [headerOf(piece)] : []));
}

function headerOf(reference: string): string {
  const inner = reference.slice(2, -1);
  return (inner.startsWith("[") ? inner.slice(1, -1) : inner).replace(/'([[\]#'@])/g, "$1");
}

function placeholder(written: string, scope: TemplateScope): FormulaTemplate | null {
  if (/^\{key[:}]/.test(written)) {
    const template = compileTemplate(written, scope);
    return ({ key }) => template(key);
  }
  const [, word, offset = "0"] = /^\{(row|first|last)([-+]\d+)?\}$/.exec(written.replaceAll(" ", "")) ?? [];
  if (!word) return null;
  return (place) => {
    const row = place[word as "row" | "first" | "last"] + Number(offset);
    if (row >= 1 && row <= LAST_ROW) return String(row);
    throw new CopyCullError(
      `${written} is off the sheet in row ${place.row}. Use a smaller step, or protect that row.`,
    );
  };
}

/** Inside quotes, braces that make no placeholder are just text. */
function textWithPlaceholders(text: string, scope: TemplateScope): FormulaTemplate {
  const pieces = text.split(/(\{[^{}]*\})/).map((piece) => placeholder(piece, scope) ?? (() => piece));
  return (place) => literal(pieces.map((piece) => piece(place)).join(""));
}

function literal(value: CellValue): string {
  if (value instanceof CellError) return literal(value.code);
  if (typeof value === "number") return value < 0 ? `(${value})` : String(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  // Excel allows 255 characters between quotes, and a file no control characters.
  const pieces = ((value ?? "").match(/[\P{Cc}\t\n]{1,127}|./gsu) ?? [""]).map((piece) =>
    /^[\P{Cc}\t\n]*$/u.test(piece) ? `"${piece.replaceAll('"', '""')}"` : `CHAR(${piece.charCodeAt(0)})`,
  );
  return pieces.length === 1 ? pieces[0]! : `(${pieces.join("&")})`;
}
