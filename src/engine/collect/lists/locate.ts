// Finds the lists of one sheet on another, which has fewer rows and may have other columns.
import { columnsOf, WHOLE_SHEET, type Span } from "../../common/address.ts";
import { foldName } from "../../common/text.ts";
import { runsOf } from "../../layout/cellKinds.ts";
import { Headers } from "../../layout/headers.ts";
import { pivotAreas } from "../../layout/objects.ts";
import type { Sheet } from "../../master/workbook.ts";
import { alignByContent, alignByOldHeaders, alignByPosition, type Alignment } from "./alignColumns.ts";
import { CopyList, type List } from "./list.ts";

interface Found {
  readonly model: List;
  readonly headerRow: number;
  readonly firstRow: number;
  readonly columns: Alignment;
}

/** The lists of `models`, which are on one sheet and in reading order, that another sheet has. */
export function locateLists(models: readonly List[], sheet: Sheet): CopyList[] {
  const found: Found[] = [];
  for (const model of models) {
    const list = model.master.block.hasHeader
      ? byHeader(model, sheet, found)
      : byContent(model, sheet, found);
    if (list) found.push(list);
  }
  return found.map((list) => {
    const { first, last } = spanOf(list.columns);
    const ends = [
      ...found.filter((other) => other.firstRow > list.firstRow && overlap(other.columns, list.columns)),
      ...pivotAreas(sheet)
        .filter(({ top, left, right }) => top >= list.firstRow && left <= last && right >= first)
        .map(({ top }) => ({ headerRow: top, firstRow: top })),
    ].map(({ headerRow, firstRow }) => Math.min(headerRow, firstRow) - 1);
    const lastRow = Math.min(sheet.cells.lastRow, ...ends);
    return new CopyList(list.model.master, { ...list, sheet, lastRow });
  });
}

function byHeader(model: List, sheet: Sheet, found: readonly Found[]): Found | undefined {
  const header = findHeader(model, sheet, found);
  if (!header) return undefined;
  const { row: headerRow, span } = header;
  const headers = new Headers(sheet, headerRow, span);
  const taken = columnsTaken(found, headerRow);
  const own = new Headers(model.sheet, model.cells.headerRow, spanOf(model.cells.columns));
  const names = model.cells.columns.map((column) => {
    const texts = own.list.find((other) => other.column === column)?.names ?? [];
    return texts.find((text) => own.matches(text).length === 1) ?? texts[0] ?? "";
  });

  const columns = names.map((name, field) => {
    const [ours, theirs] = [own.matches(name), headers.matches(name).filter((column) => !taken.has(column))];
    // A header that stands several times goes by its order, unless one of them is gone.
    return theirs.length < ours.length ? undefined : theirs[ours.indexOf(model.cells.columns[field]!)];
  });
  alignByOldHeaders(model, columns, headers);
  const firstRow = headers.lastRow + 1;
  const free = headers.list.map(({ column }) => column).filter((column) => !taken.has(column));
  alignByContent(model, { sheet, firstRow, columns, free });
  alignByPosition(model, columns, (field, column) => names[field] === "" && !free.includes(column));
  return columns.some(Boolean) ? { model, headerRow, firstRow, columns } : undefined;
}

