import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import { letter } from "../../../support/build.ts";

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
  totalsRow: boolean;
}

/** The workbook that the stand-in has open. Its cells live in ExcelJS, which neither calculates nor moves references. */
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
    if (columns === ALL_COLUMNS) return sheet.spliceRows(row, rows);
    for (let at = row, last = sheet.rowCount; at <= last; at++)
      for (let across = column; across < column + columns; across++)
        sheet.getCell(at, across).value = sheet.getCell(at + rows, across).value;
  }

  /** Inserts whole rows, or cells with "Shift cells down". */
  shiftDown(name: string, { row, column, rows, columns }: Area): void {
    const sheet = this.edit(name);
    if (columns === ALL_COLUMNS) return sheet.spliceRows(row, 0, ...Array.from({ length: rows }, () => []));
    for (let at = sheet.rowCount + rows; at >= row; at--)
      for (let across = column; across < column + columns; across++)
        sheet.getCell(at, across).value = at < row + rows ? null : sheet.getCell(at - rows, across).value;
  }

  /** Adds an empty row at the end of a table's data. */
  growTable(name: string, tableName: string): void {
    const { table } = this.edit(name).getTable(tableName) as unknown as { table: StoredTable };
    const [start, end] = table.tableRef.split(":").map(parseArea) as [Area, Area];
    const across = { column: start.column, columns: end.column - start.column + 1 };
    this.shiftDown(name, { ...across, row: table.totalsRow ? end.row : end.row + 1, rows: 1 });
    const longer = (ref: string): string => ref.replace(/\d+$/, (row) => String(Number(row) + 1));
    table.tableRef = longer(table.tableRef);
    table.autoFilterRef &&= longer(table.autoFilterRef);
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
