import { LAST_COLUMN, LAST_ROW } from "../common/address.ts";
import { quoted } from "../common/wording.ts";
import { ByteWriter, decode } from "../package/bytes.ts";
import { damaged } from "../package/damage.ts";
import type { PartWindow } from "../package/partWindow.ts";
import { parseXml } from "../package/xml.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { nameCode, XmlScanner } from "../package/xmlScanner.ts";
import { FillReader } from "./fillReader.ts";
import { PlainCells } from "./plainCells.ts";
import { Records } from "./records.ts";
import { RowTags } from "./rowTags.ts";
import {
  CELL,
  CellType,
  EMPTY_TEXT,
  FILL_SHIFT,
  HAS_METADATA,
  IS_VERBATIM,
  ROW,
  VERBATIM,
  type CellMetadata,
  type SheetIndex,
} from "./sheetIndex.ts";

const SHEET_DATA = nameCode("sheetData");
const ROW_TAG = nameCode("row");
const INLINE_STRING = nameCode("is");
const CELL_METADATA = nameCode("cm");
const VALUE_METADATA = nameCode("vm");
const [C, F, R, S, T, V] = ["c", "f", "r", "s", "t", "v"].map(nameCode);

const TYPES: Readonly<Record<string, number | undefined>> = {
  n: CellType.number,
  s: CellType.shared,
  str: CellType.text,
  inlineStr: CellType.text,
  b: CellType.boolean,
  e: CellType.error,
  d: CellType.date,
};

export interface ScannedSheet {
  readonly index: SheetIndex;
  /** The sheet's XML with an empty `sheetData`. */
  readonly shell: XmlElement;
}

/** Indexes a sheet's rows and cells in one pass over its bytes. */
export async function scanSheet(
  window: PartWindow,
  part: string,
  name: string,
  stringCount: number,
): Promise<ScannedSheet> {
  const scanner = new XmlScanner(window.bytes, part);
  const reader = new RowReader(window, scanner, name, stringCount);
  scanner.nextChild();
  while (scanner.nextChild()) {
    if (scanner.name !== SHEET_DATA) {
      scanner.leave();
      continue;
    }
    while (scanner.nextAttribute());
    const head = decode(window.bytes, 0, scanner.valueEnd);
    for (; reader.readRows(window.safeEnd); scanner.at = 0) await window.slide(scanner.at);
    return { index: reader.finish(), shell: parseXml(`${head}/>${await window.rest(scanner.at)}`, part) };
  }
  return { index: reader.finish(), shell: parseXml(await window.rest(0), part) };
}

class RowReader {
  private readonly bytes: Uint8Array;
  private readonly size: number;
  private readonly kept: ByteWriter;
  private readonly rows: Records;
  private readonly cells: Records;
  private readonly verbatim = new Records(VERBATIM.width, 0);
  private readonly tags: RowTags;
  private readonly fills: FillReader;
  private readonly plain: PlainCells;
  private readonly metadata = new Map<number, CellMetadata>();

  private row = 0;
  private column = 0;
  private rowIsNumbered = false;

  constructor(
    { bytes, size }: PartWindow,
    private readonly scanner: XmlScanner,
    private readonly sheetName: string,
    private readonly stringCount: number,
  ) {
    [this.bytes, this.size] = [bytes, size];
    this.kept = new ByteWriter(bytes, Math.ceil(size / 6));
    this.rows = new Records(ROW.width, Math.min(LAST_ROW, size / 200));
    this.cells = new Records(CELL.width, size / 28);
    this.tags = new RowTags(bytes, scanner, this.kept, this.rows);
    this.fills = new FillReader(sheetName);
    this.plain = new PlainCells(bytes, this.kept, this.cells, this.fills, stringCount);
  }

  /** Reads the rows that begin before `end`. False once there are no more. */
  readRows(end: number): boolean {
    const { scanner } = this;
    while (scanner.at < end) {
      if (!scanner.nextChild()) return false;
      if (scanner.name === ROW_TAG) this.readRow();
      else scanner.leave();
    }
    return true;
  }

  finish(): SheetIndex {
    const { size, rows, cells, verbatim, metadata } = this;
    const { fills, arrays } = this.fills;
    return { bytes: this.kept.finish(), size, rows, cells, verbatim, fills, arrays, metadata };
  }

  private readRow(): void {
    const { scanner, rows, tags } = this;
    const at = rows.add();
    const rowAbove = this.row;
    const number = tags.readOpening(at);
    rows.data[at + ROW.firstCell] = this.cells.count;
    this.rowIsNumbered = number !== undefined;
    this.row = number ?? rowAbove + 1;
    this.column = 0;

    let cellsEnd = this.rowIsNumbered && !scanner.isEmpty ? this.readPlainCells() : scanner.at;
    while (scanner.nextChild()) {
      if (scanner.name === C) {
        this.readCell();
        cellsEnd = this.rowIsNumbered ? this.readPlainCells() : scanner.at;
      } else scanner.leave();
    }
    if (this.row <= rowAbove || this.row > LAST_ROW)
      this.fail(`the row after row ${rowAbove} is misnumbered`);
    rows.data[at + ROW.number] = this.row;
    tags.keepTail(at, cellsEnd);
  }

