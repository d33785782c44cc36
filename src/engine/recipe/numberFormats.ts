import { isValidFormat } from "numfmt";
import { CopyCullError } from "../common/errors.ts";
import { didYouMean, quoted } from "../common/wording.ts";

/** The formats that a recipe may give by name. */
export const NUMBER_FORMATS: Readonly<Record<string, string>> = {
  general: "General",
  number: "#,##0.00",
  integer: "#,##0",
  currency: '"$"#,##0.00',
  accounting: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
  percent: "0.00%",
  scientific: "0.00E+00",
  date: "yyyy-mm-dd",
  time: "h:mm:ss",
  text: "@",
};

/** The code for a format's name, or the code itself once checked. */
export function numberFormatCode(format: string): string {
  const name = format.trim().toLowerCase();
  if (Object.hasOwn(NUMBER_FORMATS, name)) return NUMBER_FORMATS[name]!;
  // A mistyped name can pass for a code made of letters.
  const isWord = /^[a-z]+$/.test(name) && !/^[ymdhs]+$/.test(name);
  if (name && !isWord && format.length < 255 && !/\p{Cc}/u.test(format) && isValidFormat(format))
    return format;
  const wayOut =
    didYouMean(name, Object.keys(NUMBER_FORMATS)) ||
    ' Give a code such as "#,##0.00" or a name such as "accounting".';
  throw new CopyCullError(`${quoted(format)} is not a number format.${wayOut}`);
}
