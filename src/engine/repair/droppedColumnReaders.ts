// The master's formulas whose results may depend on a column that is dropped.
import { columnsOf, parseAddress, rowsOf, type Span } from "../common/address.ts";
import { onceWith } from "../common/once.ts";
import { readsDropped, type MapOf } from "../copy/droppedColumns.ts";
import type { Formula } from "../formula/formula.ts";
import { AddressMap } from "../map/addressMap.ts";
import { withNames } from "../map/areasRead.ts";
import type { ArrayFormula } from "../master/sheetIndex.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";

/** One column of a fill. */
export interface Reader {
  readonly formula: Formula;
  readonly column: number;
  readonly rows: Span;
}

export interface Readers {
  /** They name a dropped cell. */
  readonly certain: readonly Reader[];
  /** They count columns, so only their results tell. */
  readonly possible: readonly Reader[];
  /** They pass over other subtotals, but not over what those are once they are values. */
  readonly subtotals: readonly Reader[];
  readonly arrays: readonly ArrayFormula[];
}

const COUNTS_COLUMNS = /^(OFFSET|INDIRECT|COLUMN|CELL)$/;
const SUBTOTALS = /^(SUBTOTAL|AGGREGATE)$/;

export function countsColumns(formula: Formula, sheet: Sheet): boolean {
  return withNames(formula, sheet.workbook, sheet).some((user) =>
    user.formula.functions.some((name) => COUNTS_COLUMNS.test(name)),
  );
}

/** `dropped` has each sheet's dropped columns, in tab order. They are the same in all the copies of a job. */
export const readersOf = onceWith(
  (workbook: Workbook, dropped: readonly (readonly number[])[]): Readers[] => {
    const maps = dropped.map((columns) => new AddressMap([], columns));
    return workbook.sheets.map((sheet) => readersOn(sheet, ({ position }) => maps[position]));
  },
);

function readersOn(sheet: Sheet, mapOf: MapOf): Readers {
  const { workbook, merges } = sheet;
  const { columns } = mapOf(sheet)!;
  const [certain, possible, subtotals]: [Reader[], Reader[], Reader[]] = [[], [], []];
  const merged = new Set(merges.filter(({ left, right }) => left < right).map(({ left }) => left));
  for (const { formula, area } of sheet.fills) {
    const isSubtotal = formula.functions.some((name) => SUBTOTALS.test(name));
    const otherwise = countsColumns(formula, sheet) ? possible : isSubtotal ? subtotals : undefined;
    for (let column = area.left; column <= area.right; column++) {
      if (!columns.has(column) && !merged.has(column)) continue;
      const reads = readsDropped(formula, { workbook, sheet, row: area.top, column }, mapOf);
      (reads ? certain : otherwise)?.push({ formula, column, rows: rowsOf(area) });
    }
  }

  const arrays = sheet.arrays.filter(({ kind, area, attributes }) => {
    if (columns.countKept(columnsOf(area)) === 0) return false;
    if (columns.removes(columnsOf(area))) return true;
    const formula = sheet.formula(area.top, area.left);
    if (kind !== "dataTable")
      return !!formula && readsDropped(formula, { workbook, sheet, row: area.top, column: area.left }, mapOf);
    // A data table runs the sheet's formulas with other inputs, which does nothing once some of them are values.
    const inputs = [attributes.r1, attributes.r2].flatMap(
      (address) => parseAddress(address ?? "")?.column ?? [],
    );
    return certain.length > 0 || [area.left - 1, ...inputs].some((column) => !columns.has(column));
  });
  return { certain, possible, subtotals, arrays };
}
