import { columnLetter, formatAddress } from "../common/address.ts";
import type { Platform } from "../common/platform.ts";
import { encode } from "../package/bytes.ts";
import { encodeControls, escapeAttribute, escapeText } from "../package/escape.ts";
import { XML_DECLARATION } from "../package/xml.ts";
import { writeZip } from "../package/zipWriter.ts";

export type PlainValue = string | number | null;

/** A list under its headers. */
export interface PlainSheet {
  /** Must be a legal one. */
  readonly name: string;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly PlainValue[])[];
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const WIDEST = 60;

/** The second has the format Text, so that editing a cell does not make a formula or a number of it. */
const [NUMBER, TEXT, HEADER] = [0, 1, 2];
const STYLES =
  `<styleSheet xmlns="${MAIN}"><fonts count="2">${font("")}${font("<b/>")}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  `<cellXfs count="3">${style(0, 0)}${style(49, 0)}${style(49, 1)}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

/** A new workbook that holds one list on each sheet, for what CopyCull has to report. Text stays text, whatever it looks like. */
export async function writePlainWorkbook(
  content: PlainSheet | readonly PlainSheet[],
  platform: Platform,
): Promise<Uint8Array> {
  const sheets = [content]
    .flat()
    .map((sheet, i) => ({ ...sheet, number: i + 1, part: `worksheets/sheet${i + 1}` }));
  const tabs = sheets.map(
    ({ name, number }) => `<sheet name="${escapeAttribute(name)}" sheetId="${number}" r:id="rId${number}"/>`,
  );
  const type = (part: string, kind: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const parts = {
    "[Content_Types].xml":
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${type("workbook", "sheet.main")}${sheets.map(({ part }) => type(part, "worksheet")).join("")}${type("styles", "styles")}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml":
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
      `<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheets.map(({ part }) => ["worksheet", `${part}.xml`] as const),
      ["styles", "styles.xml"],
    ]),
    ...Object.fromEntries(sheets.map((sheet) => [`xl/${sheet.part}.xml`, worksheet(sheet)])),
    "xl/styles.xml": STYLES,
  };
  const entries = Object.entries(parts).map(async ([name, xml]) => ({
    name,
    stored: false,
    ...(await platform.deflate(encode(XML_DECLARATION + xml))),
  }));
  return writeZip(await Promise.all(entries));
}

function worksheet({ headers, rows }: PlainSheet): string {
  const all = [headers, ...rows];
  const columns = headers.map((_, i) => {
    const longest = all.reduce((most, row) => Math.max(most, String(row[i] ?? "").length), 0);
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(Math.ceil(longest * 1.2) + 3, WIDEST)}" customWidth="1"/>`;
  });
  const lines = all.map(
    (values, i) =>
      `<row r="${i + 1}">${values.map((value, at) => cell(value, i + 1, at + 1)).join("")}</row>`,
  );
  return (
    `<worksheet xmlns="${MAIN}"><dimension ref="A1:${columnLetter(headers.length)}${all.length}"/>` +
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.join("")}</cols><sheetData>${lines.join("")}</sheetData></worksheet>`
  );
}

function cell(value: PlainValue, row: number, column: number): string {
  if (value === null || value === "") return "";
  const start = `<c r="${formatAddress(row, column)}"`;
  if (typeof value === "number") return `${start} s="${NUMBER}"><v>${value}</v></c>`;
  const text = escapeText(encodeControls(value));
  return `${start} s="${row === 1 ? HEADER : TEXT}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function relationships(targets: readonly (readonly [kind: string, target: string])[]): string {
  const links = targets.map(
    ([kind, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

function font(bold: string): string {
  return `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`;
}

function style(format: number, font: number): string {
  return `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
}
