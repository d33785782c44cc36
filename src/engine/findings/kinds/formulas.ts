// Formulas and rules that lose the cells they read.
import { quoted } from "../../common/wording.ts";
import type { FormulaRule } from "../../recipe/types.ts";
import { cellNames, inCells, kind, offer, onSheets, recommend } from "../phrases.ts";
import type { Fix, InCells } from "../types.ts";
import { changeLists, type InList } from "./listPlaces.ts";

const repair = (make: typeof offer): Fix =>
  make(
    "Repair formulas that read removed cells",
    { lostReferences: "repair" },
    "Formulas show only each copy's own figures",
  );
const SHOW_ERROR = offer("Show #REF! instead", { lostReferences: "error" });

export const lostFigureStays = kind<InCells>({
  code: "residue",
  message: (places) =>
    `${inCells(places)} would keep a figure that comes from removed rows or from a sheet that is left out.`,
  fixes: () => [repair(recommend), SHOW_ERROR],
});

/** What `lostFigureStays` foresees, as it turns out in one copy. */
export const lostAsValue = kind<InCells>({
  code: "lost-reference",
  message: (places) =>
    `${inCells(places)} referred to removed cells, so the master's result stands there as a value.`,
  fixes: () => [repair(offer), SHOW_ERROR],
});

/** With `hasNoResult` the recipe asks for values, but the master stores none. */
export const lostAsError = kind<InCells & { hasNoResult?: true }>({
  code: "lost-reference",
  message: (places) => `${inCells(places)} referred to removed cells and will show #REF!.`,
  fixes: ([{ hasNoResult }]) => [repair(hasNoResult ? recommend : offer)],
});

export const lostEmptied = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) => `${inCells(places)} referred to removed cells and will be empty.`,
});

export const refilled = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) =>
    `${inCells(places)} read neighboring rows that are removed, and will read the copy's own rows instead.`,
});

export const termsLost = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) =>
    `${inCells(places)} added up removed cells, and will add only those that the copy has.`,
});

export const readsDropped = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) =>
    `${inCells(places)} read a column that is left out, so the copy has the result as a value.`,
});

/** `dropping` names the sheets that lose columns. */
export const readsDroppedUnknown = kind<InCells & { dropping: string[] }>({
  code: "lost-reference",
  message: (places) =>
    `${inCells(places)} read a column that is left out, and will be empty, since only Excel can calculate the result.`,
  fixes: ([{ dropping }]) => [
    offer("Keep all columns", { sheets: dropping.map((name) => ({ name, dropColumns: undefined })) }),
  ],
});

/** A library call's formula. Its sheet and cells are named as they were when it was lost. */
export const addedFormulaLost = kind<InCells>({
  code: "lost-reference",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `the formula added in ${cellNames(cells)}`)} referred to cells removed later, and will show #REF!. Add formulas after the last cull.`,
});

export const ruleMissesCell = kind<InList & { example: string; formulas: FormulaRule[] }>({
  code: "lost-reference",
  isSuspicion: true,
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ example }) => `the formula ${quoted(example)}`)} names a cell under the list. That cell moves up when rows are removed, and the formula would read whatever takes its place.`,
  fixes: (places) => [
    recommend(
      "Follow the cell",
      changeLists(places, ({ formulas }) => ({ formulas })),
      "Formulas follow the cells under the list",
    ),
  ],
});

const rulesAt = (places: readonly InCells[]): string =>
  onSheets(places, ({ cells }) => `a conditional format or data validation at ${cellNames(cells)}`);

export const ruleLost = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) => `${rulesAt(places)} referred to removed cells and will not work there.`,
  fixes: () => [offer("Leave such rules out", { lostReferences: "repair" })],
});

export const ruleRemoved = kind<InCells>({
  code: "lost-reference",
  isNote: true,
  message: (places) => `${rulesAt(places)} referred to removed cells and is left out there.`,
});

export const acrossSheets = kind<InCells>({
  code: "3d-reference",
  message: (places) =>
    `${inCells(places)} referred to the same cells on several sheets. Excel does not move such references, so they would read other rows than in the master.`,
  fixes: () => [repair(recommend)],
});

const arraysIn = (places: readonly InCells[]): string =>
  onSheets(places, ({ cells }) => `the array formula in ${cellNames(cells)}`);

export const arrayCut = kind<InCells>({
  code: "array-cut",
  isNote: true,
  message: (places) =>
    `${arraysIn(places)} would lose some of its cells, so the copy has its values instead.`,
});

export const arrayFigureStays = kind<InCells>({
  code: "array-cut",
  leaks: true,
  message: (places) =>
    `${arraysIn(places)} would lose some of its cells and become the master's values, which may come from removed rows.`,
  fixes: () => [repair(recommend)],
});
