// How Excel is made to add collected rows as the plan has them.
//
// Excel extends a range over rows inserted inside it, and not over rows inserted under it. So the new rows are inserted
// above the list's last row, and that row is copied back up. Totals, names, charts, pivot tables and print areas then
// grow by themselves. What reads that one row has followed it down, and is pointed back.
//
// A note or a picture would be left behind by the copying. Then the rows are inserted under the last one instead, and
// each range that ends there is extended one by one, where an add-in can do that.
import {
  columnsOf,
  formatAddress,
  sameArea,
  spannedArea,
  WHOLE_SHEET,
  LAST_ROW,
} from "../../common/address.ts";
import type { Area, Position } from "../../common/address.ts";
import type { CollectedPlan, Growth } from "./planCollected.ts";
import { Formula } from "../../formula/formula.ts";
import { rangesIn, rangesOf } from "../../formula/ranges.ts";
import type { RangeReference } from "../../formula/reference.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";
import { hasAttachments, otherReaders, type Thing } from "./attachments.ts";

export interface Insertion {
  readonly sheet: Sheet;
  /** The list's last row, across the columns that shift. */
  readonly lastRow: Area;
  readonly growth: Growth;
  readonly isInside: boolean;
}

/** The ranges of a formula as the master has them, and as they are to be. */
export interface RangeChange {
  readonly before: readonly Area[];
  readonly after: readonly Area[];
}

export interface Insertions {
  /** From the top of each sheet. */
  readonly insertions: readonly Insertion[];
  /** The formulas that Excel would leave other than planned, at the master's addresses. */
  readonly formulas: readonly (RangeChange & Position & { readonly sheet: Sheet })[];
  readonly names: readonly (RangeChange & { readonly name: DefinedName })[];
  /** What will miss the new rows, and cannot be changed from an add-in. */
  readonly leftBehind: readonly Thing[];
}

export function planInsertions(master: Workbook, collected: CollectedPlan): Insertions {
  const insertions = collected.growths.map((growth): Insertion => {
    const sheet = master.worksheet(growth.sheet);
    const { after, list } = growth;
    const lastRow = spannedArea({ first: after, last: after }, list.columns ?? columnsOf(WHOLE_SHEET));
    return { sheet, lastRow, growth, isInside: !list.isEmpty && !hasAttachments(sheet, lastRow) };
  });
  const preferred = withCorrections(master, collected, insertions);
  // A formula that misses a new row does less harm than one that reads another record.
  if (!preferred.leftBehind.some(({ kind }) => kind === "formula")) return preferred;
  const under = insertions.map((insertion) => ({ ...insertion, isInside: false }));
  return withCorrections(master, collected, under);
}

function withCorrections(
  master: Workbook,
  { mover }: CollectedPlan,
  insertions: readonly Insertion[],
): Insertions {
  const formulas: Insertions["formulas"][number][] = [];
  const names: Insertions["names"][number][] = [];
  const leftBehind = otherReaders(master)
    .filter(({ thing }) => thing.kind !== "chart")
    .filter(({ sheet, area }) => insertions.some((insertion) => missesRows(insertion, sheet, area)))
    .map(({ thing }) => thing);
  if (insertions.length === 0) return { insertions, formulas, names, leftBehind };

  const upwards = [...insertions].reverse();
  for (const sheet of master.sheets) {
    const isCopied = (row: number): boolean =>
      insertions.some((insertion) => insertion.sheet === sheet && insertion.lastRow.top === row);
    for (const { formula, area } of sheet.fills) {
      if (formula.staysInRow && !insertions.some(({ growth }) => growth.list.columns)) continue;
      const isReached = mover.reaches(formula, sheet.name);
      for (let row = area.top; row <= area.bottom; row++) {
        if (!isReached && !isCopied(row)) continue;
        for (let column = area.left; column <= area.right; column++) {
          const place = { sheet, row, column };
          if (sheet.formula(row, column) !== formula || !isNearInsertion(formula, place, insertions))
            continue;
          const planned = mover.move(formula, { ...place, sheet: sheet.name }).text;
          if (comesOutAs(planned, formula, place, upwards)) continue;
          // Typing into a cell would end a Ctrl+Shift+Enter array, or be refused.
          const array = sheet.cells.index.arrays.get(sheet.cells.find(row, column));
          if (array && array.kind !== "spill")
            leftBehind.push({ kind: "formula", sheet: sheet.name, name: formatAddress(row, column) });
          else formulas.push({ ...place, before: rangesOf(formula, place), after: rangesIn(planned) });
        }
      }
    }
  }
  for (const name of master.names.filter((each) => !each.name.startsWith("_xl"))) {
    const formula = Formula.parse(name.formula);
    const place = { sheet: name.sheet, ...formula.home, workbook: master };
    const planned = mover.moveText(name.formula, name.sheet?.name ?? null, true).text;
    if (isNearInsertion(formula, place, insertions) && !comesOutAs(planned, formula, place, upwards))
      names.push({ name, before: rangesOf(formula), after: rangesIn(planned) });
  }
  return { insertions, formulas, names, leftBehind };
}

