import { CopyCullError } from "../../common/errors.ts";
import { quoted } from "../../common/wording.ts";
import type { Column } from "../../recipe/types.ts";
import { append } from "../append.ts";
import { alignByOldHeaders } from "../lists/alignColumns.ts";
import { editBetween } from "../cells/edit.ts";
import { emptyReport, type Collection, type Returned } from "../collection.ts";
import { Ledger, type ListRow } from "../ledger.ts";
import type { ListCells } from "../lists/baseList.ts";
import { mapHeaders } from "../lists/chooseColumns.ts";
import { CopyList, type List } from "../lists/list.ts";
import { MasterList } from "../lists/masterList.ts";
import { History } from "../memory/history.ts";
import type { Memory } from "../memory/memory.ts";
import { placingRow } from "../placing.ts";
import type { Arrival, Chosen } from "../round/versions.ts";
import { compareRow } from "../rows/compareRow.ts";
import type { Strangers } from "../rows/newRow.ts";
import { enterNewRows } from "../rows/newRows.ts";
import { summarize } from "../summary.ts";
import type { CollectOptions, MasterCell, RowId } from "../types.ts";
import { Ids } from "./ids.ts";
import { copySide, findColumn, type MasterSide } from "./matchSheets.ts";
import { listOtherEdits } from "./otherLists.ts";
import type { Side } from "./side.ts";

/** A file that has one of the master's rows, and the fields in which it has no say, for lack of a constant. */
interface Holder {
  readonly file: string;
  readonly silent: readonly number[];
}

interface IdOptions extends CollectOptions {
  /** The id's columns. */
  readonly ids: readonly Column[];
  readonly memory: Memory;
}

/** Without the sent copies: compares copy after copy with one list of the master, and matches rows by their id. */
export class IdCollection implements Collection {
  private readonly ids: Ids;
  private readonly holders = new Map<number, Holder[]>();
  private readonly returnedIds = new Set<string>();
  private readonly strangers = new Map<Ledger, Strangers>();
  /** The rows under the data, such as totals and notes, which every copy has too. By their ids, or else their labels. */
  private readonly footer: ReadonlySet<string>;

  private constructor(
    private readonly side: MasterSide,
    private readonly master: MasterList,
    private readonly options: IdOptions,
  ) {
    const { lastRow } = side.layout;
    this.ids = new Ids(
      master,
      master.rows.filter((row) => row <= lastRow),
    );
    this.footer = new Set(master.rows.filter((row) => row > lastRow).map((row) => master.namesOf(row).id));
  }

  static async start(side: MasterSide, options: IdOptions): Promise<IdCollection> {
    const { headers, block } = side.layout;
    const columns = headers.list.map(({ column }) => column);
    const master = new MasterList(block, headers, cellsOf(side, columns));
    const fieldOf = (column: Column): number => columns.indexOf(findColumn(headers, column).column);
    master.useId([columns.indexOf(side.idColumn), ...options.ids.slice(1).map(fieldOf)]);
    if (options.columns) master.wanted = new Set(options.columns.map(fieldOf));
    mapHeaders([master], options.headers);
    await master.supplyResults();
    master.findIdentity();
    return new IdCollection(side, master, options);
  }

  async take({ name: file, workbook, traits, modified }: Returned): Promise<Arrival | string> {
    const { master, options } = this;
    let copy: Side;
    try {
      copy = copySide(this.side, workbook);
    } catch (error) {
      if (error instanceof CopyCullError) return error.message;
      throw error;
    }
    const list = new CopyList(master, cellsOf(copy, this.matchColumns(copy)));
    const lacking = master.idFields.find((field) => !list.columns[field]);
    if (lacking !== undefined)
      return `It has no column ${quoted(master.title(lacking))}, which is part of the id. Put that header back.`;
    await list.supplyResults();
    const { stamp, digest, saved } = traits;
    // Answers are marked in another way than against a sent copy, so they are remembered apart.
    const origin = stamp && `${stamp}+id`;
    const ledger = new Ledger(file, new History(options.memory.copies[origin ?? ""]), options);

    const matched = new Map<number, number>();
    const [unknown, repeated, withoutId]: [number[], number[], number[]] = [[], [], []];
    for (const [id, rows] of this.ids.rowsIn(list)) {
      const masterRows = this.ids.rows.get(id);
      if (masterRows?.length === 1 && rows.length === 1) matched.set(rows[0]!, masterRows[0]!);
      else if (masterRows) {
        for (const row of rows) {
          this.compareRepeat(ledger, { list, row }, masterRows);
          repeated.push(row);
        }
        this.returnedIds.add(id);
      } else {
        const isFooter = (row: number): boolean =>
          copy.layout.totalRows.includes(row) || this.footer.has(list.namesOf(row).id);
        for (const row of rows) if (!isFooter(row)) (id ? unknown : withoutId).push(row);
      }
    }
    for (const [row, masterRow] of matched) {
      const target = { list: master, row: masterRow };
      compareRow(ledger, target, { list, row }, () => target);
      const silent = master.fields.filter((field) => list.columns[field]?.isCalculated(row) ?? true);
      append(this.holders, masterRow, { file, silent });
    }

    const strange = new Set([...unknown, ...withoutId]);
    const places = list.rows.flatMap((row, place) => (strange.has(row) ? place : []));
    const neighbour = (place: number): number | undefined =>
      matched.get(
        list.rows.slice(0, place).findLast((row) => matched.has(row)) ?? [...matched.keys()][0] ?? 0,
      );
    if (places.length > 0) this.strangers.set(ledger, { ledger, list, places, origin: this, neighbour });
    listOtherEdits(ledger, workbook, list);

    const report = {
      ...emptyReport(file, null),
      saved,
      hasStamp: stamp !== undefined,
      sheet: copy.sheet.name,
      matchedRows: matched.size,
      unknownIds: rowIds(list, unknown),
      repeatedIds: rowIds(list, repeated),
      rowsWithoutId: withoutId.filter((row) => row <= copy.layout.lastRow),
      unknownColumns: copy.layout.headers.list
        .map(({ names }) => names[0]!)
        .filter((header) => this.side.layout.headers.matches(header).length === 0),
      missingColumns: master.fields
        .filter((field) => !list.columns[field] && (master.wanted?.has(field) ?? true))
        .map((field) => master.title(field)),
    };
    return {
      ledger,
      report,
      copy: origin,
      reader: origin,
      digest,
      isUntouched: false,
      modified,
      weakness: undefined,
    };
  }

