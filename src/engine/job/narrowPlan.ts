import { CellMap } from "../common/cellMap.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import { AddressMap } from "../map/addressMap.ts";
import { Mover } from "../map/mover.ts";
import type { CellWrite, CopyPlan, SheetPlan } from "../plan/copyPlan.ts";

/** A plan whose writes, and the formulas among them, have moved left over the dropped columns. */
export function narrowPlan(plan: CopyPlan): CopyPlan {
  const mover = new Mover(
    plan.sheets.map(({ name, map }) => ({
      oldName: name,
      name,
      map: new AddressMap([], map.removedColumns),
    })),
  );
  return { ...plan, sheets: plan.sheets.map((sheet) => ({ ...sheet, writes: narrowWrites(sheet, mover) })) };
}

function narrowWrites({ name, map, writes }: SheetPlan, mover: Mover): CellMap<CellWrite> {
  const narrowed = new CellMap<CellWrite>();
  const byColumn = once<CellWrite, CellWrite[]>(() => []);
  writes.forEach((write, row, masterColumn) => {
    const column = map.columns.move(masterColumn);
    if (column === null) return;
    const { formula } = write;
    if (!formula) return narrowed.set(row, column, write);
    byColumn(write)[column] ??= {
      ...write,
      formula: narrowFormula(formula, name, masterColumn, column, mover),
    };
    narrowed.set(row, column, byColumn(write)[column]!);
  });
  return narrowed;
}

/** A rule's rows slide or stay whatever their dollar signs say, which two rows of it bring out. */
function narrowFormula(formula: Formula, sheet: string, from: number, to: number, mover: Mover): Formula {
  const inRow = (row: number): Formula =>
    Formula.parse(mover.move(formula, { sheet, row, column: from }).text, { row, column: to });
  const first = inRow(formula.home.row);
  return first.filledTo(inRow(formula.home.row + 1)) ?? first;
}
