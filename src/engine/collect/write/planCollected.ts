import { moverOf } from "../../copy/moverOf.ts";
import { Formula } from "../../formula/formula.ts";
import { AddressMap, type BlockCut } from "../../map/addressMap.ts";
import type { Mover } from "../../map/mover.ts";
import type { Workbook } from "../../master/workbook.ts";
import { planWith, wholeSheet, type CellWrite, type CopyPlan, type SheetPlan } from "../../plan/copyPlan.ts";
import { valueOf } from "../cells/content.ts";
import type { NoteWrite } from "../notes/writeNotes.ts";
import type { Accepted, Content, NewRow } from "../types.ts";
import type { LinkWrite } from "./writeLinks.ts";

/** The rows that are added at one place. */
type Addition = NewRow["into"] & { readonly rows: NewRow[] };

/** `first` is the first new row's number in the new master. */
export type Growth = Addition & { readonly first: number };

export interface CollectedPlan {
  readonly plan: CopyPlan;
  readonly mover: Mover;
  /** From the top of each sheet. */
  readonly growths: readonly Growth[];
  readonly notes: readonly NoteWrite[];
  readonly links: readonly LinkWrite[];
}

/** The master with all that is accepted, and nothing else changed. */
export function planCollected(
  master: Workbook,
  { edits, rows, notes }: Pick<Accepted, "edits" | "rows" | "notes">,
): CollectedPlan {
  const additions = additionsOf(rows);
  const sheets = master.sheets.map((sheet): SheetPlan => {
    const cuts = additions.filter((addition) => addition.sheet === sheet.name).map(cutOf);
    return { ...wholeSheet(sheet), ...(cuts.length > 0 && { map: new AddressMap(cuts) }) };
  });
  const planOf = (name: string): SheetPlan => sheets[master.worksheet(name).position]!;
  const mover = moverOf(master, sheets);

  const links: LinkWrite[] = [];
  for (const { difference, offer } of edits) {
    const { map, writes } = planOf(difference.sheet);
    const { row, column } = map.moveCell(difference.row, difference.column)!;
    writes.set(row, column, writeOf(offer));
    if (offer.link !== undefined) links.push({ sheet: difference.sheet, row, column, target: offer.link });
  }
  const written: NoteWrite[] = notes.map(({ sheet, row, column, text }) => ({
    sheet,
    ...planOf(sheet).map.moveCell(row, column)!,
    text,
  }));
  const growths = additions.map((addition): Growth => {
    const plan = planOf(addition.sheet);
    const first = (plan.map.rowsIn(addition.list.columns?.first ?? 1).move(addition.after) ?? 0) + 1;
    fillRows(plan, addition, first, mover);
    addition.rows.forEach((row, i) => {
      for (const note of row.notes) written.push({ sheet: addition.sheet, row: first + i, ...note });
      for (const { column, link } of row.cells)
        if (link !== undefined) links.push({ sheet: addition.sheet, row: first + i, column, target: link });
    });
    return { ...addition, first };
  });
  return { plan: planWith(master, sheets, { staysMaster: true }), mover, growths, notes: written, links };
}

function additionsOf(rows: readonly NewRow[]): Addition[] {
  const additions = new Map<string, Addition>();
  for (const row of rows) {
    const place = JSON.stringify(row.into);
    if (!additions.has(place)) additions.set(place, { ...row.into, rows: [] });
    additions.get(place)!.rows.push(row);
  }
  return [...additions.values()].sort((a, b) => a.after - b.after);
}

function cutOf({ after, list, rows }: Addition): BlockCut {
  const added = [{ after, count: rows.length }];
  return { rows: { first: after + 1, last: after }, kept: [], columns: list.columns, added };
}

function writeOf(content: Content): CellWrite {
  return {
    value: valueOf(content),
    numberFormat: content.numberFormat,
    regionalFormat: content.regionalFormat,
  };
}

/** New rows take the formats of the row above them, and the formulas that are filled down. */
function fillRows(
  { master, map, writes }: SheetPlan,
  { after, list, rows }: Addition,
  first: number,
  mover: Mover,
): void {
  const { cells } = master;
  const model = new Map<number, CellWrite>();
  for (let cell = cells.firstIn(after), end = cells.endOf(after); cell < end; cell++) {
    const column = cells.column(cell);
    const isOwn = !list.columns || (column >= list.columns.first && column <= list.columns.last);
    if (isOwn && !list.isEmpty)
      model.set(column, { value: null, isPending: false, style: cells.style(cell) });
  }
  for (const { row: lastRow, column } of list.formulas) {
    const row = master.formula(after, column) ? after : lastRow;
    const { text } = mover.move(master.formula(row, column)!, { sheet: master.name, row, column });
    const formula = Formula.parse(text, map.moveCell(row, column)!);
    const asArray = cells.index.arrays.has(cells.find(row, column));
    model.set(column, { formula, asArray, style: master.style(row, column) });
  }
  rows.forEach((row, i) => {
    for (const [column, write] of model) writes.set(first + i, column, write);
    for (const cell of row.cells)
      writes.set(first + i, cell.column, { ...writeOf(cell), style: model.get(cell.column)?.style });
  });
}