/** A list without a header begins under the list above it, or at the top. */
function byContent(model: List, sheet: Sheet, found: readonly Found[]): Found | undefined {
  // A file that is as wide as its sent copy has had no column inserted, and the first list begins where it did.
  if (model !== model.master && widthOf(sheet) === widthOf(model.sheet)) {
    const { headerRow, firstRow, columns } = model.cells;
    const above = found.findLast((other) => overlap(other.model.cells.columns, columns));
    if (!above || sheet.lastUsedRow === model.sheet.lastUsedRow)
      return { model, headerRow, firstRow, columns: [...columns] };
  }
  const values = new Set(model.rows.flatMap((row) => model.columns.map((column) => column?.result(row))));
  const taken = new Set(
    found
      .filter((other) => !overlap(other.model.cells.columns, model.cells.columns))
      .flatMap(({ columns }) => columns),
  );
  const filled = (row: number): number[] => sheet.filledColumns(row).filter((column) => !taken.has(column));
  let firstRow =
    Math.max(
      0,
      ...found.filter(({ columns }) => !taken.has(columns.find(Boolean))).map((other) => other.firstRow),
    ) + 1;
  const isOwn = (row: number): boolean =>
    filled(row).filter((column) => sheet.formula(row, column) ?? values.has(sheet.value(row, column)))
      .length *
      2 >
    filled(row).length;
  while (firstRow <= sheet.cells.lastRow && !isOwn(firstRow)) firstRow++;
  if (firstRow > sheet.cells.lastRow) return undefined;
  // The first rows may have been edited beyond recognition.
  if (found.length === 0)
    while (firstRow > model.cells.firstRow && filled(firstRow - 1).length > 1) firstRow--;

  const columns: Alignment = model.cells.columns.map(() => undefined);
  const free = new Set(Array.from({ length: 50 }, (_, i) => filled(firstRow + i)).flat());
  alignByContent(model, { sheet, firstRow, columns, free: [...free] });
  alignByPosition(model, columns, () => true);
  return columns.some(Boolean) ? { model, headerRow: firstRow, firstRow, columns } : undefined;
}

/** The first row that has all of a list's headers or nothing else; failing that, the one that has the most. */
function findHeader(
  model: List,
  sheet: Sheet,
  found: readonly Found[],
): { row: number; span: Span } | undefined {
  const { headerRow, columns } = model.cells;
  const wanted = new Set(
    columns.map((column) => (column ? foldName(model.sheet.text(headerRow, column)) : "")),
  );
  wanted.delete("");
  const folded = new Map<string, boolean>();
  const isWanted = (text: string): boolean => {
    if (!folded.has(text)) folded.set(text, wanted.has(foldName(text)));
    return folded.get(text)!;
  };
  const above = found.filter((other) => overlap(other.model.cells.columns, columns));
  const hasNeighbours = model.master.block.beside.length > 0;

  let best: { row: number; span: Span; count: number } | undefined;
  for (let row = Math.max(1, ...above.map(({ firstRow }) => firstRow)); row <= sheet.cells.lastRow; row++) {
    const taken = columnsTaken(found, row);
    const filled = sheet.filledColumns(row).filter((column) => !taken.has(column));
    const hits = filled.filter((column) => isWanted(sheet.text(row, column)));
    if (hits.length === 0) continue;
    for (const span of hasNeighbours ? runsOf(filled) : [columnsOf(WHOLE_SHEET)]) {
      const isIn = (column: number): boolean => column >= span.first && column <= span.last;
      const count = new Set(hits.filter(isIn).map((column) => sheet.text(row, column))).size;
      const width = filled.filter(isIn).length;
      if (count >= wanted.size || (count === width && count > 1 && count * 2 > wanted.size))
        return { row, span };
      if (
        count > (best?.count ?? 0) &&
        count * 2 > Math.min(width, wanted.size) &&
        (count > 1 || row === headerRow)
      )
        best = { row, span, count };
    }
  }
  return best;
}

function widthOf({ cells }: Sheet): number {
  let width = 0;
  for (let cell = 0; cell < cells.index.cells.count; cell++)
    if (cells.isFilled(cell)) width = Math.max(width, cells.column(cell));
  return width;
}

function columnsTaken(found: readonly Found[], row: number): Set<number | undefined> {
  return new Set(found.filter(({ headerRow }) => headerRow === row).flatMap(({ columns }) => columns));
}

function spanOf(columns: readonly (number | undefined)[]): Span {
  const known = columns.filter((column) => column !== undefined);
  return { first: Math.min(...known), last: Math.max(...known) };
}

function overlap(a: readonly (number | undefined)[], b: readonly (number | undefined)[]): boolean {
  const [one, other] = [spanOf(a), spanOf(b)];
  return one.first <= other.last && one.last >= other.first;
}
