import { Dice } from "./dice.ts";
import { ID_FORMS, LANGUAGES, NUMBER_KEYS, RARE_NUMBER_KEYS, SCRIPTS } from "./words.ts";

export type Key = string | number;

/** A record of the list. A spoiled one may lack any value, or have words for its figure. */
export interface Person {
  key?: Key;
  id?: string | number;
  name?: string;
  address?: string;
  grade?: string;
  figure?: number | string;
}

/** A value that belongs to one reader, and that nothing else in the workbook has by chance. */
export interface Marker {
  value: string | number;
  /** The key of the only copy that may hold it; null if none may. */
  owner: string | null;
  /** The kinds of spoiled record or repeat in which it stands. */
  kinds: string[];
}

export const RATES: Record<string, number> = { Junior: 137.5, Regular: 212.25, Senior: 386.75 };

const capitalized = (word: string) => word[0].toUpperCase() + word.slice(1);

/** The people of one workbook, and its markers. A seed has the same people in every month, with new figures. */
export class Scene {
  readonly markers = new Map<string, Marker>();
  readonly language;
  readonly keys: Key[];
  /** Those whose records are whole. Only their values are repeated. */
  readonly people: Person[];
  /** How the list shows its figures. */
  readonly hasSeparators;
  /** For what changes from month to month. */
  readonly dice;
  private readonly rareKeys: Key[];
  private readonly idForm;
  private readonly scripts;
  private readonly hasCents;
  private readonly used = new Set<string | number>();

  constructor(seed: number, month: number) {
    const lasting = new Dice(`${seed} people`);
    this.dice = new Dice(`${seed} month ${month}`);
    this.language = lasting.pick(LANGUAGES);
    const hasNumberKeys = lasting.oneIn(4);
    this.keys = lasting.some<Key>(hasNumberKeys ? NUMBER_KEYS : this.language.keys, lasting.between(3, 4));
    this.rareKeys = lasting.some<Key>(hasNumberKeys ? RARE_NUMBER_KEYS : this.language.rareKeys);
    this.idForm = lasting.pick(ID_FORMS);
    this.scripts = lasting.some(SCRIPTS, lasting.between(1, 3));
    this.hasCents = lasting.oneIn(2);
    this.hasSeparators = lasting.oneIn(2);
    const keys = this.keys.flatMap((key) => Array<Key>(lasting.between(3, 6)).fill(key));
    const people = keys.map((key) => this.identity(key, lasting));
    this.people = people.map((person) => ({ ...person, figure: this.figure() }));
  }

  /** Somebody who is not among `people`. */
  newPerson(key: Key | undefined): Person {
    return { ...this.identity(key, this.dice), figure: this.figure() };
  }

  /** A key that no row has yet. */
  newKey() {
    return this.rareKeys.pop()!;
  }

  /** A new figure of six or seven digits. Ids begin with other digits. */
  figure() {
    const digits = this.unused(() => this.dice.between(10_000, 49_999) * 10 + this.dice.between(1, 9));
    return this.hasCents ? (digits * 10 + this.dice.between(1, 9)) / 100 : digits;
  }

  /** A figure as the list shows it. */
  shown(figure: number) {
    return this.hasSeparators ? figure.toLocaleString("en-US") : String(figure);
  }

  get figureFormat() {
    if (!this.hasSeparators) return undefined;
    return this.hasCents ? "#,##0.00" : "#,##0";
  }

  /** Notes whose a value is, and gives it back. */
  mark<T extends string | number>(value: T, owner: Key | null, kind: string) {
    const marker = this.markers.get(String(value)) ?? {
      value,
      owner: owner === null ? null : String(owner),
      kinds: [],
    };
    if (!marker.kinds.includes(kind)) marker.kinds.push(kind);
    this.markers.set(String(value), marker);
    return value;
  }

  private identity(key: Key | undefined, dice: Dice): Person {
    const { syllables, words } = dice.pick(this.scripts);
    const word = (length: number) => capitalized(dice.some(syllables.split(" "), length).join(""));
    const mailbox = this.unused(() => dice.some([..."bcdfghklmnprstvz"], 6).join(""));
    return {
      key,
      id: this.idForm(this.unused(() => dice.between(60_000, 99_999) * 10 + dice.between(1, 9))),
      name: this.unused(() => words.map(word).join(" ")),
      address: `${mailbox}@example.com`,
      grade: dice.pick(Object.keys(RATES)),
    };
  }

  private unused<T extends string | number>(draw: () => T) {
    let value = draw();
    while (this.used.has(value)) value = draw();
    this.used.add(value);
    return value;
  }
}

/** The sum of those figures that are numbers, to the cent. */
export function sumOf(people: Person[]) {
  const figures = people.map(({ figure }) => (typeof figure === "number" ? figure : 0));
  return Math.round(figures.reduce((sum, figure) => sum + figure, 0) * 100) / 100;
}
