import { append } from "../append.ts";
import { MARGIN, Scales, type Likeness } from "./likeness.ts";
import { NO_ROW, type Matching } from "./matching.ts";
import type { Sides } from "./sameRows.ts";

/** Each pair that is settled can settle others. Few lists need a third round. */
const MOST_ROUNDS = 6;

/** How many of the model's rows one row is weighed against. A row that is like more of them is like none. */
const MOST_RIVALS = 500;

/**
 * Pairs the rows that are left by their unchanged cells. Two rows are paired only if each is clearly the other's best,
 * and those cells fit no other row of the model. The rest are unsure, or have no partner at all.
 */
export function matchEditedRows(sides: Sides, matching: Matching): Matching {
  const { model, fields, places = matching.open, isFree = () => true } = sides;
  let open = places.filter((place) => matching.partners[place] === NO_ROW);
  const isOpen = (modelPlace: number): boolean => !matching.taken.has(modelPlace) && isFree(modelPlace);
  if (open.length === 0 || !model.rows.some((_, modelPlace) => isOpen(modelPlace))) return matching;
  if (fields.length === 0) {
    for (const place of open) matching.unsure.add(place);
    return matching;
  }

  const scales = new Scales(sides);
  const known = new Map<number, Likeness[]>();
  /** A row is weighed again only if one of its leaders has been taken. */
  const leadersOf = (place: number): Likeness[] => {
    const earlier = known.get(place);
    const leaders = earlier?.every((pair) => isOpen(pair.modelPlace))
      ? earlier
      : leadersFor(place, scales, isOpen);
    known.set(place, leaders);
    return leaders;
  };
  for (let round = 1; ; round++) {
    const leaders = open.map(leadersOf);
    const suitors = new Map<number, Likeness[]>();
    for (const pair of leaders.flat()) {
      append(suitors, pair.modelPlace, pair);
    }
    const settled = leaders.flatMap(([pair, rival]) => {
      const isClear =
        pair &&
        !rival &&
        suitors.get(pair.modelPlace)!.every((other) => other === pair || scales.beats(pair, other));
      return isClear && pair.isConvincing && scales.singlesOut(pair) ? pair : [];
    });
    if (settled.length === 0 || round > MOST_ROUNDS) {
      for (const pair of leaders.flat()) {
        matching.unsure.add(pair.place);
        if (scales.onlyFills(pair)) matching.tied.add(pair.place);
        matching.contested.add(pair.modelPlace);
      }
      return matching;
    }
    for (const { place, modelPlace } of settled) matching.pair(place, modelPlace);
    open = open.filter((place) => matching.partners[place] === NO_ROW);
  }
}

/** The model's row that is most like a row, and after it those that it does not beat. */
function leadersFor(place: number, scales: Scales, isOpen: (modelPlace: number) => boolean): Likeness[] {
  const clues = scales.cluesOf(place);
  const weighed = new Map<number, Likeness | undefined>();
  let unread = clues.reduce((sum, { weight }) => sum + weight, 0);
  let best: Likeness | undefined;
  for (const { modelPlaces, weight } of clues) {
    // A row that has none of the rarer cells can no longer come near the best, unless it has the name.
    if (best?.isNamed || (best && !scales.trustsName && best.weight > unread * MARGIN)) break;
    unread -= weight;
    for (const modelPlace of modelPlaces) {
      if (weighed.size >= MOST_RIVALS) break;
      if (weighed.has(modelPlace) || !isOpen(modelPlace)) continue;
      const pair = scales.weigh(place, modelPlace);
      weighed.set(modelPlace, pair);
      if (
        pair &&
        (!best || scales.beats(pair, best) || (!scales.beats(best, pair) && pair.weight > best.weight))
      )
        best = pair;
    }
  }
  if (!best) return [];
  const others = [...weighed.values()].filter((pair) => pair !== undefined);
  return [best, ...others.filter((pair) => pair !== best && !scales.beats(best, pair))];
}
