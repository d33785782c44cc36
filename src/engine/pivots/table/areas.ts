import type { XmlElement } from "../../package/xmlElement.ts";
import { removeFromList } from "../../features/tools/longLists.ts";

/** Removes a `pivotArea`, with the format or the sort order that it belongs to. A conditional format may have several. */
export function removeArea(area: XmlElement): void {
  const owner = area.parent;
  if (!owner) return;
  if (owner.name === "autoSortScope") {
    owner.parent?.set("sortType", undefined);
    owner.remove();
  } else if (owner.name !== "pivotAreas") removeFromList(owner);
  else if (owner.children().length > 1) area.remove();
  else removeFromList(owner.parent!);
}
