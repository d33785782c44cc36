import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";

/** A 3-D reference takes in any sheet that stands between its ends, so there a repeat's rows would count twice. */
export function reportWidenedRuns({ workbook, sheets, mover, findings }: WorkingCopy): void {
  const isRepeat = sheets.map(({ master }) => !!master.original);
  if (isRepeat.indexOf(true) > isRepeat.lastIndexOf(false)) return;
  const formulas = [
    ...sheets.flatMap(({ master }) => master.fills.map(({ formula }) => formula)),
    ...workbook.names.map(({ formula }) => Formula.parse(formula)),
  ];
  for (const { prefix } of formulas.flatMap(({ references }) => references)) {
    if (!prefix?.lastSheet) continue;
    const names = mover.sheetsOf(prefix).map(({ name }) => name);
    const isInRun = sheets.map(({ name }) => names.includes(name));
    const [first, last] = [isInRun.indexOf(true), isInRun.lastIndexOf(true)];
    if (first >= 0 && isRepeat.slice(first, last).includes(true))
      findings.add("repeatInRun", { run: `${prefix.sheet}:${prefix.lastSheet}` });
  }
}
