import { CopyCullError } from "../common/errors.ts";
import { once } from "../common/once.ts";
import type { Platform } from "../common/platform.ts";
import { finderOf, foldName } from "../common/text.ts";
import { quoted, suggestion } from "../common/wording.ts";
import { decryptWorkbook } from "../encryption/index.ts";
import { damaged } from "../package/damage.ts";
import { notASpreadsheet } from "../package/identify.ts";
import { Package } from "../package/package.ts";
import { PACKAGE_ROOT } from "../package/relationships.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { readSheets, tabsOf } from "./readSheets.ts";
import type { ScannedSheet } from "./scan.ts";
import { SharedStrings } from "./sharedStrings.ts";
import { Sheet, type Repeat } from "./sheet.ts";
import { Styles } from "./styles.ts";
import type { Table } from "./table.ts";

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
