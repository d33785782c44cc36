// Builds small workbooks from a description, with none of the product's code.
import { strToU8, zipSync } from "fflate";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
export const SPREADSHEETML = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export type Value = string | number | boolean | null | undefined;

/** `f` is a formula and `v` its stored result or a constant; `fAttributes` and `attributes` are raw XML. */
export interface CellSpec {
  v?: Value;
  error?: string;
  f?: string;
  fAttributes?: string;
  attributes?: string;
  format?: string;
  inline?: boolean;
}

/** A part, the relationship to it from its owner, and the parts that it owns. Without `content` it is external. */
export interface PartSpec {
  id: string;
  /** A whole type, or the last word of an ordinary one. */
  type: string;
  name: string;
  contentType?: string;
  content?: string | Uint8Array;
  parts?: PartSpec[];
}

export interface TableSpec {
  name: string;
  ref: string;
  totals?: boolean;
  /** Raw XML inside the `autoFilter`. */
  filter?: string;
  /** What follows the name in a `tableColumn`, by that name: attributes, ">" and children. */
  columns?: Record<string, string>;
}

export interface SheetSpec {
  rows: (Value | CellSpec)[][];
  /** Raw attributes by row number. */
  rowAttributes?: Record<number, string>;
  /** Raw XML before and after `sheetData`. */
  before?: string;
  after?: string;
  /** Raw XML inside `extLst`. */
  extensions?: string;
  state?: "hidden" | "veryHidden";
  tables?: TableSpec[];
  parts?: PartSpec[];
}

export interface BookSpec {
  /** A name may end in "@0" to be local to that sheet. */
  names?: Record<string, string>;
  date1904?: boolean;
  /** Raw XML before `sheets`, and after `definedNames`. */
  before?: string;
  after?: string;
  parts?: PartSpec[];
  rootParts?: PartSpec[];
  /** A last word on each XML part. */
  edit?: (xml: string, name: string) => string;
}

