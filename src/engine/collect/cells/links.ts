import { parseArea } from "../../common/address.ts";
import { CellMap } from "../../common/cellMap.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { SideColumn } from "./sideColumn.ts";

/** The targets of a sheet's links to places outside the workbook. A link over several cells counts for the first. */
export const linksOn = once(({ xml, part, workbook }: Sheet): CellMap<string> => {
  const links = new CellMap<string>();
  const elements = xml.child("hyperlinks")?.children() ?? [];
  if (!part || elements.length === 0) return links;
  const external = workbook.parts.relationships(part).filter((link) => link.external);
  const targets = new Map(external.map(({ id, target }) => [id, target]));
  for (const element of elements) {
    const area = parseArea(element.get("ref") ?? "");
    const target = targets.get(element.relationshipId ?? "");
    const location = element.get("location");
    if (area && target && !target.startsWith("#"))
      links.set(area.top, area.left, location ? `${target}#${location}` : target);
  }
  return links;
});

/** Where a cell links to, by a link of its own or by a formula such as `HYPERLINK("https://…", "receipt")`. */
export function linkAt(column: SideColumn, row: number): string | undefined {
  const formula = column.formula(row);
  if (formula?.functions[0] !== "HYPERLINK") return linksOn(column.sheet).get(row, column.column);
  const [, target] =
    /^\s*HYPERLINK\(\s*"((?:[^"#]|"")(?:[^"]|"")*)"\s*[,)]/i.exec(formula.textAt(row, column.column)) ?? [];
  return target?.replaceAll('""', '"');
}

export function isWebLink(target: string): boolean {
  return /^(https?:\/\/|mailto:)/i.test(target);
}

export function isSameLink(a: string | undefined, b: string | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && plainLink(a) === plainLink(b));
}

const targetsOn = once((sheet: Sheet): Set<string> => {
  const targets = new Set<string>();
  linksOn(sheet).forEach((target) => targets.add(plainLink(target)));
  return targets;
});

export function hasLinkTo(sheet: Sheet, target: string): boolean {
  return targetsOn(sheet).has(plainLink(target));
}

/** Programs add a last slash, and differ in case and in what they percent-encode. */
function plainLink(target: string): string {
  const plain = target.replace(/\/(?=$|[#?])/, "").toLowerCase();
  try {
    return decodeURIComponent(plain);
  } catch {
    return plain;
  }
}
