// Formulas that show an error in a copy and none in the master.
import { CellMap } from "../common/cellMap.ts";
import { once, onceWith } from "../common/once.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { WorkingSheet } from "../copy/workingSheet.ts";
import type { Sheet } from "../master/sheet.ts";
import { CellError, type Result } from "../master/values.ts";
import { CopyResults } from "../results/copyResults.ts";
import { REF_ERROR } from "../results/index.ts";
import { unchangedCopy } from "../results/masterCheck.ts";

interface ErrorCell {
  readonly row: number;
  readonly column: number;
  readonly error: string;
}

/** Looks only at the cells whose values the copy has changed. */
export async function reportNewErrors(copy: WorkingCopy): Promise<void> {
  for (const sheet of copy.sheets) {
    const master = sheet.master.original ?? sheet.master;
    for (const { row, column, error } of changedErrors(sheet)) {
      if (error === REF_ERROR.code && warnsOfLostReferences(copy)) continue;
      const origin = sheet.map.origin(row, column);
      const formula = origin && master.formula(origin.row, origin.column);
      if (!formula) continue;
      let before = master.value(origin.row, origin.column);
      if (before === undefined) {
        const calculated = await missingResults(master, origin.column);
        before = calculated.get(origin.row, origin.column);
      }
      if (before instanceof CellError) continue;
      copy.findings
        .cells("newError", { sheet: master.name, error })
        .add(origin.row, origin.column, () => `=${formula.textAt(origin.row, origin.column)}`);
    }
  }
}

function changedErrors({ results, writes }: WorkingSheet): ErrorCell[] {
  const found: ErrorCell[] = [];
  const look = (value: Result, row: number, column: number): void => {
    if (value instanceof CellError) found.push({ row, column, error: value.code });
  };
  results.forEach(look);
  writes.forEach((write, row, column) => {
    // A picture in a cell is stored as an error.
    if (!write.formula && write.vm === undefined) look(write.value, row, column);
  });
  return found;
}

/** That warning already names the cells from which #REF! spreads. */
const warnsOfLostReferences = once(
  ({ findings }: WorkingCopy) => findings.list((_, kind) => kind === "lostAsError").length > 0,
);

/** The results in one column that the master's file does not store. Some programs store none. */
const missingResults = onceWith(async (sheet: Sheet, column: number): Promise<CellMap<Result>> => {
  const nodes = await new CopyResults(unchangedCopy(sheet.workbook)).calculateMissing([sheet], [column]);
  const results = new CellMap<Result>();
  for (const node of nodes) if (node.sheet.master === sheet) results.set(node.row, node.column, node.value);
  return results;
});