  private readPlainCells(): number {
    const { scanner, plain } = this;
    plain.column = this.column;
    scanner.at = plain.read(scanner.at, this.row);
    this.column = plain.column;
    return scanner.at;
  }

  private readCell(): void {
    const { scanner, cells } = this;
    const cell = cells.count;
    const start = scanner.tagStart;
    const leftColumn = this.column++;
    let digits = -scanner.at;
    let style = 0;
    let type: number = CellType.number;
    let metadata: CellMetadata | undefined;
    while (scanner.nextAttribute()) {
      const { name } = scanner;
      if (name === R) digits = this.readAddress();
      else if (name === S) style = Math.max(0, scanner.integer());
      else if (name === T) type = this.readType();
      else if (name === CELL_METADATA) metadata = { ...metadata, cm: scanner.integer() };
      else if (name === VALUE_METADATA) metadata = { ...metadata, vm: scanner.integer() };
    }
    if (this.column <= leftColumn) this.fail(`row ${this.row} has cells out of order`);
    if (this.column > LAST_COLUMN) this.fail(`row ${this.row} has a cell past column XFD`);
    if (style > 0xffff) this.fail(`row ${this.row} uses more cell styles than Excel allows`);
    if (metadata) this.metadata.set(cell, metadata);

    let value = 0;
    let fill = -1;
    while (scanner.nextChild()) {
      const { name } = scanner;
      if (name === F) {
        fill = this.fills.read(scanner, cell, this.row, this.column, !!metadata?.cm);
        continue;
      }
      scanner.leave();
      // A copy rewrites one value, and would keep the other as the master has it.
      if (name === V && type !== CellType.inline && value > 0)
        this.fail(`row ${this.row} has a cell with two values`);
      if (name === INLINE_STRING) {
        type = CellType.inline;
        value = scanner.valueStart;
      } else if (name === V && type !== CellType.inline) value = this.readValue(type);
    }

    const { kept, verbatim } = this;
    const shift = kept.length - start;
    kept.copy(start, scanner.at);
    const at = cells.add();
    cells.data[at + CELL.value] = verbatim.count;
    cells.data[at + CELL.place] = (style << 16) | this.column;
    cells.data[at + CELL.kind] =
      type | IS_VERBATIM | (metadata ? HAS_METADATA : 0) | ((fill + 1) << FILL_SHIFT);
    const own = verbatim.add();
    verbatim.data[own + VERBATIM.start] = start + shift;
    verbatim.data[own + VERBATIM.digits] = digits + Math.sign(digits) * shift;
    verbatim.data[own + VERBATIM.value] = value > 0 ? value + shift : value;
    verbatim.data[own + VERBATIM.end] = kept.length;
  }

  /** Takes the column from a cell's `r`, and returns where its digits begin. */
  private readAddress(): number {
    const { bytes, scanner } = this;
    let at = scanner.valueStart;
    let column = 0;
    for (; column <= LAST_COLUMN && ((bytes[at]! | 32) - 97) >>> 0 < 26; at++)
      column = column * 26 + (bytes[at]! & 31);
    this.column = column;
    const row = scanner.integer(at);
    if (!this.rowIsNumbered) this.row = row;
    if (row !== this.row) this.fail(`row ${this.row} has a cell with the address ${quoted(scanner.value())}`);
    this.rowIsNumbered = true;
    return at;
  }

  private readType(): number {
    const { valueStart, valueEnd } = this.scanner;
    if (valueEnd - valueStart === 1 && this.bytes[valueStart] === S) return CellType.shared;
    const type = TYPES[this.scanner.value() || "n"];
    return typeof type === "number" ? type : this.fail(`row ${this.row} has a cell of an unknown type`);
  }

  /** Where the `<v>` just read begins, or 0 if it holds nothing. */
  private readValue(type: number): number {
    const { scanner } = this;
    if (scanner.valueStart === scanner.valueEnd) return type === CellType.text ? EMPTY_TEXT : 0;
    if (type === CellType.shared) {
      const digits = scanner.integer();
      const index = digits >= 0 ? digits : Number(/^\s*(\d+)\s*$/.exec(scanner.value())?.[1]);
      if (!(index < this.stringCount)) this.fail(`row ${this.row} uses a shared string that is not there`);
    }
    return scanner.valueStart;
  }

  private fail(cause: string): never {
    throw damaged(`on sheet ${quoted(this.sheetName)}, ${cause}`);
  }
}
