import { onceWith } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { Extra } from "../../recipe/types.ts";
import { connectionsOf, leftOutConnections, losesModel } from "../../features/connections.ts";
import { Dependents, forEachDependent } from "./unsupported.ts";

/** The formulas that ask a cube which is left out. One that does not spell out its connection may ask any. */
export const asksLostCube = onceWith((workbook: Workbook, leaveOut: readonly Extra[] | undefined) => {
  const gone = leftOutConnections(workbook, leaveOut);
  const cubes = connectionsOf(workbook).filter((each) => each.child("olapPr"));
  const kept = cubes.filter((each) => !gone.has(each.get("id") ?? ""));
  if (kept.length === cubes.length && !losesModel(workbook, leaveOut)) return undefined;
  return new Dependents(workbook, (formula) => {
    if (!formula.functions.some((name) => name.startsWith("CUBE") && name !== "CUBESETCOUNT")) return false;
    const text = formula.textAt(formula.home.row, formula.home.column);
    const asked = [...text.matchAll(/\bCUBE(?!SETCOUNT)[A-Z]+\(\s*(?:"([^"]*)")?/gi)];
    return asked.some(([, name]) => !kept.some((each) => each.get("name") === name));
  });
});

/** Their results are figures of the whole cube, so not even those stay. */
export function emptyCubeFormulas(copy: WorkingCopy): void {
  const dependents = asksLostCube(copy.workbook, copy.options.leaveOut);
  if (!dependents) return;
  for (const sheet of copy.sheets) {
    const emptied = copy.findings.cells("cubeFormulaLeftOut", { sheet: sheet.master.name });
    forEachDependent(sheet, dependents, (row, column) => {
      const origin = sheet.map.origin(row, column) ?? { row, column };
      emptied.add(origin.row, origin.column);
      sheet.writes.set(row, column, { value: null });
      const array = sheet.master.cells.index.arrays.get(sheet.masterCell(row, column));
      if (array) sheet.forEachCell(array.area, (...[, , , r, c]) => sheet.writes.set(r, c, { value: null }));
    });
  }
}
