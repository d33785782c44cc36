import { columnNumber } from "../../common/address.ts";
import { CopyCullError } from "../../common/errors.ts";
import { foldName } from "../../common/text.ts";
import { listed, quoted } from "../../common/wording.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import { letteredColumn, type Header, type Headers } from "../../layout/headers.ts";
import { guessHeaderRow } from "../../layout/headerRow.ts";
import { findLayout, type Layout } from "../../layout/layout.ts";
import type { Column } from "../../recipe/types.ts";
import { headerName } from "../lists/masterList.ts";
import type { Side } from "./side.ts";
import type { CollectOptions } from "../types.ts";

/** The master's data, and the header by which a copy's id column is found. */
export interface MasterSide extends Side {
  readonly idHeader: string;
}

/** A column by its header, by "$G", or failing those by its bare letter. */
export function findColumn(headers: Headers, column: Column): Header {
  const bare =
    headers.matches(column).length === 0 && /^[A-Z]{1,2}$/.test(column) ? columnNumber(column) : null;
  const number = headers.list.some((header) => header.column === bare) ? bare! : headers.find(column);
  const header = headers.list.find((other) => other.column === number);
  if (header) return header;
  throw new CopyCullError(
    `Column ${column} of sheet ${quoted(headers.sheet.name)} has no header, and columns are matched by their headers. Give it one.`,
  );
}

/** The sheets of the master that could be meant; at least one. */
export function masterSides(
  workbook: Workbook,
  options: CollectOptions & { readonly id: Column },
): MasterSide[] {
  const sheets =
    options.sheet === undefined
      ? workbook.sheets.filter(({ isWorksheet }) => isWorksheet)
      : [workbook.worksheet(options.sheet)];
  const faults: unknown[] = [];
  const sides = sheets.flatMap((sheet): MasterSide[] => {
    try {
      const layout = layoutWith(sheet, [options.id, ...(options.columns ?? [])], options.headerRow);
      const id = findColumn(layout.headers, options.id);
      for (const column of options.columns ?? []) findColumn(layout.headers, column);
      return [
        {
          sheet,
          layout,
          idColumn: id.column,
          idHeader: headerName(layout.headers, id),
        },
      ];
    } catch (error) {
      faults.push(error);
      return [];
    }
  });
  if (sides.length > 0) return sides;
  throw (
    faults.find((fault) => String(fault).includes("Did you mean")) ??
    faults[0] ??
    new CopyCullError("The master has no worksheet.")
  );
}

/** Of several sheets with the id column, the one that a copy has a part of. */
export function chooseMasterSide(sides: readonly MasterSide[], copy: Workbook): MasterSide {
  const size = ({ layout }: Side): number => layout.lastRow - layout.firstRow;
  const chosen = best(sides, (side) => {
    const [twin] = candidates(side, copy);
    return twin ? [likeness(side.layout, twin.layout) === 1, size(twin) < size(side)] : [-1];
  });
  if (chosen.length === 1) return chosen[0]!;
  const names = listed(chosen.map(({ sheet }) => quoted(sheet.name)));
  throw new CopyCullError(
    `Sheets ${names} of the master each have the column ${quoted(chosen[0]!.idHeader)}. Name the sheet to collect into.`,
  );
}

/** The sheet of a returned copy that holds the master's rows, whatever it is called now. */
export function copySide(master: MasterSide, copy: Workbook): Side {
  const found = candidates(master, copy);
  if (found.length === 1) return found[0]!;
  throw new CopyCullError(
    found.length === 0
      ? `No sheet has just one column ${quoted(master.idHeader)} among the master's headers. Put that header back.`
      : `Sheets ${listed(found.map(({ sheet }) => quoted(sheet.name)))} both look like the master's. Delete the one that is not to be collected.`,
  );
}

function candidates(master: MasterSide, copy: Workbook): Side[] {
  const { workbook, name } = master.sheet;
  const sides = copy.sheets.flatMap((sheet): Side[] => {
    // Another of the master's sheets came along whole, and is not this one however alike they are.
    if (!sheet.isWorksheet || (workbook.findSheet(sheet.name) ?? master.sheet) !== master.sheet) return [];
    const layout = findLayout(sheet, { columns: [master.idHeader] });
    const [column, second] = layout.headers.matches(master.idHeader);
    return column && !second ? [{ sheet, layout, idColumn: column }] : [];
  });
  return best(sides, ({ sheet, layout }) => [likeness(master.layout, layout), sheet.name === name]);
}

function layoutWith(sheet: Sheet, columns: readonly Column[], headerRow: number | undefined): Layout {
  const layout = findLayout(sheet, { columns, headerRow });
  const isFound = columns.some(
    (column) => letteredColumn(column) === null && layout.headers.matches(column).length > 0,
  );
  return isFound || headerRow ? layout : findLayout(sheet, { headerRow: guessHeaderRow(sheet) });
}

/** The share of the master's headers that a copy has. */
function likeness(master: Layout, copy: Layout): number {
  const names = new Set(copy.headers.list.flatMap((header) => header.names.map(foldName)));
  return (
    master.headers.list.filter((header) => names.has(foldName(header.names[0]!))).length /
    master.headers.list.length
  );
}

/** The items with the highest score, the first figure of a score counting most. */
function best<T>(items: readonly T[], score: (item: T) => (number | boolean)[]): T[] {
  let leaders = items.map((item) => ({ item, figures: score(item).map(Number) }));
  for (let i = 0; leaders.length > 1 && i < leaders[0]!.figures.length; i++) {
    const top = Math.max(...leaders.map(({ figures }) => figures[i] ?? -1));
    leaders = leaders.filter(({ figures }) => figures[i] === top);
  }
  return leaders.map(({ item }) => item);
}
