import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { Feature } from "../../copy/feature.ts";
import { labelOf } from "./sensitivityLabel.ts";
import { removeAddInParts } from "./addInParts.ts";
import { followLinkedProperties } from "./linkedProperties.ts";
import { strayPartsOf } from "./strayParts.ts";

/** What a file holds about the workbook rather than in it. */
export const properties: Feature = {
  review({ workbook, recipe, staysMaster, findings }) {
    const label =
      staysMaster || recipe.leaveOut?.includes("sensitivityLabel") ? undefined : labelOf(workbook);
    if (label) findings.add("sensitivityLabel", label);
    if (signatures(workbook).length > 0) findings.add("signatureRemoved", {});
    if (revisionLogs(workbook).length > 0) findings.add("historyRemoved", {});
  },

  parts(copy) {
    const { workbook, parts } = copy;
    if (!copy.options.staysMaster) removeAddInParts(copy);
    followLinkedProperties(copy);
    for (const part of signatures(workbook)) parts.remove(part);
    for (const part of revisionLogs(workbook)) {
      parts.remove(part);
      copy.xml.child("workbookProtection")?.set("lockRevision", undefined);
    }
    if (!copy.removesData) return;
    for (const part of parts.related(PACKAGE_ROOT, "thumbnail")) parts.remove(part);
    for (const part of strayPartsOf(workbook).leftOver) parts.remove(part);
  },
};

/** The part that all of a package's signatures hang from. A macro project's own signature stays valid. */
function signatures({ parts }: Workbook): string[] {
  return parts.related(PACKAGE_ROOT, "origin");
}

function revisionLogs({ parts, part }: Workbook): string[] {
  return parts.related(part, "revisionHeaders", "usernames");
}
