import { once } from "../../common/once.ts";
import { NONE } from "../cells/codes.ts";
import type { List } from "../lists/list.ts";
import type { ListColumn } from "../lists/listColumn.ts";
import { codesOf, isNumbering, type Sides } from "./sameRows.ts";

/** How much more one pair of rows must have in common than another, to be the better beyond doubt. */
export const MARGIN = 1.5;

/** How many telling cells must be unchanged to show that a row with another name is the same row. */
const FOR_NEW_NAME = 3;

/** What a row has in common with one of the model's. */
export interface Likeness {
  readonly place: number;
  readonly modelPlace: number;
  /** Of its unchanged cells. The rarer a value is, the more it weighs. */
  readonly weight: number;
  /** So little has changed that it is this row edited, unless it could as well be another. */
  readonly isConvincing: boolean;
  /** It has kept its name, which counts for more than all other cells. */
  readonly isNamed: boolean;
}

/** An unchanged cell that could lead to a row's partner. */
export interface Clue {
  readonly modelPlaces: readonly number[];
  readonly weight: number;
}

const frequenciesOf = once(({ codes, places }: ListColumn) => {
  const counts = codes.map((code) => places.get(code)?.length ?? 0);
  return { counts, weights: Float64Array.from(counts, (count) => weightOf(count, codes.length)) };
});

/** The weight of a value that `count` of a list's rows have. */
function weightOf(count: number, rows: number): number {
  return Math.log((rows + 1) / count);
}

/** Weighs rows that differ against each other. */
export class Scales {
  private readonly ours: readonly Int32Array[];
  private readonly theirs: readonly Int32Array[];
  private readonly model: List;
  /** An index into the fields, or -1. */
  private readonly keyAt: number;
  /** These two are by index into the fields. Only an id that the user named counts. */
  private readonly isId: readonly boolean[];
  private readonly isName: readonly boolean[];
  /** By index into the fields and by the model's place: how many rows have that value, and so what it weighs. */
  private readonly counts: readonly Int32Array[];
  private readonly weights: readonly Float64Array[];
  private readonly isVaried: readonly boolean[];
  readonly trustsName: boolean;

  constructor(private readonly sides: Sides) {
    const { model, list, fields } = sides;
    const { idFields, isIdNamed, nameFields, keyField = -1 } = list.master;
    [this.model, this.ours, this.theirs] = [model, codesOf(model, fields), codesOf(list, fields)];
    const frequencies = fields.map((field) => frequenciesOf(model.columns[field]!));
    this.counts = frequencies.map(({ counts }) => counts);
    this.weights = frequencies.map(({ weights }) => weights);
    this.isVaried = fields.map((field) => model.columns[field]!.places.size > 1);
    this.keyAt = fields.indexOf(keyField);
    this.isId = fields.map((field) => isIdNamed && idFields.includes(field));
    const hasName = nameFields.length > 0 && nameFields.every((field) => fields.includes(field));
    this.isName = fields.map((field) => hasName && nameFields.includes(field));
    this.trustsName =
      hasName && (isIdNamed || ![model, list].some((each) => isNumbering(each, nameFields[0]!)));
  }

  /** From the rarest. */
  cluesOf(place: number): Clue[] {
    return this.theirs
      .map((codes, i) => this.placesOf(i, codes[place]!))
      .map((modelPlaces) => ({ modelPlaces, weight: weightOf(modelPlaces.length, this.model.rows.length) }))
      .filter(({ modelPlaces }) => modelPlaces.length > 0)
      .sort((a, b) => a.modelPlaces.length - b.modelPlaces.length);
  }