export const escape = (text: string) =>
  text.replace(/[&<>"]/g, (c) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[c]};`);
export const letter = (column: number): string =>
  (column > 26 ? letter(Math.floor((column - 1) / 26)) : "") + String.fromCharCode(65 + ((column - 1) % 26));

/** A formula with its stored result. */
export const f = (formula: string, v?: Value): CellSpec => ({ f: formula, v });

/** A date cell, in the 1900 system unless told otherwise. */
export const date = (iso: string, { format = "yyyy-mm-dd", date1904 = false } = {}): CellSpec => ({
  v:
    (Date.parse(`${iso}${iso.includes("T") ? "Z" : ""}`) - Date.UTC(1899, 11, 30)) / 86_400_000 -
    (date1904 ? 1462 : 0),
  format,
});

export function buildWorkbook(
  sheets: Record<string, SheetSpec | SheetSpec["rows"]>,
  book: BookSpec = {},
): Uint8Array {
  const strings = new Map<string, number>();
  const formats = new Map<string, number>();
  const numbered = (known: Map<string, number>, item: string) =>
    known.get(item) ?? known.set(item, known.size).size - 1;
  let tableCount = 0;

  function cellXml(spec: Value | CellSpec, address: string) {
    if (spec === null || spec === undefined) return "";
    const { v, error, f, fAttributes, attributes, format, inline }: CellSpec =
      typeof spec === "object" ? spec : { v: spec };
    const formula = f === undefined ? "" : `<f${fAttributes ? ` ${fAttributes}` : ""}>${escape(f)}</f>`;
    let [type, value] = ["", v === null || v === undefined ? "" : `<v>${Number(v)}</v>`];
    if (error) [type, value] = ["e", `<v>${error}</v>`];
    else if (typeof v === "boolean") type = "b";
    else if (typeof v === "string" && (f !== undefined || inline === false))
      [type, value] = ["str", `<v>${escape(v)}</v>`];
    else if (typeof v === "string" && inline)
      [type, value] = ["inlineStr", `<is><t xml:space="preserve">${escape(v)}</t></is>`];
    else if (typeof v === "string") [type, value] = ["s", `<v>${numbered(strings, v)}</v>`];
    const style = format ? ` s="${numbered(formats, format) + 1}"` : "";
    return `<c r="${address}"${style}${type && ` t="${type}"`}${attributes ? ` ${attributes}` : ""}>${formula}${value}</c>`;
  }

  function tablePart(
    { name, ref, totals, filter = "", columns = {} }: TableSpec,
    rows: SheetSpec["rows"],
  ): PartSpec {
    const id = ++tableCount;
    const [, left, top, right, bottom] = /([A-Z])(\d+):([A-Z])(\d+)/.exec(ref)!;
    const headers = rows[Number(top) - 1].slice(
      left.charCodeAt(0) - 65,
      right.charCodeAt(0) - 64,
    ) as string[];
    const columnsXml = headers.map(
      (header, i) =>
        `<tableColumn id="${i + 1}" name="${escape(header)}" ${columns[header] ?? ">"}</tableColumn>`,
    );
    const content =
      `<table xmlns="${MAIN}" id="${id}" name="${name}" displayName="${name}" ref="${ref}"${totals ? ' totalsRowCount="1"' : ""}>` +
      `<autoFilter ref="${left}${top}:${right}${Number(bottom) - Number(!!totals)}">${filter}</autoFilter>` +
      `<tableColumns count="${headers.length}">${columnsXml.join("")}</tableColumns></table>`;
    return {
      id: `table${id}`,
      type: "table",
      name: `xl/tables/table${id}.xml`,
      contentType: `${SPREADSHEETML}.table+xml`,
      content,
    };
  }

  const specs = Object.values(sheets).map((sheet): SheetSpec =>
    Array.isArray(sheet) ? { rows: sheet } : sheet,
  );
  const sheetParts = specs.map(
    (
      { rows, rowAttributes = {}, before = "", after = "", extensions, tables = [], parts = [] },
      i,
    ): PartSpec => {
      const rowsXml = rows.map((cells, r) => {
        const content = cells.map((cell, c) => cellXml(cell, letter(c + 1) + (r + 1))).join("");
        return content || rowAttributes[r + 1]
          ? `<row r="${r + 1}"${rowAttributes[r + 1] ? ` ${rowAttributes[r + 1]}` : ""}>${content}</row>`
          : "";
      });
      const tableParts = tables.map((table) => tablePart(table, rows));
      const links = tableParts.map(({ id }) => `<tablePart r:id="${id}"/>`).join("");
      const content =
        `<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${before}<sheetData>${rowsXml.join("")}</sheetData>${after}` +
        `${links && `<tableParts count="${tables.length}">${links}</tableParts>`}${extensions ? `<extLst>${extensions}</extLst>` : ""}</worksheet>`;
      const name = `xl/worksheets/sheet${i + 1}.xml`;
      return {
        id: `sheet${i + 1}`,
        type: "worksheet",
        name,
        contentType: `${SPREADSHEETML}.worksheet+xml`,
        content,
        parts: [...parts, ...tableParts],
      };
    },
  );

  const sheetsXml = Object.keys(sheets).map(
    (name, i) =>
      `<sheet name="${escape(name)}" sheetId="${i + 1}"${specs[i].state ? ` state="${specs[i].state}"` : ""} r:id="sheet${i + 1}"/>`,
  );
  const namesXml = Object.entries(book.names ?? {}).map(([key, formula]) => {
    const [name, sheet] = key.split("@");
    return `<definedName name="${name}"${sheet ? ` localSheetId="${sheet}"` : ""}>${escape(formula)}</definedName>`;
  });
  const own = (name: string, content: string): PartSpec => ({
    id: name,
    type: name,
    name: `xl/${name}.xml`,
    contentType: `${SPREADSHEETML}.${name}+xml`,
    content,
  });
  const workbook: PartSpec = {
    id: "book",
    type: "officeDocument",
    name: "xl/workbook.xml",
    contentType: `${SPREADSHEETML}.sheet.main+xml`,
    content:
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${book.date1904 ? '<workbookPr date1904="1"/>' : ""}${book.before ?? ""}` +
      `<sheets>${sheetsXml.join("")}</sheets>${namesXml.length > 0 ? `<definedNames>${namesXml.join("")}</definedNames>` : ""}${book.after ?? ""}</workbook>`,
    parts: [
      ...sheetParts,
      own(
        "sharedStrings",
        `<sst xmlns="${MAIN}">${[...strings.keys()].map((text) => `<si><t xml:space="preserve">${escape(text)}</t></si>`).join("")}</sst>`,
      ),
      own("styles", stylesXml([...formats.keys()])),
      ...(book.parts ?? []),
    ],
  };
  return zipParts([workbook, ...(book.rootParts ?? [])], book.edit);
}

function stylesXml(formats: string[]) {
  const codes = formats
    .map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escape(code)}"/>`)
    .join("");
  const style = (id: number) =>
    `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`;
  return (
    `<styleSheet xmlns="${MAIN}">${codes && `<numFmts count="${formats.length}">${codes}</numFmts>`}` +
    '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
    `<cellXfs count="${formats.length + 1}">${style(0)}${formats.map((_, i) => style(164 + i)).join("")}</cellXfs>` +
    '<dxfs count="1"><dxf><font><b/></font></dxf></dxfs></styleSheet>'
  );
}

function zipParts(roots: PartSpec[], edit: BookSpec["edit"] = (xml) => xml) {
  const files: Record<string, Uint8Array> = {};
  const overrides = new Map<string, string | undefined>();
  const put = (name: string, content: string | Uint8Array) =>
    (files[name] = typeof content === "string" ? strToU8(edit(content, name)) : content);

  function link(owner: string, parts: PartSpec[]) {
    const links = parts.map(({ id, type, name, contentType, content, parts: owned }) => {
      const start = `<Relationship Id="${id}" Type="${type.includes("/") ? type : `${RELATIONSHIPS}/${type}`}"`;
      if (content === undefined) return `${start} Target="${escape(name)}" TargetMode="External"/>`;
      put(name, content);
      overrides.set(name, contentType);
      if (owned?.length) link(name, owned);
      return `${start} Target="/${name}"/>`;
    });
    put(
      owner.replace(/[^/]*$/, "_rels/$&.rels"),
      `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${links.join("")}</Relationships>`,
    );
  }

  link("", roots);
  put(
    "[Content_Types].xml",
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>' +
      `${[...overrides].map(([name, type]) => `<Override PartName="/${name}" ContentType="${type ?? "application/xml"}"/>`).join("")}</Types>`,
  );
  return zipSync(files, { level: 1, mtime: new Date(2020, 0, 1) });
}
