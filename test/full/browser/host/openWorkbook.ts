import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import { letter } from "../../../support/build.ts";
import { copied, shifted } from "./references.ts";

const ALL_COLUMNS = 16_384;

/** A block of cells, numbered from 1. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** `"B2"` or `"4:9"`. */
export function parseArea(address: string): Area {
  const [, first, last] = /^(\d+):(\d+)$/.exec(address) ?? [];
  if (first)
    return { row: Number(first), column: 1, rows: Number(last) - Number(first) + 1, columns: ALL_COLUMNS };
  const [, column, row] = /^([A-Z])(\d+)$/.exec(address)!;
  return { row: Number(row), column: column!.charCodeAt(0) - 64, rows: 1, columns: 1 };
}

/** `"4:9"` for whole rows, else `"A4:C9"`. */
export function formatArea({ row, column, rows, columns }: Area): string {
  const [left, right] = columns === ALL_COLUMNS ? ["", ""] : [letter(column), letter(column + columns - 1)];
  return `${left}${row}:${right}${row + rows - 1}`;
}

/** A table as ExcelJS holds one that it has read. */
interface StoredTable {
  tableRef: string;
  autoFilterRef?: string;
}

/** The workbook that the stand-in has open. Its cells live in ExcelJS, which does not calculate. */
export class OpenWorkbook {
  readonly sheetNames: string[];
  private cells: ExcelJS.Workbook | undefined;
  private edited = false;

  constructor(private readonly original: Uint8Array) {
    const part = "xl/workbook.xml";
    const xml = strFromU8(unzipSync(original, { filter: ({ name }) => name === part })[part]!);
    this.sheetNames = [...xml.matchAll(/<sheet [^>]*?name="([^"]*)"/g)].map((match) => match[1]!);
  }

  /** Needed before `sheet`. Left until then, as it takes long on a large file. */
  async loadCells(): Promise<void> {
    this.cells ??= await new ExcelJS.Workbook().xlsx.load(new Uint8Array(this.original).buffer);
  }

  sheet(name: string): ExcelJS.Worksheet {
    return this.cells!.getWorksheet(name)!;
  }

  edit(name: string): ExcelJS.Worksheet {
    this.edited = true;
    return this.sheet(name);
  }

  /** Deletes whole rows, or cells with "Shift cells up". */
  shiftUp(name: string, { row, column, rows, columns }: Area): void {
    const sheet = this.edit(name);
    this.moveReferences(name, { row, column, rows: -rows, columns });
    if (columns === ALL_COLUMNS) {
      // ExcelJS removes only as many rows as there are others to move up.
      sheet.getRow(sheet.rowCount + rows);
      return sheet.spliceRows(row, rows);
    }
    for (let at = row, last = sheet.rowCount; at <= last; at++)
      for (let across = column; across < column + columns; across++)
        sheet.getCell(at, across).value = sheet.getCell(at + rows, across).value;
  }

  /** Inserts whole rows, or cells with "Shift cells down". */
  shiftDown(name: string, { row, column, rows, columns }: Area): void {
    const sheet = this.edit(name);
    this.moveReferences(name, { row, column, rows, columns });
    if (columns === ALL_COLUMNS) return sheet.spliceRows(row, 0, ...Array.from({ length: rows }, () => []));
    for (let at = sheet.rowCount + rows; at >= row; at--)
      for (let across = column; across < column + columns; across++)
        sheet.getCell(at, across).value = at < row + rows ? null : sheet.getCell(at - rows, across).value;
  }

  /** In formulas and tables. `rows` is negative for a deletion. */
  private moveReferences(sheet: string, { row, column, rows, columns }: Area): void {
    const shift = { sheet, row, by: rows, left: column, right: column + columns - 1 };
    const formulas: [ExcelJS.Cell, string][] = [];
    this.cells!.eachSheet((home) =>
      home.eachRow((cells) =>
        cells.eachCell(
          (cell) => cell.formula && formulas.push([cell, shifted(cell.formula, home.name, shift)]),
        ),
      ),
    );
    for (const [cell, formula] of formulas) cell.value = { formula, result: cell.result };
    for (const { table } of this.sheet(sheet).getTables() as unknown as { table: StoredTable }[]) {
      table.tableRef = shifted(table.tableRef, sheet, shift);
      table.autoFilterRef &&= shifted(table.autoFilterRef, sheet, shift);
    }
  }

  resizeTable(name: string, tableName: string, area: Area): void {
    const { table } = this.edit(name).getTable(tableName) as unknown as { table: StoredTable };
    table.tableRef = table.autoFilterRef = formatArea(area);
  }

  /** The cells of an area, as far as the sheet has columns. */
  cellsIn(name: string, { row, column, rows, columns }: Area): ExcelJS.Cell[] {
    const sheet = this.edit(name);
    const width = columns === ALL_COLUMNS ? sheet.columnCount : columns;
    return Array.from({ length: rows * width }, (_, at) =>
      sheet.getCell(row + Math.floor(at / width), column + (at % width)),
    );
  }

  /** Copies the cells of one row into each row of an area. */
  copyRow(name: string, row: number, area: Area, what: "All" | "Formats" | "Formulas"): void {
    for (const cell of this.cellsIn(name, area)) {
      const source = this.sheet(name).getCell(row, Number(cell.col));
      if (what !== "Formulas") cell.style = source.style;
      if (what === "Formats") continue;
      const result = what === "All" ? source.result : undefined;
      cell.value = source.formula
        ? { formula: copied(source.formula, Number(cell.row) - row), result }
        : source.value;
    }
  }

  nameFormula(name: string): string {
    return `=${this.cells!.definedNames.getRanges(name).ranges.join()}`;
  }

  /** `formula` is plain ranges, with an "=". */
  defineName(name: string, formula: string): void {
    this.edited = true;
    const names = this.cells!.definedNames;
    names.model = [
      ...names.model.filter((other) => other.name !== name),
      { name, ranges: formula.slice(1).split(",") },
    ];
  }

  /** What `Range.values` gives for a cell. */
  value(name: string, row: number, column: number): string | number | boolean {
    const cell = this.sheet(name).findCell(row, column);
    if (!cell || cell.type === ExcelJS.ValueType.Merge) return "";
    const value: unknown = cell.type === ExcelJS.ValueType.Formula ? cell.result : cell.value;
    if (value instanceof Date) return value.getTime() / 86_400_000 + 25_569;
    return typeof value === "object" && value ? cell.text : ((value as string | undefined) ?? "");
  }

  /** What `Range.formulas` gives. */
  entry(name: string, row: number, column: number): string | number | boolean {
    const cell = this.sheet(name).findCell(row, column);
    return cell?.type === ExcelJS.ValueType.Formula ? `=${cell.formula}` : this.value(name, row, column);
  }

  /** Puts an entry into a cell as Excel does when it is typed. */
  enter(name: string, row: number, column: number, entry: string | number | boolean): void {
    this.edit(name).getCell(row, column).value = typeof entry === "string" ? typed(entry) : entry;
  }

  async bytes(): Promise<Uint8Array> {
    return this.edited ? new Uint8Array(await this.cells!.xlsx.writeBuffer()) : this.original;
  }
}

function typed(entry: string): ExcelJS.CellValue {
  if (entry === "") return null;
  if (entry.startsWith("'")) return entry.slice(1);
  if (entry.startsWith("=")) return { formula: entry.slice(1) };
  return Number.isNaN(Number(entry)) ? entry : Number(entry);
}
