import { parseArea, type Area, type Span } from "../common/address.ts";
import type { Formula } from "../formula/formula.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { Cells } from "./cells.ts";
import type { Tab } from "./readSheets.ts";
import type { ScannedSheet } from "./scan.ts";
import { ROW, type ArrayFormula, type Fill } from "./sheetIndex.ts";
import { displayText, type NumberFormat } from "./styles.ts";
import { readTable, type Table } from "./table.ts";
import type { Result } from "./values.ts";
import type { Workbook } from "./workbook.ts";

/** What a repeat takes from the sheet that it repeats, in place of reading its own part. */
export interface Repeat {
  readonly original: Sheet;
  readonly cells: Cells;
  /** At least those that its copy keeps. */
  readonly fills: readonly Fill[];
}

/** A sheet of the master, at the master's addresses. A chart sheet is one without cells. */
export class Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: string | undefined;
  readonly isWorksheet: boolean;
  /** A sheet of Excel 4 macros, or a module of Excel 5. */
  readonly holdsMacros: boolean;
  /** The sheet's XML without its rows. */
  readonly xml: XmlElement;
  readonly cells: Cells;
  /** Its distinct formulas. */
  readonly fills: readonly Fill[];
  /** The sheet that it repeats, if it is not one of the file's own. */
  readonly original: Sheet | undefined;
  readonly tables: readonly Table[];
  readonly merges: readonly Area[];
  private readonly columnStyles: (number | undefined)[] = [];

  /** `position` counts tabs from 0. */
  constructor(
    readonly workbook: Workbook,
    { name, hidden, part }: Tab,
    readonly position: number,
    source: ScannedSheet | Repeat,
  ) {
    const { parts, strings, date1904 } = workbook;
    [this.name, this.hidden, this.part] = [name, hidden, part];
    const isRepeat = "original" in source;
    const xml = (this.xml = isRepeat ? parts.xml(part!) : source.shell);
    this.cells = isRepeat ? source.cells : new Cells(source.index, strings, date1904);
    this.fills = isRepeat ? source.fills : source.index.fills;
    this.original = isRepeat ? source.original : undefined;
    this.isWorksheet = xml.name === "worksheet" && xml.child("sheetData") !== undefined;
    this.holdsMacros = !part || xml.name === "macrosheet";
    this.tables = part ? parts.related(part, "table").map((table) => readTable(table, parts.xml(table))) : [];
    this.merges =
      this.original?.merges ??
      (xml.child("mergeCells")?.children() ?? []).flatMap((merge) => parseArea(merge.get("ref") ?? "") ?? []);
  }

  get arrays(): ArrayFormula[] {
    return [...this.cells.index.arrays.values()];
  }

  /** The last row with a value or a formula, or 0. */
  get lastUsedRow(): number {
    let row = this.cells.lastRow;
    while (row > 0 && this.isEmpty(row)) row--;
    return row;
  }

  value(row: number, column: number): Result {
    return this.cells.value(this.cells.find(row, column));
  }

  formula(row: number, column: number): Formula | undefined {
    return this.cells.formula(this.cells.find(row, column));
  }

  style(row: number, column: number): number {
    return this.cells.style(this.cells.find(row, column));
  }

  /** The style that a new cell in this column takes. */
  columnStyle(column: number): number {
    return (this.columnStyles[column] ??=
      this.xml
        .findAll("col")
        .find((col) => column >= (col.number("min") ?? 0) && column <= (col.number("max") ?? 0))
        ?.number("style") ?? 0);
  }

  numberFormat(row: number, column: number): NumberFormat {
    return this.workbook.styles.numberFormat(this.style(row, column));
  }

  /** What the cell displays. */
  text(row: number, column: number): string {
    return displayText(this.value(row, column), this.numberFormat(row, column), this.workbook.date1904);
  }

  /** The columns in which a row has a value or a formula. */
  filledColumns(row: number): number[] {
    const { cells } = this;
    const columns: number[] = [];
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      if (cells.isFilled(cell)) columns.push(cells.column(cell));
    }
    return columns;
  }

  /** Whether a row has no value or formula, at all or in some columns. */
  isEmpty(row: number, columns?: Span): boolean {
    const { cells } = this;
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (cells.isFilled(cell) && (!columns || (column >= columns.first && column <= columns.last)))
        return false;
    }
    return true;
  }

  isHidden(row: number): boolean {
    const record = this.cells.recordOf(row);
    return record >= 0 && this.cells.index.rows.get(record, ROW.hidden) === 1;
  }
}
