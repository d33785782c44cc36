import { columnsOf, parseArea, rowsIn, WHOLE_SHEET, type Span } from "../common/address.ts";
import { CopyCullError, inField, type FieldPath } from "../common/errors.ts";
import { greatest } from "../common/extremes.ts";
import { lazily } from "../common/once.ts";
import { foldName } from "../common/text.ts";
import { quoted } from "../common/wording.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Table } from "../master/table.ts";
import type { Column, SheetRecipe } from "../recipe/types.ts";
import { blockAt, shiftedColumns, type Block } from "./block.ts";
import { findHeaderRow, usualHeaderRow } from "./headerRow.ts";
import { Headers, letteredColumn } from "./headers.ts";
import { pickBlock } from "./pickBlock.ts";
import { guessRows, type OtherRow, type RowGuesses } from "./rowKinds/index.ts";
import { namesReaders, rolesIn, type Role } from "./roles.ts";
import { closingTotalRows } from "./totalRows.ts";

/** Where the data of a list lies, as its entry reads it. Only rows from `firstRow` to `lastRow` are ever removed. */
export interface Layout {
  /** Without a header, the row above the first, which may be 0. */
  readonly headerRow: number;
  readonly firstRow: number;
  /** Above `firstRow` if there is no data. */
  readonly lastRow: number;
  /** The list's own. That is all of them, unless the entry keeps to its block. */
  readonly columns: Span;
  /** The columns whose cells shift up. Undefined where whole rows go. */
  readonly shifted: Span | undefined;
  readonly headers: Headers;
  readonly table: Table | null;
  readonly totalRows: readonly number[];
  /** The rows that the entry recognizes as no data, within its rows and around them. */
  readonly otherRows: readonly OtherRow[];
  /** The rows that the entry's `roles` name, each with its role. */
  readonly roles: ReadonlyMap<number, Role>;
  /** What the rows are taken for, whether the entry recognizes that or not. */
  readonly guesses: RowGuesses;
  /** The list as the sheet has it, whatever the entry makes of that. */
  readonly block: Block;
  readonly keepsToBlock: boolean;
}

type EntryHints =
  "table" | "headers" | "block" | "hasHeader" | "headerRow" | "firstRow" | "lastRow" | "recognize" | "roles";

export interface LayoutHints extends Pick<SheetRecipe, EntryHints> {
  /** Columns that the header must have. The first is taken to name each row's group. */
  readonly columns?: readonly Column[];
  readonly protectedRows?: readonly Span[];
  /** Rows that a condition picks by number, which are therefore no part of the header. */
  readonly pickedRows?: readonly Span[];
  /** The entry's place in the recipe. */
  readonly field?: FieldPath;
}

export function findLayout(sheet: Sheet, hints: LayoutHints): Layout {
  const { columns: wanted = [], pickedRows = [], recognize = [] } = hints;
  const keepsToBlock = Boolean(hints.block || hints.table || hints.headers);
  const { headerRow, hasHeader, locate } = findPlace(sheet, hints);
  const columns = columnsOf(keepsToBlock ? locate().body : WHOLE_SHEET);
  const headers = new Headers(sheet, headerRow, hasHeader ? columns : null);
  const anchor = firstColumn(headers, wanted);
  const tables = sheet.tables.filter(({ body }) => body.top === headers.lastRow + 1);
  const table = keepsToBlock
    ? locate().table
    : (tables.find(({ area }) => anchor && anchor >= area.left && anchor <= area.right) ?? tables[0] ?? null);

  const bottom = keepsToBlock ? locate().body.bottom : sheet.cells.lastRow;
  const underHeader = { top: headers.lastRow + 1, left: columns.first, bottom, right: columns.last };
  const overHeader = { ...underHeader, top: 1, bottom: hasHeader ? headerRow - 1 : headerRow };
  const roles = new Map([
    ...rolesIn(sheet, overHeader, hints.roles?.filter(namesReaders) ?? []),
    ...rolesIn(sheet, underHeader, hints.roles ?? []),
  ]);

  const guess = lazily(() => withTotalsUnder(guessRows(locate(), anchor, roles), hints.lastRow));
  const isRecognized = ({ row, kind }: OtherRow): boolean => recognize.includes(kind) || roles.has(row);
  const goesByGuesses = recognize.length > 0 || roles.size > 0;
  const recognized = goesByGuesses ? guess().others.filter(isRecognized) : [];
  // What belongs to the whole list, at its top or its bottom, is no part of its rows.
  const around = new Set(
    recognized.filter(({ covers, kind }) => !covers && kind !== "repeatedHeaders").map(({ row }) => row),
  );
  const picked = pickedRows.reduce(
    (top, { first }) => (first > headerRow ? Math.min(top, first) : top),
    Infinity,
  );
  // The first group's heading may stand over the header.
  const heading = recognized.find(({ covers }) => covers)?.row ?? Infinity;
  let firstRow = hints.firstRow ?? Math.min(headers.lastRow + 1, picked, heading);
  while (hints.firstRow === undefined && around.has(firstRow)) firstRow++;
  if (hints.lastRow !== undefined && hints.lastRow < firstRow - 1) {
    throw new CopyCullError(
      `On sheet ${quoted(sheet.name)} the last row, ${hints.lastRow}, is above the first, ${firstRow}. Give a later last row.`,
      hints.field && [...hints.field, "lastRow"],
    );
  }

  const endsWithTable = table && !(keepsToBlock && rowUnderTable(locate(), guess) !== undefined);
  const used = endsWithTable ? table.area.bottom : keepsToBlock ? locate().body.bottom : sheet.lastUsedRow;
  const closing =
    table?.hasTotals && used === table.area.bottom
      ? [used]
      : closingTotalRows(sheet, { first: firstRow, last: used }, columns, hints.protectedRows);
  // The first group's subtotal also begins at the top, and is followed by more.
  const ofGroups = new Set(recognized.filter(({ covers }) => covers).map(({ row }) => row));
  const closingRows = closing.filter((row) => !ofGroups.has(row));
  let plainEnd = (closingRows[0] ?? used + 1) - 1;
  while (
    plainEnd >= firstRow &&
    (around.has(plainEnd) || (!endsWithTable && sheet.isEmpty(plainEnd, columns)))
  )
    plainEnd--;

  // A row that may be a record is never left under the list, where every copy would have it.
  const strays = [
    ...(recognize.length > 0 ? guess().doubtful.map(({ row }) => row) : []),
    ...[...roles.keys()].filter((row) => roles.get(row) === "record"),
  ];
  const end = greatest(strays, Math.max(plainEnd, firstRow - 1));
  const lastRow = hints.lastRow ?? end;
  // The totals and notes that the list then reaches past stay what they were.
  const isPassed = ({ row }: OtherRow): boolean =>
    row > plainEnd && row <= lastRow && hints.lastRow === undefined;
  const otherRows = goesByGuesses
    ? guess().others.filter((other) => isRecognized(other) || isPassed(other))
    : [];
  const isStray = new Set(strays);
  const totalRows = [
    ...closingRows.filter((row) => !isStray.has(row)),
    ...otherRows.filter(({ kind }) => kind === "totals").map(({ row }) => row),
  ];
  return {
    headerRow,
    firstRow,
    lastRow,
    columns,
    shifted: keepsToBlock ? shiftedColumns(locate()) : undefined,
    headers,
    table,
    totalRows: [...new Set(totalRows)].sort((a, b) => a - b),
    otherRows,
    roles,
    keepsToBlock,
    get guesses() {
      return guess();
    },
    get block() {
      return locate();
    },
  };
}

