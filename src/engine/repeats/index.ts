// A repeat is a sheet's second or later place in a plan: what Excel's "Move or Copy > Create a copy" makes of it.
import { CellMap } from "../common/cellMap.ts";
import { once } from "../common/once.ts";
import type { Formula } from "../formula/formula.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Fill } from "../master/sheetIndex.ts";
import { Workbook, type Repeat, type Sheet } from "../master/workbook.ts";
import type { CellWrite, CopyPlan, SheetPlan } from "../plan/copyPlan.ts";
import { RepeatNamer } from "./naming.ts";
import { RepeatParts } from "./repeatParts.ts";
import { Repointer } from "./repointer.ts";

/**
 * The same copy as a plan that has each sheet once, of a workbook in which each repeat is a sheet of its own. Features,
 * the mover and results then need not know of repeats. The master's own sheets are the same objects in both workbooks.
 */
export function separateRepeats(workbook: Workbook, plan: CopyPlan): [Workbook, CopyPlan] {
  const seen = new Set<Sheet>();
  const isRepeat = plan.sheets.map(({ master }) => seen.size === seen.add(master).size);
  if (!isRepeat.includes(true)) return [workbook, plan];

  const namer = new RepeatNamer(workbook, plan);
  const parts = new RepeatParts(workbook);
  const repeats: Repeat[] = [];
  const sheets = plan.sheets.map((sheet, i) => {
    if (!isRepeat[i]) return { sheet, position: sheet.master.position };
    const repointer = new Repointer(sheet.master, namer.name(sheet));
    parts.add(repointer);
    const position = workbook.sheets.length + repeats.length;
    repeats.push(repeatOf(sheet, repointer));
    return { sheet: { ...sheet, writes: repointWrites(sheet, repointer) }, position };
  });

  const separated = new Workbook(parts.finish(), workbook.platform, { base: workbook, repeats });
  return [
    separated,
    {
      ...plan,
      sheets: sheets.map(({ sheet, position }) => ({ ...sheet, master: separated.sheets[position]! })),
    },
  ];
}

function repeatOf({ master, map }: SheetPlan, repointer: Repointer): Repeat {
  // Even a formula that reads the same is a new one: what is known of a formula holds for one sheet only.
  const restate = once((formula: Formula) => repointer.formula(formula));
  return {
    original: master,
    cells: master.cells.restated(restate),
    fills: fillsInKeptRows(master, map).map(({ formula, area }) => ({ formula: restate(formula), area })),
  };
}

/** Where every row has a formula of its own, going by the kept rows keeps the cost with the copy. */
function fillsInKeptRows({ cells, fills }: Sheet, { lanes }: AddressMap): readonly Fill[] {
  const used = { first: 1, last: cells.lastRow };
  if (lanes.every(({ rows }) => fills.length <= rows.countKept(used))) return fills;
  const kept = new Set<Fill>();
  for (const { columns, rows } of lanes) {
    rows.forEachKept(used, (row) => {
      for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
        const [fill, column] = [cells.fill(cell), cells.column(cell)];
        if (fill && column >= columns.first && column <= columns.last) kept.add(fill);
      }
    });
  }
  return [...kept];
}

/** A plan knows the names of the copy's sheets, but not those of a repeat's tables. */
function repointWrites({ master, writes }: SheetPlan, repointer: Repointer): CellMap<CellWrite> {
  if (master.tables.length === 0) return writes;
  const repointed = new CellMap<CellWrite>();
  const restate = once((write: CellWrite) =>
    write.formula ? { ...write, formula: repointer.written(write.formula) } : write,
  );
  writes.forEach((write, row, column) => repointed.set(row, column, restate(write)));
  return repointed;
}
