// Changes the ranges of the master's own formulas and names. A file spells a formula otherwise than Excel takes it,
// so the text is read from Excel, before any row moves, and nothing but its ranges is replaced.
import { type Thing, withRanges } from "../engine/index.ts";
import type { CellEntry, FormulaChange, SheetEdit } from "../worker/sheetEdit.ts";
import { rangeOf, type Step } from "./steps.ts";

/** So many formulas of any length fit into one answer. */
const CELLS_PER_READ = 200;

/** For each edit, the cells to type. A formula that Excel gives with other ranges is left, for the check afterwards. */
export async function changedFormulas(
  context: Excel.RequestContext,
  edits: readonly SheetEdit[],
): Promise<CellEntry[][]> {
  const all: CellEntry[][] = [];
  for (const { sheet: name, formulas = [] } of edits) {
    const cells: CellEntry[] = [];
    for (let at = 0; at < formulas.length; at += CELLS_PER_READ) {
      const sheet = context.workbook.worksheets.getItem(name);
      const cellOf = ({ from: { row, column } }: FormulaChange): Excel.Range =>
        rangeOf(sheet, { first: row, last: row }, { first: column, last: column });
      const reads = formulas
        .slice(at, at + CELLS_PER_READ)
        .map((change) => ({ change, range: cellOf(change).load("formulas") }));
      await context.sync();
      for (const { change, range } of reads) {
        const entry = String(range.formulas[0]?.[0]);
        const formula = entry.startsWith("=") && withRanges(entry, change.before, change.after);
        if (formula) cells.push({ ...change.to, content: { formula } });
      }
    }
    all.push(cells);
  }
  return all;
}

/** Desktop Excel spells a name's formula in the user's language, and may refuse it again. That only needs telling. */
export async function nameSteps(
  context: Excel.RequestContext,
  edits: readonly SheetEdit[],
): Promise<{ steps: Step[]; unread: Thing[] }> {
  const steps: Step[] = [];
  const unread: Thing[] = [];
  for (const { sheet, names = [] } of edits) {
    for (const { name, isLocal, before, after } of names) {
      const itemOn = (on: Excel.Worksheet): Excel.NamedItem =>
        (isLocal ? on : on.context.workbook).names.getItem(name);
      const item = itemOn(context.workbook.worksheets.getItem(sheet)).load("formula");
      const formula = await context.sync().then(
        () => withRanges(String(item.formula), before, after),
        () => undefined,
      );
      const orTell: Thing = { kind: "name", name };
      if (formula) steps.push({ sheet, orTell, queue: (on) => (itemOn(on).formula = formula) });
      else unread.push(orTell);
    }
  }
  return { steps, unread };
}
