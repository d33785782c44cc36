// Formulas that show an error in a copy and none in the master.
import type { Position } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import { onceWith } from "../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import { CellError, lacksFigures, type Result } from "../master/values.ts";
import { CopyResults } from "../results/copyResults.ts";
import { REF_ERROR } from "../results/index.ts";
import { unchangedCopy } from "../results/masterCheck.ts";

interface ErrorCell extends Position {
  readonly error: string;
}

interface NewError extends ErrorCell {
  /** The cell in the master, and its formula there. */
  readonly origin: Position;
  readonly formula: Formula;
}

export async function reportNewErrors(copy: WorkingCopy): Promise<void> {
  const warnsOfLostReferences = (): boolean =>
    copy.findings.list((_, kind) => kind === "lostAsError").length > 0;
  for (const sheet of copy.sheets) {
    let errors = await newErrorsOn(sheet);
    // That warning already names the cells from which #REF! spreads.
    if (errors.length > 0 && warnsOfLostReferences())
      errors = errors.filter(({ error }) => error !== REF_ERROR.code);
    for (const { error, origin, formula } of errors) {
      const cells = copy.findings.cells(copy.options.staysMaster ? "newErrorInMaster" : "newError", {
        sheet: sheet.master.name,
        error,
      });
      cells.add(origin.row, origin.column, () => `=${formula.textAt(origin.row, origin.column)}`);
    }
  }
}

/** Carries out `blankWithoutFigures`. The formulas stay, so they show a result once the reader types some figures. */
export async function blankWithoutFigures(copy: WorkingCopy): Promise<void> {
  for (const sheet of copy.sheets) {
    const { master, writes } = sheet;
    for (const { row, column, error, origin } of await newErrorsOn(sheet)) {
      const formula = sheet.formula(row, column);
      const isArray = master.cells.index.arrays.has(sheet.masterCell(row, column));
      if (!formula || isArray || !lacksFigures(error)) continue;
      const guarded = Formula.parse(`IFERROR(${formula.textAt(row, column)},"")`, { row, column });
      const { numberFormat, style } = writes.get(row, column) ?? {};
      writes.set(row, column, { formula: guarded, numberFormat, style });
      copy.findings.cells("blankWithoutFigures", { sheet: master.name }).add(origin.row, origin.column);
    }
  }
}

/** Looks only at the cells whose values the copy has changed. */
async function newErrorsOn(sheet: WorkingSheet): Promise<NewError[]> {
  const master = sheet.master.original ?? sheet.master;
  const errors: NewError[] = [];
  for (const cell of changedErrors(sheet)) {
    const origin = sheet.map.origin(cell.row, cell.column);
    const formula = origin && master.formula(origin.row, origin.column);
    if (!formula) continue;
    let before = master.value(origin.row, origin.column);
    if (before === undefined) {
      const calculated = await missingResults(master, origin.column);
      before = calculated.get(origin.row, origin.column);
    }
    if (!(before instanceof CellError)) errors.push({ ...cell, origin, formula });
  }
  return errors;
}

function changedErrors({ results, writes }: WorkingSheet): ErrorCell[] {
  const found: ErrorCell[] = [];
  const look = (value: Result, row: number, column: number): void => {
    if (value instanceof CellError) found.push({ row, column, error: value.code });
  };
  results.forEach((value, row, column) => {
    const write = writes.get(row, column);
    if (!write || write.formula) look(value, row, column);
  });
  writes.forEach((write, row, column) => {
    // A picture in a cell is stored as an error.
    if (!write.formula && write.vm === undefined) look(write.value, row, column);
  });
  return found;
}

/** The results in one column that the master's file does not store. Some programs store none. */
const missingResults = onceWith(async (sheet: Sheet, column: number): Promise<CellMap<Result>> => {
  const nodes = await new CopyResults(unchangedCopy(sheet.workbook)).calculateMissing([sheet], [column]);
  const results = new CellMap<Result>();
  for (const node of nodes) if (node.sheet.master === sheet) results.set(node.row, node.column, node.value);
  return results;
});
