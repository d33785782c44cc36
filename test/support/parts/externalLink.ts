import { escape, MAIN, RELATIONSHIPS, SPREADSHEETML, type PartSpec } from "../build.ts";

/** A link to another workbook, with the values that it last read from each sheet's column A. */
export function externalLink(
  number: number,
  file: string,
  sheets: Record<string, (string | number)[]>,
): PartSpec {
  const names = Object.keys(sheets).map((name) => `<sheetName val="${escape(name)}"/>`);
  const cell = (value: string | number, i: number) =>
    `<row r="${i + 1}"><cell r="A${i + 1}"${typeof value === "string" ? ' t="str"' : ""}><v>${escape(String(value))}</v></cell></row>`;
  const data = Object.values(sheets).map(
    (values, i) => `<sheetData sheetId="${i}">${values.map(cell).join("")}</sheetData>`,
  );
  return {
    id: `link${number}`,
    type: "externalLink",
    name: `xl/externalLinks/externalLink${number}.xml`,
    contentType: `${SPREADSHEETML}.externalLink+xml`,
    content:
      `<externalLink xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><externalBook r:id="path">` +
      `<sheetNames>${names.join("")}</sheetNames><sheetDataSet>${data.join("")}</sheetDataSet></externalBook></externalLink>`,
    parts: [{ id: "path", type: "externalLinkPath", name: file }],
  };
}

/** Gives an `edit` that lists links in the workbook, where the schema wants them. */
export const listLinks =
  (...links: PartSpec[]) =>
  (xml: string) =>
    xml.replace(
      "</sheets>",
      `</sheets><externalReferences>${links.map(({ id }) => `<externalReference r:id="${id}"/>`).join("")}</externalReferences>`,
    );

/** Each is the raw content of a `connection` by its name. Their ids count from 1. */
export const connections = (contents: Record<string, string>): PartSpec => ({
  id: "connections",
  type: "connections",
  name: "xl/connections.xml",
  contentType: `${SPREADSHEETML}.connections+xml`,
  content: `<connections xmlns="${MAIN}">${Object.entries(contents)
    .map(
      ([name, content], i) =>
        `<connection id="${i + 1}" name="${name}" type="1" refreshedVersion="6">${content}</connection>`,
    )
    .join("")}</connections>`,
});

export const queryTable = (connection: number): PartSpec => ({
  id: "query",
  type: "queryTable",
  name: `xl/queryTables/queryTable${connection}.xml`,
  contentType: `${SPREADSHEETML}.queryTable+xml`,
  content: `<queryTable xmlns="${MAIN}" name="Query${connection}" connectionId="${connection}"/>`,
});
