// Rich values are lists in several parts that refer to each other's items by position.
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { fill, itemsOf } from "../tools/longLists.ts";
import { dropUnusedLinks } from "../tools/unusedLinks.ts";

/** Each list's relationship, and its element where that is not the part's root. */
const LISTS = {
  values: { kind: "rdRichValue" },
  arrays: { kind: "rdArray" },
  bagArrays: { kind: "rdSupportingPropertyBag", name: "spbArrays" },
  bags: { kind: "rdSupportingPropertyBag", name: "spbData" },
  pictures: { kind: "richValueRel" },
  webPictures: { kind: "rdRichValueWebImage" },
} as const;
type List = keyof typeof LISTS;

/** The parts that describe the items of a list. */
const STRUCTURES: Partial<Record<List, string>> = {
  values: "rdRichValueStructure",
  bags: "rdSupportingPropertyBagStructure",
};
const SHARED_PARTS = ["rdRichValueTypes", "richStyles"];

/** The list that a value is a position in, by its key's name or its type. */
const BY_NAME = new Map<string | undefined, List>([
  ["_rvRel:LocalImageIdentifier", "pictures"],
  ["WebImageIdentifier", "webPictures"],
]);
const BY_TYPE = new Map<string | undefined, List>([
  ["r", "values"],
  ["a", "arrays"],
  ["spb", "bags"],
  ["spba", "bagArrays"],
]);

/** Keeps the rich values at these positions and all that they lead to. Returns their new positions. */
export function keepRichValues(positions: readonly number[], copy: WorkingCopy): ReadonlyMap<number, number> {
  const { workbook, parts } = copy;
  if (positions.length === 0) {
    const kinds = [
      ...Object.values(LISTS).map(({ kind }) => kind),
      ...Object.values(STRUCTURES),
      ...SHARED_PARTS,
    ];
    for (const part of workbook.parts.related(workbook.part, ...kinds)) parts.remove(part);
    return new Map();
  }
  const numbers = reachedFrom(positions, workbook);
  const written = new Set<string>();
  for (const [list, kept] of numbers) {
    const found = findList(list, workbook);
    if (!found) continue;
    const items = [...kept.keys()].map((position) => itemsOf(found.element)[position]!.clone());
    for (const item of items) {
      for (const { target, value } of referencesIn(item, list, workbook)) {
        value.text = String(numbers.get(target)!.get(Number(value.text)) ?? value.text);
      }
    }
    writeList(found, items, copy, written);
  }
  for (const part of written) {
    if (parts.xml(part).children().length > 0) dropUnusedLinks(copy, part);
    else parts.remove(part);
  }
  return numbers.get("values")!;
}

/** For each list, the new position of each item that is needed. The items keep their order. */
function reachedFrom(positions: readonly number[], workbook: Workbook): Map<List, Map<number, number>> {
  const reached = new Map((Object.keys(LISTS) as List[]).map((list) => [list, new Set<number>()]));
  const lists = new Map([...reached.keys()].map((list) => [list, findList(list, workbook)?.element]));
  const pending = positions.map((position): [List, number] => ["values", position]);
  for (const [list, position] of pending) {
    const element = lists.get(list);
    const item = element && itemsOf(element)[position];
    if (!item || item.name === "extLst" || reached.get(list)!.has(position)) continue;
    reached.get(list)!.add(position);
    for (const { target, value } of referencesIn(item, list, workbook))
      pending.push([target, Number(value.text)]);
  }
  return new Map([...reached].map(([list, kept]) => [list, renumbered(kept)]));
}

export function renumbered(kept: Iterable<number>): Map<number, number> {
  return new Map([...new Set(kept)].sort((a, b) => a - b).map((position, i) => [position, i]));
}

function referencesIn(
  item: XmlElement,
  list: List,
  workbook: Workbook,
): { target: List; value: XmlElement }[] {
  const kind = STRUCTURES[list];
  const [part] = kind ? workbook.parts.related(workbook.part, kind) : [];
  const structure = part ? itemsOf(workbook.parts.xml(part))[item.number("s") ?? 0] : undefined;
  return item.children("v").flatMap((value, i) => {
    // The values of an array carry their own types.
    const key = structure ? itemsOf(structure)[i] : value;
    const target = BY_NAME.get(key?.get("n")) ?? BY_TYPE.get(key?.get("t"));
    return target && value.text !== "" ? { target, value } : [];
  });
}

interface FoundList {
  readonly part: string;
  readonly element: XmlElement;
}

function findList(list: List, { parts, part: owner }: Workbook): FoundList | undefined {
  const { kind, name }: { kind: string; name?: string } = LISTS[list];
  const [part] = parts.related(owner, kind);
  const element = part && (name ? parts.xml(part).child(name) : parts.xml(part));
  return part && element ? { part, element } : undefined;
}

/** Two lists may share a part, so `written` tells which parts have been started afresh. */
function writeList(
  { part, element }: FoundList,
  items: XmlElement[],
  { parts }: WorkingCopy,
  written: Set<string>,
): void {
  const { tag, attributes } = element.parent ?? element;
  const root = written.has(part) ? parts.xml(part) : parts.replace(part, new XmlElement(tag, attributes));
  written.add(part);
  if (items.length === 0) return;
  fill(element.parent ? root.insert(new XmlElement(element.tag, element.attributes)) : root, items);
}
