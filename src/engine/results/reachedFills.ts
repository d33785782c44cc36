// Which formulas a change may reach. This goes by whole fills and columns, so a formula that nothing reaches costs
// the same for one row as for a million.
import { around, columnsOf, LAST_COLUMN, type Area, type Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Fill } from "../master/sheetIndex.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { Program } from "./program.ts";
import { floats, masterArea, staysInRow, type Target } from "./targets.ts";

/** A formula with all its cells on a sheet of the copy. */
export interface SheetFill {
  readonly sheet: WorkingSheet;
  readonly program: Program;
  /** In the master's addresses, unless the formula is a write. */
  readonly area: Area;
  readonly isWritten: boolean;
}

/** The columns of the copy in which values may have changed. */
export class TouchedColumns {
  private readonly bySheet = new Map<Sheet, Set<number>>();
  count = 0;

  add({ master }: WorkingSheet, { first, last }: Span): void {
    const columns = this.bySheet.get(master) ?? new Set();
    this.count -= columns.size;
    for (let column = first; column <= last; column++) columns.add(column);
    this.count += columns.size;
    this.bySheet.set(master, columns);
  }

  isReadBy(fill: SheetFill): boolean {
    for (const target of fill.program.reads) {
      for (const master of target.sheets) {
        const columns = this.bySheet.get(master);
        if (!columns) continue;
        const { first, last } = columnsRead(target, fill, fill.sheet.copy.sheet(master)!.map);
        for (const column of columns) if (column >= first && column <= last) return true;
      }
    }
    return false;
  }
}

/**
 * The fills that are reached directly, or that read a touched column, or in their turn a column of one of those.
 * `spillsTo` gives the last column of the copy that an array may fill.
 */
export function reachedFills(
  fills: readonly SheetFill[],
  touched: TouchedColumns,
  isReached: (fill: SheetFill) => boolean,
  spillsTo: ReadonlyMap<Formula, number>,
): SheetFill[] {
  const reached: SheetFill[] = [];
  let clear = fills;
  for (let isFirst = true, before = -1; touched.count > before; isFirst = false) {
    before = touched.count;
    clear = clear.filter((fill) => {
      if (!(isFirst && isReached(fill)) && !touched.isReadBy(fill)) return true;
      reached.push(fill);
      const { sheet, area, isWritten, program } = fill;
      const columns = isWritten ? columnsOf(area) : sheet.map.columns.moveSpan(columnsOf(area));
      if (columns)
        touched.add(sheet, { ...columns, last: Math.max(columns.last, spillsTo.get(program.formula) ?? 0) });
      return false;
    });
  }
  return reached;
}

const fillsByFormula = once(({ fills }: Sheet) => new Map(fills.map((fill) => [fill.formula, fill])));

/** The master's fills on a sheet. Where every row has a formula of its own, only those of the kept rows. */
export function keptFills(sheet: WorkingSheet): SheetFill[] {
  const { master, map } = sheet;
  let fills: Iterable<Fill> = master.fills;
  if (map.removes() && master.fills.length > sheet.lastRow) {
    const kept = (fills = new Set<Fill>());
    sheet.forEachFormula((formula) => kept.add(fillsByFormula(master).get(formula)!));
  }
  return Array.from(fills, ({ formula, area }) => ({
    sheet,
    program: Program.of(formula, master),
    area,
    isWritten: false,
  }));
}

const hasMacros = once(({ parts, part }: Workbook) => parts.related(part, "vbaProject").length > 0);

/** Whether the copy differs in something that a formula sees without naming its cells. */
export function seesMore(program: Program, copy: WorkingCopy): boolean {
  const { traits } = program;
  if (traits.looksFurther || program.losesName(copy)) return true;
  if (copy.removesData && hasMacros(copy.workbook) && traits.mayReadByMacro) return true;
  return (
    traits.sees("sheets") &&
    (copy.deleted.size > 0 ||
      copy.sheets.some(
        ({ master, name }, i) => master.name !== name || master.position !== i || master.original,
      ))
  );
}

/** Whether the maps alone, with no write, may change a result of one of the master's fills. */
export function isReachedByMaps({ program, sheet, area }: SheetFill): boolean {
  const { copy, map } = sheet;
  if (seesMore(program, copy) || isMovedUnder(program, map)) return true;
  for (const target of program.reads) {
    const isFloating = floats(target);
    const isInOwnRow = target.sheets.length === 1 && target.sheets[0] === sheet.master && staysInRow(target);
    const movesAlong =
      isInOwnRow &&
      (map.keepsRowsWhole || (!isFloating && movesAsOne(around(hull(target, area), area), map)));
    if (isFloating && !movesAlong && map.movesCells) return true;
    for (const master of target.sheets) {
      const read = copy.sheet(master);
      if (!read) return true;
      if (program.traits.sees("hidden rows") && (read.unhidden.length > 0 || read.map.lanes.length > 1))
        return true;
      if (movesAlong || !read.map.movesCells) continue;
      const cells = hull(target, area);
      if (isInOwnRow || isFloating || isMovedUnder(program, read.map)) return true;
      if (!movesAsOne(cells, read.map) || read.map.alters(cells)) return true;
    }
  }
  return false;
}

function isMovedUnder(program: Program, map: AddressMap): boolean {
  return (
    map.movesCells &&
    (program.traits.dependsOnRow || (map.columns.movesAny && program.traits.dependsOnColumn))
  );
}

/** Whether all the columns of an area are kept, and lie in one lane. */
function movesAsOne(area: Area, { columns, lanes }: AddressMap): boolean {
  return (
    !columns.removes(columnsOf(area)) &&
    lanes.some(({ columns: { first, last } }) => first <= area.left && last >= area.right)
  );
}

/** The copy's columns that a reference covers from any cell of a fill, or more. */
function columnsRead(target: Target, { sheet, area, isWritten }: SheetFill, { columns }: AddressMap): Span {
  const read = columnsOf(hull(target, area));
  if (!columns.movesAny && !sheet.map.columns.movesAny) return read;
  if (floats(target)) return { first: 1, last: LAST_COLUMN };
  if (isWritten && target.kind === "range" && target.frame === "copy") return read;
  return columns.moveSpan(read) ?? { first: 0, last: 0 };
}

/** All that a reference covers from any cell of a fill. */
function hull(target: Target, fill: Area): Area {
  const first = masterArea(target, fill.top, fill.left);
  const last = masterArea(target, fill.bottom, fill.right);
  return first && last ? around(first, last) : (target as Extract<Target, { kind: "table" }>).table.area;
}
