import type { Draft } from "../draft/draft.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/sheet.ts";
import type { DefinedName } from "../master/workbook.ts";
import type { Feature } from "./feature.ts";

/** Cell formulas that point at something removed. The others are moved as their rows are written. */
export const lostReferences: Feature = {
  cells(draft) {
    if (!draft.removesData) return;
    const names = new LostNames(draft);
    for (const sheet of draft.sheets) settleLostFormulas(sheet, names);
  },
};

function settleLostFormulas(sheet: SheetDraft, names: LostNames): void {
  const { master, draft, writes } = sheet;
  const { mover, findings } = draft;
  const place = { sheet: master.name };
  const asValues = findings.cells("lostAsValue", place);
  const asErrors = findings.cells("lostAsError", place);
  const across = findings.cells("acrossSheets", place);
  const traits = new Map<Formula, { moves: boolean; usesLostName: boolean; spansCutSheets: boolean }>();

  sheet.forEachFarFormula((formula, row, column, copyRow, copyColumn) => {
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
    const value = draft.options.lostReferences === "error" ? undefined : master.value(row, column);
    if (value !== undefined) writes.set(copyRow, copyColumn, { value });
    (value === undefined ? asErrors : asValues).add(row, column);
  });
}

function spansCutSheets({ mover }: Draft, formula: Formula): boolean {
  return formula.references.some(
    ({ prefix }) => prefix?.lastSheet && mover.sheetsOf(prefix).some(({ map }) => map.movesCells),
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
