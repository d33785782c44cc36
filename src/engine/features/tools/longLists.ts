// Caches have lists as long as the master's data. A copy starts them empty and takes only the items that it keeps.
import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { XmlElement } from "../../package/xmlElement.ts";

/** Gives a function that starts a copy's tree of a part afresh, with the lists of these names empty. */
export function withoutLists(...names: string[]): (copy: WorkingCopy, part: string) => XmlElement {
  const emptied = once((master: XmlElement) => {
    const root = master.clone();
    for (const list of root.findAll(...names)) list.replaceWith([new XmlElement(list.tag, list.attributes)]);
    return root;
  });
  return ({ parts, workbook }, part) => parts.replace(part, emptied(workbook.parts.xml(part)).clone());
}

/** The children of one of the master's lists. */
export const itemsOf = once((list: XmlElement): readonly XmlElement[] => list.children());

export function fill(list: XmlElement, items: readonly XmlElement[]): void {
  for (const item of items) list.insert(item);
  if (list.get("count") !== undefined) list.set("count", items.length);
}

/** Removes an item, and its list too if it was the last. */
export function removeFromList(item: XmlElement): void {
  const list = item.parent;
  item.remove();
  if (list && !list.child(item.name)) list.remove();
}
