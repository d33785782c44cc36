// Formulas and rules that lose the cells they read.
import { cellNames, inCells, kind, offer, onSheets } from "../phrases.ts";
import type { InCells } from "../types.ts";

export const lostAsValue = kind<InCells>({
  code: "lost-reference",
  message: (places) =>
    `${inCells(places)} referred to removed cells, so the master's result stands there as a value.`,
  fixes: () => [offer("Show #REF! instead", { lostReferences: "error" })],
});

export const lostAsError = kind<InCells>({
  code: "lost-reference",
  message: (places) => `${inCells(places)} referred to removed cells and will show #REF!.`,
});

/** A library call's formula. Its sheet and cells are named as they were when it was lost. */
export const addedFormulaLost = kind<InCells>({
  code: "lost-reference",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `the formula added in ${cellNames(cells)}`)} referred to cells removed later, and will show #REF!. Add formulas after the last cull.`,
});

export const ruleLost = kind<InCells>({
  code: "lost-reference",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `a conditional format or data validation at ${cellNames(cells)}`)} referred to removed cells and will not work there. Protect those rows, or keep their sheet.`,
});

export const acrossSheets = kind<InCells>({
  code: "3d-reference",
  message: (places) =>
    `${inCells(places)} referred to the same cells on several sheets. Excel does not move such references, so check that they read the rows you mean.`,
});

export const arrayCut = kind<InCells>({
  code: "array-cut",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `the array formula in ${cellNames(cells)}`)} would lose some of its cells, so the copy has its values instead.`,
});
