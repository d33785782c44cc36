// The master and its sheets. Each holds the other, so they share a file.
import { parseArea, type Area, type Span } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { once } from "../common/once.ts";
import type { Platform } from "../common/platform.ts";
import { finderOf, foldName } from "../common/text.ts";
import { quoted, suggestion } from "../common/wording.ts";
import { decryptWorkbook } from "../encryption/index.ts";
import type { Formula } from "../formula/formula.ts";
import { damaged } from "../package/damage.ts";
import { notASpreadsheet } from "../package/identify.ts";
import { Package } from "../package/package.ts";
import { PACKAGE_ROOT } from "../package/relationships.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { Cells } from "./cells.ts";
import { readSheets, tabsOf, type Tab } from "./readSheets.ts";
import type { ScannedSheet } from "./scan.ts";
import { SharedStrings } from "./sharedStrings.ts";
import { ROW, type ArrayFormula, type Fill } from "./sheetIndex.ts";
import { displayText, Styles, type NumberFormat } from "./styles.ts";
import { readTable, type Table } from "./table.ts";
import type { Result } from "./values.ts";

export interface DefinedName {
  readonly name: string;
  /** The sheet that it is local to. */
  readonly sheet: Sheet | null;
  readonly formula: string;
}

/**
 * Inflates and indexes a master, once for any number of copies. `bytes` must not change afterwards. An encrypted file
 * that `password` does not open gives a `PasswordError`.
 */
export async function readWorkbook(
  bytes: Uint8Array,
  platform: Platform,
  password?: string,
): Promise<Workbook> {
  const opened = await decryptWorkbook(bytes, password, platform);
  const parts = await Package.read(opened.bytes, platform);
  const main = mainPartOf(parts);
  const [table] = parts.related(main, "sharedStrings");
  const strings = table ? new SharedStrings(table, parts.bytes(table)) : new SharedStrings();
  const sheets = await readSheets(parts, tabsOf(parts, main), strings.count, platform);
  return new Workbook(parts, platform, { strings, sheets, password: opened.password });
}

function mainPartOf(parts: Package): string {
  const [part] = parts.related(PACKAGE_ROOT, "officeDocument");
  if (part && !/\.bin$/i.test(part) && parts.xml(part).name === "workbook") return part;
  throw notASpreadsheet(parts.entries.map((entry) => entry.name));
}

/** What has been read of a file; or else a workbook, whose very sheets come first, and the repeats after them. */
type Contents =
  | {
      readonly strings: SharedStrings;
      readonly sheets: readonly ScannedSheet[];
      readonly password: string | null;
    }
  | { readonly base: Workbook; readonly repeats: readonly Repeat[] };

/** The master. It is only ever read. */
export class Workbook {
  readonly part: string;
  readonly xml: XmlElement;
  readonly date1904: boolean;
  readonly strings: SharedStrings;
  readonly styles: Styles;
  readonly sheets: readonly Sheet[];
  readonly names: readonly DefinedName[];
  /** The workbook as the file has it: this one, unless it has repeats. */
  readonly original: Workbook;
  /** The one that its file was encrypted with, for whatever takes that file's place. */
  readonly password: string | null;

  constructor(
    readonly parts: Package,
    readonly platform: Platform,
    contents: Contents,
  ) {
    const part = (this.part = mainPartOf(parts));
    this.xml = parts.xml(part);
    this.date1904 = this.xml.child("workbookPr")?.flag("date1904") ?? false;

    const isRead = "sheets" in contents;
    const base = isRead ? undefined : contents.base;
    this.password = isRead ? contents.password : null;
    this.original = base ?? this;
    this.strings = isRead ? contents.strings : contents.base.strings;
    const styles = parts.relationships(part).find(({ kind }) => kind === "styles")?.target;
    this.styles = base?.styles ?? (styles ? new Styles(styles, parts.xml(styles)) : new Styles());

    const [known, sources] = isRead ? [[], contents.sheets] : [contents.base.sheets, contents.repeats];
    this.sheets = tabsOf(parts, part).map(
      (tab, position) => known[position] ?? new Sheet(this, tab, position, sources[position - known.length]!),
    );
    if (!this.sheets.some((sheet) => sheet.part)) throw damaged("it has no sheets");
    this.names = (this.xml.child("definedNames")?.children("definedName") ?? []).map((name) => ({
      name: name.get("name") ?? "",
      sheet: this.sheets[name.number("localSheetId") ?? -1] ?? null,
      formula: name.text,
    }));
    if (!base && this.hasPlaceholderResults()) for (const sheet of this.sheets) sheet.cells.distrustResults();
  }

  /** Follows the content type, since the name of the file that the bytes came from may not. */
  get extension(): string {
    const type = this.parts.contentType(this.part) ?? "";
    if (type.includes("addin")) return "xlam";
    return (type.includes("template") ? "xlt" : "xls") + (type.includes("macroEnabled") ? "m" : "x");
  }

  get extensionWithoutMacros(): string {
    return this.extension.startsWith("xlt") ? "xltx" : "xlsx";
  }

  /** The sheet that a formula means by this name. */
  findSheet(name: string): Sheet | undefined {
    return sheetFinder(this)(name);
  }

  /** The sheet that a user means by this name. */
  sheet(name: string): Sheet {
    return chooseSheet(name, this.sheets);
  }

  /** As `sheet`, for work that needs rows. */
  worksheet(name: string): Sheet {
    const sheet = this.sheet(name);
    if (sheet.isWorksheet) return sheet;
    throw new CopyCullError(
      `Sheet ${quoted(sheet.name)} is a chart or macro sheet and has no rows. Choose a worksheet.`,
    );
  }

  /** The name that a formula on `sheet` means: the sheet's own before the workbook's. */
  findName(name: string, sheet: Sheet | null): DefinedName | undefined {
    const find = nameFinder(this);
    return (sheet && find(`${sheet.position}!${name}`)) ?? find(`!${name}`);
  }

  findTable(name: string): { sheet: Sheet; table: Table } | undefined {
    return tableFinder(this)(name);
  }

  /** Some libraries store 0 for every formula and ask Excel to calculate on load. */
  private hasPlaceholderResults(): boolean {
    if (!this.xml.child("calcPr")?.flag("fullCalcOnLoad")) return false;
    return this.sheets.every(({ cells }) => {
      for (let cell = 0; cells.index.fills.length > 0 && cell < cells.index.cells.count; cell++) {
        if (cells.formula(cell) && (cells.value(cell) ?? 0) !== 0) return false;
      }
      return true;
    });
  }
}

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

const sheetFinder = once(({ sheets }: Workbook) => finderOf(sheets, ({ name }) => name));
const nameFinder = once(({ names }: Workbook) =>
  finderOf(names, ({ name, sheet }) => `${sheet?.position ?? ""}!${name}`),
);
const tableFinder = once(({ sheets }: Workbook) =>
  finderOf(
    sheets.flatMap((sheet) => sheet.tables.map((table) => ({ sheet, table }))),
    ({ table }) => table.name,
  ),
);

/** The one of `sheets` that a user means: an exact name wins, else case and spaces are ignored. */
export function chooseSheet<T extends { readonly name: string }>(name: string, sheets: readonly T[]): T {
  const exact = sheets.find((sheet) => sheet.name === name);
  const [near, other] = sheets.filter((sheet) => foldName(sheet.name) === foldName(name));
  if (exact ?? (near && !other)) return exact ?? near!;
  const names = sheets.map((sheet) => sheet.name);
  throw new CopyCullError(`The workbook has no sheet ${quoted(name)}.${suggestion(name, names, "sheets")}`);
}
