// What formulas and names have to do with the columns that a copy drops.
import { columnsOf } from "../common/address.ts";
import { Formula } from "../formula/formula.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { areasRead, type ReadingPlace } from "../map/areasRead.ts";
import type { DefinedName, Sheet, Workbook } from "../master/workbook.ts";

/** Gives nothing for a sheet that is left out. */
export type MapOf = (sheet: Sheet) => AddressMap | undefined;

/** Whether a formula names a cell of a dropped column, if only in the midst of a range. */
export function readsDropped(formula: Formula, place: ReadingPlace, mapOf: MapOf): boolean {
  return areasRead(formula, place).some(({ sheet, area, reference }) =>
    // A 3-D reference does not move, so it misses its cells if a column to their left goes.
    mapOf(sheet)?.columns.removes({ first: reference.prefix?.lastSheet ? 1 : area.left, last: area.right }),
  );
}

/** The names that dropped columns would turn into #REF!. They go, since they are mostly called after a header. */
export function droppedNames(workbook: Workbook, mapOf: MapOf): Set<DefinedName> {
  const isDropped = ({ name, formula, sheet }: DefinedName): boolean =>
    !/^_xl|\.wvu\./i.test(name) &&
    areasRead(Formula.parse(formula), { workbook, sheet, row: 1, column: 1 }).some(
      ({ sheet: read, area, reference }) =>
        !(reference.kind === "range" && (reference.left.slides || reference.right.slides)) &&
        mapOf(read)?.columns.countKept(columnsOf(area)) === 0,
    );
  return new Set(workbook.names.filter(isDropped));
}
