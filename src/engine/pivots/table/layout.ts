// Where a pivot table's definition says that it stands, and what it says is in each of its rows and columns.
import { formatArea, type Area } from "../../common/address.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Drawing } from "../draw/drawing.ts";
import type { Line } from "../draw/lines.ts";

/** What follows each list of lines in a definition. */
const AFTER_COLUMNS = [
  "pageFields",
  "dataFields",
  "formats",
  "conditionalFormats",
  "chartFormats",
  "pivotHierarchies",
  "pivotTableStyleInfo",
  "filters",
  "rowHierarchiesUsage",
  "colHierarchiesUsage",
  "extLst",
];
const AFTER_ROWS = ["colFields", "colItems", ...AFTER_COLUMNS];

export function writeLayout(
  root: XmlElement,
  body: Area,
  { rows, columns, frame, pages, design }: Drawing,
): void {
  const location = root.child("location")!.set("ref", formatArea(body));
  location.set("firstHeaderRow", frame.firstHeaderRow);
  location.set("firstDataRow", frame.headerRows).set("firstDataCol", frame.labelColumns);
  if (pages.length > 0) {
    const count = (places: readonly number[]): number => new Set(places).size;
    location
      .set("rowPageCount", count(pages.map(({ row }) => row)))
      .set("colPageCount", count(pages.map(({ column }) => column)));
  }
  const isBare = design.rows.length + design.columns.length + design.values.length === 0;
  clearLayout(root);
  if (isBare) return;
  writeLines(root, "rowItems", rows, AFTER_ROWS);
  writeLines(root, "colItems", columns, AFTER_COLUMNS);
}

/** A refresh lays the rows and columns out anew. */
export function clearLayout(root: XmlElement): void {
  for (const lines of root.children("rowItems", "colItems")) lines.remove();
}

function writeLines(root: XmlElement, name: string, lines: readonly Line[], before: readonly string[]): void {
  if (lines.length === 0) return;
  const { prefix } = root;
  const list = root.add(name, { count: String(lines.length) }, before);
  for (const { type, path, repeated, value } of lines) {
    const attributes: Record<string, string> = {};
    if (type !== "data") attributes.t = type;
    if (repeated > 0) attributes.r = String(repeated);
    if (value) attributes.i = String(value);
    const positions = type === "grand" ? [0] : path.slice(repeated);
    const items = positions.map((v) => new XmlElement(`${prefix}x`, v ? { v: String(v) } : {}));
    list.insert(XmlElement.of(`${prefix}i`, attributes, items));
  }
}
