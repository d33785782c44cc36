// Records that a program could take for something else. Each is added to a list whose other records are whole.
import type { Person, Scene } from "./scene.ts";

export interface OddRecord extends Person {
  /** Where it stands. Without this it is anywhere among the others. */
  place?: "first" | "last" | "under the total";
  /** Empty rows above it. */
  gap?: number;
  /** Its figure is the sum of all those above it. */
  isSum?: boolean;
}

const colleague = (scene: Scene) => scene.newPerson(scene.dice.pick(scene.keys));
const loner = (scene: Scene) => scene.newPerson(scene.newKey());
const anybody = (scene: Scene) => (scene.dice.oneIn(2) ? colleague(scene) : loner(scene));

export const SPOILS: Record<string, (scene: Scene) => OddRecord> = {
  "word for a number": (scene) => ({ ...colleague(scene), figure: scene.dice.pick(scene.language.noFigure) }),
  "first record is all text": (scene) => {
    const person = anybody(scene);
    const figure = scene.mark(scene.figure(), person.key!, "first record is all text");
    return { ...person, figure: `EUR ${scene.shown(figure)}`, place: "first" };
  },
  "one-row key": (scene) => ({
    ...loner(scene),
    place: scene.dice.pick([undefined, "first", "last"] as const),
  }),
  "gap in the list": (scene) => ({ ...colleague(scene), gap: scene.dice.between(1, 2) }),
  "record after a gap": (scene) => ({ ...anybody(scene), place: "last", gap: scene.dice.between(1, 3) }),
  "record under the total": (scene) => ({
    ...anybody(scene),
    place: "under the total",
    gap: scene.dice.between(0, 1),
  }),
  "chance sum": (scene) => ({ ...anybody(scene), place: "last", isSum: true }),
  "missing cells": (scene) => {
    const person: OddRecord = {
      ...anybody(scene),
      place: scene.dice.pick([undefined, "first", "last"] as const),
    };
    const fields = scene.dice.some(["id", "address", "grade", "figure"] as const, scene.dice.between(1, 4));
    for (const field of fields) delete person[field];
    return person;
  },
  "missing key": (scene) => ({
    ...scene.newPerson(undefined),
    place: scene.dice.pick([undefined, "last"] as const),
  }),
  "name only": (scene) => ({ name: scene.newPerson(undefined).name, place: "last" }),
  "key of another type": (scene) => {
    const key = scene.dice.pick(scene.keys);
    return scene.newPerson(typeof key === "number" ? String(key) : 7305);
  },
};

/**
 * The spoiled records of some kinds, each with its kind. Where a key is typed only on its group's first row, nobody
 * could tell whose a row without a key is, whether one without a figure is a heading, or what it means if a key comes
 * back further down. Such a list has none of these.
 */
export function oddRecords(scene: Scene, kinds: string[], isKeyTypedOnce: boolean) {
  const odd = new Map(kinds.map((kind) => [SPOILS[kind](scene), kind]));
  if (!isKeyTypedOnce) return odd;
  for (const record of odd.keys()) {
    const isAtEnd = record.place === "last" || record.place === "under the total";
    if (record.key === undefined || record.figure === undefined) odd.delete(record);
    else if (isAtEnd && scene.keys.includes(record.key)) record.key = scene.newKey();
  }
  return odd;
}
