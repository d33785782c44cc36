import { parseArea } from "../common/address.ts";
import type { TableShape } from "../formula/structured.ts";
import { damaged } from "../package/damage.ts";
import { decodeControls } from "../package/escape.ts";
import type { XmlElement } from "../package/xmlElement.ts";

export interface Table extends TableShape {
  readonly part: string;
  /** The name that formulas use. */
  readonly name: string;
}

export function readTable(part: string, root: XmlElement): Table {
  const area = parseArea(root.get("ref") ?? "");
  if (!area) throw damaged(`the table in its part ${part} has no range`);
  const hasHeader = root.number("headerRowCount") !== 0;
  const hasTotals = (root.number("totalsRowCount") ?? 0) > 0;
  return {
    part,
    name: root.get("displayName") ?? root.get("name") ?? "",
    area,
    body: { ...area, top: area.top + Number(hasHeader), bottom: area.bottom - Number(hasTotals) },
    hasHeader,
    hasTotals,
    columns: root.findAll("tableColumn").map((column) => decodeControls(column.get("name") ?? "")),
  };
}
