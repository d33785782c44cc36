// Which copy a row goes to.
import { counted, listed, quoted } from "../../common/wording.ts";
import {
  capitalized,
  inCells,
  kind,
  offer,
  oneOrMore,
  onSheets,
  recommend,
  sheetNames,
  some,
} from "../phrases.ts";
import type { InCells, OnSheet } from "../types.ts";
import { changeLists, inRows, totalOf, type InList, type InRows } from "./listPlaces.ts";

type Blanks = InList & { count: number; areDittos?: boolean };
type Joined = InList & { separators: string[]; example: string };
export interface Spellings {
  readonly keys: string[];
}

const fillingDown = (places: readonly Blanks[]): Parameters<typeof offer> => [
  "Use the value above",
  changeLists(places, () => ({ fillDown: true })),
  `${counted(totalOf(places), "row")} with ${places.every(({ areDittos }) => areDittos) ? "a ditto mark" : "an empty cell"} ${totalOf(places) === 1 ? "takes" : "take"} the value above`,
];

const separating = (places: readonly Joined[]): Parameters<typeof offer> => [
  "Send such a row to each of them",
  changeLists(places, ({ separators }) => ({ separators })),
  `A row for ${quoted(places[0]!.example)} goes to each`,
];

const spellings = (places: readonly Spellings[]): string =>
  some(places, ({ keys }) => keys.slice(0, 3).map(quoted).join(" / "));

export const keyOnFirstRow = kind<Blanks>({
  code: "keys",
  stage: "layout",
  message: (places) =>
    `On ${sheetNames(places)}, each value stands only on its group's first row, so ${counted(totalOf(places), "row")} under them would miss their copy.`,
  fixes: (places) => [recommend(...fillingDown(places))],
});

export const blankKeys = kind<Blanks>({
  code: "keys",
  isNote: true,
  message: (places) =>
    `On ${sheetNames(places)}, the cell that decides where a row goes is empty in ${counted(totalOf(places), "row")}.`,
  fixes: (places) => [offer(...fillingDown(places))],
});

export const severalKeys = kind<Joined>({
  code: "keys",
  stage: "layout",
  message: (places) =>
    `On ${sheetNames(places)}, a cell such as ${quoted(places[0].example)} names several readers. It would make a copy of its own, and none of them would get the row.`,
  fixes: (places) => [recommend(...separating(places))],
});

export const perhapsSeveralKeys = kind<Joined>({
  code: "keys",
  isNote: true,
  message: (places) =>
    `On ${sheetNames(places)}, ${quoted(places[0].example)} makes one copy, though it may name several readers.`,
  fixes: (places) => [offer(...separating(places))],
});

export const idsJoined = kind<OnSheet & Spellings>({
  code: "keys",
  leaks: true,
  stage: "layout",
  message: (places) =>
    `${spellings(places)} look like different ids, but count as one, since they differ only in case.`,
  fixes: () => [recommend("Match case", { matchCase: true }, "Ids that differ only in case stay apart")],
});

export const casesJoined = kind<OnSheet & Spellings>({
  code: "keys",
  isNote: true,
  message: (places) => `${spellings(places)} count as one, since they differ only in case.`,
  fixes: () => [offer("Match case", { matchCase: true })],
});

export const keysAlike = kind<Spellings>({
  code: "keys",
  message: (places) => `${spellings(places)} look alike, but make a copy each.`,
  fixes: (places) => [
    offer(oneOrMore(places, "Make one copy for them", "Make one copy for each set"), {
      mergeKeys: places.map(({ keys }) => keys),
    }),
  ],
});

export interface Namesakes extends InList {
  /** The first few keys, each with two of its values in `column`. */
  readonly keys: readonly { key: string; values: readonly string[] }[];
  readonly count: number;
  readonly column: string;
  readonly splitBy: string[];
}

export const namesakes = kind<Namesakes>({
  code: "keys",
  leaks: true,
  isSuspicion: true,
  message(places) {
    const describe = ({ keys, count, column }: Namesakes): string => {
      const named = keys.map(({ key, values }) => `${quoted(key)} (${listed(values.map(quoted))})`);
      return `${listed(named, count)} ${count === 1 ? "has" : "have"} more than one ${quoted(column)}`;
    };
    return `${onSheets(places, describe)}. If these are different readers, they share a copy and see each other's rows.`;
  },
  fixes: (places) => [
    offer(
      `Split by ${some(places, ({ column }) => quoted(column))} too`,
      changeLists(places, ({ splitBy }) => ({ splitBy })),
    ),
  ],
});

export const keysLeftOut = kind<Spellings>({
  code: "keys",
  message: ([{ keys }]) =>
    `${capitalized(listed(keys.slice(0, 5).map(quoted), keys.length))} ${oneOrMore(keys, "has rows but gets", "have rows but get")} no copy, since the recipe lists the copies to make.`,
  fixes: ([{ keys }]) => [
    offer("Make their copies too", { keys: undefined }),
    offer("Leave out just these, and let new ones in", { keys: undefined, exceptKeys: keys }),
  ],
});

export const protectedKey = kind<InRows & { key: string; rest: string }>({
  code: "keys",
  leaks: true,
  stage: "layout",
  message: (places) =>
    `${inRows(places)} ${totalOf(places) === 1 ? "is in every copy, but belongs to" : "are in every copy, but belong to single readers, such as"} ${quoted(places[0].key)}.`,
  fixes: (places) => [
    recommend(
      "Send those rows only to their own copy",
      changeLists(places, ({ rest }) => ({ protectedRows: rest || undefined })),
      "Rows that name a reader go only to that reader",
    ),
  ],
});

export const followsNothing = kind<InCells & { leader: string }>({
  code: "keys",
  isNote: true,
  message(places) {
    const count = totalOf(places.map(({ cells }) => cells));
    return `${counted(count, "row")} ${count === 1 ? "is" : "are"} in no copy. ${inCells(places)} ${count === 1 ? "matches" : "match"} no row of ${sheetNames(places.map(({ leader }) => ({ sheet: leader })))}.`;
  },
});
