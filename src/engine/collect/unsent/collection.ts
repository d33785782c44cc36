import { CopyCullError } from "../../common/errors.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { Column } from "../../recipe/types.ts";
import { append } from "../append.ts";
import { editBetween } from "../cells/edit.ts";
import { emptyReport, type Collection } from "../collection.ts";
import { Ledger, type Dispute, type ReturnedRow } from "../ledger.ts";
import type { ListCells } from "../lists/baseList.ts";
import { CopyList, type List } from "../lists/list.ts";
import { MasterList } from "../lists/masterList.ts";
import { compareRow } from "../rows/compareRow.ts";
import { enterNewRows, type Strangers } from "../rows/newRows.ts";
import type { CollectReview, FileReport, RowId } from "../types.ts";
import { Ids } from "./ids.ts";
import { copySide, findColumn, type MasterSide } from "./matchSheets.ts";
import { listOtherEdits } from "./otherLists.ts";
import type { Side } from "./side.ts";

/** A file that has one of the master's rows, and the fields in which it has no say, for lack of a constant. */
interface Holder {
  readonly file: string;
  readonly silent: readonly number[];
}

/** Without the sent copies: compares copy after copy with one list of the master, and matches rows by their id. */
export class IdCollection implements Collection {
  private readonly ledger = new Ledger();
  private readonly ids: Ids;
  private readonly holders = new Map<number, Holder[]>();
  private readonly returnedIds = new Set<string>();
  private readonly strangers: Strangers[] = [];
  /** The rows under the data, such as totals and notes, which every copy has too. By their ids, or else their labels. */
  private readonly footer: ReadonlySet<string>;

  private constructor(
    private readonly side: MasterSide,
    private readonly master: MasterList,
  ) {
    const { lastRow } = side.layout;
    this.ids = new Ids(
      master,
      master.rows.filter((row) => row <= lastRow),
    );
    this.footer = new Set(master.rows.filter((row) => row > lastRow).map((row) => master.label(row)));
  }

  static async start(side: MasterSide, wanted: readonly Column[] | undefined): Promise<IdCollection> {
    const { headers, block } = side.layout;
    const columns = headers.list.map(({ column }) => column);
    const master = new MasterList(block, headers, cellsOf(side, columns));
    master.useId(columns.indexOf(side.idColumn));
    if (wanted)
      master.wanted = new Set(wanted.map((column) => columns.indexOf(findColumn(headers, column).column)));
    await master.supplyResults();
    return new IdCollection(side, master);
  }

  async take(file: string, workbook: Workbook): Promise<FileReport> {
    const { master, ledger } = this;
    let copy: Side;
    try {
      copy = copySide(this.side, workbook);
    } catch (error) {
      if (error instanceof CopyCullError) return emptyReport(file, error.message);
      throw error;
    }
    const list = new CopyList(master, cellsOf(copy, this.matchColumns(copy)));
    await list.supplyResults();

    const matched = new Map<number, number>();
    const [unknown, repeated, withoutId]: [number[], number[], number[]] = [[], [], []];
    for (const [id, rows] of this.ids.rowsIn(list)) {
      const masterRows = this.ids.rows.get(id);
      if (masterRows?.length === 1 && rows.length === 1) matched.set(rows[0]!, masterRows[0]!);
      else if (masterRows) {
        for (const row of rows) {
          this.compareRepeat({ file, list, row }, masterRows);
          repeated.push(row);
        }
        this.returnedIds.add(id);
      } else {
        const isFooter = (row: number): boolean =>
          copy.layout.totalRows.includes(row) || this.footer.has(list.label(row));
        for (const row of rows) if (!isFooter(row)) (id ? unknown : withoutId).push(row);
      }
    }
    for (const [row, masterRow] of matched) {
      const target = { list: master, row: masterRow };
      compareRow(ledger, target, { file, list, row }, () => target);
      const silent = master.fields.filter((field) => list.columns[field]?.isCalculated(row) ?? true);
      append(this.holders, masterRow, { file, silent });
    }

    const strange = new Set([...unknown, ...withoutId]);
    const places = list.rows.flatMap((row, place) => (strange.has(row) ? place : []));
    const neighbour = (place: number): number | undefined =>
      matched.get(
        list.rows.slice(0, place).findLast((row) => matched.has(row)) ?? [...matched.keys()][0] ?? 0,
      );
    if (places.length > 0) this.strangers.push({ file, list, places, origin: this, neighbour });
    listOtherEdits(ledger, file, workbook, list);

    return {
      ...emptyReport(file, null),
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
  }

  close(files: readonly FileReport[]): CollectReview {
    const { master, ledger, holders } = this;
    enterNewRows(ledger, master, this.strangers, (place) => !holders.has(master.rows[place]!));
    const all = [...this.ids.rows];
    const missing = all.filter(([id, [row]]) => !holders.has(row!) && !this.returnedIds.has(id));
    return {
      sheet: master.sheet.name,
      headerRow: master.cells.headerRow,
      idColumn: this.side.idColumn,
      files,
      notReturned: [],
      ...ledger.close((dispute) => this.objectors(dispute)),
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
  private compareRepeat(at: ReturnedRow, masterRows: readonly number[]): void {
    const { list, row } = at;
    const isAsIn = (masterRow: number): boolean =>
      list.fields.every(
        (field) => !editBetween(this.master.columns[field]!, masterRow, list.columns[field]!, row),
      );
    if (!masterRows.some(isAsIn)) this.ledger.refuseRow(at, "repeatedId");
  }

  /**
   * A copy that still has the master's value disagrees too, or two collections would undo each other. Leaving a cell
   * empty, though, is no objection to a fill.
   */
  private objectors({ list, row, field, claims }: Dispute): string[] {
    const column = list.columns[field]!;
    if (column.result(row) === null) return [];
    // A merged cell is shared by all the rows that it spans, which may have gone to different copies.
    const holders = column.rowsSharing(row).flatMap((line) => this.holders.get(line) ?? []);
    const files = holders.filter(({ silent }) => !silent.includes(field)).map(({ file }) => file);
    return [...new Set(files)].filter((file) => !claims.some((claim) => claim.files.includes(file)));
  }

  /** A header that stands several times matches only if the copy has it as often, and then in order. */
  private matchColumns({ layout }: Side): (number | undefined)[] {
    const { headers, cells } = this.master;
    return headers.map((header, field) => {
      const [ours, theirs] = [this.side.layout.headers.matches(header), layout.headers.matches(header)];
      return ours.length === theirs.length ? theirs[ours.indexOf(cells.columns[field]!)] : undefined;
    });
  }
}

/** Rows typed under the totals, or under a table that did not grow, are the list's too. Another table's are not. */
function cellsOf({ sheet, layout }: Side, columns: readonly (number | undefined)[]): ListCells {
  const tops = sheet.tables.map(({ area }) => area.top).filter((top) => top > layout.lastRow);
  const lastRow = Math.min(sheet.cells.lastRow + 1, ...tops) - 1;
  return { sheet, headerRow: layout.headerRow, firstRow: layout.firstRow, lastRow, columns };
}

function rowIds(list: List, rows: readonly number[]): RowId[] {
  return rows.toSorted((a, b) => a - b).map((row) => ({ id: list.label(row), row }));
}
