import { LAST_COLUMN, LAST_ROW } from "../common/address.ts";
import { quoted } from "../common/wording.ts";
import { decode } from "../package/bytes.ts";
import { damaged } from "../package/damage.ts";
import { parseXml } from "../package/xml.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { nameCode, XmlScanner } from "../package/xmlScanner.ts";
import { FillReader } from "./fillReader.ts";
import { PlainCells } from "./plainCells.ts";
import { Records } from "./records.ts";
import {
  CELL,
  CellType,
  EMPTY_TEXT,
  FILL_SHIFT,
  HAS_METADATA,
  ROW,
  type CellMetadata,
  type SheetIndex,
} from "./sheetIndex.ts";

const SHEET_DATA = nameCode("sheetData");
const ROW_TAG = nameCode("row");
const HIDDEN = nameCode("hidden");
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
export function scanSheet(bytes: Uint8Array, part: string, name: string, stringCount: number): ScannedSheet {
  const scanner = new XmlScanner(bytes, part);
  const reader = new RowReader(bytes, scanner, name, stringCount);
  scanner.nextChild();
  while (scanner.nextChild()) {
    if (scanner.name !== SHEET_DATA) {
      scanner.leave();
      continue;
    }
    while (scanner.nextAttribute());
    const head = decode(bytes, 0, scanner.valueEnd);
    while (scanner.nextChild()) {
      if (scanner.name === ROW_TAG) reader.readRow();
      else scanner.leave();
    }
    return { index: reader.index, shell: parseXml(`${head}/>${decode(bytes, scanner.at)}`, part) };
  }
  return { index: reader.index, shell: parseXml(decode(bytes), part) };
}

class RowReader {
  readonly index: SheetIndex;
  private readonly rows: Records;
  private readonly cells: Records;
  private readonly fills: FillReader;
  private readonly plain: PlainCells;
  private readonly metadata = new Map<number, CellMetadata>();

  private row = 0;
  private column = 0;
  private rowAbove = 0;
  private rowIsNumbered = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly scanner: XmlScanner,
    private readonly sheetName: string,
    private readonly stringCount: number,
  ) {
    const rows = (this.rows = new Records(ROW.width, Math.min(LAST_ROW, bytes.length / 200)));
    const cells = (this.cells = new Records(CELL.width, bytes.length / 28));
    const { fills, arrays } = (this.fills = new FillReader(sheetName));
    this.plain = new PlainCells(bytes, cells, this.fills, stringCount);
    this.index = { bytes, rows, cells, fills, arrays, metadata: this.metadata };
  }

  readRow(): void {
    const { scanner, rows } = this;
    const at = rows.add();
    const record = rows.data;
    record[at + ROW.start] = scanner.tagStart;
    record[at + ROW.digits] = -scanner.at;
    record[at + ROW.firstCell] = this.cells.count;
    this.rowAbove = this.row++;
    this.column = 0;
    while (scanner.nextAttribute()) {
      if (scanner.name === R) {
        this.row = scanner.integer();
        record[at + ROW.digits] = scanner.valueStart;
      } else if (scanner.name === HIDDEN)
        record[at + ROW.hidden] = Number(/^(1|true)$/.test(scanner.value()));
    }
    this.rowIsNumbered = record[at + ROW.digits]! > 0;
    record[at + ROW.tagEnd] = scanner.valueEnd;

    let cellsEnd = this.rowIsNumbered && !scanner.isEmpty ? this.readPlainCells() : scanner.at;
    while (scanner.nextChild()) {
      if (scanner.name === C) {
        this.readCell();
        cellsEnd = this.rowIsNumbered ? this.readPlainCells() : scanner.at;
      } else scanner.leave();
    }
    if (this.row <= this.rowAbove || this.row > LAST_ROW)
      this.fail(`the row after row ${this.rowAbove} is misnumbered`);
    record[at + ROW.number] = this.row;
    record[at + ROW.cellsEnd] = cellsEnd;
    record[at + ROW.end] = scanner.at;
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
    if (this.column <= leftColumn || this.column > LAST_COLUMN)
      this.fail(`row ${this.row} has cells out of order`);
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
      if (name === INLINE_STRING) {
        type = CellType.inline;
        value = scanner.valueStart;
      } else if (name === V && type !== CellType.inline) value = this.readValue(type);
    }

    const at = cells.add();
    const record = cells.data;
    record[at + CELL.start] = start;
    record[at + CELL.digits] = digits;
    record[at + CELL.value] = value;
    record[at + CELL.place] = (style << 16) | this.column;
    record[at + CELL.kind] = type | (metadata ? HAS_METADATA : 0) | ((fill + 1) << FILL_SHIFT);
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
