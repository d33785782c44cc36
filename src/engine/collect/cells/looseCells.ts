// Cells that belong to no list that the master has: titles, forms, and columns that a reader added.
import { contains, formatAddress, type Area, type Position } from "../../common/address.ts";
import { CellMap } from "../../common/cellMap.ts";
import { once } from "../../common/once.ts";
import { pivotAreas } from "../../layout/objects.ts";
import { CellError } from "../../master/values.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { Answer, Ledger } from "../ledger.ts";
import type { List } from "../lists/list.ts";
import type { ListSheet } from "../lists/pairSheets.ts";
import { addedText, notesOn } from "../notes/readNotes.ts";
import { placingCell } from "../placing.ts";
import { outlineOf, typedIn } from "./edit.ts";
import { SideColumn } from "./sideColumn.ts";

interface LooseOptions {
  readonly master: Workbook;
  readonly isComplete: boolean;
  /** Cells that have been dealt with. */
  readonly compared?: { readonly sent: CellMap<true>; readonly returned: CellMap<true> } | undefined;
}

/**
 * Lists the loose cells and notes of a returned sheet that are not as they were. One that has only moved, as under rows
 * that were added, is no edit. With `isComplete`, the earlier sheet is the very copy, so what is missing was cleared.
 */
export function listLooseEdits(
  ledger: Ledger,
  before: ListSheet,
  after: ListSheet,
  { master, isComplete, compared }: LooseOptions,
): void {
  const { sheet, lists } = after;
  // Some programs keep the cells of a pivot table or a spill, and forget what drew them.
  const drawn = [before.sheet, sheet].flatMap((each) => [
    ...pivotAreas(each),
    ...each.arrays.map(({ area }) => area),
  ]);
  const old = without(looseCells(before), drawn, compared?.sent);
  const now = without(looseCells(after), drawn, compared?.returned);
  const left = new Map<string, Position[]>();
  old.forEach((content, row, column) => {
    if (now.get(row, column) === content) return;
    if (!left.has(content)) left.set(content, []);
    left.get(content)!.push({ row, column });
  });
  const readers = new Map<number, SideColumn>();
  const answerAt = ({ row, column }: Position): Answer | undefined => {
    const reader = readers.get(column) ?? new SideColumn(sheet, column, master.date1904);
    readers.set(column, reader);
    const edit = typedIn(reader, row);
    return edit.reason || edit.value === null ? undefined : { ...edit, format: reader.numberFormat(row) };
  };
  const refuse = ({ row, column }: Position, text: string, answer?: Answer): void => {
    const list = lists.find(({ cells }) => row >= cells.firstRow && row <= cells.lastRow);
    const header = list?.master.block.hasHeader ? sheet.text(list.cells.headerRow, column) : "";
    const place = { sheet: sheet.name, address: formatAddress(row, column) };
    const names = list && header ? list.namesOf(row) : { id: "", label: "" };
    const listed = ledger.notTaken.length;
    const placeAt = answer && placingCell(ledger, master, answer);
    ledger.refuse({ ...place, ...names, header, text }, header ? "column" : "outside", placeAt);
    if (list && header && answer && ledger.notTaken.length > listed) askAboutHeader(ledger, list, header);
  };

  const mayMove = !isComplete || lists.length > 0;
  for (const at of now.positions()) {
    const { row, column } = at;
    const content = now.get(row, column)!;
    if (old.get(row, column) === content || (mayMove && left.get(content)?.pop())) continue;
    refuse(
      at,
      sheet.text(row, column) || `=${sheet.formula(row, column)?.textAt(row, column) ?? ""}`,
      answerAt(at),
    );
  }
  if (isComplete) {
    for (const at of [...left.values()].flat()) {
      if (sheet.value(at.row, at.column) === null && !now.has(at.row, at.column)) refuse(at, "");
    }
  }

  const earlier = { texts: [] as string[], isThread: false };
  notesOn(before.sheet).forEach(({ texts }) => earlier.texts.push(...texts));
  notesOn(sheet).forEach((note, row, column) => {
    const isListed = lists.some((list) => list.rows.includes(row) && list.cells.columns.includes(column));
    const text = isListed ? "" : addedText(note, earlier);
    if (text) refuse({ row, column }, text);
  });
}

/** The master may have the column under a new header. */
function askAboutHeader(ledger: Ledger, { master, columns }: List, header: string): void {
  const choices = master.headers.filter((own, field) => own !== "" && !columns[field]);
  if (choices.length > 0) ledger.unmatchedHeaders.set(header, { sheet: master.sheet.name, header, choices });
}

export function isInList(lists: readonly List[], row: number, column: number): boolean {
  return lists.some((list) => covers(list, row) && list.cells.columns.includes(column));
}

/** The content of each loose cell, in a form that is the same whichever program saved it. */
export const looseCells = once(({ sheet, lists }: ListSheet): CellMap<string> => {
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

function without(cells: CellMap<string>, areas: readonly Area[], others?: CellMap<true>): CellMap<string> {
  const rest = new CellMap<string>();
  cells.forEach((content, row, column) => {
    if (!others?.has(row, column) && !areas.some((area) => contains(area, row, column)))
      rest.set(row, column, content);
  });
  return rest;
}

function covers({ cells, master }: List, row: number): boolean {
  return row >= (master.block.hasHeader ? cells.headerRow : cells.firstRow) && row <= cells.lastRow;
}
