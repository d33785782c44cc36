import { LAST_ROW } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { formatPrefix, formatRange, slide, type Edge, type Reference } from "../formula/reference.ts";
import { respellSum } from "../formula/sums.ts";
import type { LineMap } from "../map/lineMap.ts";
import { EMPTY, type CellWrite } from "../plan/copyPlan.ts";
import { lossesOf } from "./losses.ts";
import { isOnSheet, seriesOf, type Series } from "./series.ts";

const indexesOf = once(({ rows }: Series) => new Map(rows.map((row, index) => [row, index])));

/** Fills each series down again over its kept rows. The first of them take the formulas that started it off. */
export function refillSeries(sheet: WorkingSheet): void {
  const { master, map } = sheet;
  if (!map.removes()) return;
  for (const series of seriesOf(master.original ?? master)) {
    const { column, rows, lead, tail } = series;
    const filled = { top: rows[lead]!, bottom: rows.at(-1 - tail)!, left: column, right: column };
    const isCut = map.rowsIn(column).removes({ first: rows[0]!, last: rows.at(-1)! });
    // Formulas under a list may read its last row, and are no part of it for that.
    if (isCut && map.columns.has(column) && map.isInCut(filled)) new Refill(series, sheet).write();
  }
}

/** An `index` counts the series' rows in the master, and a `position` those that the copy keeps. */
class Refill {
  private readonly lane: LineMap;
  private readonly kept: { index: number; masterRow: number; copyRow: number }[] = [];
  /** One write serves all the cells that its formula fits. */
  private last: (CellWrite & { formula: Formula }) | undefined;

  constructor(
    private readonly series: Series,
    private readonly sheet: WorkingSheet,
  ) {
    const { column, rows } = series;
    this.lane = sheet.map.rowsIn(column);
    this.lane.forEachKept({ first: rows[0]!, last: rows.at(-1)! }, (masterRow, copyRow) => {
      const index = indexesOf(series).get(masterRow);
      if (index !== undefined) this.kept.push({ index, masterRow, copyRow });
    });
  }

  write(): void {
    const { master, map, writes, copy } = this.sheet;
    const { column } = this.series;
    const copyColumn = map.columns.move(column)!;
    const place = { sheet: master.name };
    const refilled = copy.findings.cells("refilled", place);
    const emptied = copy.findings.cells("lostEmptied", place);
    const isCalendar = this.isCalendar();
    this.kept.forEach(({ masterRow, copyRow }, position) => {
      const formula = master.formula(masterRow, column);
      if (!formula || writes.has(copyRow, copyColumn) || this.keepsItsEnd(position)) return;
      const moved = copy.mover.move(formula, { ...place, row: masterRow, column });
      const date = isCalendar ? master.value(masterRow, column) : undefined;
      if (date !== undefined)
        return moved.lost ? writes.set(copyRow, copyColumn, { value: date }) : undefined;

      const text = this.textAt(position, formula);
      if (text === moved.text) return;
      (text ? refilled : emptied).add(masterRow, column);
      if (text && this.last?.formula.textAt(copyRow, copyColumn) !== text)
        this.last = { formula: Formula.parse(text, { row: copyRow, column: copyColumn }) };
      writes.set(copyRow, copyColumn, text ? this.last! : EMPTY);
    });
  }

  /** Dates that count on from a typed one are their rows' own. Filled again, they would date each record wrongly. */
  private isCalendar(): boolean {
    const { master } = this.sheet;
    const { column, rows, lead } = this.series;
    const { references } = master.formula(rows[lead]!, column)!;
    return (
      references.length === 1 &&
      this.carries(master.formula(rows[lead]!, column)!) &&
      !master.formula(rows[0]!, column) &&
      master.numberFormat(rows[lead]!, column).showsDate
    );
  }

  private carries(formula: Formula): boolean {
    return formula.references.some(
      (range) => isOnSheet(range, this.sheet.master) && range.left.at === formula.home.column,
    );
  }

  /** Whether a row that starts or ends the series does so in the copy too. */
  private keepsItsEnd(position: number): boolean {
    const { rows, lead, tail } = this.series;
    const { index } = this.kept[position]!;
    const fromEnd = rows.length - index;
    return index < lead ? index === position : fromEnd <= tail && fromEnd === this.kept.length - position;
  }

  /** The formula for a kept row; null or empty if it has none. */
  private textAt(position: number, own: Formula): string | null {
    const { master } = this.sheet;
    const { column, rows, lead, tail } = this.series;
    const fromEnd = this.kept.length - position;
    const ownIndex = this.kept[position]!.index;
    const index = position < lead ? position : fromEnd <= tail ? rows.length - fromEnd : ownIndex;
    const formula = master.formula(rows[index]!, column);
    if (formula) return formula.respell((reference) => this.spell(formula, reference, index, position));

    // A typed opening figure goes with its row, so a balance starts from nothing.
    if (!this.carries(own)) return null;
    const spell = (reference: Reference): string | null => this.spell(own, reference, ownIndex, position);
    const isCarried = (reference: Reference): boolean => this.carries(own.only(reference));
    if (own.references.some((reference) => !isCarried(reference) && spell(reference) === null)) return null;
    return respellSum(own, spell) ?? own.respell((reference) => spell(reference) ?? "0");
  }

  /** A reference of the formula that the master has at `index`, for the kept row at `position`. */
  private spell(formula: Formula, range: Reference, index: number, position: number): string | null {
    const { master, map, copy, name } = this.sheet;
    const { column, rows, lead, tail } = this.series;
    const row = rows[index]!;
    const elsewhere = (): string | null =>
      lossesOf(copy).spell(formula, range, {
        sheet: master,
        row: this.followsRow(formula, range, position) ? this.kept[position]!.masterRow : row,
        column,
      });
    if (!isOnSheet(range, master)) return elsewhere();
    const { left, right } = formula.areaAt(range, row, column);
    const masterRowOf = (edge: Edge): number => slide(edge, row - formula.home.row, LAST_ROW);
    const [up, down] = [range.top, range.bottom].map((edge) => {
      const distance = (indexesOf(this.series).get(masterRowOf(edge)) ?? NaN) - index;
      return edge.slides && distance >= -lead && distance <= tail ? distance : undefined;
    });
    if ((up ?? down) === undefined || map.rowsAcross(left, right) !== this.lane) return elsewhere();

    const top =
      up === undefined ? this.lane.nearest(masterRowOf(range.top)) : this.kept[position + up]?.copyRow;
    const bottom =
      down === undefined
        ? this.lane.countBefore(masterRowOf(range.bottom) + 1)
        : this.kept[position + down]?.copyRow;
    const columns = map.columns.moveSpan({ first: left, last: right });
    if (!top || !bottom || top > bottom || !columns) return null;
    return (
      (range.prefix ? formatPrefix(name) : "") + formatRange(range, top, columns.first, bottom, columns.last)
    );
  }

  /** Whether a reference of a first formula is to its row's partner, as the kept row's own formula shows. */
  private followsRow(formula: Formula, reference: Reference, position: number): boolean {
    const { masterRow } = this.kept[position]!;
    const { column } = this.series;
    const own = this.sheet.master.formula(masterRow, column)!;
    if (own === formula) return true;
    const text = formula.only(reference).textAt(masterRow, column);
    return own.references.some((other) => own.only(other).textAt(masterRow, column) === text);
  }
}
