// Sheets that a copy has several times.
import { kind, sheetNames } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

export const queryNotRepeated = kind<OnSheet>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `The sheets that are made from ${sheetNames(places)} are not connected to a query or an XML map, since a refresh would bring back all the rows.`,
});
