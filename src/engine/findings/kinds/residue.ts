// Where removed data may stay because it cannot be cleaned.
import { quoted } from "../../common/wording.ts";
import { capitalized, kind, offer, oneOrMore, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, OnSheet } from "../types.ts";

/** A pivot table, or without a sheet a cache that none uses. */
interface PivotPlace {
  readonly sheet?: string;
  readonly name?: string;
}

interface SheetPlace extends OnSheet {
  readonly hidden: boolean;
}

const pivotNames = (places: readonly PivotPlace[]): string =>
  capitalized(
    some(places, ({ sheet, name = "" }) =>
      sheet
        ? `pivot table ${quoted(name)} on sheet ${quoted(sheet)}`
        : "a pivot cache that no pivot table uses",
    ),
  );

const sheetName = ({ sheet, hidden }: SheetPlace): string =>
  `${hidden ? "hidden sheet" : "sheet"} ${quoted(sheet)}`;

const leaveOutSheets = (places: readonly OnSheet[]): Fix =>
  offer(`Leave out ${sheetNames(places)}`, { deleteSheets: sheetsOf(places) });

export const foreignPivot = kind<PivotPlace>({
  code: "residue",
  message: (places) =>
    `${pivotNames(places)} ${oneOrMore(places, "keeps", "keep")} data from outside the workbook, or from cells that are no longer there, which cannot be cut. Delete it from the master, or leave its sheet out.`,
});

export const pivotHeaderRemoved = kind<PivotPlace>({
  code: "residue",
  message: (places) =>
    `${pivotNames(places)} ${oneOrMore(places, "names its", "name their")} fields after a row that is removed, and keeps those names. Protect the header row of its source.`,
});

type Repeat = SheetPlace & { text: string; address: string };

const repeats = (places: readonly Repeat[]): string =>
  capitalized(
    some(
      places,
      (place) =>
        `${sheetName(place)} keeps text that is removed elsewhere, such as ${quoted(place.text)} in ${place.address}`,
    ),
  );

export const repeatedOnWholeSheet = kind<Repeat>({
  code: "residue",
  message: (places) => `${repeats(places)}. Cut that sheet too, or leave it out.`,
  fixes: (places) => [leaveOutSheets(places)],
});

export const repeatedAroundData = kind<Repeat>({
  code: "residue",
  message: (places) => `${repeats(places)}. Clear those cells in the master.`,
});

export const spelledKey = kind<{ sheet?: string; where: string; key: string }>({
  code: "residue",
  message: (places) =>
    `${some(places, ({ sheet, where, key }) => `${where}${sheet ? ` on sheet ${quoted(sheet)}` : ""} spells out ${quoted(key)}`)}, which copies for other keys will show. Reword it in the master if they should not.`,
});
