import { ARRAYS } from "./arrays.ts";
import { CONDITIONAL_TOTALS } from "./conditionalTotals.ts";
import { DATABASE } from "./database.ts";
import { DATES } from "./dates.ts";
import type { ExcelFunction } from "./definition.ts";
import { DISTRIBUTIONS } from "./distributions.ts";
import { ENGINEERING } from "./engineering.ts";
import { FINANCIAL } from "./financial.ts";
import { INFORMATION } from "./information.ts";
import { LOGICAL } from "./logical.ts";
import { LOOKUPS } from "./lookups.ts";
import { MATH } from "./math.ts";
import { OPERATOR_SIGNATURES } from "./operators.ts";
import { RANKS } from "./ranks.ts";
import { REFERENCES } from "./references.ts";
import { STATISTICS } from "./statistics.ts";
import { TEXT } from "./text.ts";
import { TOTALS } from "./totals.ts";

/** A function that is not here is left to Excel. */
export const FUNCTIONS: ReadonlyMap<string, ExcelFunction> = new Map(
  [
    ARRAYS,
    CONDITIONAL_TOTALS,
    DATABASE,
    DATES,
    DISTRIBUTIONS,
    ENGINEERING,
    FINANCIAL,
    INFORMATION,
    LOGICAL,
    LOOKUPS,
    MATH,
    OPERATOR_SIGNATURES,
    RANKS,
    REFERENCES,
    STATISTICS,
    TEXT,
    TOTALS,
  ].flatMap((family) => Object.entries(family)),
);
