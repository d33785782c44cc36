// Pictures, shapes and controls, and what a file holds about the workbook.
import { quoted } from "../../common/wording.ts";
import { cellNames, kind, onSheets, sheetNames } from "../phrases.ts";
import type { InCells, InWorkbook, OnSheet } from "../types.ts";

export const objectRemoved = kind<InCells>({
  code: "beside-data",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `a picture, shape or control at ${cellNames(cells)}`)} lies wholly in removed rows and goes with them. ` +
    `To keep it, set its properties to "Don't move or size with cells".`,
});

export const objectOverRemovedRow = kind<InCells>({
  code: "residue",
  message: (places) =>
    `${onSheets(places, ({ cells }) => `a picture or shape at ${cellNames(cells)}`)} lies over a removed row but stays in the copy. ` +
    "If it belongs to that row, fit it inside the row and let it move with cells.",
});

export const staleLinkedPicture = kind<OnSheet>({
  code: "residue",
  message: (places) =>
    `On ${sheetNames(places)}, a linked picture may still show cells as the master has them. Delete the picture in the master.`,
});

export const staleControl = kind<OnSheet & { name: string }>({
  code: "residue",
  message: (places) =>
    `${onSheets(places, ({ name }) => `the control ${quoted(name)}`)} is linked to a removed cell and may still show its value. Clear or delete the control in the master.`,
});

export const signatureRemoved = kind<InWorkbook>({
  code: "removed",
  message: () =>
    "The master's digital signature does not hold for a copy and is left out. Sign each copy again if it needs one.",
});

export const historyRemoved = kind<InWorkbook>({
  code: "removed",
  message: () =>
    "The master is a shared workbook, whose history of changes holds earlier values. Copies are not shared and have no history.",
});
