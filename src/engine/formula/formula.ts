import { tokenize, type Token } from "@borgar/fx/xlsx";
import { LAST_COLUMN, LAST_ROW, type Area, type Position } from "../common/address.ts";
import {
  areaOf,
  formatRange,
  parseRange,
  slide,
  splitPrefix,
  type Edge,
  type RangeReference,
  type Reference,
} from "./reference.ts";

const A1: Position = { row: 1, column: 1 };

/**
 * A formula as the file spells it, cut into references and the text between them. It is read at a home cell and
 * can be stated for any other, so a filled-down column is one `Formula`.
 */
export class Formula {
  readonly references: readonly Reference[];
  /** It reads only cells of its own row on its own sheet, so no removal of other rows can reach it. */
  readonly staysInRow: boolean;

  private constructor(
    readonly home: Position,
    readonly pieces: readonly (string | Reference)[],
    /** The functions that it calls, in capitals and without `_xlfn.`. */
    readonly functions: readonly string[],
  ) {
    this.references = pieces.filter((piece) => typeof piece !== "string");
    const inRow = (edge: Edge): boolean => edge.slides && edge.at === home.row;
    this.staysInRow = this.references.every(
      (reference) =>
        reference.kind === "range" && !reference.prefix && inRow(reference.top) && inRow(reference.bottom),
    );
  }

  /** Never fails: what cannot be understood stays as text. `text` has no leading "=". */
  static parse(text: string, home: Position = A1): Formula {
    const pieces: (string | Reference)[] = [];
    const functions: string[] = [];
    const tokens = tokenize(text, { withLocation: false, negativeNumbers: false });
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i]!;
      if (token.type === "func") functions.push(token.value.toUpperCase().replace(/^(_XL\w+\.)+/, ""));
      let piece = readToken(token);
      // The tokenizer leaves `Data!#REF!` in three tokens.
      if (
        token.type.startsWith("context") &&
        tokens[i + 1]?.value === "!" &&
        tokens[i + 2]?.type === "error"
      ) {
        piece = { kind: "broken", prefix: splitPrefix(`${token.value}!`)[0], text: tokens[(i += 2)]!.value };
      }
      const last = pieces.length - 1;
      if (typeof piece === "string" && typeof pieces[last] === "string") pieces[last] += piece;
      else pieces.push(piece);
    }
    return new Formula(home, pieces, functions);
  }

  /** The formula's text in the given cell. */
  textAt(row: number, column: number): string {
    return this.spell(column, (edge) => slide(edge, row - this.home.row, LAST_ROW));
  }

  /** Its text in a column, with `mark` in place of each row that slides, given its distance from the formula's. */
  textWithRows(column: number, mark: (distance: number) => string): string {
    return this.spell(column, (edge) => (edge.slides ? mark(edge.at - this.home.row) : edge.at));
  }

  /** The cells that one of its ranges covers when the formula stands in the given cell. */
  areaAt(range: RangeReference, row: number, column: number): Area {
    return areaOf(range, row - this.home.row, column - this.home.column);
  }

  /** Its text with each reference as `spell` gives it. Null if that gives null for any. */
  respell(spell: (reference: Reference) => string | null): string | null {
    const texts = this.pieces.map((piece) => (typeof piece === "string" ? piece : spell(piece)));
    return texts.includes(null) ? null : texts.join("");
  }

  /** One of its references as a formula of its own. */
  only(reference: Reference): Formula {
    return new Formula(this.home, [reference], []);
  }

  /**
   * One formula that gives this one in its home and `next` in a cell further down, if there is one. Rows then slide or
   * stay as they do between the two, with or without a dollar sign.
   */
  filledTo(next: Formula): Formula | null {
    const pieces = this.pieces.map((piece, i) => {
      const twin = next.pieces[i];
      if (
        typeof piece === "string" ||
        piece.kind !== "range" ||
        typeof twin !== "object" ||
        twin.kind !== "range"
      ) {
        return piece;
      }
      const edge = (side: "top" | "bottom"): Edge => ({
        ...piece[side],
        slides: piece[side].at !== twin[side].at,
      });
      return { ...piece, top: edge("top"), bottom: edge("bottom") };
    });
    const filled = new Formula(this.home, pieces, this.functions);
    const { row, column } = next.home;
    return filled.textAt(row, column) === next.textAt(row, column) ? filled : null;
  }

  private spell(column: number, rowOf: (edge: Edge) => number | string): string {
    const columnOf = (edge: Edge): number => slide(edge, column - this.home.column, LAST_COLUMN);
    let text = "";
    for (const piece of this.pieces) {
      if (typeof piece === "string") text += piece;
      else {
        text += piece.prefix?.text ?? "";
        text +=
          piece.kind === "range"
            ? formatRange(
                piece,
                rowOf(piece.top),
                columnOf(piece.left),
                rowOf(piece.bottom),
                columnOf(piece.right),
              )
            : piece.text;
      }
    }
    return text;
  }
}

function readToken({ type, value }: Token): string | Reference {
  if (type !== "range" && type !== "range_beam" && type !== "range_named" && type !== "structured")
    return value;
  const [prefix, text] = splitPrefix(value);
  if (type === "structured") return { kind: "table", prefix, text };
  if (type === "range_named") return /^_xl(pm|eta)\./i.test(text) ? value : { kind: "name", prefix, text };
  return parseRange(prefix, text) ?? value;
}
