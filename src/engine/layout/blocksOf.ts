import { columnsOf, contains, overlaps, type Area, type Span } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";
import { blockAt, cellsOf, type Block } from "./block.ts";
import { filledIn, hasNumber, lengthOf, runsOf } from "./cellKinds.ts";
import { areColumnTitles, filterOf, isRecordAtTop } from "./headerRow.ts";
import { Headers } from "./headers.ts";
import { pivotAreas, spilledAreas } from "./objects.ts";
import { shapeOf } from "./shape.ts";

/** A sheet with more lists, or more loose cells, is a form and not a set of lists. */
const [MOST_LISTS, MOST_TRIES] = [60, 2000];

/** How many rows under a line of text show whether it is a title or a header. */
const TITLE_REACH = 12;

/** Every list on a sheet, from the top left. Pivot tables and spills are none. */
export const blocksOf = once((sheet: Sheet): Block[] => {
  const blocks: Block[] = [];
  const taken: Area[] = [...pivotAreas(sheet), ...spilledAreas(sheet)];
  const add = (block: Block): void => {
    const area = cellsOf(block);
    // Where two readings of the same cells disagree, the first stands.
    if (block.table || !blocks.some((other) => overlaps(cellsOf(other), area))) blocks.push(block);
    taken.push(area);
  };
  const addUnder = (row: number, column: number): void => {
    const block = blockAt(sheet, { headerRow: row, column, hasHeader: true });
    const columns = columnsOf(block.body);
    const width = shapeOf(sheet, block.body).usualWidth;
    const isTitle =
      new Headers(sheet, row, columns).list.length <= width / 2 ||
      (width > 2 && filledIn(sheet, row, columns).length < 2);
    if (isTitle) return;
    add(
      isRecordAtTop(sheet, row, columns)
        ? blockAt(sheet, { headerRow: row - 1, column, hasHeader: false })
        : block,
    );
  };
  const isTaken = (row: number, column: number): boolean => taken.some((area) => contains(area, row, column));
  const freeRuns = (row: number): Span[] => {
    const { cells } = sheet;
    const [first, last] = [cells.firstIn(row), cells.endOf(row) - 1];
    const holdsAll = (area: Area): boolean =>
      contains(area, row, cells.column(first)) && area.right >= cells.column(last);
    if (first > last || taken.some(holdsAll)) return [];
    return runsOf(sheet.filledColumns(row).filter((column) => !isTaken(row, column)));
  };

  for (const { body, hasHeader } of sheet.tables) {
    // A table without a header row may stand under headers that are typed above it.
    const headerRow = body.top - 1;
    const texts = filledIn(sheet, headerRow, columnsOf(body)).filter(
      (column) => !hasNumber(sheet, headerRow, column),
    );
    add(
      blockAt(sheet, {
        headerRow,
        column: body.left,
        hasHeader: hasHeader || texts.length > Math.max(1, lengthOf(columnsOf(body)) / 2),
      }),
    );
  }
  const filter = filterOf(sheet);
  if (filter && !isTaken(filter.top, filter.left)) addUnder(filter.top, filter.left);

  let tries = 0;
  for (let row = 1; row < sheet.cells.lastRow && blocks.length < MOST_LISTS && tries < MOST_TRIES; row++) {
    for (const run of freeRuns(row)) {
      tries++;
      if (!isTaken(row, run.first) && beginsList(sheet, row, run, freeRuns)) addUnder(row, run.first);
    }
  }
  return blocks.sort((a, b) => a.body.top - b.body.top || a.body.left - b.body.left);
});

/** Whether some cells of a row are the first of a list, and not a title or a few details above one. */
function beginsList(sheet: Sheet, row: number, run: Span, freeRuns: (row: number) => Span[]): boolean {
  const under = Array.from({ length: TITLE_REACH }, (_, i) =>
    freeRuns(row + 1 + i).find(({ first, last }) => first <= run.last && last >= run.first),
  );
  // The wider a header is, the more empty rows may stand under it.
  if (!under.slice(0, Math.min(lengthOf(run), 3)).some(Boolean)) return false;
  const widest = under.reduce<Span>((a, b) => (b && lengthOf(b) > lengthOf(a) ? b : a), run);
  const width = new Headers(sheet, row, widest).list.length;
  if (width < Math.min(lengthOf(widest), 2) || width <= lengthOf(widest) / 2) return false;

  const isWiderHeader = (other: Span | undefined, i: number): boolean => {
    if (!other || lengthOf(other) <= width || row + 1 + i <= new Headers(sheet, row, widest).lastRow)
      return false;
    const columns = Array.from({ length: lengthOf(other) }, (_, at) => other.first + at);
    const hasNumbers = (line: number): boolean => columns.some((column) => hasNumber(sheet, line, column));
    const line = row + 1 + i;
    if (!hasNumbers(line)) return hasNumbers(line + 1);
    // The days of a month head columns too, and may have their weekdays under them.
    const titles = columns
      .filter((column) => hasNumber(sheet, line, column))
      .map((column) => Number(sheet.value(line, column)));
    const hasOwnTitles = titles.length > width && titles.length < columns.length && areColumnTitles(titles);
    return hasOwnTitles && (hasNumbers(line + 1) || hasNumbers(line + 2));
  };
  return !under.slice(0, 3).some(isWiderHeader);
}
