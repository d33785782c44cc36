// Every kind of finding. No other folder words one.
import type { Kind } from "../types.ts";
import * as doubtfulRows from "./doubtfulRows.ts";
import * as derived from "./derived.ts";
import * as extras from "./extras.ts";
import * as formulas from "./formulas.ts";
import * as hidden from "./hidden.ts";
import * as hiddenRows from "./hiddenRows.ts";
import * as keys from "./keys.ts";
import * as layout from "./layout.ts";
import * as objects from "./objects.ts";
import * as otherLists from "./otherLists.ts";
import * as pivots from "./pivots.ts";
import * as repeats from "./repeats.ts";
import * as sharing from "./sharing.ts";
import * as results from "./results.ts";
import * as rows from "./rows.ts";
import * as sending from "./sending.ts";

export const KINDS = {
  ...rows,
  ...layout,
  ...doubtfulRows,
  ...keys,
  ...otherLists,
  ...formulas,
  ...results,
  ...objects,
  ...pivots,
  ...repeats,
  ...extras,
  ...hidden,
  ...hiddenRows,
  ...derived,
  ...sharing,
  ...sending,
};

export type KindName = keyof typeof KINDS;
export type PlaceOf<Name extends KindName> =
  (typeof KINDS)[Name] extends Kind<infer Place extends object> ? Place : never;
