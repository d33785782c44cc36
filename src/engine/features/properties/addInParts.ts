import { ADD_IN_ID, RECIPES_SETTING } from "../../common/addIn.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** Installed from Microsoft's store, an add-in goes by the store's id, so its recipes identify it too. */
const isOwn = (part: XmlElement): boolean =>
  part.findAll("reference").some((reference) => reference.get("id")?.toLowerCase().includes(ADD_IN_ID)) ||
  part.findAll("property").some((property) => property.get("name") === RECIPES_SETTING);
import { memoryPartsOf } from "./memoryParts.ts";

export const ownPartsOf = once(({ parts }: Workbook): string[] =>
  parts.entries
    .map(({ name }) => name)
    .filter((part) => /webextension[^/]*\.xml$/i.test(part))
    .filter((part) => isOwn(parts.xml(part))),
);

/**
 * Saved recipes name every key, what was collected is the master's own business, and a task pane entry shows an error to
 * readers who lack the add-in.
 */
export function removeAddInParts({ workbook, parts }: WorkingCopy): void {
  for (const part of memoryPartsOf(workbook)) parts.remove(part);
  const own = ownPartsOf(workbook);
  if (own.length === 0) return;
  for (const list of parts.related(PACKAGE_ROOT, "webextensiontaskpanes")) {
    const root = parts.xml(list);
    for (const pane of root.children("taskpane")) {
      if (own.includes(parts.target(list, pane.child("webextensionref")?.relationshipId) ?? ""))
        pane.remove();
    }
    if (!root.child("taskpane")) parts.remove(list);
  }
  for (const part of own) parts.remove(part);
}
