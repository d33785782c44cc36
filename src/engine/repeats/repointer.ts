import { Formula } from "../formula/formula.ts";
import { formatPrefix, isThisBook, type Reference } from "../formula/reference.ts";
import type { Sheet } from "../master/workbook.ts";
import type { RepeatNames } from "./naming.ts";
import { ownNamesOf } from "./ownNames.ts";

/** What names a sheet in a link or a pivot chart, where quotes may be left out, and what stands before it. */
const PLACE = /^(#?|\[[^\]]*\])(?:'(.+)'|([^[].*|))!/s;

/** Makes what points at a sheet, its tables or its names point at those of one of its repeats. */
export class Repointer {
  constructor(
    readonly original: Sheet,
    readonly names: RepeatNames,
  ) {}

  formula(formula: Formula): Formula {
    return Formula.parse(this.spell(formula, true), formula.home);
  }

  text(text: string): string {
    return this.spell(Formula.parse(text), true);
  }

  /** For a formula that has the copy's sheet names already. */
  written(formula: Formula): Formula {
    const isSame = formula.references.every((reference) => this.wordOf(reference) === undefined);
    return isSame ? formula : Formula.parse(this.spell(formula, false), formula.home);
  }

  /** Where a link leads, as in `#'My data'!A1`. */
  location(location: string): string {
    return this.place(location, formatPrefix(this.names.sheet));
  }

  /** How a chart names its pivot table, as in `[Book.xlsx]My data!Pivot`. */
  pivotPath(path: string): string {
    return this.place(path, `${this.names.sheet}!`);
  }

  sheetName(name: string): string {
    return this.isOriginal(name) ? this.names.sheet : name;
  }

  private place(text: string, prefix: string): string {
    return text.replace(PLACE, (whole, start: string, quotedName?: string, bareName?: string) =>
      this.isOriginal(quotedName?.replaceAll("''", "'") ?? bareName!) ? start + prefix : whole,
    );
  }

  private spell(formula: Formula, withSheets: boolean): string {
    const { row, column } = formula.home;
    return formula.pieces
      .map((piece) => {
        if (typeof piece === "string") return piece;
        const prefix = piece.prefix?.text ?? "";
        const rest = this.wordOf(piece) ?? formula.only(piece).textAt(row, column).slice(prefix.length);
        return (withSheets && this.meansOriginal(piece) ? formatPrefix(this.names.sheet) : prefix) + rest;
      })
      .join("");
  }

  /** A reference to one of the original's tables or hidden names, as the repeat has it. */
  private wordOf(reference: Reference): string | undefined {
    if (reference.kind === "range" || (reference.prefix?.external && !isThisBook(reference.prefix)))
      return undefined;
    const word = reference.text.split("[", 1)[0]!;
    const own = this.names.words.get(word.toLowerCase());
    return own && own + reference.text.slice(word.length);
  }

  /** A 3-D reference stays as it is, as in Excel. */
  private meansOriginal(reference: Reference): boolean {
    const { prefix } = reference;
    if (!prefix || prefix.lastSheet !== null) return false;
    if (!prefix.external && this.isOriginal(prefix.sheet)) return true;
    if (reference.kind !== "name" || !isThisBook(prefix)) return false;
    const name = this.original.workbook.findName(reference.text, null);
    return !!name && ownNamesOf(this.original).includes(name);
  }

  private isOriginal(name: string): boolean {
    return name.toLowerCase() === this.original.name.toLowerCase();
  }
}
