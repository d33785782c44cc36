import type { Draft } from "../../draft/draft.ts";
import type { Extra } from "../../recipe/types.ts";
import type { Feature } from "../feature.ts";
import { removeAuthors } from "./authors.ts";
import { removeConnections } from "./connections.ts";
import { asksLostCube, emptyCubeFormulas } from "./cubeFormulas.ts";
import { removeCustomXml } from "./customXml.ts";
import { removeEmbeddedFiles } from "./embeddedFiles.ts";
import { callsMacro, removeMacros } from "./macros.ts";
import { removeNotes } from "./notes.ts";
import { fillInLinkedCells, readsOtherWorkbook, removeLinks } from "./otherWorkbooks.ts";
import { removeLabel } from "./sensitivityLabel.ts";
import { keepResults, removeDependents } from "./unsupported.ts";

const REMOVERS: Partial<Record<Extra, (draft: Draft) => void>> = {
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
  cells(draft) {
    if (!draft.options.leaveOut) return;
    emptyCubeFormulas(draft);
    if (draft.options.leaveOut.includes("externalLinks")) fillInLinkedCells(draft);
  },

  parts(draft) {
    const { workbook, options } = draft;
    if (options.leaveOut?.includes("externalLinks")) keepResults(draft, readsOtherWorkbook(workbook));
    if (options.leaveOut?.includes("macros")) keepResults(draft, callsMacro(workbook));
  },
};

/** Takes out what the recipe leaves out, with everything that refers to it. */
export const leaveOut: Feature = {
  parts(draft) {
    if (!draft.options.leaveOut) return;
    removeConnections(draft);
    removeDependents(draft, asksLostCube(draft.workbook, draft.options.leaveOut));
    for (const extra of draft.options.leaveOut) REMOVERS[extra]?.(draft);
  },
};
