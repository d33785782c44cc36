import type { Area } from "../common/address.ts";
import type { Draft } from "../draft/draft.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Fill } from "../master/sheetIndex.ts";
import { Program } from "./program.ts";
import { masterArea, staysInRow, type Target } from "./targets.ts";

/** One of the master's formulas, with all its cells on a sheet. */
export interface Suspect extends Fill {
  readonly sheet: SheetDraft;
  readonly program: Program;
  /** The last column that its results may fill. */
  readonly right: number;
}

const fillsByFormula = new WeakMap<Sheet, Map<Formula, Fill>>();

/**
 * The formulas whose results a copy may change. This goes by whole fills and columns, so a formula that nothing
 * reaches costs the same for one row as for a million. `reaches` are the cells that arrays may fill, and
 * `seeds` are suspect in any case.
 */
export function findSuspects(
  draft: Draft,
  reaches: ReadonlyMap<Formula, Area>,
  seeds: ReadonlySet<Formula>,
): Suspect[] {
  const touched = new Map<Sheet, Set<number>>();
  let clear: Suspect[] = [];
  for (const sheet of draft.sheets) {
    const columns = new Set<number>();
    sheet.writes.forEach((_, __, column) => columns.add(column));
    touched.set(sheet.master, columns);
    for (const { formula, area } of keptFills(sheet))
      clear.push({
        formula,
        area,
        sheet,
        program: Program.of(formula, sheet.master),
        right: Math.max(area.right, reaches.get(formula)?.right ?? 0),
      });
  }

  const suspects: Suspect[] = [];
  for (let isFirst = true, hasSpread = true; hasSpread; isFirst = false) {
    hasSpread = false;
    clear = clear.filter((fill) => {
      const isReached = isFirst && (seeds.has(fill.formula) || isReachedDirectly(fill, draft));
      if (!isReached && !readsAny(fill, touched)) return true;
      suspects.push(fill);
      const columns = touched.get(fill.sheet.master)!;
      const before = columns.size;
      for (let column = fill.area.left; column <= fill.right; column++) columns.add(column);
      hasSpread ||= columns.size > before;
      return false;
    });
  }
  return suspects;
}

/** Where every row has a formula of its own, going by the kept rows keeps the cost with the copy. */
function keptFills(sheet: SheetDraft): Iterable<Fill> {
  const { master, rows } = sheet;
  if (master.fills.length <= rows.countKept({ first: 1, last: master.cells.lastRow }) || !rows.removes())
    return master.fills;
  if (!fillsByFormula.has(master))
    fillsByFormula.set(master, new Map(master.fills.map((fill) => [fill.formula, fill])));
  const kept = new Set<Fill>();
  sheet.forEachFormula((formula) => kept.add(fillsByFormula.get(master)!.get(formula)!));
  return kept;
}

/** Whether the copy differs in something that a formula sees without naming its cells. */
export function seesMore(program: Program, draft: Draft): boolean {
  const { functions, reads } = program;
  if (program.looksFurther || program.losesName(draft)) return true;
  if (functions.has("SHEET") || functions.has("SHEETS")) {
    if (
      draft.sheets.some(({ master, name }, i) => master.name !== name || master.position !== i) ||
      draft.deleted.size > 0
    )
      return true;
  }
  // It names one cell of a pivot table and reads any other.
  return (
    functions.has("GETPIVOTDATA") &&
    [...reads].some(({ sheets }) => draft.sheet(sheets[0])?.writes.size !== 0)
  );
}

function isReachedDirectly({ program, sheet, area }: Suspect, draft: Draft): boolean {
  if (seesMore(program, draft) || (sheet.rows.removes() && program.feelsPlace)) return true;
  for (const target of program.reads) {
    const isInOwnRow = target.sheets.length === 1 && target.sheets[0] === sheet.master && staysInRow(target);
    // These keep their addresses, whatever rows come to stand there.
    const floats = target.sheets.length > 1 || (target.kind === "range" && target.frame === "name");
    if (floats && !isInOwnRow && sheet.rows.removes()) return true;
    for (const master of target.sheets) {
      const read = draft.sheet(master);
      if (!read || (program.isSubtotal && read.unhidden.length > 0)) return true;
      if (isInOwnRow || !read.rows.removes()) continue;
      const { top, bottom } = hull(target, area);
      if (floats || program.feelsPlace || read.rows.removes({ first: top, last: bottom })) return true;
    }
  }
  return false;
}

function readsAny({ program, area }: Suspect, touched: ReadonlyMap<Sheet, ReadonlySet<number>>): boolean {
  for (const target of program.reads) {
    for (const sheet of target.sheets) {
      const columns = touched.get(sheet);
      if (!columns?.size) continue;
      const { left, right } = hull(target, area);
      for (const column of columns) if (column >= left && column <= right) return true;
    }
  }
  return false;
}

/** All that a reference covers from any cell of a fill. */
function hull(target: Target, fill: Area): Area {
  const first = masterArea(target, fill.top, fill.left);
  const last = masterArea(target, fill.bottom, fill.right);
  if (!first || !last) return (target as Extract<Target, { kind: "table" }>).table.area;
  return {
    top: Math.min(first.top, last.top),
    left: Math.min(first.left, last.left),
    bottom: Math.max(first.bottom, last.bottom),
    right: Math.max(first.right, last.right),
  };
}