  enterNewRows(ledgers: readonly Ledger[]): void {
    const { master, holders } = this;
    const strangers = ledgers.flatMap((ledger) => this.strangers.get(ledger) ?? []);
    if (strangers.length > 0) enterNewRows(master, strangers, (place) => !holders.has(master.rows[place]!));
  }

  close(chosen: readonly Chosen[]): ReturnType<Collection["close"]> {
    const { master, holders } = this;
    const used = new Set(chosen.map(({ arrival }) => arrival.ledger.file));
    const objectors = (cell: MasterCell, claimants: readonly string[]): string[] =>
      this.keepersOf(cell).filter((file) => used.has(file) && !claimants.includes(file));
    const all = [...this.ids.rows];
    const missing = all.filter(([id, [row]]) => !holders.has(row!) && !this.returnedIds.has(id));
    return {
      sheet: master.sheet.name,
      headerRow: master.cells.headerRow,
      idColumn: this.side.idColumn,
      status: [],
      notReturned: [],
      ...summarize(master.sheet.workbook, chosen, objectors),
      missingIds: rowIds(
        master,
        missing.flatMap(([, rows]) => rows),
      ),
      repeatedIds: rowIds(
        master,
        all.flatMap(([, rows]) => (rows.length > 1 ? rows : [])),
      ),
    };
  }

  /** A row whose id is not its own is listed, unless the master has it just so. */
  private compareRepeat(ledger: Ledger, at: ListRow, masterRows: readonly number[]): void {
    const { list, row } = at;
    const isAsIn = (masterRow: number): boolean =>
      list.fields.every(
        (field) => !editBetween(this.master.columns[field]!, masterRow, list.columns[field]!, row),
      );
    if (!masterRows.some(isAsIn)) ledger.refuseRow(at, "repeatedId", placingRow(ledger, at));
  }

  /**
   * A copy that still has the master's value disagrees too, or two collections would undo each other. Leaving a cell
   * empty, though, is no objection to a fill.
   */
  private keepersOf({ sheet, row, column: number }: MasterCell): string[] {
    const field = this.master.cells.columns.indexOf(number);
    const column = this.master.columns[field];
    if (sheet !== this.master.sheet.name || !column || column.result(row) === null) return [];
    // A merged cell is shared by all the rows that it spans, which may have gone to different copies.
    const holders = column.rowsSharing(row).flatMap((line) => this.holders.get(line) ?? []);
    const files = holders.filter(({ silent }) => !silent.includes(field)).map(({ file }) => file);
    return [...new Set(files)];
  }

  /** A header that stands several times matches only if the copy has it as often, and then in order. */
  private matchColumns({ layout }: Side): (number | undefined)[] {
    const { headers, cells } = this.master;
    const columns = headers.map((header, field) => {
      const [ours, theirs] = [this.side.layout.headers.matches(header), layout.headers.matches(header)];
      return ours.length === theirs.length ? theirs[ours.indexOf(cells.columns[field]!)] : undefined;
    });
    alignByOldHeaders(this.master, columns, layout.headers);
    return columns;
  }
}

/** Rows typed under the totals, or under a table that did not grow, are the list's too. Another table's are not. */
function cellsOf({ sheet, layout }: Side, columns: readonly (number | undefined)[]): ListCells {
  const tops = sheet.tables.map(({ area }) => area.top).filter((top) => top > layout.lastRow);
  const lastRow = Math.min(sheet.cells.lastRow + 1, ...tops) - 1;
  return { sheet, headerRow: layout.headerRow, firstRow: layout.firstRow, lastRow, columns };
}

function rowIds(list: List, rows: readonly number[]): RowId[] {
  return rows.toSorted((a, b) => a - b).map((row) => ({ id: list.namesOf(row).id, row }));
}
