import { columnLetter } from "../common/address.ts";
import type { CellMetadata } from "../master/sheetIndex.ts";
import { CellError, type Result } from "../master/values.ts";
import { encodeControls, escapeAttribute, escapeText } from "../package/escape.ts";

/** A cell to be written afresh, where the master's bytes will not do. */
export interface NewCell {
  readonly row: number;
  readonly column: number;
  readonly style: number;
  /** The constant, or the formula's result. */
  readonly value: Result;
  /** The value is a result of an array formula in another cell. */
  readonly isResult?: boolean;
  readonly formula?: string;
  readonly formulaAttributes?: Readonly<Record<string, string>>;
  readonly metadata?: CellMetadata;
}

/** `p` is the sheet's namespace prefix, with its colon. */
export function cellXml(
  p: string,
  { row, column, style, value, isResult, formula, formulaAttributes, metadata }: NewCell,
): string {
  let tag = `<${p}c r="${columnLetter(column)}${row}"`;
  if (style !== 0) tag += ` s="${style}"`;
  let content =
    formula === undefined ? "" : `<${p}f${attributesXml(formulaAttributes)}>${escapeText(formula)}</${p}f>`;

  if (typeof value === "string" && formula === undefined && !isResult) {
    // Inline, so that new text needs no place in the shared strings; and never read as a formula or a number.
    const space = /^\s|\s$|\n/.test(value) ? ' xml:space="preserve"' : "";
    tag += ' t="inlineStr"';
    content = `<${p}is><${p}t${space}>${escapeText(encodeControls(value))}</${p}t></${p}is>`;
  } else if (typeof value === "number") {
    content += `<${p}v>${value}</${p}v>`;
  } else if (value !== null && value !== undefined) {
    const [type, text] =
      value instanceof CellError
        ? ["e", value.code]
        : value === true || value === false
          ? ["b", value ? "1" : "0"]
          : ["str", value];
    tag += ` t="${type}"`;
    content += `<${p}v${/^\s|\s$/.test(text) ? ' xml:space="preserve"' : ""}>${escapeText(encodeControls(text))}</${p}v>`;
  }
  if (metadata?.cm) tag += ` cm="${metadata.cm}"`;
  if (metadata?.vm) tag += ` vm="${metadata.vm}"`;
  return content ? `${tag}>${content}</${p}c>` : `${tag}/>`;
}

function attributesXml(attributes: Readonly<Record<string, string>> | undefined): string {
  let xml = "";
  for (const name in attributes) xml += ` ${name}="${escapeAttribute(attributes[name]!)}"`;
  return xml;
}
