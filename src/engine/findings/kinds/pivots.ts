// Pivot tables, slicers and timelines.
import { quoted } from "../../common/wording.ts";
import { kind, oneOrMore, some } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

interface Named extends OnSheet {
  readonly name: string;
}

const namedOn = (places: readonly Named[]): string =>
  some(places, ({ name, sheet }) => `${quoted(name)} on sheet ${quoted(sheet)}`);

/** `Pivot table "Sales" on sheet "A" is`, or `Pivot tables … are`. */
const pivotsAre = (places: readonly Named[]): string =>
  oneOrMore(places, `Pivot table ${namedOn(places)} is`, `Pivot tables ${namedOn(places)} are`);

export const pivotEmptied = kind<Named>({
  code: "pivot-refresh",
  message: (places) =>
    `${pivotsAre(places)} empty until Excel refreshes ${oneOrMore(places, "it", "them")}. That happens when the copy is opened and editing is enabled.`,
});

export const protectedPivotEmptied = kind<Named>({
  code: "pivot-refresh",
  message: (places) =>
    `${pivotsAre(places)} empty until Excel refreshes ${oneOrMore(places, "it", "them")}. Excel cannot do that on a protected sheet, so unprotect the sheet and choose Data > Refresh All.`,
});

export const pivotWithoutSource = kind<Named>({
  code: "removed",
  message: (places) =>
    `${pivotsAre(places)} left out where ${oneOrMore(places, "its", "their")} source is removed. Keep the source to keep the pivot table.`,
});

export const pivotInRemovedRows = kind<Named>({
  code: "removed",
  message: (places) =>
    `${pivotsAre(places)} left out where the rows ${oneOrMore(places, "it stands", "they stand")} in are removed. Move it to a sheet of its own.`,
});

export const slicerRemoved = kind<Named>({
  code: "removed",
  message: (places) =>
    `The slicer or timeline ${namedOn(places)} is left out where what it filters is removed.`,
});

export const pivotNotRepeated = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${pivotsAre(places)} based on the data model or a cube, and left off the sheets that are made from that sheet.`,
});

export const slicerNotRepeated = kind<Named>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `The slicer or timeline ${namedOn(places)} is left off the sheets that are made from that sheet.`,
});
