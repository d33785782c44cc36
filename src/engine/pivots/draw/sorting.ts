// Sorting by value. A field that is sorted by label lists its entries in that order already.
import { compareNumbers } from "../../master/values.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Axis, Group } from "./axis.ts";
import type { Crosstab } from "./crosstab.ts";
import { listIn, VALUES, VALUES_IN_AREA, type Field } from "./design.ts";

export function sortByValues(table: Crosstab): void {
  const { rows, columns, design } = table;
  sortAxis(rows, columns, savedOrder(design.rows, listIn(design.xml, "rowItems")), (own, other, value) =>
    table.figure(own, other, value),
  );
  sortAxis(columns, rows, savedOrder(design.columns, listIn(design.xml, "colItems")), (own, other, value) =>
    table.figure(other, own, value),
  );
}

function sortAxis(
  axis: Axis,
  across: Axis,
  tieBreak: (group: Group) => number,
  figure: (own: Group, other: Group | undefined, value: number) => unknown,
): void {
  axis.fields.forEach(({ xml }, level) => {
    const references = xml.child("autoSortScope")?.findAll("reference");
    const sign = { ascending: 1, descending: -1 }[xml.get("sortType") ?? ""];
    if (!references || !sign) return;
    const pick = (field: number): number | undefined => {
      const item = references.find((each) => each.number("field") === field)?.child("x");
      return item && (item.number("v") ?? 0);
    };
    // It may be sorted by one column's figures, and not by the totals.
    const other = across.find(across.fields.flatMap(({ index }) => pick(index) ?? []));
    const value = pick(VALUES_IN_AREA) ?? 0;
    for (const parent of axis.levels[level]!) {
      const ranked = [...parent.children].map(([position, group]) => {
        const size = figure(group, other, value);
        return { position, group, size: typeof size === "number" ? size : -Number.MAX_VALUE };
      });
      ranked.sort((a, b) => sign * compareNumbers(a.size, b.size) || tieBreak(a.group) - tieBreak(b.group));
      parent.children = new Map(ranked.map(({ position, group }) => [position, group]));
    }
  });
}

/** Excel's order among equal figures depends on earlier sorts, so that of its saved lines stands, if there are any. */
function savedOrder(fields: readonly Field[], lines: readonly XmlElement[]): (group: Group) => number {
  let ranks: Map<string, number> | undefined;
  const read = (): Map<string, number> => {
    const found = new Map<string, number>();
    let path: number[] = [];
    for (const line of lines.filter((each) => (each.get("t") ?? "data") === "data")) {
      path = [...path.slice(0, line.number("r") ?? 0), ...line.children().map((x) => x.number("v") ?? 0)];
      const items = path.filter((_, level) => fields[level]?.index !== VALUES);
      items.forEach((_, level) => {
        const key = String(items.slice(0, level + 1));
        if (!found.has(key)) found.set(key, found.size);
      });
    }
    return found;
  };
  return ({ path }) => (ranks ??= read()).get(String(path)) ?? 0;
}
