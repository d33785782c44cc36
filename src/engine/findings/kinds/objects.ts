// Pictures, shapes and controls, and what a file holds about the workbook.
import { quoted } from "../../common/wording.ts";
import { cellNames, kind, onSheets } from "../phrases.ts";
import type { InCells, InWorkbook, OnSheet } from "../types.ts";

export const objectRemoved = kind<InCells>({
  code: "beside-data",
  isNote: true,
  message: (places) =>
    `${onSheets(places, ({ cells }) => `a picture, shape or control at ${cellNames(cells)}`)} lies on removed cells and goes with them.`,
});

export const objectOverRemovedRow = kind<InCells>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${onSheets(places, ({ cells }) => `a picture at ${cellNames(cells)}`)} begins in a removed row. It is taken to belong to no one row, and stays.`,
});

export const controlRemoved = kind<OnSheet & { name: string }>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${onSheets(places, ({ name }) => `the control ${quoted(name)}`)} is linked to a removed cell and stores its value, so it is left out.`,
});

export const signatureRemoved = kind<InWorkbook>({
  code: "removed",
  isNote: true,
  message: () =>
    "The master's digital signature does not hold for a copy and is left out. Sign each copy again if it needs one.",
});

export const historyRemoved = kind<InWorkbook>({
  code: "removed",
  isNote: true,
  message: () =>
    "The master is a shared workbook, whose history of changes holds earlier values. Copies are not shared and have no history.",
});
