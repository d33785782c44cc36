import { LAST_COLUMN, LAST_ROW, type Position } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Lane } from "../map/addressMap.ts";
import type { Cells } from "../master/cells.ts";
import { lastRowIn } from "../master/lastRows.ts";
import { ROW } from "../master/sheetIndex.ts";
import { decode, type ByteWriter } from "../package/bytes.ts";
import { writtenCell } from "./cellMaker.ts";
import type { CellWriter } from "./cellWriter.ts";
import { cellXml } from "./cellXml.ts";

const NOWHERE: Position = { row: LAST_ROW + 1, column: 0 };

/** Puts a copy's rows together from the master's cells and the new ones. */
export class RowWriter {
  private readonly cells: Cells;
  /** The cells to write anew, of which `pending[done]` is next. */
  private readonly pending: Position[];
  private done = 0;

  constructor(
    private readonly sheet: WorkingSheet,
    private readonly prefix: string,
    private readonly cellWriter: CellWriter,
    private readonly out: ByteWriter,
  ) {
    this.cells = sheet.master.cells;
    this.pending = [...sheet.writes.positions(), NOWHERE];
  }

  writeRows(): void {
    if (this.sheet.map.lanes.length === 1) this.writeKeptRows();
    else this.writeLanes();
    while (this.next !== NOWHERE) this.buildRow(this.next.row, 0, []);
  }

  private get next(): Position {
    return this.pending[this.done]!;
  }

  private writeKeptRows(): void {
    const { cells, sheet } = this;
    const { rows, lanes, keepsRowsWhole } = sheet.map;
    rows.forEachKept({ first: 1, last: cells.lastRow }, (masterRow, copyRow) => {
      const record = cells.recordOf(masterRow);
      if (record < 0) return;
      while (this.next.row < copyRow) this.buildRow(this.next.row, 0, []);
      if (
        keepsRowsWhole &&
        this.next.row > copyRow &&
        !this.isShownAgain(masterRow) &&
        !this.isLockedAnew(masterRow)
      )
        this.cellWriter.spliceRow(record, masterRow, copyRow);
      else this.buildRow(copyRow, masterRow, lanes);
    });
  }

  /** Stops under the last cell, so that the cost follows the copy and not the rows that the master once filled. */
  private writeLanes(): void {
    const { map, master } = this.sheet;
    const ends = map.lanes.map(({ columns, rows }) => rows.countBefore(lastRowIn(master, columns) + 1));
    for (let copyRow = 1, last = Math.max(...ends); copyRow <= last; copyRow++)
      this.buildRow(copyRow, map.rows.origin(copyRow) ?? 0, map.lanes);
  }

  /** `masterRow` gives the row its height and style; 0 for a new row. Each lane gives it some cells. */
  private buildRow(copyRow: number, masterRow: number, lanes: readonly Lane[]): void {
    const { cells, out } = this;
    const attributes = this.locked(this.attributesOf(masterRow));
    out.text(`<${this.prefix}row r="${copyRow}"${attributes}>`);
    for (const { columns, rows } of lanes) {
      const from = lanes.length === 1 ? masterRow : (rows.origin(copyRow) ?? 0);
      for (let cell = cells.firstIn(from), end = cells.endOf(from); cell < end; cell++) {
        const masterColumn = cells.column(cell);
        const column =
          masterColumn >= columns.first &&
          masterColumn <= columns.last &&
          this.sheet.map.columns.move(masterColumn);
        if (!column) continue;
        this.writeNewCells(copyRow, column - 1, attributes);
        if (this.next.row === copyRow && this.next.column === column) this.writeNext(cells.style(cell));
        else this.cellWriter.spliceCell(cell, from, copyRow, column);
      }
    }
    this.writeNewCells(copyRow, LAST_COLUMN, attributes);
    out.text(`</${this.prefix}row>`);
  }

  private attributesOf(masterRow: number): string {
    const { rows, bytes } = this.cells.index;
    const record = this.cells.recordOf(masterRow);
    if (record < 0) return "";
    return decode(bytes, rows.get(record, ROW.start), rows.get(record, ROW.tagEnd)).replace(
      this.isShownAgain(masterRow)
        ? /^\S+|\s(r|spans|hidden)\s*=\s*(["']).*?\2/g
        : /^\S+|\s(r|spans)\s*=\s*(["']).*?\2/g,
      "",
    );
  }

  /** A row's own style is that of the cells which it leaves out. */
  private locked(attributes: string): string {
    const { locks } = this.sheet;
    return locks
      ? attributes.replace(/(?<=\ss=.)\d+/, (style) => String(locks.locked(Number(style))))
      : attributes;
  }

  private isLockedAnew(masterRow: number): boolean {
    const attributes = this.sheet.locks ? this.attributesOf(masterRow) : "";
    return attributes !== this.locked(attributes);
  }

  private isShownAgain(masterRow: number): boolean {
    return this.sheet.master.isHidden(masterRow) && !this.sheet.staysHidden(masterRow);
  }

  /** Writes the new cells of a row, up to a column, at addresses where the master has none. */
  private writeNewCells(copyRow: number, lastColumn: number, rowAttributes: string): void {
    const { master, map } = this.sheet;
    while (this.next.row === copyRow && this.next.column <= lastColumn) {
      const rowStyle = /customFormat=.(1|true)/.test(rowAttributes)
        ? /\ss=.(\d+)/.exec(rowAttributes)?.[1]
        : undefined;
      this.writeNext(
        rowStyle ? Number(rowStyle) : master.columnStyle(map.columns.origin(this.next.column) ?? 0),
      );
    }
  }

  private writeNext(ownStyle: number): void {
    const { row, column } = this.pending[this.done++]!;
    const write = this.sheet.writes.get(row, column)!;
    this.out.text(cellXml(this.prefix, writtenCell(this.sheet, write, row, column, ownStyle)));
  }
}
