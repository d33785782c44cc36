import { columnLetter, LAST_COLUMN, LAST_ROW, type Position } from "../address.ts";
import { ByteWriter, decode, spells } from "../package/bytes.ts";
import { cellXml } from "../sheet/cellXml.ts";
import type { Cells } from "../sheet/cells.ts";
import { FormulaBytes } from "../sheet/formulaBytes.ts";
import type { StringNumbering } from "../sheet/sharedStrings.ts";
import { CELL, CellType, HAS_METADATA, ROW, TYPE_MASK } from "../sheet/sheetIndex.ts";
import { movedCell, writtenCell } from "./cellMaker.ts";
import type { SheetDraft } from "./sheetDraft.ts";

const NOWHERE: Position = { row: LAST_ROW + 1, column: 0 };

/** A sheet's part: `shell`, its XML with an empty `sheetData`, filled from the bytes of the kept rows. */
export function writeSheet(sheet: SheetDraft, shell: string, strings: StringNumbering): Uint8Array {
  const { tag, prefix } = sheet.master.xml.child("sheetData")!;
  const gap = shell.indexOf("/>", shell.indexOf(`<${tag}`));
  const { cells } = sheet.master;
  const share = sheet.rows.countKept({ first: 1, last: cells.lastRow }) / (cells.lastRow || 1);
  const out = new ByteWriter(
    cells.index.bytes,
    shell.length + cells.index.bytes.length * share * 1.1 + sheet.writes.size * 80,
  );
  out.text(`${shell.slice(0, gap)}>`);
  new RowWriter(sheet, prefix, strings, out).writeRows();
  out.text(`</${tag}>${shell.slice(gap + 2)}`);
  return out.finish();
}

/** Copies rows byte for byte, but for row numbers and string indexes. Only formulas and new cells are built. */
class RowWriter {
  private readonly cells: Cells;
  private readonly bytes: Uint8Array;
  /** The cells to write anew, of which `pending[done]` is next. */
  private readonly pending: Position[];
  private done = 0;
  /** The master's bytes before this offset have been dealt with. */
  private cursor = 0;
  /** The formula last written in each column. */
  private readonly formulas: (FormulaBytes | undefined)[] = [];

  constructor(
    private readonly sheet: SheetDraft,
    private readonly prefix: string,
    private readonly strings: StringNumbering,
    private readonly out: ByteWriter,
  ) {
    this.cells = sheet.master.cells;
    this.bytes = this.cells.index.bytes;
    this.pending = [...sheet.writes.positions(), NOWHERE];
  }

  writeRows(): void {
    const { cells, sheet } = this;
    sheet.rows.forEachKept({ first: 1, last: cells.lastRow }, (origin, row) => {
      const record = cells.recordOf(origin);
      if (record < 0) return;
      while (this.next.row < row) this.writeNewRow();
      const isShown = sheet.master.isHidden(origin) && !sheet.staysHidden(origin);
      if (isShown || this.next.row === row) this.rebuildRow(record, origin, row, isShown);
      else this.spliceRow(record, origin, row);
    });
    while (this.next !== NOWHERE) this.writeNewRow();
  }

  private get next(): Position {
    return this.pending[this.done]!;
  }

  private spliceRow(record: number, origin: number, row: number): void {
    const { rows } = this.cells.index;
    this.cursor = rows.get(record, ROW.start);
    this.renumber(rows.get(record, ROW.digits), 0, row);
    const end = this.cells.endOf(origin);
    for (let cell = rows.get(record, ROW.firstCell); cell < end; cell++) {
      this.spliceCell(cell, origin, row, cell + 1 === end ? record : -1);
    }
    this.copyTo(rows.get(record, ROW.end));
  }

