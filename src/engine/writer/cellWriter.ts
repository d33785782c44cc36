import { columnLetter } from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Formula } from "../formula/formula.ts";
import type { Cells } from "../master/cells.ts";
import { FormulaBytes } from "../master/formulaBytes.ts";
import type { StringNumbering } from "../master/sharedStrings.ts";
import { CELL, CellType, HAS_METADATA, ROW, TYPE_MASK } from "../master/sheetIndex.ts";
import { decode, spells, type ByteWriter } from "../package/bytes.ts";
import { movedCell } from "./cellMaker.ts";
import { cellXml } from "./cellXml.ts";

const [LESS, GREATER, ZERO, LETTERS] = [0x3c, 0x3e, 0x30, 0x41];

/** Copies the master's cells byte for byte, but for addresses, string indexes and locks. Only formulas are built. */
export class CellWriter {
  private readonly cells: Cells;
  private readonly bytes: Uint8Array;
  /** The master's bytes before this offset have been dealt with. */
  private cursor = 0;
  /** The formula last written in each of the master's columns; without bytes if it must be built for each cell. */
  private readonly formulas: ({ formula: Formula; bytes: FormulaBytes | null } | undefined)[] = [];

  constructor(
    private readonly sheet: SheetDraft,
    private readonly prefix: string,
    private readonly strings: StringNumbering,
    private readonly out: ByteWriter,
  ) {
    this.cells = sheet.master.cells;
    this.bytes = this.cells.index.bytes;
  }

  /** A whole row with its tags, by its record in the index. Its cells keep their columns. */
  spliceRow(record: number, masterRow: number, copyRow: number): void {
    const { cells } = this;
    const { rows } = cells.index;
    this.cursor = rows.get(record, ROW.start);
    this.renumber(rows.get(record, ROW.digits), 0, 0, copyRow);
    const end = cells.endOf(masterRow);
    for (let cell = rows.get(record, ROW.firstCell); cell < end; cell++)
      this.splice(cell, masterRow, copyRow, cells.column(cell));
    this.copyTo(rows.get(record, ROW.end));
  }

  spliceCell(cell: number, masterRow: number, copyRow: number, copyColumn: number): void {
    this.cursor = this.cells.index.cells.get(cell, CELL.start);
    this.splice(cell, masterRow, copyRow, copyColumn);
    this.copyTo(this.endOf(cell, masterRow));
  }

  /** Leaves the end of the cell to be copied with whatever follows. */
  private splice(cell: number, masterRow: number, copyRow: number, copyColumn: number): void {
    const { data } = this.cells.index.cells;
    const at = cell * CELL.width;
    const kind = data[at + CELL.kind]!;
    if (kind > TYPE_MASK) return this.spliceFormula(cell, masterRow, copyRow, copyColumn);
    this.openTag(cell, copyRow, copyColumn);
    if (kind === CellType.shared && data[at + CELL.value]! > 0) this.renumberString(data[at + CELL.value]!);
  }

  /** A formula that moves with its inputs keeps its result, and so all its bytes but those of the `<f>`. */
  private spliceFormula(cell: number, masterRow: number, row: number, column: number): void {
    const { cells, bytes, sheet } = this;
    const { index } = cells;
    const result = index.cells.get(cell, CELL.value) - "<v>".length;
    const kind = index.cells.get(cell, CELL.kind);
    const isPlain =
      !(kind & HAS_METADATA) && (kind & TYPE_MASK) !== CellType.shared && !index.arrays.has(cell);
    const keepsResult =
      cells.storesResult(cell) && !sheet.results.has(row, column) && !sheet.draft.options.flatten;
    const formula =
      isPlain && keepsResult && spells(bytes, result, "<v>") && this.formulaBytes(cell, row, column);
    if (formula) {
      this.openTag(cell, row, column);
      this.copyTo(bytes.indexOf(GREATER, this.cursor) + 1);
      formula.write(this.out, row);
      this.cursor = result;
    } else {
      this.copyTo(index.cells.get(cell, CELL.start));
      this.out.text(cellXml(this.prefix, movedCell(sheet, cell, masterRow, { row, column })));
      this.cursor = this.endOf(cell, masterRow);
    }
  }

  private formulaBytes(cell: number, copyRow: number, copyColumn: number): FormulaBytes | null {
    const { cells, sheet } = this;
    const [formula, masterColumn] = [cells.formula(cell)!, cells.column(cell)];
    if (this.formulas[masterColumn]?.formula !== formula) {
      const moved = sheet.map.columns.movesAny ? sheet.formula(copyRow, copyColumn)! : formula;
      const bytes = sheet.movesWithInputs(formula, masterColumn) ? new FormulaBytes(moved, copyColumn) : null;
      this.formulas[masterColumn] = { formula, bytes };
    }
    return this.formulas[masterColumn].bytes;
  }

  /** Gives a cell its address and, on a locked sheet, the style that locks or opens it. */
  private openTag(cell: number, copyRow: number, copyColumn: number): void {
    const { data } = this.cells.index.cells;
    const [digits, place] = [data[cell * CELL.width + CELL.digits]!, data[cell * CELL.width + CELL.place]!];
    const style = this.sheet.locks?.styleAt(copyRow, copyColumn, place >>> 16);
    if (style === undefined || style === place >>> 16)
      return this.renumber(digits, place & 0xffff, copyColumn, copyRow);

    const start = data[cell * CELL.width + CELL.start]!;
    const tag = decode(this.bytes, start, this.bytes.indexOf(GREATER, start));
    const { index = tag.search(/[\s/]|$/), 0: own = "" } = /\ss\s*=\s*(["']).*?\1/.exec(tag) ?? {};
    const isFirst = start + index < Math.abs(digits);
    if (!isFirst) this.renumber(digits, place & 0xffff, copyColumn, copyRow);
    this.copyTo(start + index);
    this.out.text(` s="${style}"`);
    this.cursor += own.length;
    if (isFirst) this.renumber(digits, place & 0xffff, copyColumn, copyRow);
  }

  /** Puts an address in place of that in an `r` attribute, or adds the attribute. Columns are 0 for a row's. */
  private renumber(digits: number, masterColumn: number, copyColumn: number, copyRow: number): void {
    const { bytes, out } = this;
    if (digits < 0) {
      this.copyTo(-digits);
      return out.text(` r="${columnLetter(copyColumn)}${copyRow}"`);
    }
    if (copyColumn === masterColumn) this.copyTo(digits);
    else {
      let letters = digits;
      while (bytes[letters - 1]! >= LETTERS) letters--;
      this.copyTo(letters);
      out.text(columnLetter(copyColumn));
    }
    out.integer(copyRow);
    while (bytes[digits]! >= ZERO) digits++;
    this.cursor = digits;
  }

  private renumberString(at: number): void {
    this.copyTo(at);
    this.out.integer(this.strings.numberOf(this.cells.stringIndexAt(at)));
    while (this.bytes[at] !== LESS) at++;
    this.cursor = at;
  }

  private endOf(cell: number, masterRow: number): number {
    const { cells } = this;
    return cell + 1 < cells.endOf(masterRow)
      ? cells.index.cells.get(cell + 1, CELL.start)
      : cells.index.rows.get(cells.recordOf(masterRow), ROW.cellsEnd);
  }

  private copyTo(offset: number): void {
    this.out.copy(this.cursor, offset);
    this.cursor = offset;
  }
}
