// A table with a column, or a few, for each key.
import { widthAt } from "../../layout/merges.ts";
import type { Sheet } from "../../master/workbook.ts";
import { NOBODY } from "../copies.ts";
import { isTyped, type SharedCell } from "./cells.ts";
import {
  areAlike,
  readersOf,
  type Label,
  type LabelledBlock,
  type LabelledRow,
  type Portion,
} from "./labels.ts";

/** A table goes on after so many empty rows. */
const WIDEST_GAP = 2;

/** The columns under one label. */
interface Head {
  readonly labels: readonly Label[];
  readonly first: number;
  readonly last: number;
}

interface Table {
  readonly heads: readonly Head[];
  /** Its labels may stand anywhere over their columns, so nobody can tell whose a column is. */
  readonly isUnclear: boolean;
  readonly rows: { readonly row: LabelledRow; readonly block: LabelledBlock }[];
}

/** The portions of the blocks that are such tables, or that continue one after an empty row. */
export function portionsByColumns(
  sheet: Sheet,
  blocks: readonly LabelledBlock[],
): Map<LabelledBlock, Portion[]> {
  const tables: Table[] = [];
  for (const block of blocks) {
    let table = tables.findLast((above) => continues(above, block));
    block.rows.forEach((row, i) => {
      const begun = tableAt(sheet, row, block.rows[i - 1], block.rows[i + 1]);
      if (begun) tables.push((table = begun));
      table?.rows.push({ row, block });
    });
  }
  const portions = new Map<LabelledBlock, Portion[]>();
  for (const table of tables) {
    for (const [block, own] of portionsOf(table))
      portions.set(block, [...(portions.get(block) ?? []), ...own]);
  }
  return portions;
}

/** The table that a row heads, if it has labels of several keys side by side. */
function tableAt(
  sheet: Sheet,
  row: LabelledRow,
  above?: LabelledRow,
  below?: LabelledRow,
): Table | undefined {
  const [first, ...others] = row.labels;
  if (!first || row.figures.length > 0 || others.every((other) => areAlike(first, other))) return undefined;
  const columns = [...new Set(row.labels.map(({ cell }) => cell.column))];
  // In a list of employees and their managers, every row has two names.
  const isLikeRow = (other: LabelledRow | undefined): boolean =>
    !!other?.labels.some(({ cell }) => columns.includes(cell.column));
  if (columns.length < 2 || isLikeRow(below) || isLikeRow(above)) return undefined;

  const steps = columns.slice(1).map((column, i) => column - (columns[i] ?? 0));
  const step = Math.min(...steps);
  const heads = columns.map((column): Head => {
    const merged = widthAt(sheet, row.row, column);
    const next = row.cells.find((cell) => cell.column > column)?.column ?? Infinity;
    const last = merged > 1 ? column + merged - 1 : Math.min(next, column + step) - 1;
    return { labels: row.labels.filter(({ cell }) => cell.column === column), first: column, last };
  });
  // "Prepared by | Ann Lee | Approved by | Bo Tarn" heads nothing.
  const isInterrupted = row.cells.some(
    ({ column }) => column > first.cell.column && !columns.includes(column),
  );
  const isUnclear = step > 1 && isInterrupted && first.kind !== "key";
  return { heads, isUnclear, rows: [] };
}

/** Whether a block has nothing but figures and formulas in the columns of a table just above it. */
function continues({ heads, rows }: Table, { area, rows: own }: LabelledBlock): boolean {
  const gap = area.top - (rows.at(-1)?.row.row ?? 0) - 1;
  if (gap < 0 || gap > WIDEST_GAP || area.left > (heads[0]?.first ?? 0)) return false;
  const under = own.flatMap(({ cells }) => cells.filter((cell) => headOf(heads, cell)));
  const isData = (cell: SharedCell): boolean => cell.isFigure || !isTyped(cell);
  const isTitle = under.length === 0 && own.length === 1;
  return isTitle || (under.every(isData) && new Set(under.map((cell) => headOf(heads, cell))).size > 1);
}

function headOf(heads: readonly Head[], { column }: SharedCell): Head | undefined {
  let [low, high] = [0, heads.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((heads[middle]?.first ?? 0) <= column) low = middle;
    else high = middle - 1;
  }
  const head = heads[low];
  return head && column >= head.first && column <= head.last ? head : undefined;
}

function portionsOf({ heads, isUnclear, rows: [, ...rows] }: Table): Map<LabelledBlock, Portion[]> {
  const portions = new Map<LabelledBlock, Portion[]>();
  const owned = rows.flatMap(({ row }) => row.cells.filter((cell) => headOf(heads, cell)));
  // Formulas alone show each copy's own results.
  if (!owned.some(isTyped)) return portions;
  const isProven = owned.some(({ isFigure }) => isFigure);
  const left = heads[0]?.first ?? 0;
  // Labels that are centred over their columns leave figures to the left of the first.
  const isShifted =
    heads.some(({ first, last }) => last > first) &&
    rows.some(({ row }) => row.figures.some(({ column }) => column < left));
  const labelCells = heads.flatMap(({ labels }) => labels.map(({ cell }) => cell));

  for (const block of new Set(rows.map((each) => each.block))) {
    const isApart = block.uses.apartFrom(labelCells);
    const byHead = new Map<Head | undefined, SharedCell[]>();
    const own: Portion[] = [];
    for (const { row } of rows.filter((each) => each.block === block)) {
      for (const cell of row.cells) {
        const head = headOf(heads, cell);
        const isStray = (cell.isFigure || (isTyped(cell) && cell.column > left)) && !isApart(cell);
        if (!head && !isStray) continue;
        const cells = byHead.get(head) ?? [];
        byHead.set(head, cells);
        cells.push(cell);
      }
      const typed = row.cells.filter(isTyped);
      if (row.labels.length > 0 && row.figures.length > 0)
        own.push({ cells: typed, readers: readersOf(row.labels, true), isProven });
    }
    for (const [head, cells] of byHead) {
      const readers = head && !isUnclear && !isShifted ? readersOf(head.labels, true) : NOBODY;
      own.push({ cells, readers, isProven });
    }
    portions.set(block, own);
  }
  return portions;
}
