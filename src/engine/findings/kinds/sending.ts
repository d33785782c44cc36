// Who gets which copy, and its password. No place here holds a password.
import { quoted } from "../../common/wording.ts";
import type { Recipients } from "../../recipe/types.ts";
import { capitalized, inCells, kind, offer, oneOrMore, recommend, some } from "../phrases.ts";
import type { Fix, InCells, InWorkbook, OnSheet } from "../types.ts";

export interface OfKey {
  readonly key: string;
}

/** The recipients' sheet, and one of its columns. It is not `sheet`, since the user cannot exempt it. */
export interface InRecipients {
  readonly list: string;
  readonly column: string;
}

const keysOf = (places: readonly OfKey[]): string[] => [...new Set(places.map(({ key }) => key))];
const named = (places: readonly OfKey[]): string => some(keysOf(places), quoted);

const makeNoCopy = (places: readonly OfKey[]): Fix =>
  offer(`Make no copy for ${named(places)}`, { exceptKeys: keysOf(places) });

const useRandom = (): Fix => offer("Use random passwords", { passwords: "random" });

function consequence(places: readonly (OfKey & { isCc: boolean })[]): string {
  const [unsent, withoutCc] = [false, true].map((isCc) => places.filter((place) => place.isCc === isCc));
  return [
    unsent!.length > 0 && `Nothing is addressed for ${named(unsent!)}.`,
    withoutCc!.length > 0 && `There is no Cc for ${named(withoutCc!)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const recipientsLeftOut = kind<InRecipients>({
  code: "recipients",
  isNote: true,
  message: ([{ list }]) => `Sheet ${quoted(list)} is the list of recipients, and is in no copy.`,
  fixes: ([{ list, column }]) => [
    offer("Give each copy its own rows of it", { sheets: [{ name: list, splitBy: column }] }),
  ],
});

export const recipientsAreRead = kind<InRecipients>({
  code: "lost-reference",
  stage: "lists",
  message: ([{ list }]) =>
    `Sheet ${quoted(list)} has the passwords and is in no copy, but other sheets read it.`,
  fixes: ([{ list, column }]) => [
    recommend(
      "Keep the sheet, without its passwords",
      { sheets: [{ name: list, dropColumns: [column] }] },
      `Sheet ${quoted(list)} stays, without its passwords`,
    ),
  ],
});

export const noAddress = kind<OfKey>({
  code: "recipients",
  message: (places) =>
    `${named(places)} ${oneOrMore(places, "has no address, so its copy goes", "have no address, so their copies go")} to nobody.`,
  fixes: (places) => [makeNoCopy(places)],
});

export const badAddress = kind<OfKey & { text: string; list: string; address: string; isCc: boolean }>({
  code: "recipients",
  message: (places) =>
    `On sheet ${quoted(places[0].list)}, ${some(places, ({ text, address }) => `${quoted(text)} in ${address}`)} ${oneOrMore(places, "is no mail address", "are no mail addresses")}. ${consequence(places)}`,
  fixes: (places) => [makeNoCopy(places)],
});

export const addressesDiffer = kind<OfKey & { samples: string[]; isCc: boolean; recipients: Recipients }>({
  code: "recipients",
  message: (places) =>
    `The rows of ${named(places)} have differing addresses, such as ${some(places[0].samples, quoted)}. ${consequence(places)}`,
  fixes: (places) => [
    offer("Send a copy to every address on its rows", {
      recipients: { ...places[0].recipients, everyAddress: true },
    }),
    makeNoCopy(places),
  ],
});

export const otherDomain = kind<{ address: string; usual: string }>({
  code: "recipients",
  isNote: true,
  message: (places) =>
    `${some(places, ({ address }) => quoted(address))} ${oneOrMore(places, "is", "are")} not at ${places[0].usual}, as the others are. Check ${oneOrMore(places, "it", "them")} before you send.`,
});

const CAUSES = {
  none: "no password",
  several: "differing passwords",
  long: "a password of over 255 characters",
};

export const noPassword = kind<OfKey & { cause: keyof typeof CAUSES }>({
  code: "passwords",
  message: (places) =>
    `${capitalized(some(places, ({ key, cause }) => `${quoted(key)} has ${CAUSES[cause]}`))}. No copy is made until each has one.`,
  fixes: (places) => [useRandom(), makeNoCopy(places)],
});

export const sharedPassword = kind<{ keys: string[] }>({
  code: "passwords",
  isNote: true,
  message: (places) =>
    `${some(
      places.flatMap(({ keys }) => keys),
      quoted,
    )} share passwords, so one recipient could open another's copy.`,
  fixes: () => [useRandom()],
});

export const passwordLost = kind<InWorkbook>({
  code: "passwords",
  message: () => "The master needs a password to open, and its copies would need none.",
  fixes: () => [offer("Give each copy a password", { passwords: "random" })],
});

export const passwordsFetched = kind<InCells>({
  code: "passwords",
  isNote: true,
  message: (places) => `${inCells(places)} would show a password, and will be empty.`,
});

export const passwordsRepeated = kind<OnSheet & { address: string; entry?: number; column: string }>({
  code: "residue",
  message: (places) =>
    `A password also stands in ${some(places, ({ sheet, address }) => `${address} on sheet ${quoted(sheet)}`)}, and so would be in a copy.`,
  fixes: (places) => [
    recommend(
      `Leave out ${oneOrMore(places, "that column", "those columns")}`,
      { sheets: places.map(({ sheet, entry, column }) => ({ name: sheet, entry, dropColumns: [column] })) },
      `${oneOrMore(places, "A column that repeats a password is", "Columns that repeat passwords are")} left out`,
    ),
    useRandom(),
  ],
});
