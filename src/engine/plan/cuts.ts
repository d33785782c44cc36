// From the data rows that a copy keeps of each list on a sheet to the sheet's map.
import { columnsOf, rowsIn, WHOLE_SHEET, type Span } from "../common/address.ts";
import { greatest } from "../common/extremes.ts";
import { once, onceWith } from "../common/once.ts";
import { cellsOf } from "../layout/block.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import { lengthOf } from "../layout/cellKinds.ts";
import type { Layout } from "../layout/layout.ts";
import { drawnAreas, pivotAreas } from "../layout/objects.ts";
import type { AddressMap, BlockCut } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import { picksRows } from "../recipe/mentions.ts";
import { mapSheet } from "./mapSheet.ts";
import type { Selection } from "./selection.ts";

/** The map of a sheet on which each list keeps some data rows. */
export function mapLists(
  sheet: Sheet,
  lists: readonly Selection[],
  rows: readonly (readonly number[])[],
): AddressMap {
  const cutting = lists.filter(({ entry, withheldRows }) => picksRows(entry) || withheldRows.length > 0);
  const cuts = cutting.map((list): BlockCut => {
    const cut = cutOf(list, withOtherRows(list, rows[lists.indexOf(list)]!));
    const columns = shiftedAmong(
      list.layout,
      cutting.map(({ layout }) => layout),
    );
    if (!columns) return cut;
    const count = lengthOf(cut.rows) - cut.kept.length;
    const after = count > 0 && lastFreeRow(list.layout, columns);
    return { ...cut, columns, added: after ? [{ after, count }] : [] };
  });
  return mapSheet(
    sheet,
    cuts,
    lists.flatMap(({ droppedColumns }) => droppedColumns),
  );
}

/** The cut that leaves only some rows of a list. */
export function cutTo({ firstRow, lastRow }: Layout, kept: readonly number[]): BlockCut {
  return { rows: { first: firstRow, last: lastRow }, kept };
}

/** As `cutTo`, but it reaches out to a withheld row around the list, such as a title or a footnote. */
function cutOf({ layout, withheldRows }: Selection, kept: readonly number[]): BlockCut {
  const { firstRow, lastRow } = layout;
  const first = Math.min(firstRow, withheldRows[0] ?? firstRow);
  const last = Math.max(lastRow, withheldRows.at(-1) ?? lastRow);
  if (first === firstRow && last === lastRow) return cutTo(layout, kept);
  const withheld = new Set(withheldRows);
  const keptIn = (span: Span): number[] => [...rowsIn([span])].filter((row) => !withheld.has(row));
  const [over, under] = [keptIn({ first, last: firstRow - 1 }), keptIn({ first: lastRow + 1, last })];
  return { rows: { first, last }, kept: [...over, ...kept, ...under] };
}

/** Some data rows, with the rows that every copy has and the headings and subtotals of their groups. */
function withOtherRows(list: Selection, rows: readonly number[]): readonly number[] {
  const { protectedRows, layout } = list;
  if (protectedRows.length + layout.otherRows.length === 0) return rows;
  const { common, companionsOf } = companionsIn(layout);
  const all = new Set([...common, ...protectedRows, ...rows]);
  for (const row of [...protectedRows, ...rows]) for (const other of companionsOf[row] ?? []) all.add(other);
  return [...all].sort((a, b) => a - b);
}

/** The recognized rows among a list's own: those of the whole list, and for each data row those that go with it. */
const companionsIn = once(({ otherRows, firstRow, lastRow }: Layout) => {
  const common: number[] = [];
  const companionsOf: number[][] = [];
  for (const { row, kind, covers } of otherRows) {
    if (row < firstRow || row > lastRow || kind === "repeatedHeaders") continue;
    if (!covers) common.push(row);
    else for (let line = covers.first; line <= covers.last; line++) (companionsOf[line] ??= []).push(row);
  }
  return { common, companionsOf };
});

/** The columns of a list that shift up, short of any other list that is cut in the same rows. */
function shiftedAmong(layout: Layout, layouts: readonly Layout[]): Span | undefined {
  const beside = layouts.filter(
    (other) => other !== layout && other.firstRow <= layout.lastRow && other.lastRow >= layout.firstRow,
  );
  if (beside.length === 0) return layout.shifted;
  const { columns, shifted = columnsOf(WHOLE_SHEET) } = layout;
  const onRight = beside.map((other) => other.columns.first).filter((first) => first > columns.last);
  return {
    first: onRight.length < beside.length ? columns.first : shifted.first,
    last: Math.min(shifted.last + 1, ...onRight) - 1,
  };
}

/**
 * Cells that shift up take along those under them, which would tear anything there that is wider. Then empty cells make
 * up for the removed ones, after the row that this gives.
 */
const lastFreeRow = onceWith(
  ({ block: { sheet }, lastRow, totalRows }: Layout, columns: Span): number | undefined => {
    const wide = [
      ...blocksOf(sheet).map(cellsOf),
      ...sheet.merges,
      ...sheet.arrays.map(({ area }) => area),
      ...pivotAreas(sheet),
      ...drawnAreas(sheet),
    ].filter(
      ({ top, left, right }) =>
        top > lastRow && [columns.first - 1, columns.last].some((edge) => left <= edge && right > edge),
    );

    const isOutside = (row: number): boolean =>
      sheet.filledColumns(row).some((column) => column < columns.first || column > columns.last);
    let torn = wide.reduce((top, area) => Math.min(top, area.top), Infinity);
    // So is a line to sign, with a label on either side.
    for (let row = lastRow + 1; row < Math.min(torn, sheet.cells.lastRow + 1); row++)
      if (!sheet.isEmpty(row, columns) && isOutside(row) && !isOutside(row - 1)) torn = row;
    if (torn === Infinity) return undefined;

    let row = Math.min(greatest(totalRows, lastRow) + 1, torn - 1);
    while (row < torn - 1 && !sheet.isEmpty(row, columns)) row++;
    return row;
  },
);
