// Searches all that stays in every copy for the data of the lists that are cut.
import { LAST_COLUMN, LAST_ROW, rowsIn, spannedArea, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { Review, ReviewedList } from "../../copy/feature.ts";
import { keptReads } from "../hidden/sheets.ts";
import type { Repeat } from "./claims.ts";
import { Evidence } from "./evidence.ts";
import { ListIndex, type Hit, type SearchedList } from "./listIndex.ts";
import { passagesOn } from "./passages.ts";
import { textsOf } from "./texts.ts";
import { plainToken, textToken, type Token } from "./values.ts";

export interface SheetSearch {
  readonly sheet: Sheet;
  readonly repeats: readonly Repeat[];
  /** How many of its rows have typed cells. */
  readonly rowCount: number;
  /** If it has typed figures and is named after a key, that key's rows. */
  readonly ownerHits: readonly Hit[];
}

/** What it finds does not depend on who gets which rows, so the next preview mostly asks for the same. */
const lastSearch = once<Workbook, { question?: string; answer?: SheetSearch[] }>(() => ({}));

export function searchSheets(job: Review): SheetSearch[] {
  const { workbook, deleted } = job;
  const lists = searchedLists(job);
  const sheets = workbook.sheets.filter((sheet) => !deleted.has(sheet));
  const skipped = sheets.map((sheet) => skippedAreas(sheet, job));
  const question = JSON.stringify([
    lists.map((list) => ({ ...list, sheet: list.sheet.position })),
    sheets.map(({ position }) => position),
    skipped,
  ]);
  const last = lastSearch(workbook);
  if (last.question !== question)
    Object.assign(last, { question, answer: lists.length > 0 ? search(sheets, skipped, lists, job) : [] });
  return last.answer!;
}

function search(
  sheets: readonly Sheet[],
  skipped: readonly Area[][],
  lists: readonly SearchedList[],
  job: Review,
): SheetSearch[] {
  const texts = textsOf(job.workbook);
  for (const sheet of job.workbook.sheets) texts.of(sheet);
  const nameOf = ({ name }: Sheet): Token =>
    texts.find(name) ? textToken(texts.find(name)) : (plainToken(name) ?? name);
  const passages = sheets.map((sheet, i) => passagesOn(sheet, skipped[i]!));
  const wanted = new Set<Token>();
  passages.forEach((own, i) => {
    for (const { values } of own) for (const { token } of values) wanted.add(token);
    if (own.length > 0) wanted.add(nameOf(sheets[i]!));
  });
  if (wanted.size === 0) return [];

  const index = new ListIndex(lists, wanted);
  const reads = sheets
    .flatMap((sheet) => keptReads(sheet, job))
    .filter(({ isList, area }) => isList && (area.top < area.bottom || area.left < area.right));
  return sheets.map((sheet, i) => {
    const own = passages[i]!;
    const lookups = new Map(
      reads.filter((read) => read.sheet === sheet).map(({ area }) => [JSON.stringify(area), area]),
    );
    const cells = own.filter(({ kind }) => kind === "cells");
    const canBeOwned =
      !job.lists.some((list) => list.sheet === sheet && list.common.removes()) &&
      cells.some(({ values }) => values.some(({ isFigure }) => isFigure));
    return {
      sheet,
      repeats: new Evidence(sheet, own, index, [...lookups.values()]).findRepeats(),
      rowCount: new Set(cells.map(({ at }) => at!.row)).size,
      ownerHits: canBeOwned ? index.keyHits(nameOf(sheet)) : [],
    };
  });
}

export function searchedLists(job: Review): SearchedList[] {
  return job.lists
    .map((list, entry): SearchedList => {
      const { sheet, layout, keyColumns, common } = list;
      const body = bodyOf(list);
      return {
        entry,
        sheet,
        body,
        headerRows: [...rowsIn([{ first: Math.max(1, layout.headerRow), last: layout.headers.lastRow }])],
        otherRows: layout.otherRows.map(({ row }) => row),
        losesRows: body.top <= body.bottom && common.removes({ first: body.top, last: body.bottom }),
        keyColumns,
        droppedColumns: droppedColumns(sheet, job).filter((column) => !keyColumns.includes(column)),
      };
    })
    .filter(({ losesRows, droppedColumns }) => losesRows || droppedColumns.length > 0);
}

function bodyOf({ sheet, layout: { firstRow, lastRow, columns } }: ReviewedList): Area {
  return spannedArea({ first: firstRow, last: Math.min(lastRow, sheet.cells.lastRow) }, columns);
}

function droppedColumns(sheet: Sheet, job: Review): number[] {
  const { columns } = job.commonTo(sheet);
  return columns.removes()
    ? [...rowsIn([{ first: 1, last: LAST_COLUMN }])].filter((column) => !columns.has(column))
    : [];
}

/** What goes with its rows or its column, and what each copy works out for itself. */
export function skippedAreas(sheet: Sheet, job: Review): Area[] {
  const cut = job.lists.filter(
    (list) =>
      list.sheet === sheet &&
      list.common.removes({
        first: list.layout.firstRow,
        last: Math.max(list.layout.firstRow, list.layout.lastRow),
      }),
  );
  const own = cut.flatMap(({ layout: { headerRow, lastRow, columns, otherRows } }) => [
    spannedArea({ first: Math.max(1, headerRow), last: lastRow }, columns),
    ...otherRows
      .filter(({ kind, row }) => kind === "totals" && (row < headerRow || row > lastRow))
      .map(({ row }) => spannedArea({ first: row, last: row }, columns)),
  ]);
  const dropped = droppedColumns(sheet, job).map((column) => ({
    top: 1,
    bottom: LAST_ROW,
    left: column,
    right: column,
  }));
  return [...own, ...dropped];
}
