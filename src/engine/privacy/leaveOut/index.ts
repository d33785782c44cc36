import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Extra } from "../../recipe/types.ts";
import type { Feature } from "../../copy/feature.ts";
import { removeAuthors } from "./authors.ts";
import { removeConnections } from "./connections.ts";
import { asksLostCube, emptyCubeFormulas } from "./cubeFormulas.ts";
import { removeCustomXml } from "./customXml.ts";
import { removeEmbeddedFiles } from "./embeddedFiles.ts";
import { callsMacro, removeMacros } from "./macros.ts";
import { removeNotes } from "./notes.ts";
import { fillInLinkedCells, readsOtherWorkbook, removeLinks } from "./otherWorkbooks.ts";
import { removeLabel } from "../../features/properties/sensitivityLabel.ts";
import { keepResults, removeDependents } from "./unsupported.ts";

const REMOVERS: Partial<Record<Extra, (copy: WorkingCopy) => void>> = {
  externalLinks: removeLinks,
  embeddedFiles: removeEmbeddedFiles,
  notes: removeNotes,
  authors: removeAuthors,
  macros: removeMacros,
  customXml: removeCustomXml,
  sensitivityLabel: removeLabel,
};

/** The cells whose formulas rest on something that the recipe leaves out. */
export const leftOutFormulas: Feature = {
  cells(copy) {
    if (!copy.options.leaveOut) return;
    emptyCubeFormulas(copy);
    if (copy.options.leaveOut.includes("externalLinks")) fillInLinkedCells(copy);
  },

  parts(copy) {
    const { workbook, options } = copy;
    if (options.leaveOut?.includes("externalLinks")) keepResults(copy, readsOtherWorkbook(workbook));
    if (options.leaveOut?.includes("macros")) keepResults(copy, callsMacro(workbook));
  },
};

/** Takes out what the recipe leaves out, with everything that refers to it. */
export const leaveOut: Feature = {
  parts(copy) {
    if (!copy.options.leaveOut) return;
    removeConnections(copy);
    removeDependents(copy, asksLostCube(copy.workbook, copy.options.leaveOut));
    for (const extra of copy.options.leaveOut) REMOVERS[extra]?.(copy);
  },
};
