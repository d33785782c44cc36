// Formulas that cannot work in a copy, because something that they read or call is left out.
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";
import { BROKEN } from "../../formula/reference.ts";
import { nameOf } from "../../map/areasRead.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** Tells the formulas that need a thing, by themselves or through names. */
export class Dependents {
  private readonly names = new Map<DefinedName, boolean>();

  constructor(
    private readonly workbook: Workbook,
    private readonly needsItself: (formula: Formula) => boolean,
  ) {}

  /** The master's formulas on a sheet that need it. */
  readonly on = once(
    (sheet: Sheet) =>
      new Set(sheet.fills.map(({ formula }) => formula).filter((each) => this.has(each, sheet))),
  );

  has(formula: Formula, sheet: Sheet | null): boolean {
    return (
      this.needsItself(formula) || namesIn(formula, sheet, this.workbook).some((name) => this.hasName(name))
    );
  }

  hasText(text: string | undefined, sheet: Sheet | null): boolean {
    return !!text && this.has(Formula.parse(text), sheet);
  }

  private hasName(name: DefinedName): boolean {
    // A name may refer to itself.
    if (!this.names.has(name)) this.names.set(name, false).set(name, this.hasText(name.formula, name.sheet));
    return this.names.get(name)!;
  }
}

/** The defined names that a formula reads, or calls as a LAMBDA. */
export function namesIn(formula: Formula, sheet: Sheet | null, workbook: Workbook): DefinedName[] {
  if (workbook.names.length === 0) return [];
  const read = formula.references.flatMap((reference) => nameOf(workbook, reference, sheet) ?? []);
  return [...read, ...formula.functions.flatMap((name) => workbook.findName(name, sheet) ?? [])];
}

/** Visits the cells of a copy whose formulas, the master's or the recipe's, are among some dependents. */
export function forEachDependent(
  sheet: WorkingSheet,
  dependents: Dependents,
  visit: (row: number, column: number) => void,
): void {
  const { master, writes } = sheet;
  writes.forEach(
    ({ formula }, row, column) => formula && dependents.has(formula, master) && visit(row, column),
  );
  if (dependents.on(master).size === 0) return;
  sheet.forEachFormula((formula, _masterRow, _masterColumn, row, column) => {
    if (dependents.has(formula, master)) visit(row, column);
  });
}

/**
 * Turns cells into the copy's results, as Excel's Break Link does, and takes out the names and rules that cannot do
 * without a formula. A result that is not known for the copy leaves its cell empty: the master's may tell of other rows.
 */
export function keepResults(copy: WorkingCopy, dependents: Dependents | undefined): void {
  if (!dependents) return;
  for (const sheet of copy.sheets) {
    const emptied = copy.findings.cells("resultLeftOut", { sheet: sheet.master.name });
    forEachDependent(sheet, dependents, (row, column) => {
      const [value, origin] = [sheet.value(row, column), sheet.map.origin(row, column)];
      if (value === undefined) emptied.add(origin?.row ?? row, origin?.column ?? column);
      sheet.writes.set(row, column, {
        ...sheet.writes.get(row, column),
        formula: undefined,
        value: value ?? null,
      });
    });
  }
}

/** Takes such formulas out of names, conditional formats, validations, sparklines and tables. */
export function removeDependents(copy: WorkingCopy, dependents: Dependents | undefined): void {
  if (!dependents) return;
  for (const name of copy.xml.child("definedNames")?.children() ?? []) {
    const scope = copy.sheets[name.number("localSheetId") ?? -1]?.master ?? null;
    if (dependents.hasText(name.text, scope)) name.text = BROKEN;
  }
  for (const sheet of copy.sheets) {
    const depends = (element: XmlElement): boolean =>
      dependents.hasText(element.name === "cfvo" ? element.get("val") : element.text, sheet.master);
    for (const rule of sheet.xml.findAll("cfRule", "dataValidation", "sparkline")) {
      if (rule.findAll("formula", "formula1", "formula2", "f", "cfvo").some(depends)) removeRule(rule);
    }
    for (const part of sheet.related("table"))
      for (const filled of copy.parts.xml(part).findAll("calculatedColumnFormula"))
        if (depends(filled)) filled.remove();
  }
}

/** Its holder may have other children, such as the range, so that it is never quite empty. */
export function removeRule(rule: XmlElement): void {
  const list = rule.parent!;
  rule.remove();
  if (!list.child(rule.name)) (list.name === "sparklines" ? list.parent! : list).remove();
}

/** Removes defined names, with the descriptions that an extension has of them. */
export function removeNames({ xml }: WorkingCopy, goes: (name: XmlElement) => boolean): void {
  const gone = (xml.child("definedNames")?.children() ?? []).filter(goes);
  const described = xml.child("extLst")?.findAll("definedName") ?? [];
  for (const name of gone) {
    name.remove();
    described.find((other) => other.get("name") === name.get("name"))?.remove();
  }
}
