import {
  cellAt,
  CellError,
  checkCellText,
  columnLetter,
  columnNumber,
  ColumnReader,
  CopyCullError,
  describeFormat,
  formatAddress,
  fromSerial,
  isDateSerial,
  numberFormatCode,
  parseRowList,
  quoted,
  rowsIn,
  toSerial,
  refuseCircular,
  writeFormulas,
  type BookEdits,
  type CellValue,
  type NumberFormat,
  type SheetEdits,
} from "../engine/index.ts";
import type { CellTest, CullOptions, FormulaGenerator, FormulaOptions, Rows, Value } from "./types.ts";

const OPERATORS = new Map<string, (passes: boolean[]) => boolean>([
  ["AND", (passes) => passes.every(Boolean)],
  ["OR", (passes) => passes.some(Boolean)],
  ["XOR", (passes) => passes.filter(Boolean).length % 2 === 1],
]);

/** A sheet being worked on. Row numbers and addresses are always the present ones, after any culls so far. */
export class StagedSheet {
  /** @internal */
  constructor(
    private readonly book: BookEdits,
    private readonly edits: SheetEdits,
  ) {}

  get name(): string {
    return this.edits.name;
  }

  get headerRow(): number {
    return this.edits.map.rows.nearest(this.edits.layout!.headerRow);
  }

  /** The rows that were protected when the sheet was staged, renumbered after each cull. */
  get protectedRows(): number[] {
    return [...this.edits.protectedRows];
  }

  /** The rows that were protected in the last `cull` or `addFormulas`, as they are numbered since. */
  get lastProtectedRows(): number[] {
    return [...this.edits.lastProtectedRows];
  }

  /** The data rows that are not protected. */
  modifiableRows(protectedRows: Rows = this.edits.protectedRows): number[] {
    const spared = new Set(rowNumbers(protectedRows));
    return this.edits.dataRows.filter((row) => !spared.has(row));
  }

  /** The letter of the column with this header. */
  findColumn(header: string): string {
    return columnLetter(this.edits.layout!.headers.find(header));
  }

  /** The name is made legal, and different from the other sheets'. Formulas follow. */
  rename(name: string): this {
    this.book.rename(this.live, name);
    return this;
  }

  /**
   * Keeps the rows that pass, and removes the other modifiable ones. Keys are headers, or letters as in `"$G"`.
   * The master's formulas count with the master's results, unless `book.calculate()` has run since the last edit.
   */
  cull(conditions: Readonly<Record<string, CellTest>>, options: CullOptions = {}): this {
    const edits = this.live;
    const combine = OPERATORS.get((options.operator ?? "AND").toUpperCase());
    if (!combine)
      throw new CopyCullError(
        `${quoted(String(options.operator))} is not an operator. Use "AND", "OR" or "XOR".`,
      );
    const tests = Object.entries(conditions).map(([header, test]) => {
      const reader = new ColumnReader(edits.master, edits.layout!.headers.find(header));
      return (row: number): boolean => Boolean(test(this.valueForTest(reader, row), row));
    });
    const protectedRows = rowNumbers(options.protectedRows ?? edits.protectedRows);
    const spared = new Set(protectedRows);
    const kept = edits.dataRows.filter(
      (row) => tests.length === 0 || spared.has(row) || combine(tests.map((test) => test(row))),
    );
    edits.lastProtectedRows = protectedRows;
    this.book.keep(edits, kept);
    return this;
  }

  /** Writes formulas in each modifiable row. Keys are letters or headers. Returns the addresses written, by key. */
  addFormulas<Key extends string>(
    formulas: Readonly<Record<Key, FormulaGenerator>>,
    options: FormulaOptions = {},
  ): Record<Key, string[]> {
    const edits = this.live;
    const protectedRows = rowNumbers(options.protectedRows ?? edits.protectedRows);
    const rows = options.rows === undefined ? this.modifiableRows(protectedRows) : rowNumbers(options.rows);
    // A faulty formula leaves the sheet as it was.
    const writes = edits.writes.clone();
    const addresses = Object.entries<FormulaGenerator>(formulas).map(([key, generate]) => {
      const column = this.formulaColumn(key);
      const format = options.numberFormats?.[key];
      const typed = new Map(rows.map((row) => [row, String(generate(row))]));
      const numberFormat = format === undefined ? undefined : numberFormatCode(format);
      writeFormulas(writes, {
        column,
        rows,
        typedAt: (row) => typed.get(row)!,
        numberFormat,
        sheets: this.book.mover(),
      });
      const { master, name, map } = edits;
      refuseCircular({ master, name, map, writes }, column, rows, typed.get(rows[0] ?? 0) ?? "");
      return [key, rows.map((row) => formatAddress(row, column))];
    });
    edits.writes = writes;
    edits.lastProtectedRows = protectedRows;
    this.book.touch();
    return Object.fromEntries(addresses) as Record<Key, string[]>;
  }

