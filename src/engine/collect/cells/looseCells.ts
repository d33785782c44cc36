// Cells that belong to no list that the master has: titles, forms, and columns that a reader added.
import { contains, formatAddress, type Area, type Position } from "../../common/address.ts";
import { CellMap } from "../../common/cellMap.ts";
import { once } from "../../common/once.ts";
import { pivotAreas } from "../../layout/objects.ts";
import { CellError } from "../../master/values.ts";
import type { Ledger } from "../ledger.ts";
import type { List } from "../lists/list.ts";
import type { ListSheet } from "../lists/pairSheets.ts";
import { addedText, notesOn } from "../notes/readNotes.ts";
import { outlineOf } from "./edit.ts";

/**
 * Lists the loose cells and notes of a returned sheet that are not as they were. One that has only moved, as under rows
 * that were added, is no edit. With `isComplete`, the earlier sheet is the very copy, so what is missing was cleared.
 */
export function listLooseEdits(
  ledger: Ledger,
  file: string,
  before: ListSheet,
  after: ListSheet,
  { isComplete }: { isComplete: boolean },
): void {
  const { sheet, lists } = after;
  // Some programs keep the cells of a pivot table or a spill, and forget what drew them.
  const drawn = [before.sheet, sheet].flatMap((each) => [
    ...pivotAreas(each),
    ...each.arrays.map(({ area }) => area),
  ]);
  const [old, now] = [without(looseCells(before), drawn), without(looseCells(after), drawn)];
  const left = new Map<string, Position[]>();
  old.forEach((content, row, column) => {
    if (now.get(row, column) === content) return;
    if (!left.has(content)) left.set(content, []);
    left.get(content)!.push({ row, column });
  });
  const refuse = ({ row, column }: Position, text: string): void => {
    const list = lists.find(({ cells }) => row >= cells.firstRow && row <= cells.lastRow);
    const header = list?.master.block.hasHeader ? sheet.text(list.cells.headerRow, column) : "";
    const place = { file, sheet: sheet.name, address: formatAddress(row, column) };
    ledger.refuse(
      { ...place, id: header ? list!.label(row) : "", header, text },
      header ? "column" : "outside",
    );
  };

  const mayMove = !isComplete || lists.length > 0;
  for (const at of now.positions()) {
    const { row, column } = at;
    const content = now.get(row, column)!;
    if (old.get(row, column) === content || (mayMove && left.get(content)?.pop())) continue;
    refuse(at, sheet.text(row, column) || `=${sheet.formula(row, column)?.textAt(row, column) ?? ""}`);
  }
  if (isComplete) {
    for (const at of [...left.values()].flat()) {
      if (sheet.value(at.row, at.column) === null && !now.has(at.row, at.column)) refuse(at, "");
    }
  }

  const earlier = { texts: [] as string[], isThread: false };
  notesOn(before.sheet).forEach(({ texts }) => earlier.texts.push(...texts));
  notesOn(sheet).forEach((note, row, column) => {
    const isInList = lists.some((list) => list.rows.includes(row) && list.cells.columns.includes(column));
    const text = isInList ? "" : addedText(note, earlier);
    if (text) refuse({ row, column }, text);
  });
}

const looseCells = once(({ sheet, lists }: ListSheet): CellMap<string> => {
  const { cells } = sheet;
  const loose = new CellMap<string>();
  const columnsOf = new Map(lists.map((list) => [list, new Set(list.cells.columns)]));
  for (let row = 1; row <= cells.lastRow; row++) {
    const here = lists.filter((list) => covers(list, row)).map((list) => columnsOf.get(list)!);
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (here.some((own) => own.has(column)) || !cells.isFilled(cell)) continue;
      const [formula, value] = [cells.formula(cell), cells.value(cell)];
      const plain =
        typeof value === "number" ? value.toPrecision(15) : value instanceof CellError ? value.code : value;
      if (formula) loose.set(row, column, `=${outlineOf(formula)}`);
      else if (value !== "") loose.set(row, column, `'${String(plain).replace(/\r\n?/g, "\n")}`);
    }
  }
  return loose;
});

function without(cells: CellMap<string>, areas: readonly Area[]): CellMap<string> {
  const rest = new CellMap<string>();
  cells.forEach((content, row, column) => {
    if (!areas.some((area) => contains(area, row, column))) rest.set(row, column, content);
  });
  return rest;
}

function covers({ cells, master }: List, row: number): boolean {
  return row >= (master.block.hasHeader ? cells.headerRow : cells.firstRow) && row <= cells.lastRow;
}
