import { sameArea, type Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { formatPrefix, type Reference } from "../formula/reference.ts";
import { respellSum } from "../formula/sums.ts";
import { nameOf } from "../map/areasRead.ts";
import type { Mover } from "../map/mover.ts";
import type { DefinedName, Sheet, Workbook } from "../master/workbook.ts";

/** The most arguments that a function takes. */
const MAX_ARGUMENTS = 255;

/** One of the master's cells. */
export interface Cell extends Position {
  readonly sheet: Sheet;
}

export const lossesOf = once(({ workbook, mover }: WorkingCopy) => new Losses(workbook, mover));

/** What the master's formulas lose in one copy. */
export class Losses {
  private readonly names = new Map<DefinedName, boolean>();
  private readonly traits = new Map<Formula, { moves: boolean; usesLostName: boolean }>();

  constructor(
    private readonly workbook: Workbook,
    readonly mover: Mover,
  ) {}

  /** Whether a reference of the formula in this cell becomes #REF!, or a name that it uses does. */
  isLost(formula: Formula, { sheet, row, column }: Cell): boolean {
    const { moves, usesLostName } = this.traitsOf(formula, sheet);
    return usesLostName || (moves && this.mover.move(formula, { sheet: sheet.name, row, column }).lost);
  }

  usesLostName(formula: Formula, sheet: Sheet): boolean {
    return this.traitsOf(formula, sheet).usesLostName;
  }

  /** Whether a 3-D reference, which does not move, comes to read other cells than it did. */
  isDisplaced(formula: Formula, cell: Position): boolean {
    return formula.references.some((reference) => this.displaces(formula, reference, cell));
  }

  /** One reference in the copy, or null if it is lost. A displaced 3-D reference becomes a list of its sheets' cells. */
  spell(formula: Formula, reference: Reference, cell: Cell): string | null {
    const place = { ...cell, sheet: cell.sheet.name };
    if (this.displaces(formula, reference, cell)) {
      const kept = this.mover
        .sheetsOf(reference.prefix!)
        .map(({ oldName: sheet }) => ({ text: formatPrefix(sheet), sheet, lastSheet: null, external: false }))
        .map((prefix) => this.mover.move(formula.only({ ...reference, prefix }), place))
        .flatMap(({ text, lost }) => (lost ? [] : text));
      return kept.length > 0 && kept.length < MAX_ARGUMENTS ? kept.join(",") : null;
    }
    const { text, lost } = this.mover.move(formula.only(reference), place);
    return lost || this.isLostName(reference, cell.sheet) ? null : text;
  }

  /** A sum of cells without those that are lost: empty if all are, and undefined if the formula is no such sum. */
  keptTerms(formula: Formula, cell: Cell): string | undefined {
    return respellSum(formula, (reference) => this.spell(formula, reference, cell));
  }

  private displaces(formula: Formula, reference: Reference, { row, column }: Position): boolean {
    if (reference.kind !== "range" || !reference.prefix?.lastSheet) return false;
    const area = formula.areaAt(reference, row, column);
    return this.mover
      .sheetsOf(reference.prefix)
      .some(({ map }) => !sameArea(map.moveArea(area) ?? { ...area, top: 0 }, area));
  }

  private traitsOf(formula: Formula, sheet: Sheet): { moves: boolean; usesLostName: boolean } {
    let traits = this.traits.get(formula);
    if (!traits) {
      traits = {
        moves: this.mover.reaches(formula, sheet.name),
        usesLostName: formula.references.some((reference) => this.isLostName(reference, sheet)),
      };
      this.traits.set(formula, traits);
    }
    return traits;
  }

  private isLostName(reference: Reference, sheet: Sheet | null): boolean {
    const name = nameOf(this.workbook, reference, sheet);
    if (!name) return false;
    if (!this.names.has(name)) {
      // A name may refer to itself.
      this.names.set(name, false);
      const { lost } = this.mover.moveText(name.formula, name.sheet?.name ?? null, true);
      const { references } = Formula.parse(name.formula);
      this.names.set(name, lost || references.some((other) => this.isLostName(other, name.sheet)));
    }
    return this.names.get(name)!;
  }
}