  /** Undefined if they are different rows, such as a deleted one and a new one. */
  weigh(place: number, modelPlace: number): Likeness | undefined {
    const { ours, theirs, keyAt, isId, model } = this;
    let [weight, kept, telling, changed] = [0, 0, 0, 0];
    let [keepsSomeName, changesName, changesKey] = [false, false, false];
    for (let i = 0; i < ours.length; i++) {
      const [old, code, field] = [ours[i]![modelPlace]!, theirs[i]![place]!, this.sides.fields[i]!];
      if (old === NONE) continue;
      if (isId[i] && code !== NONE && !model.master.codes[field]!.mayBe(code, old)) return undefined;
      if (code === old || (isId[i] && code !== NONE)) {
        const count = this.counts[i]![modelPlace]!;
        weight += this.weights[i]![modelPlace]!;
        kept++;
        // A value that every row has tells nothing.
        if (i !== keyAt && (this.isVaried[i]! || count === 1)) telling++;
        keepsSomeName ||= this.isName[i]!;
      } else {
        changed++;
        changesName ||= this.isName[i]!;
        changesKey ||= i === keyAt;
      }
    }
    const keepsName = keepsSomeName && !changesName;
    const isMostlyKept = telling > 0 && (changesName && !keepsSomeName ? changed === 1 : kept >= changed);
    if (!keepsName && changed > 0 && !isMostlyKept) return undefined;

    const isHandedOver = changesKey && changed === 1 && this.isAloneButForKey(modelPlace);
    const isNamed =
      keepsName && this.trustsName && (!changesKey || isHandedOver || model.master.namesAreUnique);
    const isRenamed =
      changesName && changed === 1 && (telling >= FOR_NEW_NAME || this.isOnlyRenamed(place, modelPlace));
    const isPlain = changed === 0 || (isMostlyKept && !changesKey && !changesName);
    return { place, modelPlace, weight, isNamed, isConvincing: isNamed || isRenamed || isPlain };
  }

  /** Whether one pair has far more in common than another, or all that the other has and more. */
  beats(a: Likeness, b: Likeness): boolean {
    if (a.isNamed !== b.isNamed) return a.isNamed;
    if (a.weight > b.weight * MARGIN) return true;
    const differing = this.ours.map((_, i) => i).filter((i) => this.agree(a, i) !== this.agree(b, i));
    return differing.length > 0 && differing.every((i) => this.agree(a, i));
  }

  /** Whether a row has all that the model's has, but for an id that may be damaged. */
  onlyFills(pair: Likeness): boolean {
    return this.ours.every(
      (codes, i) => this.isId[i]! || codes[pair.modelPlace] === NONE || this.agree(pair, i),
    );
  }

  /** Whether no other row of the model has all of a row's unchanged cells. */
  singlesOut(pair: Likeness): boolean {
    const { place, modelPlace } = pair;
    const unchanged = this.ours.map((_, i) => i).filter((i) => this.agree(pair, i));
    const [rarest = []] = unchanged
      .map((i) => this.placesOf(i, this.theirs[i]![place]!))
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    return !rarest.some(
      (other) =>
        other !== modelPlace && unchanged.every((i) => this.ours[i]![other] === this.theirs[i]![place]),
    );
  }

  /** Whether at most one of the master's rows has all of a row's cells but its key. Otherwise a new key makes it another reader's row. */
  private isAloneButForKey(modelPlace: number): boolean {
    const { columns } = this.model.master;
    const { fields } = this.sides;
    const others = fields
      .map((field, i) => ({ column: columns[field]!, code: this.ours[i]![modelPlace]! }))
      .filter(({ code }, i) => i !== this.keyAt && code !== NONE);
    const [rarest = []] = others
      .map(({ column, code }) => column.places.get(code) ?? [])
      .sort((a, b) => a.length - b.length);
    const isAlike = (other: number): boolean =>
      others.every(({ column, code }) => column.codes[other] === code);
    return rarest.find(isAlike) === rarest.findLast(isAlike);
  }

  /** Whether a returned row stands where it stood, has all else as it was, and has a value that no other row has. */
  private isOnlyRenamed(place: number, modelPlace: number): boolean {
    const { master } = this.model;
    const pair = { place, modelPlace };
    const next = { place: place + 1, modelPlace: modelPlace + 1 };
    const isOwn = (field: number, i: number): boolean =>
      !this.isName[i] &&
      i !== this.keyAt &&
      master.columns[field]!.places.get(this.ours[i]![modelPlace]!)?.length === 1;
    return (
      this.model !== master &&
      place === modelPlace &&
      // New rows are typed at the end, so the last may have taken the place of one that was deleted.
      this.ours.every((codes, i) => !this.isName[i] || (codes[place + 1] && this.agree(next, i))) &&
      this.ours.every((_, i) => this.isName[i]! || this.agree(pair, i)) &&
      this.sides.fields.some(isOwn)
    );
  }

  private agree({ place, modelPlace }: Pick<Likeness, "place" | "modelPlace">, i: number): boolean {
    return this.theirs[i]![place] === this.ours[i]![modelPlace];
  }

  private placesOf(i: number, code: number): readonly number[] {
    return this.model.columns[this.sides.fields[i]!]!.places.get(code) ?? [];
  }
}
