// Which results change with nothing edited, and so cannot show whether a row is still the same.
import { around, contains, overlaps, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import { areasRead, withNames } from "../map/areasRead.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";

const CHANGES_BY_ITSELF = /^(NOW|RAND\w*|RTD|CELL|INFO)$/;

/** So many areas of a sheet are kept apart. Further ones are joined to the last, which keeps the search quick. */
const MOST_AREAS = 50;

/** False for a cell that shows the time or a random number, or is calculated from one. */
export function isSteady(sheet: Sheet, row: number, column: number): boolean {
  const areas = unsteadyAreas(sheet.workbook).get(sheet) ?? [];
  if (!areas.some((area) => contains(area, row, column))) return true;
  return !sheet.formula(row, column) && !sheet.arrays.some(({ area }) => contains(area, row, column));
}

const unsteadyAreas = once((workbook: Workbook): Map<Sheet, Area[]> => {
  const found = new Map<Sheet, Area[]>();
  const all = workbook.sheets.flatMap((sheet) => sheet.fills.map((fill) => ({ sheet, ...fill })));
  type Fill = (typeof all)[number];

  function add({ sheet, area }: Fill): void {
    const areas = found.get(sheet) ?? [];
    const spill = sheet.cells.index.arrays.get(sheet.cells.find(area.top, area.left));
    const whole = spill ? around(area, spill.area) : area;
    areas.push(areas.length < MOST_AREAS ? whole : around(areas.pop()!, whole));
    found.set(sheet, areas);
  }
  const changesByItself = ({ sheet, formula }: Fill): boolean =>
    withNames(formula, workbook, sheet).some((part) =>
      part.formula.functions.some((name) => CHANGES_BY_ITSELF.test(name)),
    );
  function readsUnsteady({ sheet, formula, area }: Fill): boolean {
    const first = areasRead(formula, { workbook, sheet, row: area.top, column: area.left });
    const last = areasRead(formula, { workbook, sheet, row: area.bottom, column: area.right });
    return first.some((read, i) => {
      const swept = around(read.area, last[i]?.area ?? read.area);
      return found.get(read.sheet)?.some((other) => overlaps(other, swept));
    });
  }

  let rest = all;
  for (let test = changesByItself; ; test = readsUnsteady) {
    const steady: Fill[] = [];
    for (const fill of rest) {
      if (test(fill)) add(fill);
      else steady.push(fill);
    }
    if (steady.length === rest.length) return found;
    rest = steady;
  }
});
