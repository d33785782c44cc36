// Results that a copy does not store.
import { kind, sheetNames } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

/** The first of these that holds anywhere is the one that is said. */
const CAUSES = {
  unavailable: "need the calculation engine, which could not be loaded",
  costly: "would take too long to calculate here",
  unsure: "cannot be calculated here with confidence",
};
type Cause = keyof typeof CAUSES;

export const notCalculated = kind<OnSheet & { cause: Cause; flatten: boolean }>({
  code: "not-calculated",
  message(places) {
    const cause = (Object.keys(CAUSES) as Cause[]).find((each) =>
      places.some((place) => place.cause === each),
    )!;
    return (
      `Some formulas on ${sheetNames(places)} ${CAUSES[cause]}, ` +
      `so they ${places[0].flatten ? "stay formulas and " : ""}have no stored result. ` +
      "Excel computes them on opening; previews and Protected View show them empty."
    );
  },
});