  /** A cell's value. For a formula, its result, or `undefined` where that needs `await book.calculate()` first. */
  get(address: string): Value | undefined {
    const { row, column } = cellAt(address);
    const value = this.book.value(this.live, row, column);
    return value === undefined ? value : this.toValue(value, row, column);
  }

  /** A cell's formula, with its "=", or `undefined` if it has none. */
  getFormula(address: string): string | undefined {
    const { row, column } = cellAt(address);
    const text = this.book.formula(this.live, row, column);
    return text === undefined ? text : `=${text}`;
  }

  /** Writes a constant. Text stays text, even `"=1+1"`; formulas go through `addFormulas`. */
  set(address: string, value: Value): this {
    const { row, column } = cellAt(address);
    const stored =
      value instanceof Date ? toSerial(value.getTime(), this.book.workbook.date1904) : (value ?? null);
    if (
      stored !== null &&
      typeof stored !== "string" &&
      typeof stored !== "boolean" &&
      !Number.isFinite(stored)
    ) {
      throw new CopyCullError(
        `${address} cannot hold ${String(value)}. Give text, a finite number, a boolean, a valid Date or null.`,
      );
    }
    if (typeof stored === "string") checkCellText(stored, address);
    const needsFormat = value instanceof Date && !this.numberFormat(row, column).showsDate;
    const numberFormat = needsFormat
      ? `yyyy-mm-dd${Number.isInteger(stored) ? "" : " hh:mm:ss"}`
      : this.edits.writes.get(row, column)?.numberFormat;
    this.live.writes.set(row, column, { value: stored, numberFormat });
    this.book.touch();
    return this;
  }

  private get live(): SheetEdits {
    if (!this.edits.isDeleted) return this.edits;
    throw new CopyCullError(
      `Sheet ${quoted(this.name)} has been deleted from this book. Work on a copy that still has it.`,
    );
  }

  /** One letter is always that column; "ID" is a header if there is one. */
  private formulaColumn(key: string): number {
    const { headers } = this.edits.layout!;
    const isLetters = /^[A-Z]+$/.test(key) && (key.length === 1 || headers.matches(key).length === 0);
    return (isLetters && columnNumber(key)) || headers.find(key);
  }

  private valueForTest(reader: ColumnReader, row: number): Value {
    const { map, writes, name } = this.edits;
    const { column } = reader;
    const masterRow = map.rows.origin(row)!;
    const isWritten = writes.has(row, column);
    const value = this.book.value(this.edits, row, column);
    if (value === undefined && isWritten) {
      throw new CopyCullError(
        `${formatAddress(row, column)} of sheet ${quoted(name)} has a new formula with no result yet. Call book.calculate() before this cull.`,
      );
    }
    // The reader knows merged cells, and the master's results.
    if (isWritten || (value !== undefined && value !== null)) return this.toValue(value!, row, column);
    return toValue(reader.value(masterRow), reader.numberFormat(masterRow), this.book.workbook.date1904);
  }

  private toValue(value: CellValue, row: number, column: number): Value {
    return toValue(value, this.numberFormat(row, column), this.book.workbook.date1904);
  }

  private numberFormat(row: number, column: number): NumberFormat {
    const { master, map, writes } = this.edits;
    const code = writes.get(row, column)?.numberFormat;
    return code ? describeFormat(code) : master.numberFormat(map.rows.origin(row) ?? 0, column);
  }
}

/** Checked, ascending and each once. */
export function rowNumbers(rows: Rows): number[] {
  return [...rowsIn(parseRowList(typeof rows === "string" ? rows : [...rows].join(",")))];
}

function toValue(value: CellValue, format: NumberFormat, date1904: boolean): Value {
  if (value instanceof CellError) return value.code;
  return typeof value === "number" && format.showsDate && isDateSerial(value)
    ? fromSerial(value, date1904)
    : value;
}
