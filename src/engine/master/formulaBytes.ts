import type { Formula } from "../formula/formula.ts";
import { encode, type ByteWriter } from "../package/bytes.ts";
import { escapeText } from "../package/escape.ts";

/** The `<f>` element of a formula filled down one column, to check or write in any row without making a string. */
export class FormulaBytes {
  /** One more than `distances`: a row number stands between each two. */
  private readonly texts: readonly Uint8Array[];
  private readonly distances: readonly number[];

  /** In `xml`, each row number is its distance from the formula's row, between two NULs. */
  constructor(xml: string) {
    const pieces = xml.split("\0");
    this.texts = pieces.filter((_, i) => i % 2 === 0).map(encode);
    this.distances = pieces.filter((_, i) => i % 2 === 1).map(Number);
  }

  static of(formula: Formula, column: number): FormulaBytes {
    const text = formula.textWithRows(column, (distance) => `\0${distance}\0`);
    return new FormulaBytes(`<f>${escapeText(text)}</f>`);
  }

  /** Where the element ends, if it is what stands at `at` in this row; else -1. */
  match(bytes: Uint8Array, at: number, row: number): number {
    const { texts, distances } = this;
    for (let i = 0; ; i++) {
      const text = texts[i]!;
      for (let k = 0; k < text.length; k++) if (bytes[at++] !== text[k]) return -1;
      if (i === distances.length) return at;
      let number = 0;
      while ((bytes[at]! - 48) >>> 0 < 10) number = number * 10 + bytes[at++]! - 48;
      if (number !== row + distances[i]!) return -1;
    }
  }

  /** For a formula that stays in its row, where no reference can run off the sheet. */
  write(out: ByteWriter, row: number): void {
    const { texts, distances } = this;
    for (let i = 0; i < texts.length; i++) {
      out.append(texts[i]!);
      if (i < distances.length) out.integer(row + distances[i]!);
    }
  }
}