function missesRows({ sheet, lastRow, isInside }: Insertion, read: Sheet, area: Area): boolean {
  return (
    !isInside &&
    read === sheet &&
    area.top < area.bottom &&
    area.bottom === lastRow.top &&
    spans(lastRow, area)
  );
}

/** Cells that shift under only a part of a range do not move it. */
function spans(lastRow: Area, { left, right }: Pick<Area, "left" | "right">): boolean {
  return lastRow.left <= left && right <= lastRow.right;
}

/** Where a formula stands. A name stands in no cell, which `workbook` tells. */
interface Place extends Position {
  readonly sheet: Sheet | null;
  readonly workbook?: Workbook;
}

function sheetRead({ prefix }: RangeReference, { sheet, workbook }: Place): Sheet | null | undefined {
  if (!prefix) return sheet;
  return prefix.external || prefix.lastSheet
    ? undefined
    : (workbook ?? sheet?.workbook)?.findSheet(prefix.sheet);
}

function standsIn({ sheet, lastRow }: Insertion, place: Place, row: number = place.row): boolean {
  const { column } = place;
  return (
    !place.workbook &&
    place.sheet === sheet &&
    row === lastRow.top &&
    spans(lastRow, { left: column, right: column })
  );
}

/** Only a formula in a list's last row, or with a range that begins or ends there, can come out wrong. */
function isNearInsertion(formula: Formula, place: Place, insertions: readonly Insertion[]): boolean {
  return insertions.some(
    (insertion) =>
      standsIn(insertion, place) ||
      formula.references.some((range) => {
        if (range.kind !== "range" || sheetRead(range, place) !== insertion.sheet) return false;
        const { top, bottom } = formula.areaAt(range, place.row, place.column);
        return top === insertion.lastRow.top || bottom === insertion.lastRow.top;
      }),
  );
}

/** Whether Excel gives a formula the ranges of `planned` when it makes the insertions, from the bottom up. */
function comesOutAs(planned: string, formula: Formula, place: Place, upwards: readonly Insertion[]): boolean {
  const wanted = Formula.parse(planned);
  const wantedRanges = wanted.references.filter((reference) => reference.kind === "range");
  return formula.references
    .filter((reference) => reference.kind === "range")
    .every((range, i) => {
      const area = afterInsertions(range, formula.areaAt(range, place.row, place.column), place, upwards);
      const partner = wantedRanges[i];
      return area !== undefined && partner !== undefined && sameArea(area, wanted.areaAt(partner, 1, 1));
    });
}

/** Where Excel takes one range. Undefined if that is not certain. */
function afterInsertions(
  range: RangeReference,
  area: Area,
  place: Place,
  upwards: readonly Insertion[],
): Area | undefined {
  let { top, bottom } = area;
  let { row } = place;
  for (const insertion of upwards) {
    const { sheet, lastRow, isInside } = insertion;
    const count = insertion.growth.rows.length;
    const firstShifted = isInside ? lastRow.top : lastRow.top + 1;
    if (sheetRead(range, place) === sheet && spans(lastRow, area) && range.shape !== "columns") {
      // When a table grows, Excel extends some of the ranges that end on its last row.
      if (!isInside && bottom === lastRow.top && top < bottom && sheet.tables.length > 0) return undefined;
      // In a name, a row without a dollar sign counts from the cell that uses it.
      if (top >= firstShifted && !(place.workbook && range.top.slides)) top += count;
      if (bottom >= firstShifted && !(place.workbook && range.bottom.slides))
        bottom = Math.min(bottom + count, LAST_ROW);
    }
    if (isInside && standsIn(insertion, place, row)) {
      if (range.top.slides) top -= count;
      if (range.bottom.slides) bottom -= count;
    } else if (row >= firstShifted && standsIn(insertion, place, lastRow.top)) row += count;
  }
  return { ...area, top, bottom };
}