  private rebuildRow(record: number, origin: number, row: number, isShown: boolean): void {
    const { cells, out } = this;
    const { rows } = cells.index;
    const written = decode(this.bytes, rows.get(record, ROW.start), rows.get(record, ROW.tagEnd));
    const attributes = written.replace(
      isShown ? /^\S+|\s(r|spans|hidden)\s*=\s*(["']).*?\2/g : /^\S+|\s(r|spans)\s*=\s*(["']).*?\2/g,
      "",
    );
    out.text(`<${this.prefix}row r="${row}"${attributes}>`);

    const end = cells.endOf(origin);
    for (let cell = cells.firstIn(origin); cell < end; cell++) {
      const column = cells.column(cell);
      this.writeNewCells(row, column - 1, attributes);
      if (this.next.row === row && this.next.column === column) this.writeNext(cells.style(cell));
      else {
        const lastOf = cell + 1 === end ? record : -1;
        this.cursor = cells.index.cells.get(cell, CELL.start);
        this.spliceCell(cell, origin, row, lastOf);
        this.copyTo(this.endOf(cell, lastOf));
      }
    }
    this.writeNewCells(row, LAST_COLUMN, attributes);
    out.text(`</${this.prefix}row>`);
  }

  private writeNewRow(): void {
    const { row } = this.next;
    this.out.text(`<${this.prefix}row r="${row}">`);
    this.writeNewCells(row, LAST_COLUMN, "");
    this.out.text(`</${this.prefix}row>`);
  }

  /** `lastOf` is the record of the row that the cell ends, or -1. */
  private spliceCell(cell: number, origin: number, row: number, lastOf: number): void {
    const { data } = this.cells.index.cells;
    const at = cell * CELL.width;
    const kind = data[at + CELL.kind]!;
    if (kind > TYPE_MASK) return this.spliceFormula(cell, origin, row, lastOf);
    this.renumber(data[at + CELL.digits]!, data[at + CELL.place]! & 0xffff, row);
    if (kind === CellType.shared && data[at + CELL.value]! > 0) this.renumberString(data[at + CELL.value]!);
  }

  /** A formula of its own row alone keeps its result, and so all its bytes but those of the `<f>`. */
  private spliceFormula(cell: number, origin: number, row: number, lastOf: number): void {
    const { cells, bytes, sheet } = this;
    const { index } = cells;
    const column = cells.column(cell);
    const formula = cells.formula(cell);
    const result = index.cells.get(cell, CELL.value) - "<v>".length;
    const kind = index.cells.get(cell, CELL.kind);
    const isPlain =
      !(kind & HAS_METADATA) && (kind & TYPE_MASK) !== CellType.shared && !index.arrays.has(cell);
    const keepsResult =
      cells.storesResult(cell) && !sheet.results.has(row, column) && !sheet.draft.options.flatten;
    if (formula?.staysInRow && isPlain && keepsResult && spells(bytes, result, "<v>")) {
      this.renumber(index.cells.get(cell, CELL.digits), column, row);
      let content = this.cursor;
      while (bytes[content++] !== 0x3e);
      this.copyTo(content);
      if (this.formulas[column]?.formula !== formula)
        this.formulas[column] = new FormulaBytes(formula, column);
      this.formulas[column].write(this.out, row);
      this.cursor = result;
    } else {
      this.copyTo(index.cells.get(cell, CELL.start));
      this.out.text(cellXml(this.prefix, movedCell(sheet, cell, origin, row)));
      this.cursor = this.endOf(cell, lastOf);
    }
  }

  /** Puts `row` in place of the digits of an `r` attribute, or adds the attribute. `column` is 0 for a row's. */
  private renumber(digits: number, column: number, row: number): void {
    this.copyTo(Math.abs(digits));
    if (digits < 0) return this.out.text(` r="${columnLetter(column)}${row}"`);
    this.out.integer(row);
    while (this.bytes[digits]! >= 48) digits++;
    this.cursor = digits;
  }

  private renumberString(at: number): void {
    const { bytes } = this;
    this.copyTo(at);
    let index = 0;
    for (; bytes[at] !== 0x3c; at++) if (bytes[at]! >= 48) index = index * 10 + bytes[at]! - 48;
    this.out.integer(this.strings.numberOf(index));
    this.cursor = at;
  }

  /** Writes the new cells of a row, up to a column, at addresses where the master has none. */
  private writeNewCells(row: number, lastColumn: number, rowAttributes: string): void {
    while (this.next.row === row && this.next.column <= lastColumn) {
      const rowStyle = /customFormat=.(1|true)/.test(rowAttributes)
        ? /\ss=.(\d+)/.exec(rowAttributes)?.[1]
        : undefined;
      this.writeNext(rowStyle ? Number(rowStyle) : this.sheet.master.columnStyle(this.next.column));
    }
  }

  private writeNext(ownStyle: number): void {
    const { row, column } = this.pending[this.done++]!;
    const write = this.sheet.writes.get(row, column)!;
    this.out.text(cellXml(this.prefix, writtenCell(this.sheet, write, row, column, ownStyle)));
  }

  private endOf(cell: number, lastOf: number): number {
    const { rows, cells } = this.cells.index;
    return lastOf < 0 ? cells.get(cell + 1, CELL.start) : rows.get(lastOf, ROW.cellsEnd);
  }

  private copyTo(offset: number): void {
    this.out.copy(this.cursor, offset);
    this.cursor = offset;
  }
}
