import { BRANCHES } from "./branches.ts";
import { CONDITIONAL_TOTALS } from "./conditionalTotals.ts";
import type { Form } from "./form.ts";
import { LOOKUPS } from "./lookups.ts";
import { PLACES } from "./places.ts";
import { SUMS } from "./sums.ts";

/**
 * The functions that IronCalc cannot be handed as a call on values: they choose which cells are read, or ask where a
 * cell is, or are plain totals, which should not have to wait for it.
 */
export const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries({ ...BRANCHES, ...CONDITIONAL_TOTALS, ...LOOKUPS, ...PLACES, ...SUMS }),
);