/** The first row under a block's table that is, or may be, one more record. */
export function rowUnderTable({ sheet, table, body }: Block, guess: () => RowGuesses): number | undefined {
  if (!table || body.bottom <= table.area.bottom) return undefined;
  const others = new Set(guess().others.map(({ row }) => row));
  const under = rowsIn([{ first: table.area.bottom + 1, last: body.bottom }]);
  return [...under].find((row) => !others.has(row) && !sheet.isEmpty(row, columnsOf(body)));
}

/** Under a last row that the user has given stands no record, so a row there that may be a total is one. */
function withTotalsUnder(guesses: RowGuesses, lastRow: number = Infinity): RowGuesses {
  const isTotal = ({ row, kind, typed = [] }: OtherRow): boolean =>
    row > lastRow && kind === "totals" && typed.length > 0;
  const { others, doubtful } = guesses;
  if (!doubtful.some(isTotal)) return guesses;
  return {
    others: [...others, ...doubtful.filter(isTotal)].sort((a, b) => a.row - b.row),
    doubtful: doubtful.filter((other) => !isTotal(other)),
  };
}

/** The number of the first of some columns that a header has. */
export function firstColumn(headers: Headers, columns: readonly Column[]): number | undefined {
  return columns.map((column) => letteredColumn(column) ?? headers.matches(column)[0]).find(Boolean);
}

/** Where a list begins. Its block is only looked for when `locate` is called, since that reads all of its rows. */
function findPlace(
  sheet: Sheet,
  hints: LayoutHints,
): { headerRow: number; hasHeader: boolean; locate: () => Block } {
  const { columns = [], pickedRows = [], hasHeader = true, firstRow, lastRow } = hints;
  const picked = inField([...(hints.field ?? []), hints.table === undefined ? "headers" : "table"], () =>
    pickBlock(sheet, hints),
  );
  const own = hints.roles?.filter((role) => !namesReaders(role)) ?? [];
  const ownTexts = own.length > 0 ? own.map(({ text }) => foldName(text)) : undefined;
  if (picked && typeof hints.block !== "string") {
    const place = { headerRow: picked.headerRow, column: picked.body.left, hasHeader: picked.hasHeader };
    return { ...place, locate: () => (ownTexts ? blockAt(sheet, { ...place, ownTexts }) : picked) };
  }

  const named = columns.filter((column) => letteredColumn(column) === null);
  // The last row of an empty list is its header's.
  const dataRows = [firstRow, lastRow && lastRow + 1, ...pickedRows.map(({ first }) => first)];
  const usual = (): number =>
    named.length > 0 ? findHeaderRow(sheet, named) : usualHeaderRow(sheet, dataRows);
  const headerRow =
    picked?.headerRow ?? (hasHeader ? (hints.headerRow ?? usual()) : (firstRow ?? usual()) - 1);
  const given =
    typeof hints.block === "string" ? columnsOf(parseArea(hints.block) ?? WHOLE_SHEET) : undefined;
  const locate = lazily((): Block => {
    const anchor = firstColumn(new Headers(sheet, headerRow, hasHeader ? given : null), columns);
    const column = anchor ?? given?.first ?? sheet.filledColumns(headerRow + Number(!hasHeader))[0] ?? 1;
    return blockAt(sheet, { headerRow, column, hasHeader, columns: given, ownTexts });
  });
  return { headerRow, hasHeader, locate };
}
