import { onceWith } from "../../common/once.ts";
import { append } from "../append.ts";
import type { List } from "../lists/list.ts";
import { Matching } from "./matching.ts";

/** Two versions of a list, the fields that both have, and which rows take part. */
export interface Sides {
  readonly model: List;
  readonly list: List;
  readonly fields: readonly number[];
  /** The list's rows to match; by default, all. */
  readonly places?: readonly number[];
  /** Whether one of the model's rows may be a partner. */
  readonly isFree?: (modelPlace: number) => boolean;
}

/** The fields by which the rows of two lists can be compared. A formula's figures may differ with nobody's doing. */
export function sidesOf(model: List, list: List): Sides {
  const fields = list.fields.filter((field) => {
    const [ours, theirs] = [model.columns[field], list.columns[field]!];
    return ours && (list.master.idFields.includes(field) || (ours.isSteady && theirs.isSteady));
  });
  return { model, list, fields };
}

/** Whether a column reads 1, 2, 3: such numbers are typed afresh when rows are sorted or deleted. */
export const isNumbering = onceWith(({ rows, columns }: List, field: number): boolean => {
  const numbers = rows.map((row) => columns[field]!.result(row)).filter((value) => typeof value === "number");
  return numbers.length > 1 && numbers.every((number, i) => number === i + 1);
});

function trustsIds(model: List, list: List): boolean {
  const { isIdNamed, idFields } = list.master;
  return isIdNamed || !idFields.some((field) => isNumbering(model, field) || isNumbering(list, field));
}

export function codesOf(list: List, fields: readonly number[]): Int32Array[] {
  return fields.map((field) => list.columns[field]!.codes);
}

export function hashOf(codes: readonly Int32Array[], place: number): number {
  let hash = 0;
  for (const column of codes) hash = Math.imul(hash ^ (hash >>> 15) ^ column[place]!, 0x2c1b3c6d) + 1;
  return hash >> 2;
}

const placesByHash = onceWith((list: List, fields: readonly number[]) => {
  const codes = codesOf(list, fields);
  const places = new Map<number, number[]>();
  for (let place = 0; place < list.rows.length; place++) {
    const hash = hashOf(codes, place);
    append(places, hash, place);
  }
  return places;
});

/** Pairs the rows that have the same id, and then those that have the same cells. Twins are paired in order, as unsure. */
export function matchSameRows({ model, list, fields, places, isFree = () => true }: Sides): Matching {
  const matching = new Matching(list.rows.length);
  const { idFields } = list.master;
  if (
    !places &&
    model.ids &&
    list.ids &&
    idFields.every((field) => fields.includes(field)) &&
    trustsIds(model, list)
  ) {
    const ids = model.ids.places;
    for (const [id, own] of list.ids.places) {
      const found = ids.get(id);
      if (own.length === 1 && found?.length === 1 && isFree(found[0]!)) matching.pair(own[0]!, found[0]!);
    }
  }
  const open = places ?? matching.open;
  if (open.length === 0 || fields.length === 0) return matching;

  const [ours, theirs, index] = [codesOf(model, fields), codesOf(list, fields), placesByHash(model, fields)];
  /** By hash: how far its rows are used up, and the first of the list's rows that had it. */
  const seen = new Map<number, { next: number; readonly first: number }>();
  for (const place of open) {
    const hash = hashOf(theirs, place);
    const found = index.get(hash);
    if (!found) continue;
    const state = seen.get(hash) ?? { next: 0, first: place };
    seen.set(hash, state);
    const isEqual = (other: number): boolean => ours.every((codes, i) => codes[other] === theirs[i]![place]);
    const isOpen = (other: number): boolean => !matching.taken.has(other) && isFree(other);
    while (state.next < found.length && !isOpen(found[state.next]!)) state.next++;
    let at = state.next;
    while (at < found.length && !(isOpen(found[at]!) && isEqual(found[at]!))) at++;
    if (at < found.length) matching.pair(place, found[at]!);
    const hasTwin = found.some((other) => other !== found[at] && isEqual(other));
    if (at < found.length && hasTwin) matching.unsure.add(place);
    // Of two rows that are alike, where the model has one, either may be that one.
    else if (hasTwin) matching.unsure.add(state.first);
  }
  return matching;
}
