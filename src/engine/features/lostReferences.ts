import type { Draft } from "../copy/draft.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { quoted } from "../wording.ts";
import type { DefinedName } from "../workbook.ts";
import type { Feature } from "./feature.ts";

/** Cell formulas that point at something removed. The others are moved as their rows are written. */
export const lostReferences: Feature = {
  cells(draft) {
    if (!draft.losesData) return;
    const names = new LostNames(draft);
    for (const sheet of draft.sheets) settleLostFormulas(sheet, names);
  },
};

function settleLostFormulas(sheet: SheetDraft, names: LostNames): void {
  const { master, draft, writes } = sheet;
  const { mover, warnings } = draft;
  const on = `On sheet ${quoted(master.name)},`;
  const asValues = warnings.about(
    "lost-reference",
    (cells) => `${on} ${cells} referred to removed cells, so the master's result stands there as a value.`,
  );
  const asErrors = warnings.about(
    "lost-reference",
    (cells) => `${on} ${cells} referred to removed cells and will show #REF!.`,
  );
  const across = warnings.about(
    "3d-reference",
    (cells) =>
      `${on} ${cells} referred to the same cells on several sheets. Excel does not move such references, so check that they read the rows you mean.`,
  );
  const traits = new Map<Formula, { moves: boolean; usesLostName: boolean; spansCutSheets: boolean }>();

  master.forEachFarFormula((formula, row, column, copyRow) => {
    if (formula.staysInRow || writes.has(copyRow, column)) return;
    let trait = traits.get(formula);
    if (!trait) {
      trait = {
        moves: mover.reaches(formula, master.name),
        usesLostName: names.usedBy(formula, master),
        spansCutSheets: spansCutSheets(draft, formula),
      };
      traits.set(formula, trait);
    }
    if (trait.spansCutSheets) across.add(row, column);
    if (
      !trait.usesLostName &&
      !(trait.moves && mover.move(formula, { sheet: master.name, row, column }).lost)
    )
      return;
    const value = draft.options.lostReferences === "value" ? master.value(row, column) : undefined;
    if (value !== undefined) writes.set(copyRow, column, { value });
    (value === undefined ? asErrors : asValues).add(row, column);
  }, sheet.rows);
}

function spansCutSheets({ mover }: Draft, formula: Formula): boolean {
  return formula.references.some(
    ({ prefix }) => prefix?.lastSheet && mover.sheetsOf(prefix).some(({ rows }) => rows.removesAny()),
  );
}

/** Defined names that turn into #REF!, by themselves or through other names. */
class LostNames {
  private readonly known = new Map<DefinedName, boolean>();

  constructor(private readonly draft: Draft) {}

  usedBy(formula: Formula, sheet: Sheet | null): boolean {
    const { workbook } = this.draft;
    return formula.references.some((reference) => {
      if (reference.kind !== "name" || reference.prefix?.external) return false;
      const name = workbook.findName(
        reference.text,
        reference.prefix ? (workbook.findSheet(reference.prefix.sheet) ?? null) : sheet,
      );
      return name !== undefined && this.isLost(name);
    });
  }

  private isLost(name: DefinedName): boolean {
    if (!this.known.has(name)) {
      // A name may refer to itself.
      this.known.set(name, false);
      const { lost } = this.draft.mover.moveText(name.formula, name.sheet?.name ?? null, true);
      this.known.set(name, lost || this.usedBy(Formula.parse(name.formula), name.sheet));
    }
    return this.known.get(name)!;
  }
}
