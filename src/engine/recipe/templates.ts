import { CopyCullError } from "../common/errors.ts";
import { didYouMean, quoted } from "../common/wording.ts";
import { toSerial } from "../master/dates.ts";
import { describeFormat, displayText } from "../master/styles.ts";
import type { Key } from "./keys.ts";
import { numberFormatCode } from "./numberFormats.ts";

export interface TemplateScope {
  readonly workbookName: string;
  readonly today: Date;
  readonly date1904: boolean;
  readonly isSplit: boolean;
}

export type Template = (key: Key | null) => string;

const PLACEHOLDERS = ["{workbook}", "{key}", "{date}"];

/** Compiles the template of a name or a cell. Doubled braces stand for single ones. */
export function compileTemplate(template: string, scope: TemplateScope): Template {
  const pieces = templatePieces(template).map((piece, i): Template => {
    if (i % 2 === 0) return () => piece;
    return piece === "{{" || piece === "}}" ? () => piece[0]! : placeholder(piece, scope);
  });
  return (key) => pieces.map((piece) => piece(key)).join("");
}

/** Typed text and placeholders by turns: "a{key}" → "a", "{key}", "". */
export function templatePieces(template: string): string[] {
  return template.split(/(\{\{|\}\}|\{[^{}]*\})/);
}

export function requireSplit(scope: Pick<TemplateScope, "isSplit">): void {
  if (!scope.isSplit)
    throw new CopyCullError(
      "{key} has no value, because no sheet is split. Split a sheet, or take {key} out.",
    );
}

function placeholder(written: string, scope: TemplateScope): Template {
  const [, word, code] = /^\{(\w+)(?::(.+))?\}$/s.exec(written) ?? [];
  if (word === "workbook" && !code) return () => scope.workbookName;
  if (word !== "key" && word !== "date") {
    const wayOut =
      didYouMean(written, PLACEHOLDERS) ||
      ` Use ${PLACEHOLDERS.join(", ")}, or double the braces to keep them.`;
    throw new CopyCullError(`${quoted(written)} is not a placeholder.${wayOut}`);
  }
  const format = describeFormat(numberFormatCode(code ?? "date"));
  if (word === "date") {
    const local = scope.today.getTime() - scope.today.getTimezoneOffset() * 60_000;
    return () => displayText(toSerial(local, false), format, false);
  }
  requireSplit(scope);
  if (!code) return (key) => key!.text;
  return (key) =>
    key!.parts
      .map(({ value, text }) =>
        typeof value === "number" ? displayText(value, format, scope.date1904) : text,
      )
      .join(" - ");
}
