// A sheet may have a link in every row. A copy starts with only those of its own rows, and so costs no more than they do.
import { parseArea } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Sheet } from "../master/workbook.ts";
import { relationshipsPart } from "../package/relationships.ts";
import { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { itemsOf } from "./tools/longLists.ts";

/** The positions of a list's items: those that go with one row, by that row, and all others. */
class ByRow {
  private readonly others: number[] = [];
  private readonly byRow = new Map<number, number[]>();
  private lastRow = 0;

  constructor(
    private readonly list: XmlElement,
    rowsOf: (item: XmlElement) => readonly number[] | undefined,
  ) {
    itemsOf(list).forEach((item, at) => {
      const rows = rowsOf(item);
      if (!rows) this.others.push(at);
      for (const row of rows ?? []) {
        if (!this.byRow.get(row)?.push(at)) this.byRow.set(row, [at]);
        this.lastRow = Math.max(this.lastRow, row);
      }
    });
  }

  /** The list without the items of removed rows, unless that is all of it. */
  thinned({ map }: WorkingSheet): XmlElement | undefined {
    const kept = new Set(this.others);
    for (const { rows } of map.lanes)
      rows.forEachKept({ first: 1, last: this.lastRow }, (row) =>
        this.byRow.get(row)?.forEach((at) => kept.add(at)),
      );
    const { list } = this;
    const items = itemsOf(list);
    if (kept.size === items.length) return undefined;
    const own = [...kept].sort((a, b) => a - b).map((at) => items[at]!.clone());
    return Object.assign(XmlElement.of(list.tag, list.attributes, own), { changed: true, thinned: true });
  }
}

function rowOf(link: XmlElement): [number] | undefined {
  const area = parseArea(link.get("ref") ?? "");
  return area && area.top === area.bottom ? [area.top] : undefined;
}

const linksOf = once((list: XmlElement) => new ByRow(list, rowOf));

/** The sheet's relationships. One goes with rows if nothing but links in single rows names it. */
const targetsOf = once(({ xml, part, workbook: { parts } }: Sheet) => {
  const name = parts.find(relationshipsPart(part!));
  if (!name) return undefined;
  const rowsById = new Map<string, number[]>();
  const shared = new Set<string>();
  for (const element of xml.findAll()) {
    const rows = element.name === "hyperlink" ? rowOf(element) : undefined;
    for (const [attribute, id] of Object.entries(element.attributes)) {
      if (!attribute.includes(":")) continue;
      if (!rows) shared.add(id);
      else if (!rowsById.get(id)?.push(rows[0])) rowsById.set(id, [...rows]);
    }
  }
  for (const id of shared) rowsById.delete(id);
  return { name, items: new ByRow(parts.xml(name), (target) => rowsById.get(target.get("Id") ?? "")) };
});

export const linksInKeptRows: Feature = {
  cells({ movedSheets, parts }) {
    for (const sheet of movedSheets) {
      const { part, xml } = sheet.master;
      const list = xml.child("hyperlinks");
      const links = list && linksOf(list).thinned(sheet);
      if (!part || !links) continue;
      parts.replace(
        part,
        xml.clone((element) => (element === list ? links : undefined)),
      );
      const targets = targetsOf(sheet.master);
      const own = targets?.items.thinned(sheet);
      if (own) parts.replace(targets!.name, own);
    }
  },
};
