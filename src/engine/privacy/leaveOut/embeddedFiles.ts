import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import { forEachShapePart, removeOleObjects } from "./objects.ts";

export function hasEmbeddedFile({ part, workbook: { parts } }: Sheet): boolean {
  const owners = part ? [...parts.reachableFrom(part)] : [];
  return owners.some((owner) => parts.related(owner, "oleObject", "package").length > 0);
}

/** An object goes with its picture, which shows the file's content. A chart only loses the workbook behind it. */
export function removeEmbeddedFiles({ sheets, parts }: WorkingCopy): void {
  for (const sheet of sheets.filter(({ master }) => hasEmbeddedFile(master))) {
    removeOleObjects(sheet, (entry) => entry.relationshipId !== undefined);
    forEachShapePart(sheet, (element, part) => {
      if (element.name === "externalData" && parts.target(part, element.relationshipId)) element.remove();
    });
    for (const owner of parts.reachableFrom(sheet.master.part!))
      for (const file of parts.related(owner, "oleObject", "package")) parts.remove(file);
  }
}
