// Where removed data is repeated in what stays.
import { quoted } from "../../common/wording.ts";
import { columnName, dropColumns, type ColumnPlace } from "../columnPlaces.ts";
import { capitalized, kind, offer, oneOrMore, recommend, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, OnSheet } from "../types.ts";

export interface Repeat extends OnSheet {
  /** The first on the sheet: "B2", or "the note on B2". */
  readonly where: string;
  readonly text: string;
  /** The sheet has a list that is cut, and so cannot be left out. */
  readonly isListed: boolean;
}

const repeats = (places: readonly Repeat[]): string =>
  `${capitalized(some(places, ({ sheet, where, text }) => `sheet ${quoted(sheet)} repeats removed data, such as ${quoted(text)} in ${where}`))}.`;

const redact = (places: readonly OnSheet[], what: string, make = recommend): Fix =>
  make(
    `Empty ${what} on ${sheetNames(places)}`,
    { redact: sheetsOf(places) },
    `On ${sheetNames(places)}, what tells of removed data is emptied`,
  );

const leaveOutSheets = (places: readonly OnSheet[], make = offer): Fix[] =>
  places.length === 0
    ? []
    : [
        make(
          `Leave out ${sheetNames(places)}`,
          { deleteSheets: sheetsOf(places) },
          `${capitalized(sheetNames(places))} ${oneOrMore(sheetsOf(places), "is", "are")} left out`,
        ),
      ];

const canGo = (places: readonly Repeat[]): readonly Repeat[] =>
  places.some(({ isListed }) => isListed) ? [] : places;

export const repeatedData = kind<Repeat>({
  code: "residue",
  stage: "lastResort",
  message: repeats,
  fixes: (places) => [redact(places, "the repeats"), ...leaveOutSheets(canGo(places))],
});

/** A long sheet that is little else than repeats, and that nothing reads. */
export const repeatedSheet = kind<Repeat>({
  code: "residue",
  stage: "lastResort",
  message: (places) => `${repeats(places)} So do most of ${oneOrMore(places, "its", "their")} rows.`,
  fixes: (places) => [...leaveOutSheets(places, recommend), redact(places, "the repeats", offer)],
});

export const googleResults = kind<OnSheet & { address: string }>({
  code: "residue",
  stage: "lastResort",
  message: (places) =>
    `Formulas from Google Sheets, such as ${some(places, ({ sheet, address }) => `${address} on sheet ${quoted(sheet)}`)}, spell out results that came from removed rows. Excel cannot calculate them again.`,
  fixes: (places) => [redact(places, "those results")],
});

/** `isRead`: formulas on other sheets would keep its figures as values. */
export const keySheet = kind<OnSheet & { isRead: boolean }>({
  code: "residue",
  message: (places) =>
    `${capitalized(sheetNames(places))} ${oneOrMore(places, "is named after one copy and has its", "are each named after one copy and have its")} figures, but every copy gets ${oneOrMore(places, "it", "them all")}.`,
  fixes: (places) => [
    recommend(
      "Give each sheet only to the copy that it is named after",
      { keySheets: true, ...(places.some(({ isRead }) => isRead) && { lostReferences: "repair" }) },
      `${capitalized(sheetNames(places))} ${oneOrMore(places, "goes only to its own copy", "go only to their own copies")}`,
    ),
    ...leaveOutSheets(places),
  ],
});

export const copiedColumn = kind<ColumnPlace & { original: ColumnPlace }>({
  code: "residue",
  message: (places) =>
    `${capitalized(some(places, (place) => `column ${columnName(place)} on sheet ${quoted(place.sheet)} has the values of the removed column ${columnName(place.original)}`))}.`,
  fixes(places) {
    const columns = `${oneOrMore(places, "column", "columns")} ${some(places, columnName)}`;
    return [
      recommend(
        `Leave out ${columns} too`,
        dropColumns(places),
        `${capitalized(columns)} ${oneOrMore(places, "is", "are")} left out too`,
      ),
    ];
  },
});

export const sharedText = kind<OnSheet & { text: string; address: string }>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${capitalized(some(places, ({ sheet, text, address }) => `sheet ${quoted(sheet)} has text that removed rows have too, such as ${quoted(text)} in ${address}`))}.`,
});

export const spelledKey = kind<{ sheet?: string; where: string; key: string }>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${capitalized(some(places, ({ sheet, where, key }) => `${where}${sheet ? ` on sheet ${quoted(sheet)}` : ""} spells out ${quoted(key)}`))}, which the other copies will show too.`,
});
