// Blocks and sheets on which people type a list's figures again, or others that belong to its keys and records.
import { date, f } from "../build.ts";
import type { Dice } from "./dice.ts";
import type { List, Rows } from "./list.ts";
import { sumOf, type Key, type Person, type Scene } from "./scene.ts";

export interface RepeatTools {
  scene: Scene;
  list: List;
  /** Its choices are the same in every month. */
  dice: Dice;
  /** Marks a value as a reader's, and as standing in this kind of repeat. */
  mark<T extends string | number>(value: T, owner: Key | null): T;
  addSheet(name: string, rows: Rows): void;
  /** Puts a block under the list or on a sheet of this name. */
  addBlock(name: string, rows: Rows): void;
}

const figureOf = ({ scene, mark }: RepeatTools, owner: Key | null) => mark(scene.figure(), owner);

/** A line for each of the budget's items, with a new figure of the owner's. */
const linesOf = (tools: RepeatTools, owner: Key): Rows =>
  tools.scene.language.lines.map((line) => [line, figureOf(tools, owner)]);

/** Writes keys in the way of one sheet: as they are, as text, or in small letters. */
function spelling({ dice }: RepeatTools) {
  return dice.pick<(key: Key) => Key>([
    (key) => key,
    (key) => key,
    String,
    (key) => String(key).toLowerCase(),
  ]);
}

/** Writes keys inside longer labels. */
function labelling({ dice, scene }: RepeatTools) {
  const pattern = dice.pick([
    `* ${scene.language.total}`,
    `${scene.language.headers.key} *`,
    "* (2025)",
    "Q1 - *",
  ]);
  return (key: Key) => pattern.replace("*", String(key));
}

/** The field by which another sheet names people. */
const namingField = ({ dice, list }: RepeatTools) =>
  dice.pick((["id", "name", "address"] as const).filter((field) => list.layout.fields.includes(field)));

function byRow(tools: RepeatTools, label: (key: Key) => Key): Rows {
  const { keys, language } = tools.scene;
  const lines = language.lines.slice(0, tools.dice.between(1, 3));
  const rows = keys.map((key) => [label(key), ...lines.map(() => figureOf(tools, key))]);
  const corner = tools.dice.pick([language.headers.key, "Unit", null]);
  return tools.dice.oneIn(4) ? rows : [[corner, ...lines], ...rows];
}

function byColumn(tools: RepeatTools, label: (key: Key) => Key): Rows {
  const { keys, language } = tools.scene;
  const halves = tools.dice.oneIn(2) ? ["Plan", "Actual"] : [null];
  const header = [null, ...keys.flatMap((key) => halves.map((_, i) => (i === 0 ? label(key) : null)))];
  const subheader = halves.length > 1 ? [[null, ...keys.flatMap(() => halves)]] : [];
  const section = (): Rows =>
    language.lines.map((line) => [line, ...keys.flatMap((key) => halves.map(() => figureOf(tools, key)))]);
  const body = tools.dice.oneIn(2)
    ? section()
    : [["First half"], ...section(), [], ["Second half"], ...section()];
  return [header, ...subheader, ...body];
}

/** Cards of two columns, with an empty column between them. */
const sideBySide = (cards: Rows[]): Rows =>
  cards[0].map((_, row) => cards.flatMap((card) => [card[row][0], card[row][1], null]));

function cardOf(tools: RepeatTools, person: Person, field: "id" | "name" | "address"): Rows {
  const label = tools.scene.language.headers[field];
  return [[label, tools.mark(person[field]!, person.key!)], ...linesOf(tools, person.key!)];
}

export const REPEATS: Record<string, (tools: RepeatTools) => void> = {
  "summary by row": (tools) => tools.addBlock("Summary", byRow(tools, spelling(tools))),
  "summary by column": (tools) => tools.addBlock("Overview", byColumn(tools, spelling(tools))),
  "key inside a row's label": (tools) => tools.addBlock("Digest", byRow(tools, labelling(tools))),
  "key inside a column's label": (tools) => tools.addBlock("Forecast", byColumn(tools, labelling(tools))),

  "summary with formulas"(tools) {
    const { scene, list } = tools;
    const { headers, lines } = scene.language;
    const rows = scene.keys.map((key, i) => {
      const own = list.records.filter(
        (record) => String(record.key) === String(key) && record.place !== "under the total",
      );
      // SUMIF would miss the rows of a key that is typed once.

      if (list.layout.order === "typed once") return [key, figureOf(tools, key), f(`B${i + 2}/12`)];
      const formula = `SUMIF(${list.range("key")},A${i + 2},${list.range("figure")})`;
      return [key, figureOf(tools, key), f(formula, tools.mark(sumOf(own), key))];
    });
    tools.addSheet("Against plan", [[headers.key, lines[0], lines[1]], ...rows]);
  },

  "summary under headings"(tools) {
    const label = tools.dice.oneIn(2) ? spelling(tools) : labelling(tools);
    const gap = tools.dice.oneIn(2) ? [[]] : [];
    tools.addBlock(
      "Sections",
      tools.scene.keys.flatMap((key) => [[label(key)], ...linesOf(tools, key), ...gap]),
    );
  },

  "cards of keys"(tools) {
    const label = tools.dice.oneIn(2) ? spelling(tools) : labelling(tools);
    tools.addBlock(
      "Tiles",
      sideBySide(tools.scene.keys.map((key) => [[label(key)], ...linesOf(tools, key)])),
    );
  },

  "cards of people"(tools) {
    const field = namingField(tools);
    const cards = tools.dice.some(tools.scene.people, 4).map((person) => cardOf(tools, person, field));
    tools.addSheet("Cards", tools.dice.oneIn(2) ? sideBySide(cards) : cards.flatMap((card) => [...card, []]));
  },

  "tab for each key"(tools) {
    const label = tools.dice.oneIn(3) ? String : labelling(tools);
    for (const key of tools.scene.keys) tools.addSheet(label(key), linesOf(tools, key));
  },

  "tab for a person"(tools) {
    for (const { name, key } of tools.dice.some(tools.scene.people, 2))
      tools.addSheet(tools.mark(name!, key!), linesOf(tools, key!));
  },

  "detail sheet"(tools) {
    const { scene, dice } = tools;
    const field = namingField(tools);
    const header = [
      dice.pick([scene.language.headers[field], "Claimed by"]),
      "Date",
      scene.language.lines[2],
    ];
    const people = Array.from({ length: dice.between(4, 20) }, () => dice.pick(scene.people));
    const rows = people.map((person, i) => [
      tools.mark(person[field]!, person.key!),
      date(`2025-03-${10 + i}`),
      figureOf(tools, person.key!),
    ]);
    tools.addSheet("Claims", [header, ...rows]);
  },

  "extract of the list"(tools) {
    const people = tools.dice.some(tools.scene.people, tools.dice.between(2, 5));
    const rows = people.map(({ name, figure, key }) => [tools.mark(name!, key!), tools.mark(figure!, key!)]);
    tools.addSheet("Highest", [["Highest paid"], ...rows]);
  },

  "list of other people"(tools) {
    const rows = Array.from({ length: tools.dice.between(3, 8) }, () => {
      const { name, figure } = tools.scene.newPerson(undefined);
      return [tools.mark(name!, null), tools.mark(figure!, null)];
    });
    tools.addSheet("Payouts", [["Paid to", "Payout"], ...rows]);
  },
};
