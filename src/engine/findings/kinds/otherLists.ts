// Other lists whose rows belong to one copy or another.
import { quoted } from "../../common/wording.ts";
import type { EntryChange, RecipeChange } from "../../recipe/changes.ts";
import { capitalized, kind, offer, oneOrMore, recommend, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, OnSheet } from "../types.ts";

export interface OtherList extends OnSheet {
  readonly hidden: boolean;
  /** Another list on its sheet is split already. */
  readonly isSecond: boolean;
  readonly column: { readonly header: string; readonly letter: string };
  readonly change: EntryChange;
}

type DetailList = OtherList & { readonly leader: string };

const listNames = (places: readonly OtherList[]): string =>
  places.every(({ isSecond, hidden }) => !isSecond && !hidden)
    ? sheetNames(places)
    : some(
        places,
        ({ sheet, hidden, isSecond }) =>
          `${isSecond ? "another list on " : ""}${hidden ? "hidden " : ""}sheet ${quoted(sheet)}`,
      );

const columnNames = (places: readonly OtherList[]): string =>
  some(places, ({ column: { header, letter } }) => (header ? quoted(header) : letter));

const isOne = (places: readonly OtherList[]): boolean => sheetsOf(places).length === 1;

const changes = (places: readonly OtherList[]): RecipeChange => ({
  sheets: places.map(({ change }) => change),
});

function leavingOut(places: readonly OtherList[]): Fix[] {
  const whole = places.filter(({ isSecond }) => !isSecond);
  return whole.length > 0 ? [offer(`Leave out ${sheetNames(whole)}`, { deleteSheets: sheetsOf(whole) })] : [];
}

const following = (places: readonly DetailList[]): Parameters<typeof offer> => [
  `Send each row where its ${columnNames(places.slice(0, 1))} goes`,
  changes(places),
  `${capitalized(listNames(places))} ${isOne(places) ? "follows" : "follow"} by ${columnNames(places)}`,
];

const tied = (places: readonly DetailList[]): string =>
  `${capitalized(listNames(places))} ${isOne(places) ? "is" : "are"} tied to ${sheetNames(places.map(({ leader }) => ({ sheet: leader })))} by ${oneOrMore(places, "column", "columns")} ${columnNames(places)}`;

export const unsplitList = kind<OtherList>({
  code: "residue",
  stage: "lists",
  message: (places) =>
    `${capitalized(listNames(places))} also ${isOne(places) ? "has" : "have"} the values that you split by, in column ${columnNames(places)}, but ${isOne(places) ? "is" : "are"} not split. Every copy would have everyone's rows there.`,
  fixes: (places) => [
    recommend(
      `Split ${listNames(places)} too`,
      changes(places),
      `${capitalized(listNames(places))} ${isOne(places) ? "is" : "are"} split too`,
    ),
    ...leavingOut(places),
  ],
});

export const detailList = kind<DetailList>({
  code: "residue",
  stage: "lists",
  message: (places) => `${tied(places)}, so every copy would have the details of everyone's rows.`,
  fixes: (places) => [recommend(...following(places)), ...leavingOut(places)],
});

export const perhapsDetailList = kind<DetailList>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${tied(places)}, but ${isOne(places) ? "looks like a list" : "look like lists"} for everyone, and ${isOne(places) ? "stays" : "stay"} whole.`,
  fixes: (places) => [offer(...following(places))],
});
