// Pivot tables, slicers and timelines.
import { quoted } from "../../common/wording.ts";
import { capitalized, kind, offer, oneOrMore, recommend, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

export interface Named extends OnSheet {
  readonly name: string;
}

const namedOn = (places: readonly Named[]): string =>
  some(places, ({ name, sheet }) => `${quoted(name)} on sheet ${quoted(sheet)}`);

/** `Pivot table "Sales" on sheet "A" is`, or `Pivot tables … are`. */
const pivotsAre = (places: readonly Named[]): string =>
  oneOrMore(places, `Pivot table ${namedOn(places)} is`, `Pivot tables ${namedOn(places)} are`);

export const pivotEmptied = kind<Named>({
  code: "pivot-refresh",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} empty until Excel refreshes ${oneOrMore(places, "it", "them")}. That happens when the copy is opened and editing is enabled.`,
});

export const protectedPivotEmptied = kind<Named>({
  code: "pivot-refresh",
  message: (places) =>
    `${pivotsAre(places)} empty until Excel refreshes ${oneOrMore(places, "it", "them")}. Excel cannot do that on a protected sheet, so a copy's reader has to unprotect the sheet and choose Data > Refresh All.`,
  fixes: (places) => [offer(`Leave out ${sheetNames(places)}`, { deleteSheets: sheetsOf(places) })],
});

export const pivotFilterEmpty = kind<Named>({
  code: "filtered",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} filtered to items that some copies do not have, and ${oneOrMore(places, "shows", "show")} no figures there.`,
});

export const pivotFieldDropped = kind<Named & { field: string }>({
  code: "removed",
  isNote: true,
  message(places) {
    const fields = [...new Set(places.map(({ field }) => field))];
    const tables = [...new Map(places.map((place) => [`${place.sheet}!${place.name}`, place])).values()];
    return (
      `${pivotsAre(tables)} without the ${oneOrMore(fields, "field", "fields")} ${some(fields, quoted)} of the dropped columns, ` +
      `and no longer filtered by ${oneOrMore(fields, "it", "them")}.`
    );
  },
});

export const pivotWithoutSource = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} left out where ${oneOrMore(places, "its", "their")} source is removed.`,
});

export const pivotWithoutHeader = kind<Named & { source: string; row: number }>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} left out of copies that lack the header of ${oneOrMore(places, "its", "their")} source, ` +
    `${some(places, ({ source, row }) => `row ${row} of sheet ${quoted(source)}`)}.`,
});

/** A place without a sheet is a cache that no pivot table uses. */
export const outsidePivot = kind<Partial<Named> & { outside: "queries" | "externalLinks" }>({
  code: "residue",
  message(places) {
    const names = some(places, ({ sheet, name = "" }) =>
      sheet
        ? `pivot table ${quoted(name)} on sheet ${quoted(sheet)}`
        : "a pivot cache that no pivot table uses",
    );
    return `${capitalized(names)} ${oneOrMore(places, "keeps", "keep")} data from outside the workbook, or from cells that are no longer there, so every copy has all of it.`;
  },
  fixes(places) {
    const leaveOut = [...new Set(places.map(({ outside }) => outside))];
    const ties = some(leaveOut, (each) => (each === "queries" ? "connections" : "links to other workbooks"));
    const tables = oneOrMore(places, "this pivot table", "these pivot tables");
    return [
      recommend(`Leave out ${tables} and ${ties}`, { leaveOut }, "Pivot tables of outside data are left out"),
    ];
  },
});

export const pivotInRemovedRows = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} left out where the rows ${oneOrMore(places, "it stands", "they stand")} in are removed.`,
});

export const slicerRemoved = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `The slicer or timeline ${namedOn(places)} is left out where what it filters is removed.`,
});

export const pivotNotRepeated = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} based on the data model or a cube, and left off the sheets that are made from that sheet.`,
});

export const pivotOfOriginal = kind<Named>({
  code: "filtered",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} also on the sheets that are made from that sheet, and ${oneOrMore(places, "sums", "sum")} up that sheet's rows there, not their own.`,
});

export const slicerNotRepeated = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `The slicer or timeline ${namedOn(places)} is left off the sheets that are made from that sheet.`,
});
