import { format, getFormatDateInfo, isDateFormat } from "numfmt";
import { to15Digits } from "../common/precision.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { DAYS_1900_TO_1904 } from "./dates.ts";
import { CellError, type Result } from "./values.ts";

export const GENERAL = "General";

/** Formats that a file names by number alone. 14 and 22 follow the reader's region; here they are ISO dates. */
const BUILT_IN: Readonly<Record<number, string>> = {
  0: GENERAL,
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: '"$"#,##0_);\\("$"#,##0\\)',
  6: '"$"#,##0_);[Red]\\("$"#,##0\\)',
  7: '"$"#,##0.00_);\\("$"#,##0.00\\)',
  8: '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)',
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: "yyyy-mm-dd",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  37: "#,##0_);(#,##0)",
  38: "#,##0_);[Red](#,##0)",
  39: "#,##0.00_);(#,##0.00)",
  40: "#,##0.00_);[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  49: "@",
};

/** East Asian versions of Excel keep their date formats under these numbers. */
const isRegionalDate = (id: number): boolean => (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

export interface NumberFormat {
  readonly code: string;
  /** Shows a year, month or day; a time of day or a duration alone does not count. */
  readonly showsDate: boolean;
  readonly showsTime: boolean;
  /** 14 or 22, for the short date and the date with time that Excel shows in the way of the reader's region. */
  readonly regional?: number;
}

/** The number formats of the master's cell styles. */
export class Styles {
  private readonly codes: readonly string[];
  private readonly regional: readonly (number | undefined)[];
  private readonly formats: (NumberFormat | undefined)[] = [];

  constructor(
    readonly part?: string,
    root?: XmlElement,
  ) {
    const custom = new Map(
      (root?.child("numFmts")?.children() ?? []).map((item) => [
        item.number("numFmtId"),
        item.get("formatCode"),
      ]),
    );
    // Some producers wrap a style in mc:AlternateContent.
    const ids = (root?.child("cellXfs")?.children() ?? []).map(
      (style) => (style.find("xf") ?? style).number("numFmtId") ?? 0,
    );
    this.codes = ids.map((id) => custom.get(id) ?? BUILT_IN[isRegionalDate(id) ? 14 : id] ?? GENERAL);
    this.regional = ids.map((id) => ((id === 14 || id === 22) && !custom.has(id) ? id : undefined));
  }

  numberFormat(style: number): NumberFormat {
    return (this.formats[style] ??= {
      ...describeFormat(this.codes[style] ?? GENERAL),
      regional: this.regional[style],
    });
  }
}

export function describeFormat(code: string): NumberFormat {
  if (code === GENERAL || !isDateFormat(code)) return { code, showsDate: false, showsTime: false };
  const { year, month, day, hours, minutes, seconds } = getFormatDateInfo(code);
  return { code, showsDate: year || month || day, showsTime: hours || minutes || seconds };
}

/** The number of a format that needs no definition in the file. */
export function builtInFormatId(code: string): number | undefined {
  return [0, 1, 2, 3, 4, 9, 10, 11, 49].find((id) => BUILT_IN[id] === code);
}

/** A value as a wide enough cell with this format displays it. */
export function displayText(value: Result, { code, showsDate }: NumberFormat, date1904: boolean): string {
  if (value === null || value === undefined) return "";
  if (value instanceof CellError) return value.code;
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return value;
  // General would shorten a long account number to 1.23457E+11, the same as its neighbours.
  if (code === GENERAL || code === "@") return String(to15Digits(value));
  const shown = showsDate && date1904 ? value + DAYS_1900_TO_1904 : value;
  return format(code, shown, { throws: false, nbsp: false, invalid: String(value) }).trim();
}
