// Which rows a recipe picks.
import { counted, quoted } from "../../common/wording.ts";
import { capitalized, cellNames, kind, offer, onSheets, recommend, sheetNames, some } from "../phrases.ts";
import type { InCells, InWorkbook, OnSheet } from "../types.ts";
import { changeLists, type InList } from "./listPlaces.ts";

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

export const noRowKept = kind<InList & { count: number }>({
  code: "no-rows",
  message: (places) =>
    `${onSheets(places, ({ count }) => `no row meets the condition, so ${count === 1 ? "its one row" : `all ${counted(count, "row")}`} would be removed`)}. Check the condition for a mistyped value or the wrong column.`,
});

/** The master cannot be made again as a copy can, so this is a warning for a recipe of any version. */
export const labelLostFromMaster = kind<InList & { row: number; label: string }>({
  code: "layout",
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ row, label }) => `${quoted(label)} stands only in row ${row}`)}, which is removed. The rest of its group would seem to belong to the group above.`,
  fixes: (places) => [
    recommend(
      "Move the label to its group's first kept row",
      changeLists(places, () => ({ fillDown: true })),
      "A group's label moves to its first kept row",
    ),
  ],
});

export const labelLost = kind({ ...labelLostFromMaster, isSuspicion: true });

export const rowUnderListLost = kind<InList & { row: number; text: string; lastRow: number }>({
  code: "layout",
  isSuspicion: true,
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ row, text }) => `row ${row} (${quoted(text)})`)} stands apart under the list and may be no part of it, but would be deleted or written in like one of its rows.`,
  fixes: (places) => [
    recommend(
      "End the list above it",
      changeLists(places, ({ lastRow }) => ({ lastRow })),
      "What stands under the list stays",
    ),
  ],
});

export const typedTotalLeft = kind<OnSheet & { address: string; text: string }>({
  code: "layout",
  message: (places) =>
    `${onSheets(places, ({ address, text }) => `${address} (${quoted(text)})`)} may be a typed total that includes removed rows. That is only a guess, so the number stays as it is. Check it afterwards.`,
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
