// Sheets and columns that would go out unseen.
import { counted, quoted } from "../../common/wording.ts";
import { columnName, dropColumns, type ColumnPlace } from "../columnPlaces.ts";
import { capitalized, kind, offer, oneOrMore, recommend, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, OnSheet } from "../types.ts";

const hiddenSheets = (places: readonly OnSheet[]): string => `hidden ${sheetNames(places)}`;

function hiddenColumns(places: readonly ColumnPlace[]): string {
  const onSheet = (sheet: string): string =>
    `${some(
      places.filter((place) => place.sheet === sheet),
      columnName,
    )} on sheet ${quoted(sheet)}`;
  return `Hidden ${oneOrMore(places, "column", "columns")} ${some(sheetsOf(places), onSheet)}`;
}

const goesOut = (places: readonly unknown[]): string =>
  `${oneOrMore(places, "goes", "go")} into the copies, where anyone can unhide ${oneOrMore(places, "it", "them")}`;

const leaveOutSheets = (places: readonly OnSheet[], make = recommend): Fix[] => [
  make(
    `Leave out ${hiddenSheets(places)}`,
    { deleteSheets: sheetsOf(places) },
    `${capitalized(hiddenSheets(places))} ${oneOrMore(places, "is", "are")} left out`,
  ),
];

function leaveOutColumns(places: readonly ColumnPlace[], make = recommend): Fix[] {
  const what = oneOrMore(
    places,
    `hidden column ${columnName(places[0]!)}`,
    counted(places.length, "hidden column"),
  );
  return [
    make(
      `Leave out ${what}`,
      dropColumns(places),
      `${capitalized(what)} ${oneOrMore(places, "is", "are")} left out`,
    ),
  ];
}

export const hiddenSheet = kind<OnSheet>({
  code: "residue",
  message: (places) => `${capitalized(hiddenSheets(places))} ${goesOut(places)}.`,
  fixes: leaveOutSheets,
});

export const cutHiddenSheet = kind<OnSheet>({
  code: "residue",
  isNote: true,
  message: (places) => `${capitalized(hiddenSheets(places))} ${goesOut(places)}, with each copy's own rows.`,
  fixes: leaveOutSheets,
});

export const neededHiddenSheet = kind<OnSheet>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${capitalized(hiddenSheets(places))} ${goesOut(places)}. Other parts of the workbook need ${oneOrMore(places, "it", "them")}.`,
  fixes: (places) => leaveOutSheets(places, offer),
});

export const hiddenColumn = kind<ColumnPlace>({
  code: "residue",
  message: (places) => `${hiddenColumns(places)} ${goesOut(places)}.`,
  fixes: leaveOutColumns,
});

export const neededHiddenColumn = kind<ColumnPlace>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${hiddenColumns(places)} ${goesOut(places)}. Other parts of the workbook need ${oneOrMore(places, "it", "them")}.`,
  fixes: (places) => leaveOutColumns(places, offer),
});

export const hiddenKeyColumn = kind<ColumnPlace>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${hiddenColumns(places)} ${oneOrMore(places, "stays", "stay")} hidden in the copies, and only says whose copy it is.`,
  fixes: (places) => leaveOutColumns(places, offer),
});
