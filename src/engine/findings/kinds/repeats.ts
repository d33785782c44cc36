// Sheets that a copy has several times.
import { quoted } from "../../common/wording.ts";
import { kind, sheetNames, some, offer } from "../phrases.ts";
import type { InWorkbook, OnSheet } from "../types.ts";

export const queryNotRepeated = kind<OnSheet>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `The sheets that are made from ${sheetNames(places)} are not connected to a query or an XML map, since a refresh would bring back all the rows.`,
});

export const repeatInRun = kind<{ run: string }>({
  code: "3d-reference",
  message: (places) =>
    `Formulas that read the sheets ${some(places, ({ run }) => quoted(run))} will count the new sheets that stand among those. In the copy, move the new sheets to the end.`,
});

export const sheetsAreNotPrivate = kind<InWorkbook>({
  code: "residue",
  isNote: true,
  message: () =>
    "The workbook keeps everyone's rows: on their own sheets, and on the master's. Whoever gets it can read them all.",
  fixes: () => [offer("Make a file for each instead", { output: undefined })],
});
