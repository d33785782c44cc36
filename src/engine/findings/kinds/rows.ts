// Which rows a recipe picks.
import { quoted } from "../../common/wording.ts";
import { capitalized, cellNames, kind, offer, onSheets, sheetNames, some } from "../phrases.ts";
import type { InCells, InWorkbook, OnSheet } from "../types.ts";

export const notComparable = kind<InCells & { column: string }>({
  code: "not-comparable",
  message: (places) =>
    `${onSheets(places, ({ cells, column }) => `${cellNames(cells)} in column ${quoted(column)}`)} could not be compared and failed the condition. ` +
    "Look there for errors, words among numbers, and numbers or dates typed in a way that has two readings.",
});

export const noCopies = kind<InWorkbook>({
  code: "no-rows",
  message: () => "No row is kept, so there are no copies. Check the conditions and the header row.",
});

export const keyWithoutRows = kind<{ key: string }>({
  code: "no-rows",
  message: (places) =>
    `No row has the key ${some(places, ({ key }) => quoted(key))}, so each such copy has no data rows.`,
});

export const filterStays = kind<OnSheet>({
  code: "filtered",
  isNote: true,
  message: (places) =>
    `${capitalized(sheetNames(places))}: the master's filter stays on and hides some of the rows that are kept, which SUBTOTAL then leaves out.`,
  fixes: (places) => [
    offer("Clear the filter", { sheets: places.map(({ sheet }) => ({ name: sheet, clearFilter: true })) }),
  ],
});
