// Results that a copy does not store, and errors that the master does not have.
import { lacksFigures } from "../../master/values.ts";
import { cellNames, inCells, kind, offer, onSheets, quotedCell, recommend, sheetNames } from "../phrases.ts";
import type { InCells, OnSheet, Places } from "../types.ts";

/** The first of these that holds anywhere is the one that is said. */
const CAUSES = {
  unavailable: "need the calculation engine, which could not be loaded",
  costly: "would take too long to calculate here",
  unsure: "cannot be calculated here with confidence",
};
type Cause = keyof typeof CAUSES;

type Place = OnSheet & { cause: Cause };

function leftOut(places: Places<Place>, outcome: string): string {
  const cause = (Object.keys(CAUSES) as Cause[]).find((each) =>
    places.some((place) => place.cause === each),
  )!;
  return (
    `Some formulas on ${sheetNames(places)} ${CAUSES[cause]}, so they ${outcome}. ` +
    "Excel computes them on opening; previews and Protected View show them empty."
  );
}

export const notCalculated = kind<Place>({
  code: "not-calculated",
  isNote: true,
  message: (places) => leftOut(places, "have no stored result"),
});

/** Values were asked for, and some cells have none. The fix would show every formula, so it is not recommended. */
export const notFlattened = kind<Place>({
  code: "not-calculated",
  message: (places) => leftOut(places, "stay formulas and have no stored result"),
  fixes: () => [offer("Keep all formulas", { flatten: false })],
});

const BLANK = recommend(
  "Show a blank where a copy has too few figures",
  { blankWithoutFigures: true },
  "Formulas with too few figures show a blank, not #DIV/0! or #NUM!",
);

/** Any error but one for want of figures, such as #N/A, means that something is missing. No fix hides that. */
export const newError = kind<InCells & { error: string }>({
  code: "formula-error",
  isSuspicion: true,
  stage: "lastResort",
  message: (places) =>
    `${onSheets(places, ({ cells, error }) => `${cellNames(cells)} will show ${error}`)} in at least one copy, where the master has no error. ` +
    `${quotedCell(places[0])}, and may need rows that the copy lacks.`,
  fixes: (places) => (places.some(({ error }) => lacksFigures(error)) ? [BLANK] : []),
});

export const newErrorInMaster = kind<InCells & { error: string }>({
  code: "formula-error",
  isSuspicion: true,
  message: (places) =>
    `${onSheets(places, ({ cells, error }) => `${cellNames(cells)} will show ${error}`)} after this change. ${quotedCell(places[0])}.`,
});

export const blankWithoutFigures = kind<InCells>({
  code: "formula-error",
  isNote: true,
  message: (places) =>
    `${inCells(places)} will show a blank in each copy that has too few figures for the formula, which is put inside IFERROR there.`,
});
